import numpy as np
import pytest
from scipy.integrate import cumulative_trapezoid

from dashpot.errors import InputError
from dashpot.hazard import Ec8Spectrum, TabulatedSpectrum, damping_reduction
from dashpot.motions import (
    Channel,
    check_generable,
    generate_channel,
    pseudo_accelerations,
    spectrum_fit,
)

SOIL_C = Ec8Spectrum(ag=3.0, ground="C")
TABLE = TabulatedSpectrum(periods=(0.1, 0.5, 1, 2, 4), accelerations=(7, 7, 3.5, 1.7, 0.5))


@pytest.fixture(scope="module")
def suite():
    return [generate_channel(SOIL_C, seed=1, index=index) for index in range(7)]


def assert_matches(channel, spectrum, longest):
    """The promised −10% and +15%, at random periods that the generator cannot have aimed at."""
    periods = np.exp(np.random.default_rng(0).uniform(np.log(0.1), np.log(longest), 600))
    periods = np.append(periods, [0.1, longest])
    ratios = pseudo_accelerations(channel, periods) / spectrum.ordinates(periods)
    assert ratios.min() >= 0.9
    assert ratios.max() <= 1.15


def test_each_record_matches_on_its_own(suite):
    for channel in suite:
        assert_matches(channel, SOIL_C, 4)
        assert 1 <= channel.pga / (3.0 * 1.15) <= 1.25


@pytest.mark.parametrize(
    ("spectrum", "longest"),
    [
        (Ec8Spectrum(ag=1.0, ground="A", spectrum_type=2), 4),
        (Ec8Spectrum(ag=5.0, ground="D"), 6.4),
        (SOIL_C, 20),
        (TABLE, 4),
    ],
)
def test_other_spectra_and_longer_periods_match(spectrum, longest):
    channel = generate_channel(spectrum, seed=2**40, index=3, longest_period=longest)
    assert_matches(channel, spectrum, longest)


def test_a_record_depends_only_on_its_arguments(suite):
    assert generate_channel(SOIL_C, seed=1, index=4, longest_period=3.0) == suite[4]


def test_records_are_uncorrelated(suite):
    channels = [*suite, generate_channel(SOIL_C, seed=2, index=0)]
    correlations = np.corrcoef([channel.accelerations for channel in channels])
    # About 150 independent values in the strong part scatter a correlation by 0.08.
    assert np.abs(correlations - np.eye(len(channels))).max() < 0.3


def test_the_ground_ends_at_rest_and_does_not_drift(suite):
    design_displacement = 0.025 * 3.0 * 1.15 * 0.6 * 2.0  # EN 1998-1, Eq. 3.12
    for channel in suite:
        velocity = cumulative_trapezoid(channel.accelerations, dx=channel.dt, initial=0)
        displacement = cumulative_trapezoid(velocity, dx=channel.dt, initial=0)
        assert abs(velocity[-1]) < 1e-9
        assert abs(displacement[-1]) < 1e-9
        # The code's figure is an estimate; a drifting record is metres away from it.
        assert 0.5 < np.abs(displacement).max() / design_displacement < 3


def test_the_shaking_is_stationary_for_ten_of_its_25_seconds(suite):
    assert {channel.duration for channel in suite} == {25.0}
    squares = np.mean([channel.accelerations[:-1] ** 2 for channel in suite], axis=0)
    strength = np.sqrt(squares.reshape(10, -1).mean(axis=1))  # in windows of 2.5 s
    strength /= strength[1:5].mean()
    # Seven records leave a window's root mean square a scatter of about 5%.
    assert strength[1:5] == pytest.approx(1, abs=0.15)
    assert strength[0] < 0.6
    assert strength[-1] < 0.1


@pytest.mark.parametrize("damping", [0.2, 0.3])
def test_highly_damped_spectra_roughly_follow_the_reduction_factor(suite, damping):
    periods = np.geomspace(0.2, 4, 12)
    mean = np.mean([pseudo_accelerations(channel, periods, damping) for channel in suite], axis=0)
    # η is an average over real records; long stationary shaking gains up to a quarter more.
    expected = damping_reduction(damping) * SOIL_C.ordinates(periods)
    assert mean == pytest.approx(expected, rel=0.3)


def test_the_fit_is_that_of_the_mean(suite):
    tripled = Channel("tripled", suite[0].dt, 3 * suite[0].accelerations)
    alone, both = (spectrum_fit(each, SOIL_C, 2.0) for each in (suite[:1], [suite[0], tripled]))
    assert (alone.periods[0], alone.periods[-1]) == (0.1, 4.0)
    assert 0.9 <= alone.lowest_ratio < 1 < alone.highest_ratio <= 1.15
    assert both.lowest_ratio == pytest.approx(2 * alone.lowest_ratio)
    assert both.highest_ratio == max(np.divide(both.mean, both.target))


@pytest.mark.parametrize(
    ("spectrum", "longest", "path"),
    [
        (SOIL_C, 20.5, ("longest_period",)),
        (SOIL_C, np.nan, ("longest_period",)),
        (TABLE, 5, ("periods",)),
        (TabulatedSpectrum(periods=(0.2, 4), accelerations=(5, 4)), 4, ("periods",)),
        (
            TabulatedSpectrum(periods=(0, 1, 1.1, 4), accelerations=(5, 8, 1, 1)),
            4,
            ("accelerations",),
        ),
    ],
)
def test_the_quick_check_refuses_what_generation_does(spectrum, longest, path):
    with pytest.raises(InputError) as quick:
        check_generable(spectrum, longest)
    with pytest.raises(InputError) as full:
        generate_channel(spectrum, seed=1, index=0, longest_period=longest)
    assert quick.value.path == full.value.path == path


def test_a_negative_seed_is_refused():
    with pytest.raises(InputError, match="/seed"):
        generate_channel(SOIL_C, seed=-1, index=0)
