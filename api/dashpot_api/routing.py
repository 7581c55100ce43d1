"""What a route is made of: a blueprint, any JSON body going in, and a result value coming out.

@blueprint.get("/v1/examples")
@json_result(ExampleList)
def list_examples() -> ExampleList: ...
"""

import functools
from collections.abc import Callable
from http import HTTPStatus
from typing import Any, NoReturn, cast

import flask_smorest
import msgspec
from flask import Response
from marshmallow import RAISE, Schema, ValidationError, fields
from webargs.flaskparser import FlaskParser

from dashpot.errors import InputError
from dashpot_api.body import read_json
from dashpot_api.openapi import Versioned
from dashpot_jobs.encoding import result_json
from dashpot_jobs.kinds import Kind

View = Callable[..., Any]
Decorator = Callable[[View], View]

LOCATION = {"Location": {"description": "The path of what was made.", "schema": {"type": "string"}}}


class _QueryParser(FlaskParser):
    """Refuses a misspelt parameter, and reports errors as those of a body are reported."""

    def __init__(self) -> None:
        super().__init__(unknown=RAISE)

    def load_querystring(self, req: Any, schema: Schema) -> Any:
        """webargs would take the first of two values, and drop the other in silence."""
        for name, field in schema.fields.items():
            if not isinstance(field, fields.List) and len(req.args.getlist(name)) > 1:
                raise InputError("may be given only once", name)
        return super().load_querystring(req, schema)

    def handle_error(self, error: ValidationError, *args: Any, **kwargs: Any) -> NoReturn:
        raise ValidationError(error.messages_dict["query"])


class Blueprint(flask_smorest.Blueprint):  # type: ignore[misc]
    """A group of routes. Its name is their tag in the documentation."""

    ARGUMENTS_PARSER = _QueryParser()

    def get(self, rule: str, **options: Any) -> Decorator:
        return self._operation("GET", rule, **options)

    def post(self, rule: str, **options: Any) -> Decorator:
        return self._operation("POST", rule, **options)

    def delete(self, rule: str, **options: Any) -> Decorator:
        return self._operation("DELETE", rule, **options)

    def query(self, schema: type[Schema]) -> Decorator:
        """Load the query string, and pass its parameters to the view by name."""
        return cast(Decorator, self.arguments(schema, location="query", as_kwargs=True))

    def _operation(self, method: str, rule: str, endpoint: str = "", **options: Any) -> Decorator:
        def register(view: View) -> View:
            name = endpoint or view.__name__
            named = documents(operationId=name)(view)
            self.add_url_rule(rule, name, named, methods=[method], **options)
            return view

        return register


def json_body(schema: type[Schema]) -> Decorator:
    """Load the request's body, and pass the loaded value to the view as its first argument."""
    loader = schema()

    def decorate(view: View) -> View:
        @documents_body(schema)
        @functools.wraps(view)
        def load(*args: Any, **kwargs: Any) -> Any:
            return view(loader.load(read_json()), *args, **kwargs)

        return load

    return decorate


def json_result(result_type: type, status: HTTPStatus = HTTPStatus.OK) -> Decorator:
    """Answer with the dataclass that the view returns, stamped with the service's version."""

    def decorate(view: View) -> View:
        @documents_response(Versioned(result_type), status)
        @functools.wraps(view)
        def dump(*args: Any, **kwargs: Any) -> Response:
            return json_response(result_json(view(*args, **kwargs)), status)

        return dump

    return decorate


def json_response(document: object, status: int = HTTPStatus.OK) -> Response:
    return Response(msgspec.json.encode(document), status, mimetype="application/json")


def documents(**operation: Any) -> Decorator:
    """Add to the view's operation in the OpenAPI document."""
    return cast(Decorator, Blueprint.doc(**operation))


def documents_kind(kind: Kind) -> Decorator:
    """Name the kind that a route takes, for the workbench to read."""
    return documents(**{"x-kind": kind.name})


def documents_body(schema: type[Schema]) -> Decorator:
    """The schema's ``example`` fills the form in /docs, which would otherwise make one up."""
    media: dict[str, Any] = {"schema": schema}
    if example := getattr(schema, "example", None):
        media["example"] = example
    return documents(
        requestBody={"required": True, "content": {"application/json": media}},
        responses={status.value: status.name for status in _BODY_ERRORS},
    )


def documents_response(
    schema: object, status: HTTPStatus = HTTPStatus.OK, **response: Any
) -> Decorator:
    """``schema`` is a dataclass, a ``Versioned`` dataclass or a JSON Schema."""
    content = {"application/json": {"schema": schema}}
    return documents(
        responses={status.value: {"description": status.phrase, "content": content, **response}}
    )


def documents_errors(*statuses: HTTPStatus) -> Decorator:
    return documents(responses={status.value: status.name for status in statuses})


_BODY_ERRORS = (
    HTTPStatus.BAD_REQUEST,
    HTTPStatus.REQUEST_ENTITY_TOO_LARGE,
    HTTPStatus.UNSUPPORTED_MEDIA_TYPE,
    HTTPStatus.UNPROCESSABLE_ENTITY,
)
