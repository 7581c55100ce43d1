"""What the ledger says about a job, and about a unit that a worker holds."""

import hashlib
import json
from dataclasses import dataclass
from datetime import datetime
from enum import StrEnum
from typing import Any, Literal, Self

from msgspec import UNSET, UnsetType

from dashpot.core import Conclusion

# The fields of a queued body that are for the service, and that no kind's schema sees.
ENVELOPE_FIELDS = frozenset({"metadata", "webhook"})


class Status(StrEnum):
    """Where a job stands. The last three are final."""

    QUEUED = "queued"
    RUNNING = "running"
    SUCCEEDED = "succeeded"
    FAILED = "failed"
    CANCELLED = "cancelled"

    @property
    def finished(self) -> bool:
        return self not in (Status.QUEUED, Status.RUNNING)


class Failure(StrEnum):
    """Why a job failed."""

    INVALID_INPUT = "invalid_input"
    ENGINE_UNAVAILABLE = "engine_unavailable"
    SOLVER_CRASHED = "solver_crashed"
    TIME_LIMIT = "time_limit"
    MEMORY_LIMIT = "memory_limit"
    WORKER_LOST = "worker_lost"
    INTERNAL_ERROR = "internal_error"


@dataclass(frozen=True, kw_only=True)
class JobError:
    """Why a job failed. ``pointer`` leads to the field of the request that is at fault."""

    code: Failure
    message: str
    pointer: str | None = None


@dataclass(frozen=True, kw_only=True)
class Progress:
    """How many of the job's units are done. ``total`` grows with each stage of the job.

    Some jobs of many stages say in ``phase``, for people to read, what they are doing. A job that
    failed or was cancelled keeps its last.
    """

    done: int
    total: int
    phase: str | UnsetType = UNSET  # left out of the JSON


@dataclass(frozen=True, kw_only=True)
class Delivery:
    """How far a job's webhook has got. ``error`` says why the last attempt failed."""

    status: Literal["pending", "delivered", "failed"]
    attempts: int
    error: str | None


@dataclass(frozen=True, kw_only=True)
class Job:
    """A job at one moment. Its times are in UTC, on the clock of the Redis server."""

    id: str
    kind: str
    status: Status
    progress: Progress
    created_at: datetime
    started_at: datetime | None
    finished_at: datetime | None
    metadata: dict[str, Any]
    error: JobError | None
    webhook: Delivery | None
    conclusion: Conclusion | None = None  # its result's, once it has succeeded

    @property
    def lacks_conclusion(self) -> bool:
        """Whether it succeeded on a worker of the first release, which stored no conclusion."""
        return self.status is Status.SUCCEEDED and self.conclusion is None


@dataclass(frozen=True, kw_only=True)
class Page:
    """Some of an owner's jobs. ``next`` is where to go on from, or None at the end."""

    jobs: tuple[Job, ...]
    next: int | None


@dataclass(frozen=True, kw_only=True)
class Idempotency:
    """Hashes of a client's key and of its request. They are stored, so their recipe is fixed."""

    key: str
    fingerprint: str

    @classmethod
    def of(cls, key: str, kind: str, document: object) -> Self:
        """The spacing of the body and the order of its fields do not count."""
        request = json.dumps([kind, document], sort_keys=True, separators=(",", ":"))
        return cls(
            key=hashlib.sha256(key.encode()).hexdigest(),
            fingerprint=hashlib.sha256(request.encode()).hexdigest(),
        )


@dataclass(frozen=True, kw_only=True)
class Claim:
    """One attempt at one unit. It counts only for as long as its lease stands."""

    job_id: str
    unit: str  # its place in the job, from 0, or "combine-N" for the stage that ends before N
    attempt: int
    kind: str
    owner: str
    stored_format: int
    payload: bytes  # the unit's JSON; when combining, the stage's state, or empty in the first

    @property
    def combines(self) -> int | None:
        """When combining, how many units the job has had so far. None for an ordinary unit."""
        word, _, count = self.unit.partition("-")
        return int(count) if word == "combine" else None
