"""Whether the service is alive, and whether it can take jobs."""

from dataclasses import dataclass
from http import HTTPStatus

from dashpot_api import services
from dashpot_api.routing import Blueprint, documents_errors, json_result

blueprint = Blueprint("health", __name__, description="For load balancers and orchestrators.")


@dataclass(frozen=True)
class Health:
    """The service's answer to a probe.

    Attributes:
        status: Always ``ok``. A service that is not ready answers 503.
    """

    status: str


@blueprint.get("/healthz")
@json_result(Health)
def alive() -> Health:
    """Answer as long as the API runs."""
    return Health("ok")


@blueprint.get("/readyz")
@documents_errors(HTTPStatus.SERVICE_UNAVAILABLE)
@json_result(Health)
def ready() -> Health:
    """Answer 200 if the store of jobs and records can be reached."""
    services.store().ping()
    return Health("ok")
