import math

import numpy as np
import pytest
from scipy.signal import lsim

from dashpot.errors import InputError
from dashpot.motions import Channel, pseudo_accelerations, response_spectrum

NOISE = Channel("noise", 0.01, np.random.default_rng(0).normal(size=400))


@pytest.mark.parametrize("damping", [0, 0.05, 0.3])
def test_a_sudden_step_overshoots_as_in_the_closed_form(damping):
    # The period puts the first peak on a sample, so only rounding is left.
    period = math.sqrt(1 - damping**2)
    overshoot = math.exp(-math.pi * damping / period)
    step = Channel("step", 0.01, np.ones(400))
    assert pseudo_accelerations(step, period, damping) == pytest.approx(1 + overshoot, rel=1e-9)


def test_resonance_amplifies_by_half_the_inverse_damping():
    sine = Channel("sine", 0.002, np.sin(2 * np.pi * 0.002 * np.arange(20_001)))
    # After 40 cycles the transient is down to 4e-6; straight segments lose 1e-5.
    assert pseudo_accelerations(sine, 1.0) == pytest.approx(10, rel=1e-4)


@pytest.mark.parametrize("period", [2.0, 20.0, 100.0])
def test_a_peak_after_the_end_of_the_record_is_found(period):
    """An impulse I leaves an undamped oscillator swinging with a pseudo-acceleration of ωI."""
    pulse = Channel("pulse", 0.001, np.array([0.0, 100.0, 0.0]))
    # The pulse's width counts for (ω·dt)²/12, under 1e-6.
    expected = 0.1 * 2 * math.pi / period
    assert pseudo_accelerations(pulse, period, 0) == pytest.approx(expected, rel=1e-5)


@pytest.mark.parametrize(("period", "damping"), [(0.1, 0.02), (0.7, 0.05), (8, 0.3), (1, 0.9)])
def test_it_agrees_with_the_matrix_exponential(period, damping):
    omega = 2 * math.pi / period
    ground = np.append(NOISE.accelerations, np.zeros(1000))
    system = ([omega**2], [1, 2 * damping * omega, omega**2])
    _, response, _ = lsim(system, ground, 0.01 * np.arange(len(ground)))
    # Both are exact for straight segments.
    expected = np.abs(response).max()
    assert pseudo_accelerations(NOISE, period, damping) == pytest.approx(expected, rel=1e-8)


def test_a_peak_between_samples_is_found_at_short_periods():
    step = Channel("step", 0.02, np.ones(50))
    # At the record's own samples this oscillator is always back at zero.
    assert pseudo_accelerations(step, 0.02, 0) == pytest.approx(2)


def test_a_rigid_oscillator_feels_the_pga():
    assert pseudo_accelerations(NOISE, [0, 1e-300]).tolist() == [NOISE.pga] * 2
    assert pseudo_accelerations(NOISE, 1e-5) == pytest.approx(NOISE.pga, rel=1e-3)


@pytest.mark.parametrize(
    ("periods", "damping", "path"),
    [([1, -1], 0.05, ("periods", 1)), ([math.nan], 0.05, ("periods", 0)), ([1], 5, ("damping",))],
)
def test_bad_input_names_its_field(periods, damping, path):
    with pytest.raises(InputError) as refusal:
        pseudo_accelerations(NOISE, periods, damping)
    assert refusal.value.path == path


@pytest.mark.parametrize("period", [0.05, 0.1, 0.3, 2.0])
def test_the_peak_velocity_is_found_between_the_samples(period):
    samples = np.append(0, np.random.default_rng(5).normal(size=300))
    omega, times = 2 * np.pi / period, np.arange(0, 4.1, 0.0002)
    ground = np.interp(times, 0.01 * np.arange(302), np.append(samples, 0))
    exact = np.abs(lsim(([1, 0], [1, 0.1 * omega, omega**2]), ground, times)[1]).max()
    [velocity] = response_spectrum(Channel("noise", 0.01, samples), [period]).velocities
    assert velocity == pytest.approx(exact, rel=0.003)  # a cubic, at ten points a period
