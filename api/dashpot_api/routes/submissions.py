"""One route for each kind of job."""

from collections.abc import Iterable
from http import HTTPStatus
from typing import Any

from flask import Response, url_for

from dashpot_api import services
from dashpot_api.body import posted_bytes, read_json
from dashpot_api.envelope import allowed_webhook, with_envelope
from dashpot_api.routes.jobs import Job, job_response
from dashpot_api.routing import (
    LOCATION,
    Blueprint,
    View,
    documents,
    documents_body,
    documents_errors,
    documents_response,
)
from dashpot_jobs.kinds.base import JobKind


def make_blueprint(kinds: Iterable[JobKind[Any]]) -> Blueprint:
    blueprint = Blueprint(
        "submissions", __name__, description="Long analyses. Each is queued, and answers as a job."
    )
    for kind in kinds:
        endpoint = "submit_" + kind.route.replace("-", "_")
        blueprint.post(f"/v1/{kind.route}", endpoint=endpoint)(_view(kind))
    return blueprint


def _view(kind: JobKind[Any]) -> View:
    schema = with_envelope(kind.schema)
    loader = schema()

    @documents(summary=kind.summary)
    @documents_body(schema)
    @documents_response(Job, HTTPStatus.ACCEPTED, headers=LOCATION)
    @documents_errors(HTTPStatus.SERVICE_UNAVAILABLE)
    def submit() -> Response:
        document = read_json()
        request = loader.load(document)
        webhook = allowed_webhook(document, services.store().settings)
        split = kind.split(request, services.records())
        job = services.jobs().submit(
            services.owner(),
            kind=kind.name,
            body=posted_bytes(),
            split=split,
            metadata=document.get("metadata"),
            webhook=webhook,
        )
        response = job_response(job, HTTPStatus.ACCEPTED)
        response.location = url_for("jobs.show_job", id=job.id)
        return response

    return submit
