"""Bantilas, Kavvadias and Vasiliadis (2017): the factors B, R and Bv."""

import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from dashpot.capacity._bantilas import (
    damping_factor,
    range_notices,
    strength_reduction,
    velocity_factor,
)
from dashpot.engines import Shaking, time_history
from dashpot.hazard import Ec8Spectrum
from dashpot.model import Building, ShearFrame, Storey
from dashpot.motions import generate_channel
from tests.validation.ours import velocity_factors
from tests.validation.published import VELOCITY_FACTORS

LEVELS = [0.05, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.75, 0.8, 0.9, 1.0]


def factors(period, damping, ductility):
    point = {"period": period, "corner_period": 0.6, "damping": damping}
    return np.array(
        [
            damping_factor(**point),
            strength_reduction(**point, ductility=ductility),
            velocity_factor(**point, ductility=ductility),
        ]
    )


@pytest.mark.parametrize(
    ("damping", "by_hand"),
    [(0.05, [1, 1, 1]), (0.2, [1.66, 1.84, 1.53]), (0.3, [1.99, 2.30, 1.79])],
)
def test_damping_factor_matches_equations_21_and_22(damping, by_hand):
    ours = [factors(period, damping, 1)[0] for period in (0.3, 1.0, 3.0)]
    assert ours == pytest.approx(by_hand, abs=0.005)  # worked to two decimals


@pytest.mark.parametrize(
    ("period", "damping", "ductility", "by_hand"),
    [
        (0.3, 0.05, 4.0, 1 + 0.3 / (0.186 * math.exp(-1.164) + 0.3 / 3)),
        (0.5, 0.1, 2.0, 1 + 0.5 / (0.15 * math.exp(-0.47) + 0.5 / 0.9)),
        (1.0, 0.35, 1.5, 1 + 1 / (0.144 * math.exp(-0.195) + 1 / 0.41)),
    ],
)
def test_strength_reduction_matches_equation_24(period, damping, ductility, by_hand):
    assert factors(period, damping, ductility)[1] == pytest.approx(by_hand)


@pytest.mark.parametrize(("damping", "c"), [(0.05, 1.0), (0.1, 0.95), (0.3, 0.94)])
def test_strength_reduction_tends_to_c_mu_at_long_periods_and_to_one_at_short(damping, c):
    """Section 2.2.2."""
    assert factors(30, damping, 3)[1] == pytest.approx(3 * c, rel=1e-4)
    assert factors(1e-5, damping, 3)[1] == pytest.approx(1, rel=1e-4)


@pytest.mark.parametrize("frame", VELOCITY_FACTORS, ids=str)
def test_velocity_factor_matches_table_9(frame):
    assert VELOCITY_FACTORS[frame].agrees_with(velocity_factors(*frame))


@pytest.mark.parametrize(("period", "damping"), [(0.35, 0.15), (2.2, 0.35)])
def test_velocity_factor_predicts_a_yielding_oscillator_on_new_records(period, damping):
    """Eq. 27, on records, periods and damping levels that took no part in the fit."""
    spectrum, omega = Ec8Spectrum(ag=2.5, ground="C"), 2 * math.pi / period
    strength = spectrum.at(period) / factors(period, damping, 1)[0] / 2
    frame = ShearFrame(name="spring", stiffness=omega**2, yield_shear=strength)
    building = Building(storeys=(Storey(height=10, mass=1),), frames=(frame,), damping=damping)
    ratios = []
    for index in range(4):
        shaking = Shaking(generate_channel(spectrum, seed=99, index=index))
        peaks = time_history(building, [], shaking, engine="native").storeys[0]
        ductility = peaks.displacement * omega**2 / strength
        assert ductility > 1.3
        pseudo_velocity = omega / math.sqrt(ductility) * peaks.displacement
        ratios.append(pseudo_velocity / factors(period, damping, ductility)[2] / peaks.velocity)
    # A little over twice the fit's RMS error. Without Bv the second case is out by a third.
    assert np.mean(ratios) == pytest.approx(1, abs=0.15)


@pytest.mark.parametrize("period", [0.2, 0.61, 3.0])
@pytest.mark.parametrize("level", LEVELS)
def test_factors_are_continuous_at_each_damping_level(period, level):
    below, above = (factors(period, level + step, 2.5) for step in (-1e-8, 1e-8))
    assert below == pytest.approx(above, rel=1e-6)


@pytest.mark.parametrize(("low", "high"), [(0.05, 0.1), (0.1, 0.2), (0.9, 1.0)])
def test_factors_and_not_coefficients_are_interpolated(low, high):
    ends = factors(1.0, low, 2.5) + factors(1.0, high, 2.5)
    assert factors(1.0, (low + high) / 2, 2.5) == pytest.approx(ends / 2)


@pytest.mark.parametrize("damping", [0.05, 0.16, 0.4])
@pytest.mark.parametrize("ductility", [1, 1 / 0.95, 1 / 0.94, 1.5, 4])
def test_factors_are_continuous_through_yield_and_the_poles(damping, ductility):
    below, above = (factors(0.61, damping, ductility + step) for step in (-1e-8, 1e-8))
    assert below == pytest.approx(above, rel=1e-6)


@settings(derandomize=True, max_examples=200, deadline=None)
@given(st.floats(0.02, 10), st.floats(0, 1.5), st.floats(1, 30))
def test_strength_reduction_rises_from_one_and_never_passes_the_ductility(period, damping, mu):
    here, further = factors(period, damping, mu), factors(period, damping, mu + 0.01)
    assert factors(period, damping, 1)[1] == 1
    assert 1 <= here[1] < further[1] <= mu + 0.01 + 1e-12
    assert (here > 0).all()


@pytest.mark.parametrize(
    ("change", "codes"),
    [
        ({}, []),
        ({"damping": 0.05, "ductility": 4, "period": 3.0}, []),
        ({"damping": 0.02}, ["damping_out_of_range"]),
        ({"damping": 0.6}, ["damping_out_of_range"]),
        ({"damping": 0.6, "ductility": 0.9}, []),
        ({"damping": 1.1, "ductility": 0.9}, ["damping_out_of_range"]),
        ({"ductility": 4.1}, ["ductility_out_of_range"]),
        ({"period": 0.15}, ["period_out_of_range"]),
        ({"period": 2.5, "corner_period": 0.4}, ["period_out_of_range"]),
        ({"period": 2.5, "corner_period": 0.8}, ["velocity_understated"]),
        ({"period": 1.5, "corner_period": 0.8}, []),
    ],
)
def test_use_outside_the_calibration_warns(change, codes):
    point = {"period": 1.0, "corner_period": 0.6, "damping": 0.2, "ductility": 2.0} | change
    assert [notice.code for notice in range_notices(**point)] == codes
