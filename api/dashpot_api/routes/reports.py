"""The calculation report of a finished job."""

from http import HTTPStatus

import msgspec
from flask import Response

from dashpot_api import services
from dashpot_api.formats import PAGE, UnitsSchema, report_response
from dashpot_api.routes.jobs import WaitSchema, found, job_result, unless_succeeded
from dashpot_api.routing import Blueprint, documents, documents_errors
from dashpot_jobs.conclusions import loaded_request
from dashpot_jobs.encoding import from_json
from dashpot_jobs.kinds import KINDS


class _ReportSchema(UnitsSchema, WaitSchema):
    pass


def make_blueprint() -> Blueprint:
    blueprint = Blueprint("reports", __name__, description="Calculations to hand to a checker.")

    @blueprint.get("/v1/jobs/<id>/report")
    @blueprint.query(_ReportSchema)
    @documents(responses={HTTPStatus.OK.value: {"description": "OK", "content": PAGE}})
    @documents_errors(HTTPStatus.NOT_FOUND, HTTPStatus.CONFLICT, HTTPStatus.SERVICE_UNAVAILABLE)
    def show_report(id: str, wait: float = 0, units: str = "si") -> Response:
        """Fetch a job's report, as one HTML file. The answer is 409 unless it has succeeded."""
        if refusal := unless_succeeded(id, wait):
            return refusal
        jobs, owner = services.jobs(), services.owner()
        job = found(jobs.get(owner, id))
        kind = KINDS[job.kind]
        request = loaded_request(kind, found(jobs.request(owner, id)))
        stored = msgspec.json.decode(job_result(id))
        result: object = from_json(stored, kind.result_type)
        return report_response(
            kind.name, request, result, units=units, version=stored["version"], job=job
        )

    return blueprint
