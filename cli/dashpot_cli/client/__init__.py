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
from dashpot_cli.client._values import FieldError, Job, JobError, Progress

__all__ = [
    "Client",
    "DashpotError",
    "FieldError",
    "Job",
    "JobCancelledError",
    "JobError",
    "JobFailedError",
    "ProblemError",
    "Progress",
    "UnreachableError",
    "WaitTimeoutError",
]
