"""Following a job: its state, its result, the request that made it, and cancelling it."""

from collections.abc import Iterable
from dataclasses import dataclass
from http import HTTPStatus
from typing import Any, TypeVar

from flask import Response, url_for
from werkzeug.exceptions import NotFound

from dashpot._ranges import Range
from dashpot_api import services
from dashpot_api.openapi import Versioned
from dashpot_api.problems import problem
from dashpot_api.query import QueryQuantity, QuerySchema
from dashpot_api.routing import (
    Blueprint,
    documents_errors,
    documents_response,
    json_response,
)
from dashpot_jobs import ledger
from dashpot_jobs.kinds.base import JobKind
from dashpot_jobs.schemas.quantities import TIME

T = TypeVar("T")

_WAIT = Range(0, 60, "s")
_POLL_SECONDS = 1
_RETRY_AFTER = {
    "Retry-After": {
        "description": "While the job is unfinished, the seconds after which to ask again.",
        "schema": {"type": "integer"},
    }
}
_documents_lookup = documents_errors(HTTPStatus.NOT_FOUND, HTTPStatus.SERVICE_UNAVAILABLE)


@dataclass(frozen=True)
class JobLinks:
    """The paths of a job's routes."""

    self: str
    result: str
    request: str
    cancel: str


@dataclass(frozen=True, kw_only=True)
class Job(ledger.Job):
    """A job at one moment. Its times are in UTC."""

    links: JobLinks


class _WaitSchema(QuerySchema):
    wait = QueryQuantity(TIME, doc=f"How long to wait for the job to finish, {_WAIT}.")

    def build(self, values: dict[str, Any]) -> dict[str, Any]:
        _WAIT.check(values.get("wait"), "wait")
        return values


def make_blueprint(kinds: Iterable[JobKind[Any]]) -> Blueprint:
    blueprint = Blueprint("jobs", __name__, description="Follow what was queued.")
    results = [Versioned(kind.result_type) for kind in kinds]

    @blueprint.get("/v1/jobs/<id>")
    @blueprint.query(_WaitSchema)
    @documents_response(Job, headers=_RETRY_AFTER)
    @_documents_lookup
    def show_job(id: str, wait: float = 0) -> Response:
        """Show a job's status and progress."""
        return job_response(_found(services.jobs().wait(services.owner(), id, wait)))

    @blueprint.get("/v1/jobs/<id>/result")
    @blueprint.query(_WaitSchema)
    @documents_response({"anyOf": results} if results else {"type": "object"})
    @documents_errors(HTTPStatus.CONFLICT)
    @_documents_lookup
    def show_result(id: str, wait: float = 0) -> Response:
        """Fetch a job's result. The answer is 409 unless the job has succeeded."""
        job = _found(services.jobs().wait(services.owner(), id, wait))
        if job.status is not ledger.Status.SUCCEEDED:
            return _asking_to_poll(job, problem(HTTPStatus.CONFLICT, _why_no_result(job)))
        return _stored(services.jobs().result(services.owner(), id))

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
        return job_response(_found(services.jobs().cancel(services.owner(), id)))

    return blueprint


def job_response(job: ledger.Job, status: HTTPStatus = HTTPStatus.OK) -> Response:
    links = JobLinks(
        self=url_for("jobs.show_job", id=job.id),
        result=url_for("jobs.show_result", id=job.id),
        request=url_for("jobs.show_request", id=job.id),
        cancel=url_for("jobs.cancel_job", id=job.id),
    )
    return _asking_to_poll(job, json_response(Job(**vars(job), links=links), status))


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
    return Response(_found(document), mimetype="application/json")


def _found(value: T | None) -> T:
    if value is None:
        raise NotFound("There is no such job.")
    return value
