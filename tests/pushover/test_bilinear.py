"""The idealisation of Landi et al. (2020), section 4."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.integrate import trapezoid

from dashpot.errors import InputError
from dashpot.pushover import idealise


def test_an_elastic_perfectly_plastic_curve_is_its_own_idealisation():
    bilinear = idealise([(0, 0), (-0.1, -500), (-0.4, -500)])
    assert (bilinear.yield_shear, bilinear.ductility) == pytest.approx((500, 4))


def test_a_curve_counts_until_it_has_lost_15_percent_or_as_far_as_asked():
    curve = [(0, 0), (1, 100), (11, 0)]
    assert idealise(curve).ultimate_displacement == pytest.approx(2.5)
    assert idealise(curve, up_to=2).ultimate_displacement == 2
    assert idealise(curve, up_to=0.5).peak_shear == pytest.approx(50)


@settings(max_examples=40, deadline=None, derandomize=True)
@given(st.lists(st.floats(0, 1), min_size=1, max_size=8))
def test_areas_are_equal_and_the_elastic_branch_meets_60_percent(slopes):
    v = np.cumsum([0, 1, *sorted(slopes, reverse=True), 0, 0, 0])
    d = np.arange(len(v), dtype=float)
    line = idealise(np.column_stack([d, v]))
    area = line.yield_shear * (d[-1] - line.yield_displacement / 2)
    assert area == pytest.approx(trapezoid(v, d))
    assert np.interp(0.6 * v[-1] / line.stiffness, d, v) == pytest.approx(0.6 * v[-1])


@pytest.mark.parametrize(
    "curve",
    [
        [(0, 0)],
        [(1, 1), (2, 2)],
        [(0, 0), (2, 1), (1, 2)],
        [(0, 0), (1, -1)],
        [(0, 0), (1, float("nan"))],
        [(0, 0), (1, 59), (10, 60), (10.1, 100)],
    ],
)
def test_a_curve_with_no_idealisation_is_refused(curve):
    with pytest.raises(InputError, match="/curve"):
        idealise(curve)
