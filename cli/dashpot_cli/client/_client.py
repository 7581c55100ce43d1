"""The client's calls."""

import contextlib
import json
import math
import os
import re
import time
import uuid
from collections.abc import Callable, Iterable, Iterator, Mapping
from pathlib import Path
from typing import Any, Literal, Self, TypeVar
from urllib.parse import quote

import msgspec
import urllib3

from dashpot_cli.client._errors import (
    DashpotError,
    JobCancelledError,
    JobFailedError,
    UnreachableError,
    WaitTimeoutError,
)
from dashpot_cli.client._transport import (
    JSON,
    LONGEST_RETRY_AFTER,
    Response,
    Transport,
    retry_after,
)
from dashpot_cli.client._values import Job
from dashpot_jobs.kinds import kind_named

T = TypeVar("T")
Json = dict[str, Any]
Units = Literal["si", "us"]
File = str | os.PathLike[str] | bytes

_HTML, _CSV = "text/html", "text/csv"
_LONG_POLL, _WATCHED_POLL = 25.0, 1.0  # s; the first is under the idle limit of usual gateways
_PAGE = 200  # the most that the service gives


class _Page(msgspec.Struct):
    jobs: list[Job]
    next_cursor: str | None


class Client:
    """A connection to a Dashpot service. Threads may share one client.

    Requests and results are JSON, as dicts.

    Args:
        url: Address of the service, which may end in a path prefix.
        api_key: Your key, if the service needs one.
        timeout [s]: How long to wait for the answer to one HTTP request.
        retries [-]: How many more times to send a request that gets no answer, or gets 429, 502,
            503 or 504.
    """

    def __init__(
        self, url: str, api_key: str | None = None, *, timeout: float = 120.0, retries: int = 6
    ) -> None:
        if not 0 < timeout < math.inf:
            raise ValueError(f"timeout must be finite and above 0, got {timeout}")
        if retries < 0:
            raise ValueError(f"retries must be 0 or more, got {retries}")
        self._transport = Transport(url, api_key, timeout)
        self._timeout = timeout
        self._retries = retries

    def __repr__(self) -> str:
        return f"Client({self._transport.url!r})"

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        """Close the connections. Jobs go on."""
        self._transport.close()

    def compute(self, kind: str, request: Mapping[str, Any]) -> Json:
        """Run an analysis that is answered at once, and return its result, in SI.

        Args:
            kind: Kind of analysis, such as "five-step".
            request: Body of the request.
        """
        return _decoded(self._post(kind, request), Json)

    def compute_report(self, kind: str, request: Mapping[str, Any], *, units: Units = "si") -> str:
        """Run an analysis that is answered at once, and return its HTML report.

        Args:
            kind: Kind of analysis, such as "five-step".
            request: Body of the request.
            units: Units of the report: "si" (kN, mm) or "us" (kip, in).
        """
        return self._post(kind, request, accept=_HTML, query=_in_units(units)).data.decode()

    def compute_schedule_csv(self, kind: str, request: Mapping[str, Any]) -> bytes:
        """Run an analysis that is answered at once, and return its device schedule as CSV.

        Args:
            kind: Kind of analysis, such as "five-step".
            request: Body of the request.
        """
        return self._post(kind, request, accept=_CSV).data

    def upload_record(
        self, file: File, *, dt: float | str | None = None, units: str | None = None
    ) -> Json:
        """Store a ground-motion record. The answer has its ``id``.

        For a zip or workbook of several, the answer lists ``records`` and ``skipped`` instead.

        Args:
            file: Path of the file, or its bytes.
            dt [s]: Time step, for a file that does not state it.
            units: Unit of the accelerations, such as "g" or "cm/s2", for a file that does not state
                it.
        """
        return self._upload("/v1/records", file, {"dt": dt, "units": units})

    def read_hazard(
        self, file: File, *, units: str | None = None, corner_period: float | str | None = None
    ) -> Json:
        """Turn a spectrum file into the answer's ``hazard``, which any request takes.

        Args:
            file: Path of the file, or its bytes: two columns, period in s and acceleration at 5%
                damping.
            units: Unit of the accelerations, such as "g", for a file that does not state it.
            corner_period [s]: Period at the end of the plateau (TC or Ts).
        """
        return self._upload("/v1/hazards", file, {"units": units, "corner_period": corner_period})

    def submit(
        self, kind: str, request: Mapping[str, Any], *, idempotency_key: str | None = None
    ) -> Job:
        """Queue a job, and return it without waiting.

        Args:
            kind: Kind of analysis, such as "verification".
            request: Body of the request.
            idempotency_key: Key under which every retry is sent, so that all make one job. By
                default a new one.
        """
        key = str(uuid.uuid4()) if idempotency_key is None else idempotency_key
        if not re.fullmatch(r"[ -~]{1,255}", key) or not key.strip():
            raise ValueError("The idempotency key must be 1 to 255 printable ASCII characters.")
        try:
            return _decoded(self._post(kind, request, idempotency_key=key), Job)
        except DashpotError as error:
            error.idempotency_key = key
            raise

    def job(self, job_id: str) -> Job:
        """The job as it stands.

        Args:
            job_id: The job's id.
        """
        return _decoded(self._get(job_id), Job)

    def wait(
        self,
        job_id: str,
        *,
        timeout: float | None = None,
        on_progress: Callable[[Job], object] | None = None,
    ) -> Job:
        """Wait for a job to succeed, and return it.

        Each poll has twice the usual retries, to outlast a restart of the service.

        Args:
            job_id: The job's id.
            timeout [s]: Longest time to wait. By default there is no limit.
            on_progress: Called with the job at first, and after each change.

        Raises:
            JobFailedError: If the job ends with no result.
            JobCancelledError: If it is cancelled.
            WaitTimeoutError: If the time is up.
        """
        if timeout is not None and not timeout >= 0:
            raise ValueError(f"timeout must be 0 or more, got {timeout}")
        deadline = time.monotonic() + (math.inf if timeout is None else timeout)
        longest = min(_WATCHED_POLL if on_progress else _LONG_POLL, self._timeout / 2)
        job: Job | None = None
        while True:
            asked = time.monotonic()
            hold = 0 if job is None else max(min(longest, deadline - asked), 0)
            try:
                response = self._transport.send(
                    "GET",
                    _job_path(job_id),
                    query={"wait": f"{hold:.3f}"},
                    retries=2 * self._retries,
                    deadline=deadline,
                )
            except UnreachableError as error:
                if job is None or time.monotonic() < deadline:
                    raise
                raise WaitTimeoutError(job) from error
            before, job = job, _decoded(response, Job)
            if on_progress and job != before:
                on_progress(job)
            if job.finished:
                return _succeeded(job)
            now = time.monotonic()
            if now >= deadline:
                raise WaitTimeoutError(job)
            if now - asked < 0.9 * hold:  # a busy service holds no request
                time.sleep(min(retry_after(response) or 1, LONGEST_RETRY_AFTER, deadline - now))

    def result(self, job_id: str) -> Json:
        """The result of a job that has succeeded, in SI.

        Args:
            job_id: The job's id.
        """
        return _decoded(self._get(job_id, "result"), Json)

    def report(self, job_id: str, *, units: Units = "si") -> str:
        """The HTML report of a job that has succeeded.

        Args:
            job_id: The job's id.
            units: Units of the report: "si" (kN, mm) or "us" (kip, in).
        """
        return self._get(job_id, "report", accept=_HTML, query=_in_units(units)).data.decode()

    def schedule(self, job_id: str, **options: float | str) -> Json:
        """The device schedule of a job that has succeeded, in SI.

        Args:
            job_id: The job's id.
            **options [varies]: Query parameters of the schedule's route, such as ``stroke_factor``
                (no unit), ``case`` or ``wait`` (s).
        """
        return _decoded(self._get(job_id, "schedule", query=options), Json)

    def schedule_csv(self, job_id: str, **options: float | str) -> bytes:
        """The device schedule of a job that has succeeded, as CSV in kN, mm and m/s.

        Args:
            job_id: The job's id.
            **options [varies]: As for ``schedule``.
        """
        return self._get(job_id, "schedule", accept=_CSV, query=options).data

    def file(self, job_id: str, name: str) -> bytes:
        """The contents of one of the files that a job's result lists.

        Args:
            job_id: The job's id.
            name: The file's name, as in the result's ``files``.
        """
        return self._get(job_id, "files", name, accept="*/*").data

    def cancel(self, job_id: str) -> Job:
        """Stop a job, and return it. One that has finished stays as it is.

        Args:
            job_id: The job's id.
        """
        path = _job_path(job_id, "cancel")
        return _decoded(self._transport.send("POST", path, retries=self._retries), Job)

    def jobs(
        self,
        *,
        status: str | Iterable[str] = (),
        kind: str | Iterable[str] = (),
        metadata: Mapping[str, str | float | bool] | None = None,
    ) -> Iterator[Job]:
        """Your jobs, newest first, fetched a page at a time as you iterate.

        Args:
            status: Only jobs with this status, or any of these.
            kind: Only jobs of this kind, or any of these.
            metadata [-]: Only jobs whose metadata has all of these names and values.
        """
        query: Json = {
            "status": _several(status),
            "kind": [_job_kind(each) for each in _several(kind)],
            "metadata": [
                f"{name}:{value if isinstance(value, str) else json.dumps(value)}"
                for name, value in (metadata or {}).items()
            ],
            "limit": _PAGE,
        }
        while True:
            response = self._transport.send("GET", "/v1/jobs", query=query, retries=self._retries)
            page = _decoded(response, _Page)
            yield from page.jobs
            if page.next_cursor is None:
                return
            query["cursor"] = page.next_cursor

    def _get(
        self, job_id: str, *parts: str, accept: str = JSON, query: Mapping[str, Any] | None = None
    ) -> Response:
        path = _job_path(job_id, *parts)
        return self._transport.send("GET", path, query=query, accept=accept, retries=self._retries)

    def _post(
        self,
        name: str,
        request: Mapping[str, Any],
        *,
        idempotency_key: str | None = None,
        accept: str = JSON,
        query: Mapping[str, Any] | None = None,
    ) -> Response:
        kind = kind_named(name)
        if kind.queued != (idempotency_key is not None):
            how = "queued: use submit" if kind.queued else "answered at once: use compute"
            raise ValueError(f"The kind {kind.name} is {how}.")
        headers = {"Content-Type": JSON}
        if idempotency_key is not None:
            headers["Idempotency-Key"] = idempotency_key
        return self._transport.send(
            "POST",
            kind.path,
            body=json.dumps(dict(request), separators=(",", ":")).encode(),
            headers=headers,
            query=query,
            accept=accept,
            retries=self._retries,
        )

    def _upload(self, path: str, file: File, query: Mapping[str, Any]) -> Json:
        if isinstance(file, bytes):
            body, media_type = file, "application/octet-stream"
        else:
            name = Path(file).name.encode(errors="replace").decode()
            fields = {"file": (name, Path(file).read_bytes())}
            body, media_type = urllib3.encode_multipart_formdata(fields)
        headers = {"Content-Type": media_type}
        response = self._transport.send(
            "POST", path, body=body, headers=headers, query=query, retries=self._retries
        )
        return _decoded(response, Json)


def _succeeded(job: Job) -> Job:
    if job.status == "cancelled":
        raise JobCancelledError(job)
    if job.status == "failed":
        raise JobFailedError(job)
    return job


def _job_path(*parts: str) -> str:
    for part in parts:
        if part in ("", ".", "..") or "/" in part:
            raise ValueError(f"{part[:80]!r} is not a job's id or a file's name.")
    return "/v1/jobs/" + "/".join(quote(part, safe="", errors="replace") for part in parts)


def _job_kind(word: str) -> str:
    """A kind that this release does not know is left for the service to judge."""
    with contextlib.suppress(ValueError):
        return kind_named(word).job_kind
    return word


def _in_units(units: Units) -> Json:
    return {} if units == "si" else {"units": units}


def _several(words: str | Iterable[str]) -> list[str]:
    return [words] if isinstance(words, str) else list(words)


def _decoded(response: Response, shape: type[T]) -> T:
    try:
        return msgspec.json.decode(response.data, type=shape)
    except (msgspec.DecodeError, UnicodeError) as error:
        raise UnreachableError(f"The answer is not one of Dashpot's: {error}") from None
