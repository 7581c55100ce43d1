"""A suite against the hazard at a building's damping. Spectra here come from scipy."""

import math

import numpy as np
import pytest
from scipy import signal

from dashpot.errors import InputError
from dashpot.hazard import Asce7Spectrum, Ec8Spectrum, SpectralOrdinate, TabulatedSpectrum
from dashpot.motions import generate_channel
from dashpot.suites import check_damped, damped_warnings
from tests.suites.test_suites import noise, times

HAZARD = Ec8Spectrum(ag=2.5, ground="C")


def spectrum_at(period, damping, channel):
    omega, ground = 2 * math.pi / period, np.append(channel.accelerations, np.zeros(400))
    system = ([omega**2], [1, 2 * damping * omega, omega**2])
    return np.abs(signal.lsim(system, ground, channel.dt * np.arange(len(ground)))[1]).max()


@pytest.fixture(scope="module")
def steady():
    return [[generate_channel(HAZARD, seed=1, index=index)] for index in range(3)]


@pytest.mark.parametrize(
    ("hazard", "damping", "eta"),
    [
        (HAZARD, 0.2, math.sqrt(10 / 25)),
        (HAZARD, 0.35, 0.5),  # under the floor
        (Asce7Spectrum(sds=9.8, sd1=5.9), 0.4, 1 / 2.1),
    ],
)
def test_the_ratio_is_a_geometric_mean_around_the_first_period(hazard, damping, eta):
    channels = [noise(1), noise(2, 2.0)]
    check = check_damped([channels], hazard, 1.2, damping)
    logs = [
        math.log(np.mean([spectrum_at(t, damping, c) for c in channels]) / (eta * hazard.at(t)))
        for t in np.geomspace(0.6, 1.8, 7)
    ]
    assert check.band == pytest.approx((0.6, 1.8))
    # A highly damped spectrum is smooth, so seven periods tell its mean to a percent or two.
    assert check.ratio == pytest.approx(math.exp(np.mean(logs)), rel=0.02)
    floored = pytest.approx(check.ratio * 0.5 / 0.55) if damping == 0.35 else None
    assert check.ratio_to_floor == floored


def test_records_matched_at_five_percent_alone_flatter_dampers(steady):
    check = check_damped(steady, HAZARD, 1.5, 0.3)
    assert 0.95 < check.reference_ratio < 1.1
    [warning] = damped_warnings(check, artificial=True)
    assert warning.code == "records_flatter_dampers"
    assert f"{check.ratio:.2f} times" in warning.message
    assert "motions.generate.dampings to [0.05, 0.15, 0.3]" in warning.message
    assert not damped_warnings(check_damped(steady, HAZARD, 1.5, 0.07))


def test_the_warning_starts_at_nine_tenths(steady):
    ratio = check_damped(steady, HAZARD, 1.5, 0.3).ratio
    for wanted, warned in ((0.899, True), (0.901, False)):
        scaled = [[times(wanted / ratio, record[0])] for record in steady]
        warnings = damped_warnings(check_damped(scaled, HAZARD, 1.5, 0.3))
        assert ["0.89 times" in w.message and "1.11" in w.message for w in warnings] == (
            [True] * warned
        )


def test_weak_records_are_to_be_scaled_and_flatter_no_building_without_dampers(steady):
    weak = [[times(0.5, record[0])] for record in steady]
    [warning] = damped_warnings(check_damped(weak, HAZARD, 1.5, 0.3), artificial=True)
    assert "Scale the records to the hazard" in warning.message
    assert check_damped([[times(0, noise(1))]], HAZARD, 1.5, 0.3).ratio == 0
    assert not damped_warnings(check_damped(weak, HAZARD, 1.5, 0.05))


def test_another_level_of_shaking_does_not_hide_the_shortfall(steady):
    stronger = [[times(1.5, record[0])] for record in steady]
    check = check_damped(stronger, HAZARD, 1.5, 0.3, level=1.5)
    assert check.ratio == pytest.approx(check_damped(steady, HAZARD, 1.5, 0.3).ratio)


def test_an_ordinate_is_compared_at_its_one_period():
    check = check_damped([[noise(3)]], SpectralOrdinate(acceleration=3.0), 1.2, 0.15)
    assert check.band == (1.2, 1.2)
    expected = spectrum_at(1.2, 0.15, noise(3)) / (3.0 * math.sqrt(0.5))
    assert check.ratio == pytest.approx(expected, rel=1e-6)  # both are exact at the samples


def test_the_band_stays_inside_a_table():
    table = TabulatedSpectrum(periods=(0.8, 1.5), accelerations=(5, 3))
    check = check_damped([[noise(3)]], table, 1.2, 0.2)
    assert check.band == (check.periods[0], check.periods[-1]) == (0.8, 1.5)
    with pytest.raises(InputError, match="/hazard/periods"):
        check_damped([[noise(3)]], table, 2.0, 0.2)


def test_an_overdamped_building_is_compared_at_half_of_critical():
    check = check_damped([[noise(3)]], HAZARD, 1.2, 1.4)
    assert (check.damping, check.building_damping) == (0.5, 1.4)
    with pytest.raises(InputError, match="/damping"):
        check_damped([[noise(3)]], HAZARD, 1.2, math.nan)
