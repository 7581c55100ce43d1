"""Palermo et al. (2018), Engineering Structures 173, 933-950: the two worked examples."""

import numpy as np
import pytest

from tests.design.buildings import design_example
from tests.validation import ours
from tests.validation.published import TEN_STOREYS, THREE_STOREYS

CUT_OFF = ("floor displacements, m", "storey velocities, m/s")
HIGH = pytest.mark.xfail(
    strict=True, raises=AssertionError, reason="Eq. 6 gives 8% more than Table 2"
)


@pytest.mark.parametrize(
    "figure", [pytest.param(each, marks=HIGH if each in CUT_OFF else ()) for each in THREE_STOREYS]
)
def test_example_1_matches_eqs_35_to_37_and_table_2(figure):
    assert THREE_STOREYS[figure].agrees_with(ours.three_storeys()[figure])


def test_example_1_differs_from_table_2_by_one_factor():
    """The factor comes from the forces, and must give the six other figures to the last digit."""
    found, forces = ours.three_storeys(), "damper forces, kN"
    factors = found[forces] / THREE_STOREYS[forces].values
    # Forces of three digits are each good to 0.1%, or to 0.2% if they too are cut off.
    assert factors == pytest.approx(factors.mean(), rel=0.002)
    for figure in CUT_OFF:
        cut_off = np.floor(100 * found[figure] / factors.mean()) / 100
        assert cut_off == pytest.approx(THREE_STOREYS[figure].values)


@pytest.mark.parametrize("figure", TEN_STOREYS)
def test_example_2_matches_its_steps_and_table_6(figure):
    assert TEN_STOREYS[figure].agrees_with(ours.ten_storeys()[figure])


def test_example_2_has_one_size_below_and_one_above():
    dampers = design_example("five-step-ten-storey").dampers
    for half in (dampers[:5], dampers[5:]):
        sizes = [(damper.coefficient, damper.predicted.linear_coefficient) for damper in half]
        assert sizes == [pytest.approx(sizes[0])] * 5
