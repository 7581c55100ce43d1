"""Scaling, rules and exports. Spectra here come from scipy's own integration, not from ours."""

import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import signal

from dashpot.errors import InputError
from dashpot.hazard import Ec8Spectrum, SpectralOrdinate, TabulatedSpectrum
from dashpot.motions import Channel, generate_channel, read_record
from dashpot.suites import (
    Scaling,
    SuiteRules,
    check_suite,
    generate_orthogonal,
    scale_factors,
    to_at2,
    to_csv,
)

HAZARD = Ec8Spectrum(ag=2.5, ground="C")


def noise(seed, level=1.0):
    samples = signal.lfilter([1], [1, -0.8], np.random.default_rng(seed).normal(size=1500))
    return Channel(f"noise {seed}", 0.01, level * samples * np.hanning(1500))


def times(factor, channel):
    return Channel(channel.name, channel.dt, factor * channel.accelerations)


def spectrum_at(period, channel):
    omega, ground = 2 * math.pi / period, np.append(channel.accelerations, np.zeros(400))
    system = ([omega**2], [1, 0.1 * omega, omega**2])
    return np.abs(signal.lsim(system, ground, channel.dt * np.arange(len(ground)))[1]).max()


def found(result, standard, name):
    [check] = [c for c in result.checks if (c.standard, c.name) == (standard, name)]
    return check


@pytest.fixture(scope="module")
def matched():
    return [[generate_channel(HAZARD, seed=3, index=index)] for index in range(3)]


def test_scaling_at_the_period_matches_a_pairs_geometric_mean():
    single, pair = [noise(1)], [noise(2), noise(3, 0.4)]
    ordinate = SpectralOrdinate(acceleration=3.0)
    one, two = scale_factors([single, pair], ordinate, 1.2, Scaling(method="period"))
    # Both solutions are exact at the samples.
    assert one * spectrum_at(1.2, single[0]) == pytest.approx(3.0, rel=1e-6)
    geometric_mean = math.sqrt(spectrum_at(1.2, pair[0]) * spectrum_at(1.2, pair[1]))
    assert two * geometric_mean == pytest.approx(3.0, rel=1e-6)


def test_scaling_over_a_range_leaves_no_mean_logarithmic_misfit():
    scaling = Scaling(periods=(0.5, 1.5), lift=False)
    [factor] = scale_factors([[noise(4)]], HAZARD, 1.0, scaling)
    periods = np.geomspace(0.5, 1.5, 40)
    misfits = [math.log(factor * spectrum_at(t, noise(4)) / HAZARD.at(t)) for t in periods]
    assert abs(np.mean(misfits)) < 0.01  # this coarser grid samples a jagged spectrum


@pytest.mark.parametrize("method", ["period", "range"])
def test_lifting_just_meets_ec8(method):
    records = [[noise(seed, level)] for seed, level in ((5, 0.3), (6, 1), (7, 2))]
    factors = scale_factors(records, HAZARD, 1.0, Scaling(method=method, lift=True))
    for extra, met in ((1, True), (0.999, False)):
        scaled = [[times(extra * k, record[0])] for k, record in zip(factors, records, strict=True)]
        assert check_suite(scaled, HAZARD, 1.0).ec8 is met


def test_the_worst_ratio_is_reported_where_it_is():
    records = [[noise(8)], [noise(9), noise(10)]]
    check = found(check_suite(records, HAZARD, 1.0), "ec8", "lowest_ratio")
    mean = np.mean([spectrum_at(check.period, channel) for each in records for channel in each])
    assert 0.2 <= check.period <= 2
    assert check.value == pytest.approx(mean / HAZARD.at(check.period), rel=1e-6)


@pytest.mark.parametrize(
    ("factor", "count", "artificial", "ec8", "ntc"),
    [
        (1, 3, True, True, True),
        (1, 2, True, False, False),
        (0.8, 3, True, False, False),
        (1.5, 3, True, True, True),
        (1.5, 3, False, True, False),
    ],
)
def test_each_standards_verdict(matched, factor, count, artificial, ec8, ntc):
    records = [[times(factor, record[0])] for record in matched[:count]]
    result = check_suite(records, HAZARD, 1.5, artificial=artificial)
    assert (result.ec8, result.ntc2018) == (ec8, ntc)


def test_the_rules_figures_can_be_replaced(matched):
    assert check_suite(matched[:1], HAZARD, 1.5, rules=SuiteRules(least_records=1)).ec8
    assert not check_suite(matched, HAZARD, 1.5, rules=SuiteRules(lowest_ratio=1.2)).ec8


def test_what_the_hazard_does_not_give_is_never_passed(matched):
    short = TabulatedSpectrum(periods=(0.1, 2.0), accelerations=(0.5, 0.5))
    for hazard in (None, SpectralOrdinate(acceleration=1.0), short):
        result = check_suite(matched, hazard, 1.5)
        assert result.ec8 is result.ntc2018 is found(result, "ec8", "lowest_ratio").passed is None
    with pytest.raises(InputError, match="/hazard/periods"):
        scale_factors(matched, short, 1.5, Scaling())


def test_a_generated_pair_is_uncorrelated_and_both_match(matched):
    [first] = matched[0]
    second = generate_orthogonal(first, HAZARD, seed=3, index=0)
    a, b = first.accelerations, second.accelerations
    assert abs(a @ b) / math.sqrt((a @ a) * (b @ b)) <= 0.1
    assert 0.9 <= spectrum_at(1.0, second) / HAZARD.at(1.0) <= 1.15


@given(
    st.integers(0, 100),
    st.sampled_from([0.01, 0.005, 1 / 256, 1 / 150]),
    st.sampled_from([to_at2, to_csv]),
    st.text("abé=\n\r,", max_size=12),
)
def test_exports_read_back(seed, dt, write, name):
    channel = Channel(name, dt, noise(seed).accelerations[600 : 700 + seed])
    read = read_record(write(channel).encode()).channel()
    assert read.dt == pytest.approx(dt, rel=1e-7)
    assert read.accelerations == pytest.approx(channel.accelerations, rel=1e-7)  # eight digits
