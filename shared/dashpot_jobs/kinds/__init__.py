"""Every kind of job, by name."""

from typing import Any

from dashpot_jobs.kinds.base import JobKind

KINDS: dict[str, JobKind[Any]] = {}
