"""Constant-ductility spectra, against closed forms, a textbook and the other engine."""

import math
from itertools import islice, pairwise

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from dashpot.capacity import _exact_spectra
from dashpot.capacity._exact_spectra import (
    InelasticOscillator,
    NoSpectrumError,
    Peak,
    at_ductility,
    oscillator_model,
    performance_ductility,
)
from dashpot.engines import Shaking, time_history
from dashpot.motions import Channel, response_spectrum

TIMES = 0.01 * np.arange(800)
NOISE = Channel(
    "noise", 0.01, 3 * np.random.default_rng(1).normal(size=800) * np.sin(math.pi * TIMES / 8) ** 2
)
DUCTILITIES = (1.5, 2, 4, 8)


def test_an_impulse_follows_the_equal_energy_rule():
    """Undamped, v²/2 = fy·uy·(μ - 1/2), so fy = ω·v/√(2μ - 1), and v is the peak velocity."""
    impulse = Channel("impulse", 0.001, np.array([0, 50.0, 0]))  # 0.05 m/s
    for ductility, found in zip(
        DUCTILITIES, InelasticOscillator(impulse, 1, 0).ordinates(DUCTILITIES), strict=True
    ):
        # The search stops within 0.2% of the ductility.
        assert found.strength == pytest.approx(
            0.1 * math.pi / math.sqrt(2 * ductility - 1), rel=2e-3
        )
        assert found.velocity == pytest.approx(0.05, rel=2e-3)


def test_a_long_pulse_needs_the_strength_that_balances_its_work():
    """Undamped, a·μ·uy = fy·uy·(μ - 1/2). The pulse fades slowly, so its end adds nothing."""
    pulse = Channel("step", 0.001, np.concatenate([np.ones(3000), np.linspace(1, 0, 3000)]))
    for ductility, found in zip(
        DUCTILITIES, InelasticOscillator(pulse, 0.5, 0).ordinates(DUCTILITIES), strict=True
    ):
        assert found.strength == pytest.approx(ductility / (ductility - 0.5), rel=2e-3)


@pytest.mark.parametrize("damping", [0.05, 0.3, 0.8])
@pytest.mark.parametrize("period", [0.1, 0.6, 3])
def test_a_ductility_of_one_is_the_elastic_spectrum(period, damping):
    (found,) = InelasticOscillator(NOISE, period, damping).ordinates([1])
    # The elastic spectrum reads its peaks at the samples, so it is given more of them.
    fine = np.interp(0.001 * np.arange(8000), TIMES, NOISE.accelerations)
    exact = response_spectrum(Channel("fine", 0.001, fine), [period], damping)
    assert found.strength == pytest.approx(exact.accelerations[0], rel=2e-3)
    # In white noise the velocity peaks sharply, perhaps between two steps.
    assert found.velocity == pytest.approx(exact.velocities[0], rel=0.02)


def test_el_centro_gives_the_strengths_in_chopra(shared_records):
    """Chopra, Dynamics of Structures, chapter 7: Tn = 0.5 s, ζ = 5%, fo = 0.919 w."""
    table = np.loadtxt(shared_records / "elcentro_chopra.csv", delimiter=",", skiprows=1)
    shaken = InelasticOscillator(Channel("El Centro", 0.02, 9.81 * table[:, 1]), 0.5, 0.05)
    elastic, *found = (peak.strength / 9.81 for peak in shaken.ordinates([1, 2, 4, 8]))
    assert elastic == pytest.approx(0.919, rel=3e-3)
    # The book prints 37%, 19.5% and 12%.
    assert np.array(found) / elastic == pytest.approx([0.37, 0.195, 0.12], abs=0.005)


@pytest.mark.parametrize("damping", [0.2, 0.7])
def test_opensees_reaches_the_ductility_with_the_strength_found(damping):
    (found,) = InelasticOscillator(NOISE, 0.6, damping).ordinates([3])
    run = time_history(*oscillator_model(0.6, damping, found.strength), Shaking(NOISE))
    yielding = found.strength * (0.6 / (2 * math.pi)) ** 2
    # OpenSees takes its own default step, which is finer.
    assert run.storeys[0].displacement / yielding == pytest.approx(3, rel=0.015)
    assert run.storeys[0].velocity == pytest.approx(found.velocity, rel=0.015)


def test_of_several_strengths_with_one_ductility_the_greatest_is_taken():
    rungs = [Peak(8, 1, 1), Peak(4, 4, 1), Peak(2, 2, 1), Peak(1, 8, 1)]
    assert at_ductility(rungs, 2).strength == pytest.approx(math.sqrt(32))
    assert at_ductility(rungs, 4.0001).strength == pytest.approx(math.sqrt(2), rel=1e-4)
    assert performance_ductility([rungs], 2) == pytest.approx(4)  # the spectrum jumps past it


def test_one_record_gives_back_the_ductility_of_a_direct_run():
    shaken = InelasticOscillator(NOISE, 0.6, 0.2)
    for share in (2, 1, 0.999, 0.3):
        strength = share * shaken.elastic.strength
        found = performance_ductility([shaken.strength_scan(8, strength)], strength)
        assert found == pytest.approx(shaken.peak(strength).ductility)


@given(st.lists(st.floats(1, 5), min_size=1, max_size=5), st.floats(0.01, 10))
def test_with_equal_displacements_the_ductility_is_the_mean_demand_over_strength(demands, strength):
    ladders = [[Peak(each / 2**n, 2**n, 1) for n in range(6)] for each in demands]
    expected = np.mean(demands) / strength
    found = performance_ductility(ladders, strength)
    assert found == (pytest.approx(expected) if expected <= 30 else None)


def test_a_ladder_falls_in_small_steps_until_it_reaches_the_ductility():
    rungs = InelasticOscillator(NOISE, 0.6, 0.2).strength_scan(3, 1.0)
    assert all(1 < a.strength / b.strength < 1.0201 for a, b in pairwise(rungs))
    assert max(rung.ductility for rung in rungs[:-1]) < 3 <= rungs[-1].ductility


def test_a_run_that_stops_early_gives_no_ordinate(monkeypatch):
    shaken, engine = InelasticOscillator(NOISE, 0.6, 0.2), _exact_spectra.load_engine("native")
    monkeypatch.setattr(_exact_spectra, "load_engine", lambda _: lambda p: islice(engine(p), 1))
    with pytest.raises(NoSpectrumError, match="did not converge"):
        shaken.ordinates([2])


def test_still_ground_has_no_spectrum():
    with pytest.raises(NoSpectrumError, match="hardly moves"):
        InelasticOscillator(Channel("still", 0.01, np.zeros(100)), 0.5, 0.05)
