"""The workbench: a page of static files that calls the public API for all but its drawing."""

import json
from pathlib import Path

from flask import Blueprint, Response, send_from_directory

from dashpot.core import digits
from dashpot.core.unit_table import SYMBOLS, size_of

_FOLDER = Path(__file__).parents[1] / "workbench"
# Stated here because a browser refuses a module of the wrong type, and systems' own tables differ.
_MEDIA_TYPES = {
    ".html": "text/html",
    ".css": "text/css",
    ".js": "text/javascript",
    ".svg": "image/svg+xml",
}
_POLICY = (
    "default-src 'none'; script-src 'self'; connect-src 'self'; base-uri 'none';"
    " form-action 'none'; frame-ancestors 'none'"
)
_PAGE_POLICY = f"{_POLICY}; style-src 'self'; img-src 'self'; require-trusted-types-for 'script'"
# A report is one file, so its styles and images are inline. Only its viewer allows that.
_REPORT_POLICY = f"{_POLICY}; style-src 'self' 'unsafe-inline'; img-src 'self' data:"
# The units that the page shows, beside those that are a single symbol.
_COMPOUND_UNITS = ("%", "kN/m", "kN m", "kN·s/m", "cm^2", "cm^3", "cm^4")

blueprint = Blueprint("workbench", __name__)


@blueprint.get("/")
def page() -> Response:
    return asset("index.html")


@blueprint.get("/workbench/units.js")
def units() -> Response:
    """The table of units and the digits of a number, as a module for the page."""
    constants = {
        "SIZES": {"": 1} | {unit: size_of(unit) for unit in (*SYMBOLS, *_COMPOUND_UNITS)},
        "BRIEF_DIGITS": digits.BRIEF_DIGITS,
        "BRIEF_ZERO": digits.BRIEF_ZERO,
        "ORDER_DIGITS": digits.ORDER_DIGITS,
    }
    lines = (f"export const {name} = {json.dumps(value)};\n" for name, value in constants.items())
    response = Response("".join(lines), mimetype=_MEDIA_TYPES[".js"])
    response.headers["Content-Security-Policy"] = _PAGE_POLICY
    response.cache_control.no_cache = True
    return response


@blueprint.get("/workbench/<path:name>")
def asset(name: str) -> Response:
    response = send_from_directory(_FOLDER, name, mimetype=_MEDIA_TYPES.get(Path(name).suffix))
    policy = _REPORT_POLICY if name == "report.html" else _PAGE_POLICY
    response.headers["Content-Security-Policy"] = policy
    response.headers["Referrer-Policy"] = "same-origin"
    return response
