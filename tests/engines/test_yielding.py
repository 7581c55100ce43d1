"""Yielding, collapse and failed steps, against an oscillator's closed forms under a sudden push."""

import math
from dataclasses import replace
from functools import partial

import numpy as np
import pytest

from dashpot.engines import Shaking, time_history
from dashpot.engines._opensees import transient
from dashpot.model import Building, Damper, MomentFrame, Section, ShearFrame, Storey
from dashpot.motions import Channel
from tests.engines.cases import burst, every_engine, oscillator, push, symmetric

MASS, HEIGHT, PERIOD, STRENGTH = 8e4, 3.5, 0.5, 4e5
OMEGA = 2 * math.pi / PERIOD
STIFFNESS = MASS * OMEGA**2
YIELD_DRIFT = STRENGTH / STIFFNESS
STEP = 0.002


def spring(share=1.0, **fields):
    return ShearFrame(stiffness=share * STIFFNESS, yield_shear=share * STRENGTH, **fields)


def portal(share=1.0, **fields):
    """Under a rigid beam two columns have a stiffness of 24·EI/h³ and a strength of 4·Mp/h."""
    columns = Section(
        area=100.0,
        inertia=share * STIFFNESS * HEIGHT**3 / (24 * 2e11),
        plastic_moment=share * STRENGTH * HEIGHT / 4,
    )
    beams = Section(area=1.0, inertia=100.0)
    return MomentFrame(bays=(6.0,), elastic_modulus=2e11, columns=columns, beams=beams, **fields)


def one_storey(frame, in_3d=False, p_delta=False, **fields):
    if in_3d:
        return replace(symmetric(1, partial(frame, 0.5, **fields)), damping=0.0, p_delta=p_delta)
    storeys, frames = (Storey(height=HEIGHT, mass=MASS),), (frame(name="A", **fields),)
    return Building(storeys=storeys, frames=frames, damping=0.0, p_delta=p_delta)


def push_and_ease(share):
    """It eases off over one whole period, which adds no swing and so no yielding."""
    times = np.arange(0, 3 * PERIOD, STEP)
    shape = np.interp(times, [2 * PERIOD, 3 * PERIOD], [1, 0])
    return Shaking(Channel("push", STEP, share * STRENGTH / MASS * shape))


@every_engine
@pytest.mark.parametrize(
    ("frame", "hardening", "in_3d", "p_delta"),
    [
        (spring, 0.0, False, False),
        (spring, 0.1, False, True),
        (spring, 0.0, True, True),
        (portal, 0.0, False, False),
        (portal, 0.1, False, True),
        (portal, 0.1, True, False),
    ],
)
def test_peak_and_residual_drift(engine, frame, hardening, in_3d, p_delta):
    building = one_storey(frame, in_3d, p_delta, hardening=hardening)
    run = time_history(building, (), push_and_ease(0.8), time_step=STEP, engine=engine)
    # At the peak, the work of the push and of gravity is the area under the bilinear curve.
    gravity = p_delta * MASS * 9.80665 / HEIGHT
    beyond = np.polynomial.Polynomial([0, 1])
    drift = YIELD_DRIFT + beyond
    area = STRENGTH * (YIELD_DRIFT / 2 + beyond) + hardening * STIFFNESS * beyond**2 / 2
    roots = (area - 0.8 * STRENGTH * drift - gravity * drift**2 / 2).roots()
    plastic = roots[roots > 0].min()
    (storey,) = run.storeys
    # 250 steps a period leave under 0.01%; the portal's beam is not quite rigid.
    assert storey.drift == pytest.approx(YIELD_DRIFT + plastic, 0.001)
    assert storey.shear == pytest.approx(STRENGTH + hardening * STIFFNESS * plastic, 0.001)
    leaning = (1 - hardening) * plastic / (1 - gravity / STIFFNESS)
    assert storey.residual_drift == pytest.approx(leaning, 0.001)
    kept = (1 - hardening) * plastic
    work = kept * (STRENGTH + hardening * STIFFNESS * plastic / 2)
    assert run.energy.hysteretic == pytest.approx(work, 0.002)
    assert run.energy.closure_error < 1e-4
    if frame is spring:
        assert storey.plastic_drift == pytest.approx(kept, 0.001)
    else:
        assert (
            run.plastic_rotation == storey.plastic_rotation == pytest.approx(kept / HEIGHT, 0.001)
        )
        columns = 4 if in_3d else 2
        assert run.members[0].moment == pytest.approx(storey.shear * HEIGHT / 2 / columns, 0.001)


@every_engine
@pytest.mark.parametrize(("exponent", "stiffness"), [(1.0, None), (0.3, None), (0.5, 5e7)])
def test_dampers_absorb_all_the_energy_of_a_kick(engine, exponent, stiffness):
    damper = Damper(
        storey=1,
        angle_deg=30,
        count=2,
        coefficient=4e4 / 0.2**exponent,
        exponent=exponent,
        stiffness=stiffness,
    )
    run = time_history(oscillator(0.5), [damper], push(200.0, 0.002), engine=engine)
    # The kick lasts 3 ms, in which the dampers already take about 0.2% of the speed.
    assert 2 * run.dampers[0].energy == pytest.approx(1e5 * 0.4**2 / 2, 0.006)


def assert_no_peaks(run):
    assert (run.storeys, run.frames, run.dampers) == ((), (), ())
    assert (run.base_shear, run.members) == (None, None)


@every_engine
@pytest.mark.parametrize(("frame", "in_3d"), [(spring, False), (portal, False), (portal, True)])
def test_collapse_is_marked_with_its_time(engine, frame, in_3d):
    run = time_history(
        one_storey(frame, in_3d), (), push(2 * STRENGTH / MASS, 1.0, STEP), engine=engine
    )
    # Twice the strength yields it at ωt = π/3, and it then speeds up evenly to a tenth of h.
    speed = 2 * YIELD_DRIFT * OMEGA * math.sin(math.pi / 3)
    sliding = np.roots([STRENGTH / MASS / 2, speed, YIELD_DRIFT - 0.1 * HEIGHT]).max()
    places = [" of frame x-5.0", " of frame x5.0"] if in_3d else [""]  # the two move alike
    assert run.status == "collapsed"
    assert run.failure in [f"Storey 1{place} passed a drift ratio of 0.1." for place in places]
    assert run.time_reached == pytest.approx(PERIOD / 6 + sliding, abs=STEP)
    assert_no_peaks(run)


@every_engine
def test_gravity_alone_finishes_a_collapse(engine):
    weak = partial(oscillator, 1.5, yield_shear=2e4, damping=0.05)
    shaking = push(1.0, 0.5, 0.01)
    assert time_history(weak(height=6.0), (), shaking, engine=engine).status == "completed"
    run = time_history(weak(height=6.0, p_delta=True), (), shaking, engine=engine)
    assert run.status == "collapsed"
    assert run.time_reached > 1.0


def test_a_step_that_fails_is_retried_in_parts(monkeypatch):
    building, shaking = one_storey(spring), push_and_ease(0.8)
    monkeypatch.setattr(transient, "_ITERATIONS", 2)  # enough only while the stiffness stays
    run = time_history(building, (), shaking, time_step=STEP)
    assert run.status == "completed"
    assert run.retried_steps > 0
    assert run.storeys[0].drift == pytest.approx(YIELD_DRIFT / (2 * (1 - 0.8)), 0.001)


def test_a_run_that_still_fails_is_marked_with_its_time(monkeypatch):
    monkeypatch.setattr(transient, "_ITERATIONS", 2)
    monkeypatch.setattr(transient, "_RETRY_ITERATIONS", {"current": 1})
    run = time_history(one_storey(spring), (), push(2 * STRENGTH / MASS, 1.0, STEP))
    assert run.status == "not_converged"
    assert "did not converge" in run.failure
    assert run.time_reached == pytest.approx(PERIOD / 6, abs=2 * STEP)  # when it yields
    assert_no_peaks(run)

    monkeypatch.undo()
    assert time_history(one_storey(spring), (), Shaking(burst())).status == "completed"
