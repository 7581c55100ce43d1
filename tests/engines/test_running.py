"""Steps, refusals, and what one run leaves for the next."""

import subprocess
import sys
from functools import partial

import numpy as np
import pytest

from dashpot.engines import Shaking, default_time_step, time_history
from dashpot.errors import InputError
from dashpot.model import Damper, ShearFrame
from dashpot.motions import Channel
from tests.buildings import ten_storey_dampers, ten_storey_frame, three_storey_frame
from tests.engines.cases import (
    burst,
    column,
    every_engine,
    oscillator,
    plane,
    steel_frame,
    symmetric,
)

DAMPER = Damper(storey=1, bay=1, coefficient=1e5, exponent=0.2)


def test_a_run_repeats_whatever_ran_before():
    run = partial(time_history, plane(steel_frame(yield_stress=1e8)), [DAMPER], Shaking(burst()))
    first = run()
    assert first.storeys[0].residual_drift > 1e-4
    assert time_history(oscillator(1.0, yield_shear=1.0), (), Shaking(burst(150))).failure
    again = run()
    # ARPACK starts from a new random vector, so the runs agree to the solver's tolerance.
    for field in ("drift", "residual_drift", "acceleration"):
        assert column(again.storeys, field) == pytest.approx(column(first.storeys, field), 1e-4)


def test_equal_periods_are_all_found_every_time():
    building = symmetric(1, partial(ShearFrame, stiffness=1e7))
    shaking = Shaking(burst(seconds=0.5, dt=0.05))
    drifts = [
        time_history(building, (), shaking, time_step=0.05).storeys[0].drift for _ in range(30)
    ]
    same_in_2d = oscillator(2 * np.pi * (8e4 / 2e7) ** 0.5, damping=0.05)
    expected = time_history(same_in_2d, (), shaking, time_step=0.05).storeys[0].drift
    assert drifts == pytest.approx([expected] * 30, 1e-5)


@every_engine
def test_still_ground_moves_nothing(engine, capfd):
    still = Shaking(Channel("still", 0.01, np.zeros(10)))
    run = time_history(plane(steel_frame()), [DAMPER], still, engine=engine)
    assert (run.status, run.record, run.engine) == ("completed", "still", engine)
    assert (run.base_shear, run.dampers[0].energy, run.storeys[2].drift) == (0, 0, 0)
    assert capfd.readouterr() == ("", "")


@every_engine
def test_the_step_lands_on_every_sample_and_free_vibration_follows(engine):
    run = time_history(oscillator(1.5), (), Shaking(burst(dt=0.02)), time_step=0.015, engine=engine)
    assert run.time_step == 0.01
    assert run.time_reached == pytest.approx(1.98 + 3 * 1.5, abs=0.011)


def test_the_default_step_is_finer_for_stiff_buildings():
    assert default_time_step(three_storey_frame()) == default_time_step(ten_storey_frame()) == 0.005
    assert default_time_step(oscillator(0.1, damping=0.05)) <= 0.1 / 100


def test_the_default_step_is_finer_only_for_dampers_that_lock():
    assert default_time_step(ten_storey_frame(), ten_storey_dampers()) == 0.005
    assert default_time_step(ten_storey_frame(), [Damper(storey=1, coefficient=1e6)]) == 0.005
    assert default_time_step(ten_storey_frame(), [DAMPER]) == 0.0025


@pytest.mark.parametrize(
    ("changes", "pointer"),
    [
        ({"time_step": 0.0}, "/time_step"),
        ({"time_step": 1e-5, "building": oscillator(5.0)}, "/time_step"),
        ({"engine": "abacus"}, "/engine"),
        ({"collapse_drift_ratio": 10}, "/collapse_drift_ratio"),
        ({"dampers": [Damper(storey=2, coefficient=1.0)]}, "/dampers/0/storey"),
        ({"shaking": Shaking(burst(), "y")}, "/direction"),
        ({"shaking": Shaking(burst(), "x", burst())}, "/orthogonal"),
    ],
)
def test_bad_input_names_its_field(changes, pointer):
    arguments = {"building": oscillator(1.0), "dampers": (), "shaking": Shaking(burst())}
    with pytest.raises(InputError) as refusal:
        time_history(**arguments | changes)
    assert refusal.value.pointer == pointer


def test_without_openseespy_only_a_run_is_refused():
    script = """
import sys
sys.modules["openseespy"] = None
from dashpot.engines import Shaking, default_time_step, time_history
from dashpot.model import Building, ShearFrame, Storey
from dashpot.motions import Channel
building = Building(
    storeys=(Storey(height=3, mass=1e5),), frames=(ShearFrame(name="A", stiffness=1e6),)
)
print(default_time_step(building))
time_history(building, (), Shaking(Channel("", 0.01, [0, 1])))
"""
    done = subprocess.run(
        [sys.executable, "-c", script], capture_output=True, text=True, timeout=60
    )
    assert done.stdout == "0.005\n"
    assert "EngineUnavailableError: OpenSeesPy cannot be loaded" in done.stderr.splitlines()[-1]
