"""An id and one log line for each request. The line holds no header, query or body."""

import logging
import re
import secrets
import time

from flask import Flask, Response, g, has_request_context, request

from dashpot_api import metrics

HEADER = "X-Request-Id"
_USABLE_ID = re.compile(r"[A-Za-z0-9._:-]{1,64}")
_PROBES = ("/healthz", "/readyz", "/metrics")  # asked every few seconds, so logged at DEBUG

_log = logging.getLogger(__name__)


def install(app: Flask) -> None:
    """Call before any hook that may refuse a request."""
    app.before_request(_begin)
    app.after_request(_end)
    app.logger.addFilter(_add_request_id)


def _begin() -> None:
    g.started = time.perf_counter()
    offered = request.headers.get(HEADER, "")
    g.request_id = offered if _USABLE_ID.fullmatch(offered) else secrets.token_hex(8)


def _end(response: Response) -> Response:
    response.headers[HEADER] = g.request_id
    seconds = time.perf_counter() - g.started
    # The rule and not the path, which is the caller's text.
    route = request.url_rule.rule if request.url_rule else "none"
    method = request.method if request.url_rule else "none"
    metrics.count_request(method, route, response.status_code, seconds)
    facts = {
        "request_id": g.request_id,
        "method": method,
        "route": route,
        "status": response.status_code,
        "milliseconds": round(1000 * seconds, 1),
        "owner": g.get("owner"),
        "job_id": g.get("job_id") or _job_in_path(route),
    }
    level = logging.DEBUG if route in _PROBES and response.status_code < 400 else logging.INFO
    given = {name: value for name, value in facts.items() if value is not None}
    _log.log(level, "%s %s %d", method, route, response.status_code, extra=given)
    return response


def _job_in_path(route: str) -> str | None:
    named: str = (request.view_args or {}).get("id", "")
    return named if route.startswith("/v1/jobs/") and re.fullmatch("[0-9a-f]{32}", named) else None


def _add_request_id(record: logging.LogRecord) -> bool:
    if has_request_context():
        record.request_id = g.get("request_id")
    return True
