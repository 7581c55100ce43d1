"""A typed client of Dashpot's HTTP API. It loads none of the engineering or the command line."""

from dashpot_cli.client._client import Client
from dashpot_cli.client._errors import (
    DashpotError,
    JobCancelledError,
    JobFailedError,
    ProblemError,
    UnreachableError,
    WaitTimeoutError,
)
from dashpot_cli.client._values import Conclusion, FieldError, Job, JobError, Progress, Reason

__all__ = [
    "Client",
    "Conclusion",
    "DashpotError",
    "FieldError",
    "Job",
    "JobCancelledError",
    "JobError",
    "JobFailedError",
    "ProblemError",
    "Progress",
    "Reason",
    "UnreachableError",
    "WaitTimeoutError",
]
