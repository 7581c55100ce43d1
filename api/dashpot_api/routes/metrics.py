"""The route that Prometheus scrapes."""

from flask import Response

from dashpot_api import metrics, services
from dashpot_api.routing import Blueprint, documents

blueprint = Blueprint("metrics", __name__, description="For Prometheus.")

_TEXT = {"description": "OK", "content": {"text/plain": {"schema": {"type": "string"}}}}


@blueprint.get("/metrics")
@documents(responses={200: _TEXT})
def show_metrics() -> Response:
    """Count requests, jobs, units and workers."""
    content_type = "text/plain; version=0.0.4; charset=utf-8"
    return Response(metrics.exposition(services.store()), content_type=content_type)
