"""Answering with a device schedule, as JSON or as CSV."""

import functools
from collections.abc import Callable
from http import HTTPStatus
from typing import Any

from flask import Response, request

from dashpot.schedule import Schedule
from dashpot_api.openapi import Versioned
from dashpot_api.routing import Decorator, View, documents, documents_response, json_response
from dashpot_jobs.encoding import result_json
from dashpot_jobs.schedule_csv import schedule_csv

_JSON, _CSV = "application/json", "text/csv"
_SHEET = {"type": "string", "description": "The device schedule, in kN, mm and m/s."}


def answer(
    result: object, schedule: Callable[[], Schedule], form: str | None, name: str = "schedule"
) -> Response:
    """The result as JSON, unless ``form`` or else the Accept header asks for its schedule's CSV."""
    accepted = request.accept_mimetypes.best_match([_JSON, _CSV, f"{_CSV}; charset=utf-8"], _JSON)
    if form == "csv" or (form is None and accepted != _JSON):
        response = Response(schedule_csv(schedule()), mimetype=_CSV)
        response.headers.set("Content-Disposition", "attachment", filename=f"{name}.csv")
    else:
        response = json_response(result_json(result))
    response.vary.add("Accept")
    return response


def documents_json_or_csv(result_type: type) -> Decorator:
    as_json = documents_response(Versioned(result_type))
    as_csv = documents(responses={HTTPStatus.OK.value: {"content": {_CSV: {"schema": _SHEET}}}})
    return lambda view: as_json(as_csv(view))


def result_or_schedule(result_type: type, schedule_of: Callable[[Any], Schedule]) -> Decorator:
    """Like ``json_result``, for a design whose schedule can be had alone as CSV."""

    def decorate(view: View) -> View:
        @documents_json_or_csv(result_type)
        @functools.wraps(view)
        def dump(*args: Any, **kwargs: Any) -> Response:
            result = view(*args, **kwargs)
            return answer(result, lambda: schedule_of(result), None)

        return dump

    return decorate
