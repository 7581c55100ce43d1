"""Records matched at several damping ratios. Spectra come from eqsig, and targets by hand."""

import math

import eqsig.sdof
import numpy as np
import pytest
from scipy.integrate import cumulative_trapezoid

from dashpot.errors import InputError
from dashpot.hazard import Asce7Spectrum, Ec8Spectrum, Ntc2018Spectrum, TabulatedSpectrum
from dashpot.motions import generate_channel, significant_duration, spectrum_fit
from dashpot.suites import check_damped, check_suite, generate_orthogonal

DAMPINGS = (0.05, 0.15, 0.3)
SOIL_C = Ec8Spectrum(ag=3.0, ground="C")
ETA = {0.05: 1, 0.15: math.sqrt(10 / 20), 0.3: 0.55}  # EN 1998-1, Eq. 3.6
ONE_OVER_B = {0.05: 1, 0.15: 1 / 1.35, 0.3: 1 / 1.8}  # ASCE 7-16, Table 18.7-1


@pytest.fixture(scope="module")
def suite():
    return [generate_channel(SOIL_C, seed=1, index=index, dampings=DAMPINGS) for index in range(7)]


def mean_spectrum(channels, periods, damping):
    grounds = [np.append(c.accelerations, np.zeros(round(50 * periods.max()))) for c in channels]
    displacements = [
        eqsig.sdof.pseudo_response_spectra(ground, 0.01, periods, damping)[0] for ground in grounds
    ]
    return np.mean(displacements, axis=0) * (2 * math.pi / periods) ** 2


def assert_matches(channels, hazard, factors, longest=4):
    """−10% and +15%, at random periods. These hazards reach their plateau by 0.2 s."""
    periods = np.exp(np.random.default_rng(0).uniform(np.log(0.2), np.log(longest), 150))
    periods = np.sort(np.append(periods, [0.2, longest]))
    for damping, factor in factors.items():
        ratios = mean_spectrum(channels, periods, damping) / (factor * hazard.ordinates(periods))
        assert 0.9 <= ratios.min() <= ratios.max() <= 1.15, damping


def test_the_mean_of_seven_matches_at_each_damping(suite):
    assert_matches(suite, SOIL_C, ETA)


@pytest.mark.parametrize(
    ("hazard", "factors", "longest"),
    [
        (Ec8Spectrum(ag=1.0, ground="A", spectrum_type=2), ETA, 4),
        (Ntc2018Spectrum(ag=2.5, f0=2.4, tc_star=0.35, ground="C"), ETA, 4),
        (Asce7Spectrum(sds=9.8, sd1=5.9, tl=8), ONE_OVER_B, 6),
        (TabulatedSpectrum(periods=(0.1, 0.5, 1, 2, 4), accelerations=(7, 7, 4, 2, 0.7)), ETA, 4),
    ],
)
def test_other_hazards_and_longer_periods_match(hazard, factors, longest):
    channel = generate_channel(hazard, seed=2, index=0, longest_period=longest, dampings=DAMPINGS)
    assert_matches([channel], hazard, factors, longest)


def test_the_suite_meets_the_codes_rules_and_flatters_no_dampers(suite):
    records = [[channel] for channel in suite]
    rules = check_suite(records, SOIL_C, 1.5, artificial=True)
    assert rules.ec8 is rules.ntc2018 is True
    assert not any(check_damped(records, SOIL_C, 1.5, each).flatters for each in (0.22, 0.34, 0.5))
    assert min(map(significant_duration, suite)) >= 10


def test_the_ground_ends_at_rest_and_does_not_drift(suite):
    design_displacement = 0.025 * 3.0 * 1.15 * 0.6 * 2.0  # EN 1998-1, Eq. 3.12
    for channel in suite:
        velocity = cumulative_trapezoid(channel.accelerations, dx=channel.dt, initial=0)
        displacement = cumulative_trapezoid(velocity, dx=channel.dt, initial=0)
        assert abs(velocity[-1]) < 1e-9
        assert abs(displacement[-1]) < 1e-9
        assert 0.5 < np.abs(displacement).max() / design_displacement < 3


def test_a_pair_is_uncorrelated_and_both_match(suite):
    second = generate_orthogonal(suite[0], SOIL_C, seed=1, index=0, dampings=DAMPINGS)
    a, b = suite[0].accelerations, second.accelerations
    assert abs(a @ b) / math.sqrt((a @ a) * (b @ b)) <= 0.1
    assert_matches([second], SOIL_C, ETA)


def test_round_off_and_the_way_dampings_are_written_change_no_record(suite):
    nudged = Ec8Spectrum(ag=3.0 * (1 + 1e-14), ground="C")
    again = generate_channel(nudged, seed=1, index=1, dampings=[0.1 + 0.2, 0.15, 0.15])
    # Exports carry eight digits.
    assert again.accelerations == pytest.approx(suite[1].accelerations, abs=1e-7)


def test_five_percent_alone_gives_the_released_record():
    channel = generate_channel(SOIL_C, seed=1, index=0, dampings=[0.05])
    released = [
        1.936477629,
        2.164957389,
        -0.239304311,
    ]  # samples 500, 1000 and 2000, from the first release
    assert channel.accelerations[[500, 1000, 2000]] == pytest.approx(released, abs=1e-7)


def test_the_fit_at_a_damping_is_that_of_an_independent_oscillator(suite):
    fit = spectrum_fit(suite[:2], SOIL_C, damping=0.3)
    periods = np.array(fit.periods)
    assert (fit.damping, periods[0], periods[-1]) == (0.3, 0.2, 4.0)
    assert fit.target == pytest.approx(0.55 * SOIL_C.ordinates(periods))
    # Both are exact at the samples, but eqsig rounds 2π to eight digits.
    assert fit.mean == pytest.approx(mean_spectrum(suite[:2], periods, 0.3), rel=1e-6)


@pytest.mark.parametrize(
    ("dampings", "message"),
    [
        ([], "/dampings: must have from 1 to 5"),
        ([0.1] * 6, "/dampings: must have from 1 to 5"),
        ([0.05, 15], "/dampings/1: .* write 0.15"),
        ([0.02], "/dampings/0: must be from 0.05 to 0.4"),
        ([math.nan], "/dampings/0"),
    ],
)
def test_bad_dampings_are_refused(dampings, message):
    with pytest.raises(InputError, match=message):
        generate_channel(SOIL_C, seed=1, index=0, dampings=dampings)
