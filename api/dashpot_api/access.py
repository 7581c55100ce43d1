"""Who is calling: the name that holds an API key or, with no keys set, anyone on this machine."""

import hashlib
import hmac
import ipaddress
import logging
import re
from collections.abc import Iterable

from flask import Flask, g, request
from werkzeug.datastructures import WWWAuthenticate
from werkzeug.exceptions import Forbidden, Unauthorized

from dashpot_jobs.ledger import DEFAULT_OWNER

SHORTEST_SAFE_KEY = 20
OPEN_PATHS = frozenset({"/healthz", "/readyz", "/openapi.json"})

_PAGE_BLUEPRINTS = ("swagger_ui", "workbench")  # static files, which hold no data
_HOST = re.compile(r"(?:\[(?P<v6>[0-9a-f:.]+)\]|(?P<name>[a-z0-9.]+))(:[0-9]{1,5})?")

_log = logging.getLogger(__name__)


def install(app: Flask, api_keys: Iterable[tuple[str, str]]) -> None:
    """Guard every route, present or future, and leave the caller's name in ``g.owner``."""
    digests = []
    for name, key in api_keys:
        digests.append((name, _digest(key)))
        if len(key) < SHORTEST_SAFE_KEY:
            _log.warning(
                "A key of %r in DASHPOT_API_KEYS has fewer than %d characters, so it is weak."
                " 'openssl rand -hex 24' makes a good one.",
                name,
                SHORTEST_SAFE_KEY,
            )

    @app.before_request
    def identify() -> None:
        if not digests:
            _refuse_other_sites()
            g.owner = DEFAULT_OWNER
        elif not _is_open():
            g.owner = _key_holder(digests)


def _is_open() -> bool:
    # With no rule no view runs: the answer is a 404 or a 405.
    rule = request.url_rule
    return rule is None or rule.rule in OPEN_PATHS or request.blueprint in _PAGE_BLUEPRINTS


def _key_holder(digests: list[tuple[str, bytes]]) -> str:
    # Werkzeug's own parser takes a key with "=" inside for a list of parameters.
    scheme, _, key = request.headers.get("Authorization", "").strip().partition(" ")
    if scheme.lower() != "bearer":
        raise Unauthorized(
            "Send your API key, as 'Authorization: Bearer KEY'.",
            www_authenticate=WWWAuthenticate("Bearer", token='realm="Dashpot"'),
        )
    # Digests are all of one length, and all are compared, so the time tells nothing of any key.
    offered = _digest(key.strip())
    names = [name for name, digest in digests if hmac.compare_digest(offered, digest)]
    if not names:
        raise Unauthorized(
            "The API key is not one of this service's.",
            www_authenticate=WWWAuthenticate(
                "Bearer", token='realm="Dashpot", error="invalid_token"'
            ),
        )
    return names[0]


def _digest(key: str) -> bytes:
    return hashlib.sha256(key.encode(errors="replace")).digest()


def _refuse_other_sites() -> None:
    """A web page can make its visitor's browser call loopback, under the page's own name too."""
    host = request.headers.get("Host", "localhost").lower()
    if not _is_loopback(host):
        raise Forbidden(
            "Without DASHPOT_API_KEYS, this service answers only as localhost or 127.0.0.1."
        )
    origin = request.headers.get("Origin")
    if origin is not None and origin.lower() not in (f"http://{host}", f"https://{host}"):
        raise Forbidden("Without DASHPOT_API_KEYS, this service answers no other site's pages.")


def _is_loopback(host: str) -> bool:
    if not (match := _HOST.fullmatch(host)):
        return False
    try:
        return ipaddress.ip_address(match["v6"] or match["name"]).is_loopback
    except ValueError:
        return match["name"] == "localhost"
