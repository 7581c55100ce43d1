"""The OpenAPI document, and a page that shows it without reaching the internet."""

from typing import Any

import msgspec
from flask import Flask, Response
from flask_swagger_ui import get_swaggerui_blueprint

_PAGE = {
    "app_name": "Dashpot API",
    "layout": "BaseLayout",
    "validatorUrl": None,  # by default the page sends the document's address to swagger.io
    "oauth2RedirectUrl": "",  # by default the request's address is copied into a script
}


def publish(app: Flask, document: dict[str, Any]) -> None:
    encoded = msgspec.json.encode(document)
    app.add_url_rule(
        "/openapi.json", "openapi", lambda: Response(encoded, mimetype="application/json")
    )
    app.register_blueprint(get_swaggerui_blueprint("/docs", "/openapi.json", _PAGE))
