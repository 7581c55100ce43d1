import math

import eqsig
import numpy as np
import pytest

from dashpot.motions import (
    Channel,
    arias_intensity,
    peak_velocity,
    significant_duration,
    velocity_warnings,
)

DT = 0.005
TIMES = np.arange(4001) * DT
WAVE = 3 * np.cos(2 * math.pi * TIMES)


def test_a_harmonic_motion():
    channel = Channel("wave", DT, WAVE)
    # The trapezoidal rule errs by (ω·dt)²/12 = 8e-5, and not at all over whole cycles.
    assert peak_velocity(channel) == pytest.approx(3 / (2 * math.pi), rel=1e-4)
    assert arias_intensity(channel) == pytest.approx(math.pi / (2 * 9.80665) * 9 * 20 / 2)
    assert significant_duration(channel) == pytest.approx(18)
    assert velocity_warnings(channel) == ()


@pytest.mark.parametrize("scale", [1, 1e-200])
def test_the_duration_of_a_ramp_whose_energy_grows_as_time_cubed(scale):
    expected = 20 * (0.95 ** (1 / 3) - 0.05 ** (1 / 3))
    assert significant_duration(Channel("ramp", DT, scale * TIMES)) == pytest.approx(expected)


def test_silence():
    channel = Channel("still", DT, np.zeros(5))
    assert (significant_duration(channel), velocity_warnings(channel)) == (0, ())


def test_an_offset_of_under_one_percent_of_the_pga_is_flagged():
    [warning] = velocity_warnings(Channel("raw", DT, WAVE + 0.02))
    assert warning.code == "velocity_drift"


@pytest.mark.parametrize("seed", range(3))
def test_against_eqsig(seed):
    values = np.random.default_rng(seed).normal(size=len(TIMES)) * TIMES * np.exp(-TIMES / 3)
    channel, signal = Channel("noise", DT, values), eqsig.AccSignal(values, DT)
    assert peak_velocity(channel) == pytest.approx(signal.pgv)
    # eqsig takes g as 9.81, and rounds each end of the duration inwards to a sample.
    theirs = eqsig.im.calc_arias_intensity(signal)[-1] * 9.81 / 9.80665
    assert arias_intensity(channel) == pytest.approx(theirs)
    assert significant_duration(channel) == pytest.approx(eqsig.im.calc_sig_dur(signal), abs=2 * DT)
