"""What the service says, as values. Fields that a later service adds are passed over."""

from dataclasses import dataclass, field
from datetime import datetime
from typing import Any


@dataclass(frozen=True, kw_only=True)
class FieldError:
    """One fault in a request.

    Attributes:
        pointer: JSON pointer to the field, in which lists count from 0.
        detail: What is wrong there.
    """

    pointer: str
    detail: str

    def __str__(self) -> str:
        return f"{self.pointer}: {self.detail}" if self.pointer else self.detail


@dataclass(frozen=True, kw_only=True)
class Progress:
    """How far a job has got, in units of work. A unit is one task, such as one time history.

    Attributes:
        done [-]: Number of units that are done.
        total [-]: Number of units known so far. It grows with each stage of the job.
        phase: What a job of many stages is doing, for people to read.
    """

    done: int
    total: int
    phase: str | None = None


@dataclass(frozen=True, kw_only=True)
class JobError:
    """Why a job failed, and so has no result.

    Attributes:
        code: The cause, for programs, such as ``invalid_input`` or ``time_limit``.
        message: The cause, for people.
        pointer: JSON pointer to the field of the request that is at fault, if one is.
    """

    code: str
    message: str
    pointer: str | None = None


@dataclass(frozen=True, kw_only=True)
class Reason:
    """One reason for a conclusion.

    Attributes:
        code: Stable name, for programs.
        message: What was missed, or what to run or change.
    """

    code: str
    message: str


@dataclass(frozen=True, kw_only=True)
class Conclusion:
    """What a result shows, in one word and one sentence, with the reasons.

    Attributes:
        status: ``passed``, ``failed``, ``not_verified`` or ``informative``.
        summary: The conclusion in one sentence.
        reasons: What was missed, then what to run or change.
    """

    status: str
    summary: str
    reasons: tuple[Reason, ...] = ()


@dataclass(frozen=True, kw_only=True)
class Job:
    """A queued analysis, as it stands at one moment.

    Attributes:
        id: Identifier of the job.
        kind: Kind of analysis, such as ``verification``.
        status: ``queued``, ``running``, ``succeeded``, ``failed`` or ``cancelled``. To succeed is
            to have a result, and not that the design passes: see ``conclusion``.
        progress: How far it has got.
        created_at: When it was submitted, in UTC.
        started_at: When a worker first took it up, in UTC.
        finished_at: When it ended, in UTC.
        metadata: Your own data, as submitted.
        error: Why it failed, if it did.
        conclusion: Conclusion of its result, once it has succeeded.
    """

    id: str
    kind: str
    status: str
    progress: Progress
    created_at: datetime
    started_at: datetime | None = None
    finished_at: datetime | None = None
    metadata: dict[str, Any] = field(default_factory=dict)
    error: JobError | None = None
    conclusion: Conclusion | None = None

    @property
    def finished(self) -> bool:
        """Whether the job has ended, in any way."""
        return self.status in ("succeeded", "failed", "cancelled")
