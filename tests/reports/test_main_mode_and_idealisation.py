"""Reports show the mode and the idealisation that were used, and draw results that lack either."""

from dataclasses import replace

from dashpot.core.units import SI
from dashpot.modal import ModalBrief, ModalRequest, modal_analysis
from tests.analysis.test_close_modes import dampers_of, square
from tests.reports.analysis_cases import solved
from tests.reports.support import read


def test_a_sum_of_close_modes_is_shown_with_its_complex_mode(undrawn):
    request = ModalRequest(building=square((0.9, 0.9)), brief=ModalBrief(dampers=dampers_of()))
    result = modal_analysis(request.building, request.brief)
    text = read("modal", request, result, SI).page.text
    assert "it moves 91.1% of the mass" in text
    assert f"Complex mode {result.generalised.exact.mode} is the one most like it" in text
    stored = read("modal", request, replace(result, main_mode=None), SI).page.text
    assert "is their sum" not in stored


def test_an_idealisation_that_stops_short_of_the_curve_says_why(undrawn):
    request, result = solved("capacity_spectrum", "ratio")
    text = read("capacity_spectrum", request, result, SI).page.text
    assert "1.5 times the demand" in text
    assert "The rest of the curve, to 600" in text
    stored = replace(result, capacity=replace(result.capacity, end_displacement=None))
    assert "1.5 times the demand" not in read("capacity_spectrum", request, stored, SI).page.text
