"""The OpenAPI document, and a page that shows it without reaching the internet."""

from typing import Any

import msgspec
from flask import Flask, Response
from flask_swagger_ui import get_swaggerui_blueprint

from dashpot_api.access import OPEN_PATHS
from dashpot_api.problems import MEDIA_TYPE

_PAGE = {
    "app_name": "Dashpot API",
    "layout": "BaseLayout",
    "validatorUrl": None,  # by default the page sends the document's address to swagger.io
    "oauth2RedirectUrl": "",  # by default the request's address is copied into a script
}
_BEARER = {"type": "http", "scheme": "bearer", "description": "A key from DASHPOT_API_KEYS."}
_PROBLEM = {MEDIA_TYPE: {"schema": {"$ref": "#/components/schemas/Problem"}}}
_CHALLENGE = {
    "description": "Asks for a bearer token.",
    "required": True,
    "schema": {"type": "string"},
}
_REFUSALS = {
    "UNAUTHORIZED": {
        "description": "The API key is missing or wrong.",
        "headers": {"WWW-Authenticate": _CHALLENGE},
        "content": _PROBLEM,
    },
    "FORBIDDEN": {
        "description": "The service has no keys, and the Host or the Origin is foreign.",
        "content": _PROBLEM,
    },
}
_RETRY_AFTER = {
    "description": "The seconds after which to try again, if that may help.",
    "schema": {"type": "integer", "x-unit": "s"},
}
# A path's parameter is known by the segment before it.
_PATH_PARAMETERS = {
    "jobs/{id}": "The job's id, from the answer to its submission.",
    "records/{id}": "The record's id, from the answer to its upload.",
    "files/{name}": "The file's name, as the job's result lists it in files.",
    "examples/{name}": "The example's name, as GET /v1/examples lists it.",
}


def publish(app: Flask, document: dict[str, Any]) -> None:
    _add_access(document, keys_needed=bool(app.extensions["dashpot.store"].settings.api_keys))
    _describe_paths(document)
    for name in ("CONFLICT", "TOO_MANY_REQUESTS", "SERVICE_UNAVAILABLE"):
        if response := document["components"]["responses"].get(name):
            response.setdefault("headers", {}).setdefault("Retry-After", _RETRY_AFTER)
    encoded = msgspec.json.encode(document)
    app.add_url_rule(
        "/openapi.json", "openapi", lambda: Response(encoded, mimetype="application/json")
    )
    app.register_blueprint(get_swaggerui_blueprint("/docs", "/openapi.json", _PAGE))


def _describe_paths(document: dict[str, Any]) -> None:
    for path, item in document["paths"].items():
        for parameter in item.get("parameters", ()):
            for segments, description in _PATH_PARAMETERS.items():
                if segments in path and segments.endswith(f"{{{parameter['name']}}}"):
                    parameter["description"] = description


def _add_access(document: dict[str, Any], *, keys_needed: bool) -> None:
    """No route asks for a key itself, so none documents it."""
    document["components"]["securitySchemes"] = {"bearer": _BEARER}
    document["components"]["responses"].update(_REFUSALS)
    security: list[dict[str, list[str]]] = [{"bearer": []}] if keys_needed else [{"bearer": []}, {}]
    for path, item in document["paths"].items():
        for operation in (value for name, value in item.items() if name != "parameters"):
            operation["responses"]["403"] = {"$ref": "#/components/responses/FORBIDDEN"}
            if path not in OPEN_PATHS:
                operation["responses"]["401"] = {"$ref": "#/components/responses/UNAUTHORIZED"}
                operation["security"] = security
