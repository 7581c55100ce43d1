"""Closed-form designs, answered at once."""

from http import HTTPStatus

from dashpot.design import FiveStepDesign, five_step
from dashpot.distributions import Distributions, distribute
from dashpot_api import services
from dashpot_api.routing import Blueprint, documents_errors, json_body, json_result
from dashpot_jobs.schemas.distributions import DistributionsRequest, DistributionsSchema
from dashpot_jobs.schemas.five_step import FiveStepRequest, FiveStepSchema

blueprint = Blueprint("designs", __name__, description="Size dampers in closed form.")


@blueprint.post("/v1/designs/five-step")
@json_body(FiveStepSchema)
@json_result(FiveStepDesign)
def design_in_five_steps(request: FiveStepRequest) -> FiveStepDesign:
    """Size dampers by the direct five-step procedure of Palermo et al. (2018)."""
    return five_step(request.building, request.hazard, request.brief)


@blueprint.post("/v1/designs/distributions")
@json_body(DistributionsSchema)
@json_result(Distributions)
@documents_errors(HTTPStatus.SERVICE_UNAVAILABLE)
def design_by_distributions(request: DistributionsRequest) -> Distributions:
    """Size dampers for a target damping, in each distribution of Landi et al. (2020)."""
    building, given = request.building, request.capacity
    capacity = given.resolve(building, services.jobs(), services.owner()) if given else None
    return distribute(building, request.brief, hazard=request.hazard, capacity=capacity)
