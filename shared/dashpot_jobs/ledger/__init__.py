"""The ledger in Redis. It, and not Celery, decides what is queued, what runs and what is done.

``Jobs`` is the API's side and ``Work`` is the workers'. Every change is one Lua script, so none is
ever seen half made. ``lua/common.lua`` lists the keys.
"""

from dashpot_jobs.ledger.jobs import Jobs, KeyReusedError, TooManyJobsError
from dashpot_jobs.ledger.search import JobFilter
from dashpot_jobs.ledger.store import DEFAULT_OWNER, LedgerUnavailableError, Store
from dashpot_jobs.ledger.values import (
    ENVELOPE_FIELDS,
    Claim,
    Failure,
    Idempotency,
    Job,
    JobError,
    Page,
    Progress,
    Status,
)
from dashpot_jobs.ledger.work import Work

__all__ = [
    "DEFAULT_OWNER",
    "ENVELOPE_FIELDS",
    "Claim",
    "Failure",
    "Idempotency",
    "Job",
    "JobError",
    "JobFilter",
    "Jobs",
    "KeyReusedError",
    "LedgerUnavailableError",
    "Page",
    "Progress",
    "Status",
    "Store",
    "TooManyJobsError",
    "Work",
]
