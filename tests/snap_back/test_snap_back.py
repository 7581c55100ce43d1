"""Free vibrations on both engines, against closed forms and the complex modes."""

import dataclasses
import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.integrate import solve_ivp

from dashpot.engines import running
from dashpot.errors import InputError
from dashpot.model import Damper, ShearFrame
from dashpot.snap_back import SnapBackBrief, snap_back, snap_back_with_histories
from dashpot.snap_back._decrement import measure
from tests.engines.cases import (
    column,
    eccentric,
    every_engine,
    oscillator,
    plane,
    steel_frame,
    symmetric,
)

OMEGA = 2 * math.pi
CRITICAL = 2 * 1e5 * OMEGA  # of oscillator(1.0)


def codes(result):
    return {notice.code for notice in result.warnings}


def decay(times, ratio):
    """Chopra (2012), Eq. 2.2.4, from a unit displacement."""
    root = math.sqrt(1 - ratio**2)
    phase = OMEGA * root * times
    return np.exp(-ratio * OMEGA * times) * (np.cos(phase) + ratio / root * np.sin(phase))


@given(
    st.floats(0, 0.55), st.integers(40, 200), st.floats(-100, 100).filter(lambda a: abs(a) > 1e-6)
)
def test_the_decrement_recovers_any_damping_from_samples(ratio, samples, amplitude):
    times = np.arange(6 * samples) / samples
    found = measure(1, times, amplitude * decay(times, ratio))
    # A parabola through three of 40 samples a cycle misses a peak by about 1e-4 of it.
    assert found.damping_ratio == pytest.approx(ratio, abs=3e-4)
    assert found.period == pytest.approx(1 / math.sqrt(1 - ratio**2), rel=2e-3)
    assert found.exponential is not False


def test_a_middle_that_is_off_zero_does_not_change_the_damping():
    times = np.arange(500) / 100
    assert measure(1, times, decay(times, 0.05) + 0.1).damping_ratio == pytest.approx(0.05, 1e-4)


@every_engine
@pytest.mark.parametrize("added", [0, 0.4])
def test_an_oscillator_follows_the_closed_form(engine, added):
    dampers = [Damper(storey=1, coefficient=added * CRITICAL)] if added else []
    brief = SnapBackBrief(engine=engine, roof_displacement=0.02, cycles=4)
    result, histories = snap_back_with_histories(oscillator(1.0, damping=0.02), dampers, brief)
    # At 200 steps a period the phase lags by 8e-5 of itself: 1.3e-3 of the amplitude at most.
    exact = 0.02 * decay(histories.times, added + 0.02)
    assert histories.times[0] == 0
    assert histories.displacements[:, 0, 0] == pytest.approx(exact, abs=3e-5)
    assert result.damping_ratio == pytest.approx(added + 0.02, rel=1e-3)
    assert result.complex_damping_ratio == pytest.approx(added + 0.02)
    assert codes(result) == ({"one_cycle"} if added else set())


BRACED = {"coefficient": 1.2e6, "stiffness": 8e7}
CASES = {
    "2D": (
        plane(steel_frame(yield_stress=355e6), p_delta=True),
        [Damper(storey=storey, bay=1, **BRACED) for storey in (1, 2, 3)],
        None,
    ),
    "3D": (
        eccentric(p_delta=True),
        [
            Damper(frame=frame, storey=storey, bay=bay, coefficient=4e5, stiffness=8e7)
            for frame, bay in (("south", 1), ("north", None), ("east", 2), ("west", None))
            for storey in (1, 2)
        ],
        "y",
    ),
    "3D, equal periods": (
        symmetric(2, lambda **place: ShearFrame(stiffness=2e7, **place)),
        [Damper(frame=frame, storey=1, coefficient=4e5) for frame in ("y-5.0", "y5.0")],
        "y",
    ),
}


@every_engine
@pytest.mark.parametrize("case", CASES)
def test_every_storey_decays_as_the_complex_mode(engine, case):
    building, dampers, direction = CASES[case]
    brief = SnapBackBrief(engine=engine, direction=direction, roof_displacement=0.01, cycles=4)
    result, histories = snap_back_with_histories(building, dampers, brief)
    # The damping is not classical, so the undamped shape sets off a little of the other modes.
    measured = column(result.storeys, "damping_ratio")
    assert measured == pytest.approx(result.complex_damping_ratio, rel=0.03)
    assert result.storeys[-1].initial_displacement == pytest.approx(0.01)
    assert not histories.damper_forces[0].any()
    # Any start out of equilibrium would show here, against the energy of the pull.
    assert result.energy_closure_error < 1e-3


@every_engine
def test_a_nonlinear_damper_follows_its_equation_and_is_not_exponential(engine):
    damper = Damper(storey=1, coefficient=3e4, exponent=0.5, stiffness=2e7)
    brief = SnapBackBrief(engine=engine, roof_displacement=0.05, cycles=4)
    result, histories = snap_back_with_histories(oscillator(1.0), [damper], brief)

    def rates(_, state):
        u, v, force = state
        return v, -(OMEGA**2) * u - force / 1e5, 2e7 * (v - force * abs(force) / 3e4**2)

    times = histories.times
    exact = solve_ivp(rates, (0, times[-1]), (0.05, 0, 0), t_eval=times, rtol=1e-7, atol=1e-9)
    assert histories.displacements[:, 0, 0] == pytest.approx(exact.y[0], abs=1e-4)
    assert {"not_exponential", "nonlinear_dampers"} <= codes(result)
    assert (np.diff(column(result.storeys[0].cycles, "damping_ratio")) > 0).all()
    # Equal energy holds for a steady cycle, and this one shrinks by a third each time.
    assert result.damping_ratio == pytest.approx(result.complex_damping_ratio, rel=0.05)


@pytest.mark.parametrize(("ratio", "also"), [(0.8, set()), (1.5, {"overdamped"})])
def test_heavy_damping_leaves_too_few_cycles(ratio, also):
    dampers = [Damper(storey=1, coefficient=ratio * CRITICAL)]
    result = snap_back(oscillator(1.0), dampers, SnapBackBrief(engine="native"))
    assert result.damping_ratio is None
    assert codes(result) == {"too_few_cycles"} | also


@every_engine
def test_yield_is_reported_and_kept_out_of_the_damping(engine):
    building = oscillator(1.0, damping=0.03, yield_shear=1e5 * OMEGA**2 * 0.01)
    result = snap_back(building, (), SnapBackBrief(engine=engine, roof_displacement=0.03, cycles=2))
    assert result.strength_ratio == pytest.approx(3, rel=1e-3)
    assert result.damping_ratio == pytest.approx(0.03, rel=1e-3)
    assert "about 0.01 m" in next(n.message for n in result.warnings if n.code == "yields")


@pytest.mark.parametrize(("roof", "yields"), [(0.02, False), (0.3, True)])
def test_a_moment_frame_is_checked_against_its_hinges(roof, yields):
    brief = SnapBackBrief(engine="native", roof_displacement=roof, cycles=2)
    result = snap_back(plane(steel_frame(yield_stress=355e6)), (), brief)
    assert ("yields" in codes(result)) == yields


def test_a_run_that_stops_early_gives_no_damping(monkeypatch):
    integrate = running.load_engine("native")

    def first_stretch(problem):
        yield next(integrate(problem))

    monkeypatch.setattr(running, "load_engine", lambda name: first_stretch)
    result = snap_back(oscillator(1.0, damping=0.05))
    assert result.time_reached > 5  # enough cycles to have measured
    assert (result.status, result.damping_ratio, result.storeys) == ("not_converged", None, ())
    assert codes(result) == {"not_converged"}


@pytest.mark.parametrize(
    "change",
    [{"roof_displacement": 0.31}, {"time_step": 0.03}, {"cycles": 1}, {"direction": "y"}],
)
def test_bad_input_names_its_field(change):
    with pytest.raises(InputError) as refusal:
        snap_back(oscillator(1.0), (), dataclasses.replace(SnapBackBrief(), **change))
    assert refusal.value.path == tuple(change)
