"""Calibration against scipy's solution for one storey, and its search on curves that are known."""

import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import optimize

from dashpot.calibration import CalibrationBrief, ReductionTarget, _search, calibrate
from dashpot.design import FiveStepBrief, Target, five_step
from dashpot.engines import Shaking
from dashpot.hazard import SpectralOrdinate
from dashpot.model import Building, LayoutEntry, ShearFrame, Storey
from dashpot.motions import Channel
from tests.calibration.oscillator import (
    CRITICAL,
    GROUNDS,
    MASS,
    OMEGA,
    STIFFNESS,
    peaks,
    shear_reduction,
)

HAZARD = SpectralOrdinate(acceleration=5)
# The engines' default step is meant for 1% in a peak. On these smooth records it does far better.
STEP_ERROR = 3e-3


def calibrated(reduction, response="base_shear", scale=1, storeys=1, **entry):
    # It would yield at once, were it not made elastic.
    frame = ShearFrame(name="A", stiffness=STIFFNESS, yield_shear=1e3)
    building = Building(storeys=(Storey(height=4, mass=MASS),) * storeys, frames=(frame,))
    brief = CalibrationBrief(
        layout=(LayoutEntry(**entry),),
        target=ReductionTarget(reduction=reduction, response=response),
        exponent=0.3,
    )
    shakings = [Shaking(Channel("sine", 0.01, scale * ground)) for ground in GROUNDS]
    return building, calibrate(building, HAZARD, brief, shakings)


def test_one_storey_matches_scipy():
    _, result = calibrated(0.3, count=2, angle_deg=60)
    (damper,), (storey,) = result.dampers, result.storeys
    linear = damper.predicted.linear_coefficient
    horizontal = 2 * linear * 0.5**2
    drift, velocity, _ = peaks(horizontal)
    assert result.outcome == "met"
    assert 0.3 <= result.linear_reduction <= 0.305
    assert result.linear_reduction == pytest.approx(shear_reduction(horizontal), abs=STEP_ERROR)
    assert result.added_damping == pytest.approx(horizontal / CRITICAL)
    # Palermo et al. (2018), Eqs. 13, 15, 2 and 8.
    assert damper.exponent == 0.3
    assert damper.coefficient == pytest.approx(
        linear * (0.8 * 0.5 * velocity) ** 0.7, rel=STEP_ERROR
    )
    assert damper.stiffness == pytest.approx(10 * linear * OMEGA)
    eta = math.sqrt(10 / (10 + 100 * result.added_damping))
    assert storey.velocity_factor == pytest.approx(velocity / (eta * 5 / OMEGA), rel=STEP_ERROR)
    assert storey.pseudo_velocity_ratio == pytest.approx(velocity / OMEGA / drift, rel=STEP_ERROR)


def test_a_base_shear_below_its_minimum_is_out_of_reach():
    best = optimize.minimize_scalar(
        lambda ratio: -shear_reduction(ratio * CRITICAL), bounds=(0.05, 2), options={"xatol": 0.01}
    )
    assert best.x < 0.9
    _, result = calibrated(0.9)
    assert result.outcome == "out_of_reach"
    assert result.linear_reduction == pytest.approx(-best.fun, abs=STEP_ERROR)
    assert result.added_damping == pytest.approx(best.x, rel=0.1)  # the search's last bracket
    assert f"{result.linear_reduction:.1%}" in result.warnings[0].message


def test_the_factors_make_the_direct_procedure_give_the_same_dampers():
    building, result = calibrated(0.3, "drift_ratio", storeys=4)
    brief = FiveStepBrief(
        layout=(LayoutEntry(),),
        target=Target(added_damping=result.added_damping),
        exponent=0.3,
        velocity_factor=tuple(storey.velocity_factor for storey in result.storeys),
    )
    direct = five_step(building, HAZARD, brief).dampers
    assert [d.coefficient for d in result.dampers] == pytest.approx(
        [d.coefficient for d in direct], rel=STEP_ERROR
    )


def test_a_given_brace_is_in_the_linear_runs():
    _, rigid = calibrated(0.3, "roof_displacement")
    _, soft = calibrated(0.3, "roof_displacement", stiffness=STIFFNESS)
    assert soft.dampers[0].stiffness == STIFFNESS
    assert soft.history[0].added_damping == rigid.history[0].added_damping
    assert soft.history[0].reduction != pytest.approx(rigid.history[0].reduction, abs=STEP_ERROR)


def test_a_failed_run_gives_no_dampers():
    strong, weak = (peaks(0, [ground])[0] for ground in GROUNDS)
    _, result = calibrated(0.3, scale=4 / math.sqrt(strong * weak))  # one passes the height
    assert (result.outcome, result.dampers, result.linear_reduction) == ("run_failed", (), None)
    assert [run.status for run in result.failed_runs] == ["collapsed"]


@given(st.floats(0.05, 2), st.floats(0.1, 0.9), st.floats(0.02, 0.95), st.floats(0.001, 0.95))
def test_the_search_ends_on_the_rising_side_of_a_hump_or_at_its_top(top, height, target, size):
    def curve(size):
        return height * 2 * size * top / (size**2 + top**2)

    points = []
    while size is not None:
        points.append((size, curve(size)))
        size = _search.next_size(points, target, 0.005)
    size, reduction = _search.chosen(points, target)
    assert len(points) < _search.MAX_TRIALS
    if reduction < target:
        assert reduction == pytest.approx(curve(min(top, 0.95)), rel=0.005)  # within 10% of the top
    else:
        assert reduction <= target + 0.005 or size == 0.001
        smaller = np.linspace(0, 0.9 * size)
        assert size < 0.0012 or curve(smaller).max() < target + 0.005
