"""What the service says, as values. Fields that a later service adds are passed over."""

from dataclasses import dataclass, field
from datetime import datetime
from typing import Any


@dataclass(frozen=True, kw_only=True)
class FieldError:
    """One fault in a request. ``pointer`` is a JSON pointer, in which lists count from 0."""

    pointer: str
    detail: str

    def __str__(self) -> str:
        return f"{self.pointer}: {self.detail}" if self.pointer else self.detail


@dataclass(frozen=True, kw_only=True)
class Progress:
    """How many of a job's units are done. ``total`` grows with each stage of the job."""

    done: int
    total: int
    phase: str | None = None


@dataclass(frozen=True, kw_only=True)
class JobError:
    """Why a job failed. ``pointer`` leads to the field of the request that is at fault."""

    code: str
    message: str
    pointer: str | None = None


@dataclass(frozen=True, kw_only=True)
class Reason:
    """One reason for a conclusion. ``code`` is stable; ``message`` is for people."""

    code: str
    message: str


@dataclass(frozen=True, kw_only=True)
class Conclusion:
    """What a result shows. ``status`` is passed, failed, not_verified or informative."""

    status: str
    summary: str
    reasons: tuple[Reason, ...] = ()


@dataclass(frozen=True, kw_only=True)
class Job:
    """A job at one moment. ``status`` is queued, running, succeeded, failed or cancelled."""

    id: str
    kind: str
    status: str
    progress: Progress
    created_at: datetime
    started_at: datetime | None = None
    finished_at: datetime | None = None
    metadata: dict[str, Any] = field(default_factory=dict)
    error: JobError | None = None
    conclusion: Conclusion | None = None  # its result's, once it has succeeded

    @property
    def finished(self) -> bool:
        return self.status in ("succeeded", "failed", "cancelled")
