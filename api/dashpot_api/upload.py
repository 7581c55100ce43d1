"""One uploaded file, sent raw or in a form, with its options."""

from http import HTTPStatus
from typing import Any, NamedTuple

from flask import request
from marshmallow import Schema

from dashpot.errors import InputError
from dashpot_api.body import read_bytes
from dashpot_api.routing import Decorator, documents
from dashpot_jobs.schemas.fields import loader

_FILE = {"type": "string", "format": "binary"}
_PART = {**_FILE, "description": "The file to upload."}
_FORM = {"type": "object", "properties": {"file": _PART}, "required": ["file"]}


class Upload(NamedTuple):
    name: str  # empty for a raw body
    data: bytes
    options: dict[str, Any]


def documents_upload(what: str, most_bytes: int) -> Decorator:
    body = {
        "description": f"{what}, of at most {most_bytes / 1e6:g} MB.",
        "required": True,
        "content": {
            "multipart/form-data": {"schema": _FORM},
            "application/octet-stream": {"schema": _FILE},
        },
    }
    errors = (HTTPStatus.BAD_REQUEST, HTTPStatus.REQUEST_ENTITY_TOO_LARGE)
    return documents(requestBody=body, responses={status.value: status.name for status in errors})


def read_upload(most_bytes: int, schema: type[Schema], query: dict[str, Any]) -> Upload:
    """``query`` was loaded by ``schema``, whose options may also be fields of the form."""
    # Whatever the Content-Type says: curl --data-binary calls a raw file a form.
    data = read_bytes(most_bytes)
    if request.mimetype != "multipart/form-data":
        return Upload("", data, query)
    files = [file for _, file in request.files.items(multi=True)]
    if len(files) != 1:
        raise InputError(f"send one file, as with curl -F file=@NAME; got {len(files)}", "file")
    form = loader(schema).load(request.form.to_dict())
    for name, value in form.items():
        if query.get(name, value) != value:
            raise InputError("has one value in the form and another in the query string", name)
    return Upload(files[0].filename or "", files[0].stream.read(), {**query, **form})
