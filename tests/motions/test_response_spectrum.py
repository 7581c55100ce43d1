import math

import numpy as np
import pytest
from scipy.signal import lsim

from dashpot.motions import Channel, pseudo_accelerations, response_spectrum

NOISE = Channel("noise", 0.01, np.random.default_rng(0).normal(size=400))


@pytest.mark.parametrize(("period", "damping"), [(0.1, 0), (0.7, 0.05), (8, 0.3), (3, 0.99)])
def test_all_four_agree_with_the_matrix_exponential(period, damping):
    omega = 2 * math.pi / period
    forces = [-(omega**2), -2 * damping * omega]
    system = ([[0, 1], forces], [[0], [-1]], [[1, 0], [0, 1], forces], [[0], [0], [0]])
    # Undamped, later swings are as large as the first but are sampled at other phases.
    ground = np.append(NOISE.accelerations, np.zeros(2000 if damping else 6))
    _, histories, _ = lsim(system, ground, 0.01 * np.arange(len(ground)))
    sd, sv, sa = np.abs(histories).max(axis=0)
    found = response_spectrum(NOISE, [period], damping)
    peaks = found.displacements + found.true_accelerations + found.accelerations
    # Both are exact for straight segments.
    assert peaks == pytest.approx((sd, sa, omega**2 * sd), rel=1e-8)
    # The velocity's peak is sought between the samples too, on a cubic.
    fine = 0.0005 * np.arange(20 * min(len(ground), 900) - 19)
    _, between, _ = lsim(system, np.interp(fine, 0.01 * np.arange(len(ground)), ground), fine)
    assert found.velocities[0] == pytest.approx(max(sv, np.abs(between[:, 1]).max()), rel=0.003)


def test_steady_resonance_is_as_in_the_closed_form():
    t = 0.002 * np.arange(20_001)
    swelling = np.minimum(np.minimum(t, 40 - t) / 10, 1)
    found = response_spectrum(Channel("sine", 0.002, swelling * np.sin(2 * np.pi * t)), [1], 0.2)
    # 1/2ξ, and the transmissibility √(1 + 4ξ²)/2ξ. The swelling's end leaves a small transient.
    assert found.accelerations[0] == pytest.approx(2.5, rel=1e-3)
    assert found.velocities[0] == pytest.approx(2.5 / (2 * math.pi), rel=1e-3)
    assert found.true_accelerations[0] == pytest.approx(2.5 * math.sqrt(1.16), rel=1e-3)


def test_a_rigid_oscillator_moves_with_the_ground():
    found = response_spectrum(NOISE, [0])
    assert found.accelerations == found.true_accelerations == (NOISE.pga,)
    assert found.displacements == found.velocities == (0,)


def test_both_functions_give_one_pseudo_acceleration():
    periods = [0, 0.013, 0.4, 30]
    expected = tuple(pseudo_accelerations(NOISE, periods))
    assert response_spectrum(NOISE, periods).accelerations == expected
