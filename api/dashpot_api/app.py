"""The Flask application."""

import flask_smorest
from flask import Flask, Response

from dashpot import __version__
from dashpot_api import problems, request_log, services
from dashpot_api.openapi import SchemaPlugin
from dashpot_api.routes import (
    docs,
    elevation,
    examples,
    health,
    immediate,
    jobs,
    metrics,
    records,
    reports,
    schedules,
    spectra,
    submissions,
    workbench,
)
from dashpot_jobs.settings import Settings

_DESCRIPTION = """\
Designs fluid viscous dampers for buildings in earthquakes, and verifies the design.

A bare number is SI (N, m, s, kg, Pa), and a ratio is a fraction. Any physical input may instead be
text with its unit, such as `"2900 kN"`, `"0.35 g"` or `"20 %"`. Results are always SI.
Errors are RFC 9457 problems.

A field's description is the one that Python's `help()` shows, so None stands for a field that is
null or absent. A number's unit ends its description, and is also given as `x-unit`. There `-` means
that it has none, and `varies` that the description says what it depends on.
"""


class _Api(flask_smorest.Api):  # type: ignore[misc]
    """flask-smorest, with problems in place of its own errors."""

    def _register_error_handlers(self) -> None:
        problems.handle_errors(self._app)

    def _register_responses(self) -> None:
        self.ma_plugin.add_error_responses(problems.Problem, problems.MEDIA_TYPE)

    def _register_pagination_header(self) -> None:
        """It would put a schema that no route uses into the document."""


def create_app(settings: Settings | None = None) -> Flask:
    """The API, set up from the environment by default. Redis need not be up yet."""
    app = Flask(__name__, static_folder=None)
    app.url_map.strict_slashes = False
    request_log.install(app)
    app.after_request(_forbid_sniffing)
    services.install(app, settings or Settings.from_environment())

    plugin = SchemaPlugin()
    api = _Api(
        app,
        spec_kwargs={
            "title": "Dashpot",
            "version": __version__,
            "openapi_version": "3.1.0",
            "info": {"description": _DESCRIPTION},
            "marshmallow_plugin": plugin,
        },
    )
    for blueprint in (
        immediate.make_blueprint("designs"),
        immediate.make_blueprint("analyses"),
        spectra.make_blueprint(),
        submissions.make_blueprint(),
        jobs.make_blueprint(),
        reports.make_blueprint(),
        schedules.make_blueprint(),
        records.blueprint,
        examples.blueprint,
        health.blueprint,
        metrics.blueprint,
    ):
        api.register_blueprint(blueprint)
    plugin.add_dataclasses()
    docs.publish(app, api.spec.to_dict())
    app.register_blueprint(workbench.blueprint)
    app.register_blueprint(elevation.blueprint)
    return app


def _forbid_sniffing(response: Response) -> Response:
    """Responses repeat users' text, which no browser may take for a page."""
    response.headers["X-Content-Type-Options"] = "nosniff"
    return response
