"""The report of a calibration, for each way that it can end."""

from dataclasses import replace

import pytest

from tests.reports.design_cases import (
    EVERY_FRAME,
    HAZARD,
    PLANE,
    SPATIAL,
    SUITE,
    column,
    in_both_units,
    run,
)
from tests.reports.support import read


def calibrated(reduction=0.3, response="drift_ratio", layout=({},), exponent=1, **more):
    target = {"reduction": reduction, "response": response}
    design = {"layout": layout, "target": target, "exponent": exponent}
    return run("calibration", hazard=HAZARD, design=design, **more)


def sound():
    return calibrated(layout=[{"stiffness": "rigid"}], motions=SUITE)


def test_a_target_that_is_met_passes():
    request, result = sound()
    found = read("calibration", request, result)
    assert found.page.verdict == "pass"
    reductions = [100 * trial.reduction for trial in result.history]
    assert column(found.page.table("order tried"), 4) == pytest.approx(reductions, abs=0.005)
    assert {"Trials", "Target", "Chosen", "D1"} <= set(found.page.drawn)


@pytest.mark.parametrize(
    "more",
    [
        {"layout": [{"placement": "fixed_point", "angle_deg": 20}], "response": "acceleration"},
        {"layout": [{"count": 2, "share": [2, 1], "angle_deg": 35}, {"placement": "fixed_point"}]},
        {"layout": EVERY_FRAME, "building": SPATIAL, "response": "roof_displacement"},
    ],
)
def test_each_layout_is_worked_through(more, undrawn):
    assert in_both_units("calibration", *calibrated(exponent=0.3, **more)).steps >= 6


@pytest.mark.parametrize(
    ("more", "words"),
    [
        ({"reduction": 0.97, "response": "base_shear"}, "No size of this layout"),
        ({"limits": {"drift_ratio": 1e-3}}, "exceeds its limit on drift ratio"),
        ({"collapse_drift_ratio": 0.01, "motions": {"scale": 3}}, "collapses"),
        (
            {"motions": {"scale": 60}, "building": PLANE | {"damping": 0}},
            "no dampers were sized",
        ),
    ],
)
def test_a_failure_is_never_a_pass(more, words, undrawn):
    verdict = read("calibration", *calibrated(**more)).report.verdict
    assert verdict.status == "fail"
    assert words in verdict.conclusion.summary


def test_final_dampers_that_fall_short_in_the_real_building_have_failed(undrawn):
    """A frame that yields has already capped its base shear."""
    weak = PLANE | {"frames": [PLANE["frames"][0] | {"yield_shear": 2e5, "hardening": 0.1}]}
    request, result = calibrated(response="base_shear", building=weak, motions=SUITE)
    assert (result.outcome, result.verification.passed) == ("met", True)
    assert result.verified_reduction < 0.3
    assert read("calibration", request, result).page.conclusion == "failed"
    assert result.conclusion.reasons[0].code == "target_missed"
    assert {size.conclusion for size in result.schedule.sizes} == {result.conclusion}


def test_a_result_without_the_intermediate_figures_still_has_a_report(undrawn):
    request, result = sound()
    history = tuple(replace(t, response=None, bare_response=None) for t in result.history)
    older = replace(result, basis=None, history=history, nonlinear_response=None)
    page = read("calibration", request, older).page
    assert page.verdict == "pass"
    assert page.table("The final dampers")
