import itertools

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from dashpot.errors import InputError
from dashpot.model import LayoutEntry
from dashpot.optimisation._design_space import DesignSpace
from dashpot.optimisation._sizes import partition, sizing_designs
from dashpot.verification import Limits
from tests.optimisation import sizing_cases as case


@settings(max_examples=25, derandomize=True, deadline=None)
@given(
    st.lists(st.tuples(st.integers(0, 30), st.integers(1, 4)), min_size=1, max_size=5),
    st.integers(1, 3),
)
def test_partition_is_the_best_of_every_assignment(pairs, most):
    values, weights = np.array(pairs, dtype=float).T

    def error(labels):
        grouped = np.zeros(len(values))
        for label in set(labels) - {0}:
            members = np.array(labels) == label
            grouped[members] = weights[members] @ values[members] / weights[members].sum()
        return weights @ (values - grouped) ** 2

    grouped = partition(values, weights, most)
    least = min(map(error, itertools.product(range(most + 1), repeat=len(values))))
    assert len(set(grouped) - {0}) <= most
    assert weights @ (values - grouped) ** 2 == pytest.approx(least, abs=1e-9)


def least_force(shapes, limit=case.DRIFT):
    """Among the smallest passing multiples of some shapes, each by bisection to 0.3%."""
    least = np.inf
    for shape in shapes:
        low, high = 1e5, 1.5e6
        if not case.passing(tuple(high * share for share in shape), limit):
            continue
        for _ in range(10):
            middle = (low * high) ** 0.5
            if peaks := case.passing(tuple(middle * share for share in shape), limit):
                high, least = middle, min(least, sum(peak.force for peak in peaks))
            else:
                low = middle
    return least


def test_two_sizes_match_an_enumeration_of_the_groupings():
    ratios = (0.45, 0.6, 0.8)
    shapes = {s for ratio in ratios for s in itertools.product((0, ratio, 1), repeat=3) if 1 in s}
    truth = least_force(shapes)
    found = case.optimum(max_sizes=2)
    assert len({damper.coefficient for damper in found.dampers}) == 2
    # The enumeration's grid is coarse, so the search may beat it a little.
    assert 0.98 * truth <= found.best.total_force <= 1.005 * truth


@pytest.mark.parametrize(("limit", "devices"), [(case.DRIFT, 3), (0.012, 2)])
def test_one_size_matches_an_enumeration_of_the_places(limit, devices):
    truth = least_force([s for s in itertools.product((0, 1), repeat=3) if any(s)], limit)
    found = case.optimum(max_sizes=1, limits=Limits(drift_ratio=limit))
    assert len(found.dampers) == devices
    # Both stop within a few thousandths of the limit.
    assert found.best.total_force == pytest.approx(truth, rel=0.005)


def test_reports_what_the_grouping_costs():
    found = case.optimum(max_sizes=2)
    first, second, top = (damper.force for damper in case.run(found.dampers).dampers)
    chosen = found.sizing.chosen
    assert [(size.count, size.dampers) for size in chosen.sizes] == [(2, (0, 1)), (1, (2,))]
    assert chosen.force_by_size == pytest.approx(2 * max(first, second) + top)
    free = case.optimum().best.total_force
    assert found.sizing.extra_cost == pytest.approx((first + second + top) / free - 1)
    uniform = 3 * max(found.uniform.forces)
    assert found.sizing.force_by_size_saving == pytest.approx(1 - chosen.force_by_size / uniform)


def test_enough_sizes_change_nothing():
    found = case.optimum(max_sizes=3)
    assert found.dampers == case.optimum().dampers
    assert (found.sizing.extra_cost, found.sizing.designs_tried) == (0, 0)


@settings(max_examples=4, derandomize=True, deadline=None)
@given(
    most=st.integers(1, 3),
    drift=st.floats(0.004, 0.015),
    exponent=st.sampled_from((0.2, 0.5, 1.0)),
    objective=st.sampled_from(("total_force", "total_coefficient")),
)
def test_is_always_within_the_sizes_and_the_limits(most, drift, exponent, objective):
    changes = {
        "layout": (LayoutEntry(count=2), LayoutEntry(storeys=(1,), angle_deg=40)),
        "limits": Limits(drift_ratio=drift),
        "exponent": exponent,
        "objective": objective,
        "max_sizes": most,
    }
    found = case.optimum(**changes)
    assert 1 <= len({damper.coefficient for damper in found.dampers}) <= most
    assert case.drift(case.run(found.dampers)) <= drift
    assert found.sizing.extra_cost >= 0
    assert found.saving >= 0
    problem = DesignSpace(case.BUILDING, case.brief(**changes), 1)
    assert found.sizing.designs_tried <= sizing_designs(problem)


def test_refuses_no_sizes():
    with pytest.raises(InputError, match="/max_sizes: must be from 1"):
        case.brief(max_sizes=0)
