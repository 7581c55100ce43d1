"""Histories and the energy balance, against closed forms."""

import math
from dataclasses import replace

import numpy as np
import pytest

from dashpot.engines import Shaking, run_with_histories, running, time_history
from dashpot.errors import InputError
from dashpot.model import Damper
from tests.engines.cases import burst, eccentric, every_engine, oscillator, push

DAMPER = Damper(storey=1, coefficient=1e5, count=2)


@every_engine
def test_free_vibration_after_a_kick(engine):
    building = oscillator(0.5, damping=0.02)
    run, histories = run_with_histories(building, [DAMPER], push(200.0, 0.002), engine=engine)
    omega, speed = 4 * math.pi, 0.4
    added = 2e5 / (2e5 * omega)
    ratio, after = 0.02 + added, histories.times[3:] - 0.0005
    damped = omega * math.sqrt(1 - ratio**2)
    sway = -speed / damped * np.exp(-ratio * omega * after) * np.sin(damped * after)
    # The kick lasts 3 ms and is not quite an impulse.
    assert histories.displacements[3:, 0, 0] == pytest.approx(sway, abs=0.002 * speed / omega)
    assert histories.damper_strokes[:, 0] == pytest.approx(histories.displacements[:, 0, 0])
    assert histories.damper_forces[:, 0] == pytest.approx(
        1e5 * histories.velocities[:, 0, 0], abs=1
    )
    assert run.energy.input == pytest.approx(1e5 * speed**2 / 2, 0.005)
    assert run.energy.inherent / run.energy.dampers == pytest.approx(0.02 / added, 1e-4)
    assert histories.energies["dampers"][-1] == run.energy.dampers


@every_engine
def test_thinning_keeps_rows_and_leaves_the_peaks(engine):
    case = eccentric(), (), Shaking(burst(seconds=1), "y")
    options = {"engine": engine, "time_step": 0.005}
    run, full = run_with_histories(*case, **options)
    same, thin = run_with_histories(*case, interval=0.034, **options)
    assert thin.times == pytest.approx(0.03 * np.arange(len(thin.times)))
    assert thin.displacements == pytest.approx(full.displacements[::6], abs=1e-7)
    assert same.base_shear == pytest.approx(run.base_shear, 1e-5)
    columns = full.columns()
    assert columns["ground acceleration y (m/s2)"][:200:2] == pytest.approx(
        case[2].channel.accelerations, abs=1e-9
    )
    peak = np.abs(columns["floor 2 absolute acceleration y (m/s2)"]).max()
    assert peak == run.storeys[1].acceleration


@every_engine
def test_a_collapse_keeps_its_history_up_to_then(engine):
    weak = oscillator(0.5, yield_shear=1e5)
    run, histories = run_with_histories(weak, (), push(5.0, 1.0), interval=0.05, engine=engine)
    assert (histories.status, run.energy) == ("collapsed", None)
    assert histories.times[-1] == pytest.approx(run.time_reached)
    assert -histories.displacements[-1, 0, 0] == pytest.approx(0.3, abs=0.002)  # one step's travel


def test_histories_past_the_limit_are_refused():
    with pytest.raises(InputError, match="interval of"):
        run_with_histories(oscillator(2.5), (), Shaking(burst()), time_step=1e-5)


@pytest.mark.parametrize("field", ["forces", "velocities", "hysteretic_energies"])
def test_the_balance_catches_an_engine_that_is_wrong(monkeypatch, field):
    sound = running.load_engine("native")

    def wrong(problem):
        return (replace(s, **{field: 1.2 * getattr(s, field)}) for s in sound(problem))

    monkeypatch.setattr(running, "load_engine", lambda name: wrong)
    run = time_history(oscillator(0.5, damping=0.02, yield_shear=1e5), [DAMPER], Shaking(burst()))
    assert run.energy.closure_error > 0.01
