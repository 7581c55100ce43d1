"""Curves that are pushed far past the demand."""

import math

import pytest

from dashpot.capacity import CapacitySource, assess
from dashpot.hazard import Ec8Spectrum
from tests.capacity.test_assess import MASS, ONE, YIELD, codes
from tests.distributions.buildings import design


def hardening(ductility, **options):
    """A period of 1 s, and 3% of the stiffness after yield."""
    end = (ductility * YIELD, MASS * (0.97 + 0.03 * ductility))
    return CapacitySource(curve=((0, 0), (YIELD, MASS), end), **options)


def assessed(capacity, ag):
    hazard = Ec8Spectrum(ag=ag, ground="A")  # ag/T from 0.4 to 2 s
    result = design(ONE, hazard=hazard, capacity=capacity, added_damping=0.05, exponent=0.5)
    return result.modes[0].assessment


def test_a_design_does_not_depend_on_how_far_the_curve_was_pushed():
    near, far = (assessed(hardening(ductility), 3) for ductility in (6, 40))
    # The end of the idealisation settles to 0.1%.
    assert far.roof_displacement == pytest.approx(near.roof_displacement, rel=2e-3)
    end = far.capacity.bilinear.ultimate_displacement
    assert end == pytest.approx(1.5 * far.roof_displacement, rel=2e-3)
    assert far.oscillator.period == pytest.approx(1)
    assert far.within_capacity


def test_a_building_that_stays_elastic_has_its_elastic_displacement():
    # The reduction for 10% damping is 1.2.
    expected = 0.5 / (2 * math.pi) ** 2 / 1.2
    assert assessed(hardening(40), 0.5).roof_displacement == pytest.approx(expected)


def test_a_given_end_is_kept():
    result = assessed(hardening(40, ultimate_displacement=0.5), 3)
    assert result.capacity.bilinear.ultimate_displacement == 0.5


def test_a_soft_elastic_branch_warns_even_below_its_yield_point():
    result = assess(ONE, Ec8Spectrum(ag=0.5, ground="A"), hardening(40))
    assert result.ductility < 1
    assert "poor_idealisation" in codes(result)
