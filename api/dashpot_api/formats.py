"""Answering with a result as JSON, as its report, or as its device schedule in CSV."""

from collections.abc import Callable
from http import HTTPStatus

from flask import Response, request

from dashpot import __version__
from dashpot.core.units import SYSTEMS
from dashpot.errors import InputError
from dashpot.schedule import Schedule
from dashpot_api.openapi import Versioned
from dashpot_api.query import QuerySchema
from dashpot_api.routing import Decorator, documents, documents_response, json_response
from dashpot_jobs.encoding import result_json
from dashpot_jobs.ledger import Job
from dashpot_jobs.schedule_csv import schedule_csv
from dashpot_jobs.schemas.fields import Choice
from dashpot_reports.finding import report_of
from dashpot_reports.framework.document import Context
from dashpot_reports.framework.page import POLICY, render

JSON, CSV, HTML = "application/json", "text/csv", "text/html"
PAGE = {HTML: {"schema": {"type": "string", "description": "The calculation report."}}}
_UNITS_DOC = "Units of the report: si (kN, mm, m) or us (kip, in, ft). JSON is always SI."

_SHEET = {CSV: {"schema": {"type": "string", "description": "The schedule, in kN, mm and m/s."}}}
# No enum: a request for JSON may carry any query, and only one for a report is refused for it.
_UNITS = {
    "name": "units",
    "in": "query",
    "description": _UNITS_DOC,
    "schema": {"type": "string", "examples": list(SYSTEMS), "default": "si"},
}
documents_units = documents(parameters=[_UNITS])


class UnitsSchema(QuerySchema):
    units = Choice(*SYSTEMS, doc=_UNITS_DOC)


class FormatSchema(UnitsSchema):
    format = Choice(
        "json", "csv", doc="Format of the answer. By default as the Accept header says, else json."
    )


def answer(
    result: object,
    *,
    report: Callable[[], Response] | None = None,
    schedule: Callable[[], Schedule] | None = None,
    form: str | None = None,
    name: str = "schedule",
) -> Response:
    """The result as JSON, unless ``form`` or else the Accept header asks for another."""
    accepted = request.accept_mimetypes.best_match([JSON, CSV, f"{CSV}; charset=utf-8"], JSON)
    if report and form is None and _wants_page():
        response = report()
    elif schedule and (form == "csv" or (form is None and accepted != JSON)):
        response = Response(schedule_csv(schedule()), mimetype=CSV)
        response.headers.set("Content-Disposition", "attachment", filename=f"{name}.csv")
    else:
        response = json_response(result_json(result))
    response.vary.add("Accept")
    return response


def report_response(
    name: str,
    loaded: object,
    result: object,
    *,
    units: str,
    version: str = __version__,
    job: Job | None = None,
) -> Response:
    """The report of that name, on a result and its loaded request."""
    context = Context(units=SYSTEMS[units], version=version, job=job)
    page = render(report_of(name, loaded, result, context), context)
    response = Response(page.encode(errors="replace"), mimetype=HTML)
    response.headers["Content-Security-Policy"] = POLICY
    return response


def documents_forms(result_type: type, *, sheet: bool = False) -> Decorator:
    content = {**PAGE, **(_SHEET if sheet else {})}
    as_json = documents_response(Versioned(result_type))
    as_others = documents(responses={HTTPStatus.OK.value: {"content": content}})
    return lambda view: as_json(as_others(view))


def _wants_page() -> bool:
    """Whether HTML is named, and preferred to JSON and to CSV.

    Java's HttpURLConnection puts ``text/html`` first unless told otherwise, and its callers expect
    JSON. It gives itself away by ``image/gif``, which no browser lists when it asks for a page.
    """
    accept = request.accept_mimetypes
    named = {value.partition(";")[0].strip().lower(): quality for value, quality in accept}
    quality = named.get(HTML, 0)
    rivals = (named.get(each, 0) for each in (JSON, CSV))
    return "image/gif" not in named and quality > max(rivals) and quality >= accept[JSON]


def asked_units() -> str:
    """For a route that reads no other parameter, and so lets any other pass."""
    asked = request.args.getlist("units") or ["si"]
    if len(asked) > 1 or asked[0] not in SYSTEMS:
        raise InputError(f"must be given once, as {' or '.join(SYSTEMS)}", "units")
    return asked[0]
