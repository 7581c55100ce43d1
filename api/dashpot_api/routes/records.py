"""Uploading a ground-motion record, and looking at one that is stored."""

from dataclasses import dataclass
from http import HTTPStatus
from typing import Any

from flask import Response, request, url_for
from werkzeug.exceptions import NotFound

from dashpot.errors import InputError, Notice
from dashpot.motions import Record, read_record
from dashpot_api import services
from dashpot_api.body import read_bytes
from dashpot_api.openapi import Versioned
from dashpot_api.query import QueryQuantity, QuerySchema
from dashpot_api.routing import (
    LOCATION,
    Blueprint,
    documents,
    documents_errors,
    documents_response,
    json_response,
    json_result,
)
from dashpot_jobs.encoding import result_json
from dashpot_jobs.schemas.fields import Text, loader
from dashpot_jobs.schemas.quantities import TIME

MOST_RECORD_BYTES = 64_000_000

_FILE = {"type": "string", "format": "binary"}
_UPLOAD = {
    "description": f"The file, of at most {MOST_RECORD_BYTES // 10**6} MB.",
    "required": True,
    "content": {
        "multipart/form-data": {
            "schema": {"type": "object", "properties": {"file": _FILE}, "required": ["file"]}
        },
        "application/octet-stream": {"schema": _FILE},
    },
}

blueprint = Blueprint("records", __name__, description="Ground motions, for jobs to use by id.")


@dataclass(frozen=True, kw_only=True)
class ChannelSummary:
    """One acceleration history: dt and duration in s, pga in m/s². Channels count from 1."""

    channel: int
    name: str
    samples: int
    dt: float
    duration: float
    pga: float
    vertical: bool


@dataclass(frozen=True, kw_only=True)
class RecordSummary:
    """A stored record. The same content always has the same id."""

    id: str
    format: str
    title: str
    channels: tuple[ChannelSummary, ...]
    warnings: tuple[Notice, ...]


class _UploadSchema(QuerySchema):
    dt = QueryQuantity(TIME, doc="The time step, if the file does not state it.")
    units = Text(doc="If the file does not state them: g, m/s2, cm/s2, mm/s2, in/s2 or ft/s2.")


@blueprint.post("/v1/records")
@blueprint.query(_UploadSchema)
@documents(requestBody=_UPLOAD)
@documents_response(Versioned(RecordSummary), HTTPStatus.CREATED, headers=LOCATION)
@documents_errors(
    HTTPStatus.BAD_REQUEST, HTTPStatus.REQUEST_ENTITY_TOO_LARGE, HTTPStatus.SERVICE_UNAVAILABLE
)
def upload_record(**options: Any) -> Response:
    """Store a PEER AT2 file, or columns of time and acceleration."""
    # Whatever the Content-Type says: curl --data-binary calls a raw file a form.
    data = read_bytes(MOST_RECORD_BYTES)
    if request.mimetype == "multipart/form-data":
        data = _only_file()
        options = _with_form_fields(options)
    record = read_record(data, **options)
    summary = _summary(services.records().put(record), record)
    response = json_response(result_json(summary), HTTPStatus.CREATED)
    response.location = url_for("records.show_record", id=summary.id)
    return response


@blueprint.get("/v1/records/<id>")
@documents_errors(HTTPStatus.NOT_FOUND, HTTPStatus.SERVICE_UNAVAILABLE)
@json_result(RecordSummary)
def show_record(id: str) -> RecordSummary:
    """Show what a stored record holds."""
    record = services.records().get(id)
    if record is None:
        raise NotFound("There is no such record.")
    return _summary(id, record)


def _only_file() -> bytes:
    files = [file for _, file in request.files.items(multi=True)]
    if len(files) != 1:
        detail = f"send one file, as with curl -F file=@record.AT2; got {len(files)}"
        raise InputError(detail, "file")
    return files[0].stream.read()


def _with_form_fields(query: dict[str, Any]) -> dict[str, Any]:
    form = loader(_UploadSchema).load(request.form.to_dict())
    for name, value in form.items():
        if query.get(name, value) != value:
            raise InputError("has one value in the form and another in the query string", name)
    return {**query, **form}


def _summary(record_id: str, record: Record) -> RecordSummary:
    channels = tuple(
        ChannelSummary(
            channel=number,
            name=channel.name,
            samples=len(channel.accelerations),
            dt=channel.dt,
            duration=channel.duration,
            pga=channel.pga,
            vertical=bool(channel.vertical),
        )
        for number, channel in enumerate(record.channels, start=1)
    )
    return RecordSummary(
        id=record_id,
        format=record.format,
        title=record.title,
        channels=channels,
        warnings=record.warnings,
    )
