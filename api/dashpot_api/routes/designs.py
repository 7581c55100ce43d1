"""Closed-form designs, answered at once."""

from dataclasses import replace
from http import HTTPStatus

from dashpot.design import FiveStepDesign, five_step
from dashpot.distributions import Distributions, distribute
from dashpot.errors import InputError
from dashpot.schedule import Schedule, predicted_schedule
from dashpot.schedule.build import with_conclusion
from dashpot_api import services
from dashpot_api.formats import reported
from dashpot_api.routing import Blueprint, documents_errors, json_body
from dashpot_jobs.schemas.distributions import DistributionsRequest, DistributionsSchema
from dashpot_jobs.schemas.five_step import FiveStepRequest, FiveStepSchema

blueprint = Blueprint("designs", __name__, description="Size dampers in closed form.")


@blueprint.post("/v1/designs/five-step")
@json_body(FiveStepSchema)
@reported(FiveStepDesign, "five-step", lambda design: design.schedule)
def design_in_five_steps(request: FiveStepRequest) -> FiveStepDesign:
    """Size dampers by the direct five-step procedure of Palermo et al. (2018)."""
    design = five_step(request.building, request.hazard, request.brief)
    schedule = predicted_schedule(design.dampers, request.schedule, warnings=design.warnings)
    return replace(design, schedule=with_conclusion(schedule, design.conclusion))


def _only_schedule(result: Distributions) -> Schedule:
    if len(result.designs) > 1:
        raise InputError("name just one, for its schedule as CSV", "distributions")
    if (schedule := result.designs[0].schedule) is None:
        raise InputError("is needed for a schedule, or else a capacity", "roof_displacement")
    return schedule


@blueprint.post("/v1/designs/distributions")
@json_body(DistributionsSchema)
@reported(Distributions, "distributions", _only_schedule)
@documents_errors(HTTPStatus.SERVICE_UNAVAILABLE)
def design_by_distributions(request: DistributionsRequest) -> Distributions:
    """Size dampers for a target damping, in each distribution of Landi et al. (2020)."""
    building, given = request.building, request.capacity
    capacity = given.resolve(building, services.jobs(), services.owner()) if given else None
    result = distribute(building, request.brief, hazard=request.hazard, capacity=capacity)
    if any(design.total_force is None for design in result.designs):
        return result
    designs = []
    for design in result.designs:
        warnings = (*result.warnings, *design.warnings)
        schedule = predicted_schedule(
            design.dampers, request.schedule, name=design.distribution, warnings=warnings
        )
        if result.conclusion and result.conclusion.status == "failed":
            schedule = with_conclusion(schedule, result.conclusion)
        designs.append(replace(design, schedule=schedule))
    return replace(result, designs=tuple(designs))
