"""Analyses that are answered at once."""

from dataclasses import replace
from http import HTTPStatus

from dashpot.capacity import Assessment, CapacitySpectrumRequest
from dashpot.errors import InputError
from dashpot.modal import ModalAnalysis, ModalRequest
from dashpot.schedule import Schedule
from dashpot_api import services
from dashpot_api.formats import reported
from dashpot_api.routing import Blueprint, documents_errors, json_body
from dashpot_jobs.schemas.capacity import CapacitySpectrumSchema
from dashpot_jobs.schemas.capacity_source import with_pushovers
from dashpot_jobs.schemas.modal import ModalSchema

blueprint = Blueprint("analyses", __name__, description="Analyse a building and its dampers.")


@blueprint.post("/v1/analyses/modal")
@json_body(ModalSchema)
@reported(ModalAnalysis, "modal")
def analyse_modes(request: ModalRequest) -> ModalAnalysis:
    """Undamped and complex modes, and the generalised oscillators of Palermo et al. (2022)."""
    return request.run()


def _schedule(assessment: Assessment) -> Schedule:
    if assessment.schedule is None:
        raise InputError("a schedule as CSV needs dampers, and a performance point", "dampers")
    return assessment.schedule


@blueprint.post("/v1/analyses/capacity-spectrum")
@json_body(CapacitySpectrumSchema)
@reported(Assessment, "capacity-spectrum", _schedule)
@documents_errors(HTTPStatus.SERVICE_UNAVAILABLE)
def assess_capacity(request: CapacitySpectrumRequest) -> Assessment:
    """How far a building will move, or the least damping that keeps it within a limit."""
    capacity = with_pushovers(request.capacity, request.building, services.jobs(), services.owner())
    return replace(request, capacity=capacity).run()
