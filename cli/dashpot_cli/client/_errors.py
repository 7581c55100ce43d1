"""What the client raises. Each error keeps its arguments, so that it can cross a process pool."""

from dashpot_cli.client._values import FieldError, Job


class DashpotError(Exception):
    """Any failure of the service, or of the connection to it.

    Attributes:
        idempotency_key: If ``submit`` raised it, the key under which to send the request again.
    """

    idempotency_key: str | None = None


class UnreachableError(DashpotError):
    """No answer came from Dashpot, even after the retries. The request may have arrived."""


class ProblemError(DashpotError):
    """The service refused the request.

    Attributes:
        status [-]: HTTP status code.
        detail: What went wrong, for people.
        errors: In a 422, each fault in the request.
        retry_after [s]: How long to wait before trying again, if the service says, as in a 429 or
            503.
    """

    def __init__(
        self,
        status: int,
        detail: str,
        errors: tuple[FieldError, ...] = (),
        retry_after: float | None = None,
    ) -> None:
        super().__init__(status, detail, errors, retry_after)
        self.status = status
        self.detail = detail
        self.errors = errors
        self.retry_after = retry_after

    def __str__(self) -> str:
        return (
            f"The service answered {self.status}: {'; '.join(map(str, self.errors)) or self.detail}"
        )


class _AboutJobError(DashpotError):
    """An error about one job.

    Attributes:
        job: The job, as it was last seen.
    """

    def __init__(self, job: Job) -> None:
        super().__init__(job)
        self.job = job


class JobFailedError(_AboutJobError):
    """The job ended with no result, and ``job.error`` says why.

    A design that fails its checks does not raise this: its job succeeds.
    """

    def __str__(self) -> str:
        if (error := self.job.error) is None:
            return f"Job {self.job.id} failed."
        where = f"{error.pointer}: " if error.pointer else ""
        return f"Job {self.job.id} failed ({error.code}): {where}{error.message}"


class JobCancelledError(_AboutJobError):
    """The job was cancelled, so it has no result."""

    def __str__(self) -> str:
        return f"Job {self.job.id} was cancelled."


class WaitTimeoutError(_AboutJobError):
    """The time to wait is up, and the job goes on. ``job`` is as it was last seen."""

    def __str__(self) -> str:
        job = self.job
        return (
            f"The time to wait is up. Job {job.id} was {job.status},"
            f" with {job.progress.done} of {job.progress.total} units done."
        )
