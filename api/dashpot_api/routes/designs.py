"""Closed-form designs, answered at once."""

from dashpot.design import FiveStepDesign, five_step
from dashpot_api.routing import Blueprint, json_body, json_result
from dashpot_jobs.schemas.five_step import FiveStepRequest, FiveStepSchema

blueprint = Blueprint("designs", __name__, description="Size dampers in closed form.")


@blueprint.post("/v1/designs/five-step")
@json_body(FiveStepSchema)
@json_result(FiveStepDesign)
def design_in_five_steps(request: FiveStepRequest) -> FiveStepDesign:
    """Size dampers by the direct five-step procedure of Palermo et al. (2018)."""
    return five_step(request.building, request.hazard, request.brief)
