"""Device schedules: of a finished job, or of any dampers with predicted peaks."""

import json
from dataclasses import replace
from http import HTTPStatus
from typing import Any

import msgspec
from flask import Response

from dashpot.schedule import NoScheduleError, Schedule, ScheduleOptions
from dashpot_api import services
from dashpot_api.formats import FormatSchema, answer, documents_forms, report_response
from dashpot_api.problems import problem
from dashpot_api.query import QueryQuantity
from dashpot_api.routes import immediate
from dashpot_api.routes.jobs import WaitSchema, found, unless_succeeded
from dashpot_api.routing import Blueprint, documents_errors
from dashpot_jobs.conclusions import loaded_request
from dashpot_jobs.kinds import KINDS
from dashpot_jobs.schemas.fields import Choice, Text, loader
from dashpot_jobs.schemas.quantities import RATIO
from dashpot_jobs.schemas.schedule import ScheduleOptionsSchema


class _Factor(QueryQuantity):
    def __init__(self, form: str) -> None:
        super().__init__(RATIO)
        self.form = form


class _CaseSchema(FormatSchema, WaitSchema):
    described_by = (ScheduleOptions,)

    case = Text(doc="The name of a comparison's case; by default its best with dampers.")


_JobScheduleSchema = _CaseSchema.from_dict(
    {
        name: Choice(*field.choices)
        if isinstance(field, Choice)
        else _Factor(getattr(field, "form", ""))
        for name, field in loader(ScheduleOptionsSchema).fields.items()
    }
)


def make_blueprint() -> Blueprint:
    blueprint = immediate.make_blueprint("schedules")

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
        kind, posted = KINDS[job.kind], found(jobs.request(owner, id))
        body, request = json.loads(posted), loaded_request(kind, posted)
        options = _overridden(
            loader(ScheduleOptionsSchema).load(body.get("schedule") or {}), factors
        )
        result = msgspec.json.decode(found(jobs.result(owner, id)))
        try:
            schedule = kind.schedule(request, result, options, case)
        except NoScheduleError as error:
            return problem(HTTPStatus.CONFLICT, f"The job has no device schedule. {error}")
        return answer(
            schedule,
            report=lambda: report_response("schedule", None, schedule, units=units, job=job),
            schedule=lambda: schedule,
            form=format,
            name=f"schedule-{job.id}",
        )

    return blueprint


def _overridden(options: ScheduleOptions, factors: dict[str, Any]) -> ScheduleOptions:
    """A part of the reliability factor would do nothing if the request's whole one stayed."""
    if factors.keys() & {"tolerance", "velocity_factor"}:
        options = replace(options, reliability_factor=None)
    return replace(options, **factors)
