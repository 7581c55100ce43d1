"""One route for each kind of job."""

import re
from http import HTTPStatus
from typing import Any

from flask import Response, g, request, url_for

from dashpot.errors import InputError
from dashpot_api import services
from dashpot_api.body import posted_bytes, read_json
from dashpot_api.envelope import allowed_webhook, with_envelope
from dashpot_api.routes.jobs import RETRY_AFTER, Job, job_response
from dashpot_api.routing import (
    LOCATION,
    Blueprint,
    View,
    documents,
    documents_body,
    documents_errors,
    documents_kind,
    documents_response,
)
from dashpot_jobs import ledger
from dashpot_jobs.kinds import REGISTRY
from dashpot_jobs.kinds.base import JobKind

_KEY_HEADER = "Idempotency-Key"
_KEY = re.compile(r"^[ -~]{1,255}$")
_KEY_PARAMETER = {
    "name": _KEY_HEADER,
    "in": "header",
    "description": "Makes the request safe to send again: a repeat returns the same job."
    " A different request under the same key is refused with 422.",
    "schema": {"type": "string", "minLength": 1, "maxLength": 255, "pattern": _KEY.pattern},
}


def make_blueprint() -> Blueprint:
    blueprint = Blueprint(
        "submissions", __name__, description="Long analyses. Each is queued, and answers as a job."
    )
    for kind in REGISTRY:
        if kind.queued:
            view = documents_kind(kind)(_view(kind.loaded))
            blueprint.post(kind.path, endpoint=kind.operation)(view)
    return blueprint


def _view(kind: JobKind[Any]) -> View:
    schema = with_envelope(kind.schema)
    loader = schema()

    @documents(summary=kind.summary, parameters=[_KEY_PARAMETER])
    @documents_body(schema)
    @documents_response(Job, HTTPStatus.ACCEPTED, headers={**LOCATION, **RETRY_AFTER})
    @documents_errors(HTTPStatus.TOO_MANY_REQUESTS, HTTPStatus.SERVICE_UNAVAILABLE)
    def submit() -> Response:
        document = read_json()
        try:
            job = _submitted(kind, document, loader.load(document))
        except ledger.KeyReusedError as error:
            raise InputError(str(error), _KEY_HEADER) from None
        g.job_id = job.id
        response = job_response(job, HTTPStatus.ACCEPTED)
        response.location = url_for("jobs.show_job", id=job.id)
        return response

    return submit


def _submitted(kind: JobKind[Any], document: dict[str, Any], loaded: Any) -> ledger.Job:
    jobs, owner = services.jobs(), services.owner()
    idempotency = _idempotency(kind, document)
    return jobs.admit(owner, idempotency) or jobs.submit(
        owner,
        kind=kind.name,
        body=posted_bytes(),
        webhook=allowed_webhook(document, services.store().settings),
        split=kind.split(kind.resolve(loaded, jobs, owner), services.records()),
        metadata=document.get("metadata"),
        idempotency=idempotency,
    )


def _idempotency(kind: JobKind[Any], document: dict[str, Any]) -> ledger.Idempotency | None:
    key = request.headers.get(_KEY_HEADER)
    if key is None:
        return None
    if not _KEY.fullmatch(key):
        raise InputError("must be 1 to 255 printable ASCII characters, such as a UUID", _KEY_HEADER)
    return ledger.Idempotency.of(key, kind.name, document)
