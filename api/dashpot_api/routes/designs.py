"""Closed-form designs, answered at once."""

from dataclasses import replace
from http import HTTPStatus

from dashpot.design import FiveStepDesign, FiveStepRequest
from dashpot.distributions import Distributions, DistributionsRequest
from dashpot.errors import InputError
from dashpot.schedule import Schedule
from dashpot_api import services
from dashpot_api.formats import reported
from dashpot_api.routing import Blueprint, documents_errors, json_body
from dashpot_jobs.schemas.capacity_source import with_pushovers
from dashpot_jobs.schemas.distributions import DistributionsSchema
from dashpot_jobs.schemas.five_step import FiveStepSchema

blueprint = Blueprint("designs", __name__, description="Size dampers in closed form.")


@blueprint.post("/v1/designs/five-step")
@json_body(FiveStepSchema)
@reported(FiveStepDesign, "five-step", lambda design: design.schedule)
def design_in_five_steps(request: FiveStepRequest) -> FiveStepDesign:
    """Size dampers by the direct five-step procedure of Palermo et al. (2018)."""
    return request.run()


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
    capacity = with_pushovers(request.capacity, request.building, services.jobs(), services.owner())
    return replace(request, capacity=capacity).run()
