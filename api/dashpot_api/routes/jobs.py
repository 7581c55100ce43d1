"""Following jobs: their list, and each one's state, result and request; cancelling and deleting."""

import io
from dataclasses import dataclass
from http import HTTPStatus
from typing import Any, TypeVar
from urllib.parse import urlencode

from flask import Response, request, send_file, url_for
from werkzeug.exceptions import NotFound

from dashpot.core.ranges import Range
from dashpot_api import services
from dashpot_api.job_query import list_schema
from dashpot_api.openapi import Versioned
from dashpot_api.problems import problem
from dashpot_api.query import QueryQuantity, QuerySchema
from dashpot_api.routing import (
    Blueprint,
    documents,
    documents_errors,
    documents_response,
    json_response,
)
from dashpot_jobs import ledger
from dashpot_jobs.conclusions import concluded_job, concluded_result
from dashpot_jobs.kinds import KINDS
from dashpot_jobs.schemas.fields import JsonSchema, Resolver
from dashpot_jobs.schemas.quantities import TIME

T = TypeVar("T")

_WAIT = Range(0, 60, "s")
_POLL_SECONDS = 1
RETRY_AFTER = {
    "Retry-After": {
        "description": "While the job is unfinished, the seconds after which to ask again.",
        "schema": {"type": "integer", "x-unit": "s"},
    }
}
_MEDIA_TYPES = {"csv": "text/csv", "zip": "application/zip"}
_FILE = {"description": "The file.", "content": {each: {} for each in _MEDIA_TYPES.values()}}
_documents_lookup = documents_errors(HTTPStatus.NOT_FOUND, HTTPStatus.SERVICE_UNAVAILABLE)


@dataclass(frozen=True)
class JobLinks:
    """The paths of a job's routes.

    Attributes:
        self: Path of the job's status and progress.
        result: Path of its result, once it has succeeded.
        request: Path of its request, as it was posted.
        cancel: Path to post to, to cancel it.
        report: Path of its HTML calculation report, once it has succeeded.
    """

    self: str
    result: str
    request: str
    cancel: str
    report: str | None = None


@dataclass(frozen=True, kw_only=True)
class Job(ledger.Job):
    """A queued analysis, as it stands at one moment.

    Attributes:
        links: Paths of its routes.
    """

    links: JobLinks


@dataclass(frozen=True, kw_only=True)
class JobList:
    """One page of your jobs.

    Attributes:
        jobs: The jobs, newest first. A page may be empty and still have a next one.
        next_cursor: The ``cursor`` of the next page; null at the end of the list.
        next: Path and query of the next page; null at the end of the list.
    """

    jobs: tuple[Job, ...]
    next_cursor: str | None
    next: str | None


class _Wait(QueryQuantity):
    def json_schema(self, resolve: Resolver) -> JsonSchema:
        return {"type": "number", "minimum": _WAIT.low, "maximum": _WAIT.high}


class WaitSchema(QuerySchema):
    wait = _Wait(
        TIME, doc=f"How long to wait for the job to finish, {_WAIT}. A busy service answers sooner."
    )

    def build(self, values: dict[str, Any]) -> dict[str, Any]:
        _WAIT.check(values.get("wait"), "wait")
        return values


def make_blueprint() -> Blueprint:
    blueprint = Blueprint("jobs", __name__, description="Follow what was queued.")
    results = [Versioned(kind.result_type) for kind in KINDS.values()]

    @blueprint.get("/v1/jobs")
    @blueprint.query(list_schema(KINDS))
    @documents_response(JobList)
    @documents_errors(HTTPStatus.SERVICE_UNAVAILABLE)
    def list_jobs(**query: Any) -> Response:
        """List your jobs, newest first."""
        return json_response(_job_list(services.jobs().page(services.owner(), **query)))

    @blueprint.get("/v1/jobs/<id>")
    @blueprint.query(WaitSchema)
    @documents_response(Job, headers=RETRY_AFTER)
    @_documents_lookup
    def show_job(id: str, wait: float = 0) -> Response:
        """Show a job's status and progress."""
        return job_response(found(services.awaited_job(id, wait)))

    @blueprint.get("/v1/jobs/<id>/result")
    @blueprint.query(WaitSchema)
    @documents_response({"anyOf": results})
    @documents_errors(HTTPStatus.CONFLICT)
    @_documents_lookup
    def show_result(id: str, wait: float = 0) -> Response:
        """Fetch a job's result. The answer is 409 unless the job has succeeded."""
        return unless_succeeded(id, wait) or _stored(job_result(id))

    @blueprint.get("/v1/jobs/<id>/files/<name>")
    @documents(responses={HTTPStatus.OK.value: _FILE})
    @documents_errors(HTTPStatus.CONFLICT)
    @_documents_lookup
    def show_file(id: str, name: str) -> Response:
        """Download one of the files that a job's result names."""
        if refusal := unless_succeeded(id):
            return refusal
        if (content := services.jobs().file(services.owner(), id, name)) is None:
            raise NotFound("The job has no such file. Its result lists them in files.")
        media_type = _MEDIA_TYPES[name.rpartition(".")[2]]
        return send_file(io.BytesIO(content), media_type, True, name, conditional=False)

    @blueprint.get("/v1/jobs/<id>/request")
    @documents_response({"type": "object"})
    @_documents_lookup
    def show_request(id: str) -> Response:
        """Fetch the body of a job, as it was posted."""
        return _stored(services.jobs().request(services.owner(), id))

    @blueprint.post("/v1/jobs/<id>/cancel")
    @documents_response(Job)
    @_documents_lookup
    def cancel_job(id: str) -> Response:
        """Cancel a job. One that has already finished stays as it is."""
        return job_response(found(services.jobs().cancel(services.owner(), id)))

    @blueprint.delete("/v1/jobs/<id>")
    @documents(responses={HTTPStatus.NO_CONTENT.value: {"description": "The job is gone."}})
    @_documents_lookup
    def delete_job(id: str) -> Response:
        """Delete a job with its request and result. An unfinished one is cancelled first."""
        found(services.jobs().delete(services.owner(), id) or None)
        response = Response(status=HTTPStatus.NO_CONTENT)
        del response.headers["Content-Type"]
        return response

    return blueprint


def job_response(job: ledger.Job, status: HTTPStatus = HTTPStatus.OK) -> Response:
    return _asking_to_poll(job, json_response(_linked(job), status))


def _job_list(page: ledger.Page) -> JobList:
    jobs = tuple(map(_linked, page.jobs))
    if page.next is None:
        return JobList(jobs=jobs, next_cursor=None, next=None)
    cursor = str(page.next)
    query = urlencode({**request.args.to_dict(flat=False), "cursor": cursor}, doseq=True)
    return JobList(jobs=jobs, next_cursor=cursor, next=f"{url_for('jobs.list_jobs')}?{query}")


def job_result(job_id: str) -> bytes:
    """The JSON of a job that has succeeded, with its conclusion whichever release stored it."""
    jobs, owner = services.jobs(), services.owner()
    return found(concluded_result(jobs, owner, found(jobs.get(owner, job_id))))


def _linked(job: ledger.Job) -> Job:
    job = concluded_job(services.jobs(), services.owner(), job)
    links = JobLinks(
        self=url_for("jobs.show_job", id=job.id),
        result=url_for("jobs.show_result", id=job.id),
        request=url_for("jobs.show_request", id=job.id),
        cancel=url_for("jobs.cancel_job", id=job.id),
        report=url_for("reports.show_report", id=job.id),
    )
    return Job(**job.as_sent(), links=links)


def unless_succeeded(job_id: str, wait: float = 0) -> Response | None:
    job = found(services.awaited_job(job_id, wait))
    if job.status is ledger.Status.SUCCEEDED:
        return None
    return _asking_to_poll(job, problem(HTTPStatus.CONFLICT, _why_no_result(job)))


def _asking_to_poll(job: ledger.Job, response: Response) -> Response:
    if not job.status.finished:
        response.headers["Retry-After"] = str(_POLL_SECONDS)
    return response


def _why_no_result(job: ledger.Job) -> str:
    if job.error is not None:
        where = f"{job.error.pointer}: " if job.error.pointer else ""
        return f"The job failed, so it has no result. {where}{job.error.message}"
    if job.status.finished:
        return f"The job was {job.status}, so it has no result."
    return f"The job is {job.status}, with {job.progress.done} of {job.progress.total} units done."


def _stored(document: bytes | None) -> Response:
    return Response(found(document), mimetype="application/json")


def found(value: T | None) -> T:
    if value is None:
        raise NotFound("There is no such job.")
    return value
