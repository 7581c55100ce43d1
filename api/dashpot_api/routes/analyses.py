"""Analyses that are answered at once."""

from dashpot.modal import ModalAnalysis, modal_analysis
from dashpot_api.routing import Blueprint, json_body, json_result
from dashpot_jobs.schemas.modal import ModalRequest, ModalSchema

blueprint = Blueprint("analyses", __name__, description="Analyse a building and its dampers.")


@blueprint.post("/v1/analyses/modal")
@json_body(ModalSchema)
@json_result(ModalAnalysis)
def analyse_modes(request: ModalRequest) -> ModalAnalysis:
    """Undamped and complex modes, and the generalised oscillators of Palermo et al. (2022)."""
    return modal_analysis(request.building, request.brief)
