"""Device schedules: of a finished job, or of any dampers with predicted peaks."""

import json
from collections.abc import Sequence
from dataclasses import replace
from http import HTTPStatus
from typing import Any

import msgspec
from flask import Response

from dashpot.schedule import (
    NoScheduleError,
    Schedule,
    ScheduleOptions,
    ScheduleRequest,
)
from dashpot_api import services
from dashpot_api.formats import UnitsSchema, answer, documents_forms, report_response
from dashpot_api.problems import problem
from dashpot_api.query import QueryQuantity
from dashpot_api.routes.jobs import WaitSchema, found, unless_succeeded
from dashpot_api.routing import Blueprint, documents_errors, json_body
from dashpot_jobs.conclusions import loaded_request
from dashpot_jobs.kinds.base import JobKind
from dashpot_jobs.ledger import Job
from dashpot_jobs.schemas.fields import Choice, Text, loader
from dashpot_jobs.schemas.quantities import RATIO
from dashpot_jobs.schemas.schedule import DeviceScheduleSchema, ScheduleOptionsSchema


class _Factor(QueryQuantity):
    def __init__(self, form: str) -> None:
        super().__init__(RATIO)
        self.form = form


class _FormatSchema(UnitsSchema):
    format = Choice(
        "json", "csv", doc="Format of the answer. By default as the Accept header says, else json."
    )


class _CaseSchema(_FormatSchema, WaitSchema):
    described_by = (ScheduleOptions,)

    case = Text(doc="The name of a comparison's case; by default its best with dampers.")


_JobScheduleSchema = _CaseSchema.from_dict(
    {
        name: field if isinstance(field, Choice) else _Factor(getattr(field, "form", ""))
        for name, field in loader(ScheduleOptionsSchema).fields.items()
    }
)


def make_blueprint(kinds: Sequence[JobKind[Any]]) -> Blueprint:
    blueprint = Blueprint("schedules", __name__, description="The devices to order, by size.")
    by_name = {kind.name: kind for kind in kinds}

    @blueprint.post("/v1/schedules")
    @blueprint.query(_FormatSchema)
    @json_body(DeviceScheduleSchema)
    @documents_forms(Schedule, sheet=True)
    def schedule_dampers(
        request: ScheduleRequest, format: str | None = None, units: str = "si"
    ) -> Response:
        """Make a preliminary schedule from any dampers that have predicted peaks."""
        schedule = request.run()
        return _answer(request, schedule, format, units)

    @blueprint.get("/v1/jobs/<id>/schedule")
    @blueprint.query(_JobScheduleSchema)
    @documents_forms(Schedule, sheet=True)
    @documents_errors(HTTPStatus.NOT_FOUND, HTTPStatus.CONFLICT, HTTPStatus.SERVICE_UNAVAILABLE)
    def show_schedule(
        id: str,
        wait: float = 0,
        format: str | None = None,
        case: str | None = None,
        units: str = "si",
        **factors: Any,
    ) -> Response:
        """Fetch a job's device schedule, with its request's factors unless the query has others.

        The answer is 409 if the job has not succeeded, or gives nothing to order from.
        """
        ScheduleOptions(**factors)  # a bad one is refused before any waiting
        if refusal := unless_succeeded(id, wait):
            return refusal
        jobs, owner = services.jobs(), services.owner()
        job = found(jobs.get(owner, id))
        kind, posted = by_name[job.kind], found(jobs.request(owner, id))
        body, request = json.loads(posted), loaded_request(kind, posted)
        options = _overridden(
            loader(ScheduleOptionsSchema).load(body.get("schedule") or {}), factors
        )
        result = msgspec.json.decode(found(jobs.result(owner, id)))
        try:
            schedule = kind.schedule(request, result, options, case)
        except NoScheduleError as error:
            return problem(HTTPStatus.CONFLICT, f"The job has no device schedule. {error}")
        return _answer(None, schedule, format, units, job)

    return blueprint


def _answer(
    request: ScheduleRequest | None,
    schedule: Schedule,
    form: str | None,
    units: str,
    job: Job | None = None,
) -> Response:
    return answer(
        schedule,
        report=lambda: report_response("schedule", request, schedule, units=units, job=job),
        schedule=lambda: schedule,
        form=form,
        name=f"schedule-{job.id}" if job else "schedule",
    )


def _overridden(options: ScheduleOptions, factors: dict[str, Any]) -> ScheduleOptions:
    """A part of the reliability factor would do nothing if the request's whole one stayed."""
    if factors.keys() & {"tolerance", "velocity_factor"}:
        options = replace(options, reliability_factor=None)
    return replace(options, **factors)
