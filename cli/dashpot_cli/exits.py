"""How a command that uses the service ends."""

from collections.abc import Sequence
from dataclasses import dataclass
from enum import IntEnum


class Exit(IntEnum):
    """The exit codes. The first three are click's and Python's own."""

    OK = 0
    ERROR = 1
    BAD_INPUT = 2
    CHECK_FAILED = 3
    JOB_FAILED = 4
    NOT_VERIFIED = 4  # only with --strict
    SERVICE = 5
    TIMEOUT = 6
    INTERRUPTED = 130


@dataclass(frozen=True)
class Fault:
    """One thing wrong with a request, and the line of its file where that is."""

    pointer: str
    detail: str
    line: int | None = None

    def __str__(self) -> str:
        parts = (f"line {self.line}" if self.line else "", self.pointer, self.detail)
        return ": ".join(filter(None, parts))


class CommandError(Exception):
    """Ends a command with a message. A job that was submitted is named, so that it is not lost."""

    def __init__(self, code: Exit, message: str, faults: Sequence[Fault] = ()) -> None:
        super().__init__(message)
        self.code = code
        self.message = message
        self.faults = tuple(faults)
        self.job_id: str | None = None
        self.idempotency_key: str | None = None
