"""Whole requests to start from."""

from dataclasses import dataclass
from http import HTTPStatus

from flask import Response, url_for
from werkzeug.exceptions import NotFound

from dashpot_api.routing import Blueprint, documents_errors, documents_response, json_result
from dashpot_jobs.examples import EXAMPLES

blueprint = Blueprint("examples", __name__, description="Whole requests to start from.")


@dataclass(frozen=True, kw_only=True)
class ListedExample:
    """An example request.

    Attributes:
        name: Short name of the example.
        title: What it shows.
        route: Path to post its body to.
        request: Path from which to get its body.
    """

    name: str
    title: str
    route: str
    request: str


@dataclass(frozen=True)
class ExampleList:
    """The example requests.

    Attributes:
        examples: Every example.
    """

    examples: tuple[ListedExample, ...]


@blueprint.get("/v1/examples")
@json_result(ExampleList)
def list_examples() -> ExampleList:
    """List the example requests."""
    return ExampleList(
        tuple(
            ListedExample(
                name=name,
                title=example.title,
                route=example.route,
                request=url_for("examples.show_example", name=name),
            )
            for name, example in EXAMPLES.items()
        )
    )


@blueprint.get("/v1/examples/<name>")
@documents_response({"type": "object"})
@documents_errors(HTTPStatus.NOT_FOUND)
def show_example(name: str) -> Response:
    """Get an example's body, ready to post to its route."""
    if name not in EXAMPLES:
        raise NotFound("There is no such example. GET /v1/examples lists them.")
    return Response(EXAMPLES[name].read(), mimetype="application/json")
