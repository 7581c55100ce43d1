"""What the ledger says about a job, and about a unit that a worker holds."""

import hashlib
import json
from dataclasses import dataclass
from datetime import datetime
from enum import StrEnum
from typing import Any, Literal, Self

from msgspec import UNSET, UnsetType

from dashpot.core import Conclusion
from dashpot_jobs.encoding import to_json

# The fields of a queued body that are for the service, and that no kind's schema sees.
ENVELOPE_FIELDS = frozenset({"metadata", "webhook"})


class Status(StrEnum):
    """The state of a job. Succeeded, failed and cancelled are final."""

    QUEUED = "queued"
    RUNNING = "running"
    SUCCEEDED = "succeeded"
    FAILED = "failed"
    CANCELLED = "cancelled"

    @property
    def finished(self) -> bool:
        """Whether the state is final."""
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
    """Why a job failed, and so has no result.

    Attributes:
        code: The cause, for programs.
        message: The cause, for people.
        pointer: JSON pointer to the field of the request that is at fault, if one is.
    """

    code: Failure
    message: str
    pointer: str | None = None


@dataclass(frozen=True, kw_only=True)
class Progress:
    """How far a job has got, in units of work. A unit is one task, such as one time history.

    Attributes:
        done [-]: Number of units that are done.
        total [-]: Number of units known so far. It grows with each stage of the job.
        phase: What a job of many stages is doing, for people to read. A job that failed or was
            cancelled keeps its last.
    """

    done: int
    total: int
    phase: str | UnsetType = UNSET


@dataclass(frozen=True, kw_only=True)
class Delivery:
    """The state of a job's webhook.

    Attributes:
        status: Whether it is still to be posted, was accepted, or has been given up.
        attempts [-]: Number of attempts to post it so far.
        error: Why the last attempt failed, if it did.
    """

    status: Literal["pending", "delivered", "failed"]
    attempts: int
    error: str | None


@dataclass(frozen=True, kw_only=True)
class Job:
    """A queued analysis, as it stands at one moment. Times are on the Redis server's clock.

    Attributes:
        id: Identifier of the job.
        kind: Kind of analysis, such as ``verification``.
        status: State of the job. ``succeeded`` means that it has a result, and not that the design
            passes: see ``conclusion``.
        progress: How far it has got.
        created_at: When it was submitted, in UTC.
        started_at: When a worker first took it up, in UTC.
        finished_at: When it ended, in UTC.
        metadata: Your own data, as submitted.
        error: Why it failed, if it did.
        webhook: State of its webhook, if it has one.
        conclusion: Conclusion of its result, once it has succeeded.
    """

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
    conclusion: Conclusion | None = None

    def as_sent(self) -> dict[str, Any]:
        """Its fields, with the conclusion in JSON, exactly as its result gives it."""
        return vars(self) | {"conclusion": to_json(self.conclusion)}

    @property
    def lacks_conclusion(self) -> bool:
        """Whether it succeeded on a worker of the first release, which stored no conclusion."""
        return self.status is Status.SUCCEEDED and self.conclusion is None


@dataclass(frozen=True, kw_only=True)
class Page:
    """One page of an owner's jobs.

    Attributes:
        jobs: The jobs, newest first.
        next [-]: The ``before`` of the next page, or None at the end of the list.
    """

    jobs: tuple[Job, ...]
    next: int | None


@dataclass(frozen=True, kw_only=True)
class Idempotency:
    """What recognises a repeated submission. It is stored, so the recipe of its hashes is fixed.

    Attributes:
        key: Hash of the client's idempotency key.
        fingerprint: Hash of the kind and the request.
    """

    key: str
    fingerprint: str

    @classmethod
    def of(cls, key: str, kind: str, document: object) -> Self:
        """Hash a client's key and its request.

        Args:
            key: The client's idempotency key.
            kind: The job's kind.
            document: The parsed body, so that its spacing and order of fields do not count.
        """
        request = json.dumps([kind, document], sort_keys=True, separators=(",", ":"))
        return cls(
            key=hashlib.sha256(key.encode()).hexdigest(),
            fingerprint=hashlib.sha256(request.encode()).hexdigest(),
        )


@dataclass(frozen=True, kw_only=True)
class Claim:
    """A worker's hold on one attempt at one unit. It counts only while its lease stands.

    Attributes:
        job_id: The unit's job.
        unit: Its place in the job, from 0, or "combine-N" for the stage that ends before N.
        attempt [-]: Number of this attempt, which tells it from earlier ones at the same unit.
        kind: The job's kind.
        owner: The job's owner.
        stored_format [-]: Version of the format in which the job was stored.
        payload: The unit's JSON. When combining, the stage's state, which is empty in the first.
    """

    job_id: str
    unit: str
    attempt: int
    kind: str
    owner: str
    stored_format: int
    payload: bytes

    @property
    def combines(self) -> int | None:
        """When combining, how many units the job has had so far. None for an ordinary unit."""
        word, _, count = self.unit.partition("-")
        return int(count) if word == "combine" else None
