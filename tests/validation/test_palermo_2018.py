"""Palermo et al. (2018), Engineering Structures 173, 933-950: the two worked examples."""

import pytest

from tests.design.buildings import design_example
from tests.validation import ours
from tests.validation.published import TEN_STOREYS, THREE_STOREYS


@pytest.mark.parametrize("figure", THREE_STOREYS)
def test_example_1_matches_eqs_35_to_37_and_table_2(figure):
    assert THREE_STOREYS[figure].agrees_with(ours.three_storeys()[figure])


@pytest.mark.parametrize("figure", TEN_STOREYS)
def test_example_2_matches_its_steps_and_table_6(figure):
    assert TEN_STOREYS[figure].agrees_with(ours.ten_storeys()[figure])


def test_example_2_has_one_size_below_and_one_above():
    dampers = design_example("five-step-ten-storey").dampers
    for half in (dampers[:5], dampers[5:]):
        sizes = [(damper.coefficient, damper.predicted.linear_coefficient) for damper in half]
        assert sizes == [pytest.approx(sizes[0])] * 5
