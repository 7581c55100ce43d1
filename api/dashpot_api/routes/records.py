"""Ground-motion records: uploading, listing and deleting them, and their spectra."""

from dataclasses import dataclass
from http import HTTPStatus
from typing import Any, TypeVar

from flask import Response, url_for
from werkzeug.exceptions import Conflict, NotFound

from dashpot import __version__
from dashpot.motions import (
    FileRecord,
    RecordSpectrumRequest,
    RecordSummary,
    ResponseSpectrum,
    SkippedFile,
    read_records,
)
from dashpot.motions.zips import is_zip
from dashpot_api import services
from dashpot_api.formats import (
    UnitsSchema,
    answer,
    asked_units,
    documents_forms,
    documents_units,
    report_response,
)
from dashpot_api.openapi import Versioned
from dashpot_api.routes.records_query import ListSchema, SpectrumSchema, UploadSchema, check_work
from dashpot_api.routing import (
    LOCATION,
    Blueprint,
    documents,
    documents_errors,
    documents_response,
    json_response,
)
from dashpot_api.upload import documents_upload, read_upload
from dashpot_jobs.encoding import result_json, to_json
from dashpot_jobs.records import ListedRecord, RecordInUseError

MAX_RECORD_BYTES = 64_000_000

T = TypeVar("T")

blueprint = Blueprint("records", __name__, description="Ground motions, for jobs to use by id.")
_documents_lookup = documents_errors(HTTPStatus.NOT_FOUND, HTTPStatus.SERVICE_UNAVAILABLE)
_NO_RECORD = "There is no such record."


@dataclass(frozen=True, kw_only=True)
class UploadedRecord(RecordSummary):
    """A stored ground-motion record, with the file from which it came.

    Attributes:
        file: Name of the file, with its path if it was in a zip.
        sheet: Name of the sheet, if the file is a workbook.
    """

    file: str
    sheet: str | None = None


@dataclass(frozen=True, kw_only=True)
class RecordUpload:
    """What a zip or a workbook gave. If that is one record, its summary's fields are here too.

    Attributes:
        records: The records that were stored.
        skipped: The files and sheets that gave none.
    """

    records: tuple[UploadedRecord, ...]
    skipped: tuple[SkippedFile, ...]


@dataclass(frozen=True, kw_only=True)
class RecordList:
    """One page of your records.

    Attributes:
        records: The records, newest first.
        next_cursor: The ``cursor`` of the next page; null at the end of the list.
        next: Path and query of the next page; null at the end of the list.
    """

    records: tuple[ListedRecord, ...]
    next_cursor: str | None
    next: str | None


class _SpectrumSchema(SpectrumSchema, UnitsSchema):
    pass


@blueprint.post("/v1/records")
@blueprint.query(UploadSchema)
@documents_upload("A record, a zip of records or an xlsx workbook", MAX_RECORD_BYTES)
@documents_response(
    {"anyOf": [Versioned(RecordSummary), Versioned(RecordUpload)]},
    HTTPStatus.CREATED,
    headers=LOCATION,
)
@documents_errors(HTTPStatus.SERVICE_UNAVAILABLE)
def upload_record(**options: Any) -> Response:
    """Store a record, or every record in a zip or an xlsx workbook."""
    name, data, options = read_upload(MAX_RECORD_BYTES, UploadSchema, options)
    found = read_records(data, name=name, **options)
    stored = tuple(map(_stored, found.records))
    body = to_json(RecordUpload(records=stored, skipped=found.skipped)) if is_zip(data) else {}
    if len(stored) > 1:
        body, location = {**body, "version": __version__}, url_for("records.list_records")
    else:
        summary = result_json(stored[0])
        body |= {field: summary[field] for field in summary if field not in ("file", "sheet")}
        location = url_for("records.show_record", id=stored[0].id)
    response = json_response(body, HTTPStatus.CREATED)
    response.location = location
    return response


@blueprint.get("/v1/records")
@blueprint.query(ListSchema)
@documents_response(RecordList)
@documents_errors(HTTPStatus.SERVICE_UNAVAILABLE)
def list_records(limit: int, cursor: str | None = None) -> Response:
    """List your records, newest first."""
    records, before = services.records().page(limit, None if cursor is None else int(cursor))
    cursor = None if before is None else str(before)
    path = cursor and url_for("records.list_records", limit=limit, cursor=cursor)
    return json_response(RecordList(records=tuple(records), next_cursor=cursor, next=path))


@blueprint.get("/v1/records/<id>")
@documents_units
@_documents_lookup
@documents_forms(RecordSummary)
def show_record(id: str) -> Response:
    """Show what a stored record holds."""
    summary = _found(services.records().summary(id))

    def report() -> Response:
        record = _found(services.records().get(id))
        return report_response("record", record, summary, units=asked_units())

    return answer(summary, report=report)


@blueprint.get("/v1/records/<id>/spectrum")
@blueprint.query(_SpectrumSchema)
@_documents_lookup
@documents_forms(ResponseSpectrum)
def show_record_spectrum(id: str, units: str = "si", **options: Any) -> Response:
    """Compute the elastic response spectra of one channel of a record."""
    record = _found(services.records().get(id))
    request = RecordSpectrumRequest(record=record, record_id=id, **options)
    check_work(record.channel(request.channel), request.periods)
    spectrum = request.run()
    return answer(
        spectrum, report=lambda: report_response("record-spectrum", request, spectrum, units=units)
    )


@blueprint.delete("/v1/records/<id>")
@documents(responses={HTTPStatus.NO_CONTENT.value: {"description": "The record is gone."}})
@documents_errors(HTTPStatus.CONFLICT)
@_documents_lookup
def delete_record(id: str) -> Response:
    """Delete a record. The answer is 409 while any job, finished or not, uses it."""
    try:
        if not services.records().delete(id):
            raise NotFound(_NO_RECORD)
    except RecordInUseError as error:
        raise Conflict(f"{error} Delete them first.") from None
    response = Response(status=HTTPStatus.NO_CONTENT)
    del response.headers["Content-Type"]
    return response


def _found(value: T | None) -> T:
    if value is None:
        raise NotFound(_NO_RECORD)
    return value


def _stored(found: FileRecord) -> UploadedRecord:
    name = found.file if found.sheet is None else f"{found.file}[{found.sheet}]"
    summary = services.records().add(found.record, name)
    fields = {**vars(summary), "warnings": summary.warnings + found.warnings}
    return UploadedRecord(**fields, file=found.file, sheet=found.sheet)
