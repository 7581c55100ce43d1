"""One route for each kind that is answered at once.

A kind's schema loads a request, and the request's ``run`` gives the result. The rest is read from
those two: the route's summary and result type from ``run``, and the forms of its answer from the
result's fields.
"""

import inspect
from collections.abc import Callable
from dataclasses import fields, replace
from functools import partial
from http import HTTPStatus
from typing import Any, get_type_hints

from flask import Response

from dashpot.errors import InputError
from dashpot.schedule import Schedule
from dashpot_api import services
from dashpot_api.formats import (
    FormatSchema,
    answer,
    asked_units,
    documents_forms,
    documents_units,
    report_response,
)
from dashpot_api.routing import (
    Blueprint,
    View,
    documents,
    documents_errors,
    documents_kind,
    json_body,
)
from dashpot_jobs.kinds import REGISTRY, Kind
from dashpot_jobs.schemas.base import ModelSchema
from dashpot_jobs.schemas.capacity_source import with_pushovers

# A route is documented under the first word of its path, or else among the analyses.
_GROUPS = {
    "designs": "Size dampers in closed form.",
    "analyses": "Analyse a building and its dampers.",
    "spectra": "Hazards and their elastic spectra.",
    "schedules": "The devices to order, by size.",
}


def make_blueprint(group: str) -> Blueprint:
    """The routes of one group's kinds. The caller may add others."""
    blueprint = Blueprint(group, __name__, description=_GROUPS[group])
    for kind in REGISTRY:
        word = kind.route.partition("/")[0]
        if not kind.queued and group == (word if word in _GROUPS else "analyses"):
            blueprint.post(kind.path, endpoint=kind.operation)(_view(kind, blueprint))
    return blueprint


def _view(kind: Kind, blueprint: Blueprint) -> View:
    schema: type[ModelSchema] = kind.loaded
    run = _request_type(schema).run
    result_type = get_type_hints(run)["return"]
    schedule_in = _schedule_finder(schema, result_type)
    may_name_jobs = "capacity" in schema().fields

    @documents(summary=(inspect.getdoc(run) or "").partition("\n")[0])
    @documents_kind(kind)
    @json_body(schema)
    @documents_forms(result_type, sheet=schedule_in is not None)
    def compute(request: Any, format: str | None = None, units: str | None = None) -> Response:
        result = (_with_pushovers(request) if may_name_jobs else request).run()
        return answer(
            result,
            report=lambda: report_response(
                kind.name, request, result, units=units or asked_units()
            ),
            schedule=partial(schedule_in, result) if schedule_in else None,
            form=format,
        )

    # A schedule takes the same query wherever it is asked for. Other routes let any query pass.
    query = blueprint.query(FormatSchema) if result_type is Schedule else documents_units
    view = query(compute)
    return documents_errors(HTTPStatus.SERVICE_UNAVAILABLE)(view) if may_name_jobs else view


def _request_type(schema: type[ModelSchema]) -> Any:
    built = get_type_hints(schema.build).get("return", Any)
    return schema.model if built is Any else built


def _with_pushovers(request: Any) -> Any:
    capacity = with_pushovers(request.capacity, request.building, services.jobs(), services.owner())
    return replace(request, capacity=capacity)


def _schedule_finder(
    schema: type[ModelSchema], result_type: type
) -> Callable[[Any], Schedule] | None:
    """What gives a result's schedule for CSV, or None if the kind sizes no devices."""
    if result_type is Schedule:
        return lambda schedule: schedule
    has_one = any(each.name == "schedule" for each in fields(result_type))
    return getattr(schema, "schedule_in", _own_schedule if has_one else None)


def _own_schedule(result: Any) -> Schedule:
    schedule: Schedule | None = result.schedule
    if schedule is None:
        raise InputError("the result has no device schedule to give as CSV")
    return schedule
