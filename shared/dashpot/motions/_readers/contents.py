"""What a reader finds in a file, in the file's own units, and how it refuses one."""

from dataclasses import dataclass

from dashpot.core.numeric import Array
from dashpot.errors import InputError, Notice


@dataclass(frozen=True, kw_only=True)
class Trace:
    """One acceleration history. None marks what the file does not state."""

    name: str
    samples: Array
    dt: float | None
    units: str | None  # a key of UNITS
    vertical: bool = False


@dataclass(frozen=True, kw_only=True)
class Contents:
    """Everything that a file holds."""

    format: str
    title: str
    traces: tuple[Trace, ...]
    warnings: tuple[Notice, ...] = ()


def fault(detail: str) -> InputError:
    """The error for something wrong with the file itself."""
    return InputError(detail, "file")
