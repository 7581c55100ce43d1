"""Every error, as a problem document of RFC 9457."""

from collections.abc import Sequence
from dataclasses import dataclass
from http import HTTPStatus

from flask import Flask, Response, current_app, request
from marshmallow import ValidationError
from werkzeug.exceptions import HTTPException, MethodNotAllowed

from dashpot.errors import EngineUnavailableError, InputError
from dashpot_api.routing import json_response
from dashpot_jobs.encoding import to_json
from dashpot_jobs.ledger import LedgerUnavailableError, TooManyJobsError
from dashpot_jobs.schemas.base import input_errors

MEDIA_TYPE = "application/problem+json"

_MAX_ERRORS = 100
_RETRY_SECONDS = 5


@dataclass(frozen=True)
class FieldError:
    """One fault in a request.

    Attributes:
        pointer: JSON pointer into the body, in which lists count from 0; or a slash and a
            parameter's name.
        detail: What is wrong there.
    """

    pointer: str
    detail: str


@dataclass(frozen=True, kw_only=True)
class Problem:
    """An error, as in RFC 9457.

    Attributes:
        type: Always ``about:blank``.
        title: Name of the HTTP status.
        status [-]: HTTP status code.
        detail: What went wrong, for people.
        errors: In a 422, each fault in the request, up to 100.
    """

    type: str
    title: str
    status: int
    detail: str
    errors: tuple[FieldError, ...] | None = None


def problem(status: int, detail: str, errors: tuple[FieldError, ...] | None = None) -> Response:
    title = HTTPStatus(status).phrase
    body = Problem(
        type="about:blank", title=title, status=int(status), detail=detail, errors=errors
    )
    response = json_response(to_json(body), status)
    response.content_type = MEDIA_TYPE
    return response


def handle_errors(app: Flask) -> None:
    app.register_error_handler(ValidationError, lambda error: _refused(input_errors(error)))
    app.register_error_handler(InputError, lambda error: _refused([error]))
    app.register_error_handler(
        EngineUnavailableError, lambda error: _refused([InputError(str(error), "engine")])
    )
    app.register_error_handler(LedgerUnavailableError, _ledger_unavailable)
    app.register_error_handler(TooManyJobsError, _too_many_jobs)
    # Flask logs any other exception, and brings it here as an InternalServerError.
    app.register_error_handler(HTTPException, _http_error)


def _refused(errors: Sequence[InputError]) -> Response:
    more = f" (and {len(errors) - 1} more)" if len(errors) > 1 else ""
    listed = tuple(FieldError(error.pointer, error.detail) for error in errors[:_MAX_ERRORS])
    return problem(HTTPStatus.UNPROCESSABLE_ENTITY, f"{errors[0]}{more}", listed)


def _ledger_unavailable(error: LedgerUnavailableError) -> Response:
    # The cause names the server, so it is for the operator only.
    current_app.logger.warning("The job store is unavailable: %s", error)
    detail = "The store of jobs and records is unavailable. Try again shortly."
    return _try_later(HTTPStatus.SERVICE_UNAVAILABLE, detail)


def _too_many_jobs(error: TooManyJobsError) -> Response:
    return _try_later(HTTPStatus.TOO_MANY_REQUESTS, f"{error} Wait for one to end, or cancel one.")


def _try_later(status: HTTPStatus, detail: str) -> Response:
    response = problem(status, detail)
    response.headers["Retry-After"] = str(_RETRY_SECONDS)
    return response


def _http_error(error: HTTPException) -> Response:
    status = error.code or HTTPStatus.INTERNAL_SERVER_ERROR
    if isinstance(error, MethodNotAllowed):
        detail = f"This route takes {', '.join(sorted(error.valid_methods or ()))}."
    elif error is request.routing_exception:
        detail = "There is no such route. /docs lists them all."
    elif status == HTTPStatus.INTERNAL_SERVER_ERROR:
        detail = "Dashpot failed on this request. The server's log has the cause."
    else:
        detail = error.description or ""
    response = problem(status, detail)
    response.headers.extend(pair for pair in error.get_headers() if pair[0] != "Content-Type")
    return response
