"""Palermo et al. (2022): the snap-back tests of a five-storey shear frame, simulated in SAP2000."""

import pytest

from dashpot.snap_back import SnapBackBrief, snap_back
from tests.engines.cases import column, every_engine
from tests.modal.cases import uniform
from tests.validation import ours
from tests.validation.published import PROPORTIONAL_DAMPERS, SNAP_BACKS


@every_engine
@pytest.mark.parametrize(("system", "total"), PROPORTIONAL_DAMPERS)
def test_table_3(engine, system, total):
    """The totals are horizontal, and the frame has 1% of its own."""
    dampers = ours.equal_dampers(system, 1e3 * total, range(1, 6))
    result = snap_back(uniform(damping=0.01), dampers, SnapBackBrief(engine=engine, cycles=4))
    published = PROPORTIONAL_DAMPERS[system, total]
    found = 100 * column(result.storeys, "damping_ratio")
    assert found == pytest.approx(published.values[-1], abs=published.gap)
    # Both systems are classical, which leaves only the integrator's error.
    assert result.damping_ratio == pytest.approx(result.complex_damping_ratio, rel=1e-3)
    assert not result.warnings


ONE_CYCLE = pytest.mark.xfail(
    strict=True,
    raises=AssertionError,
    reason="36.2% against 38%: the second mode rides on the one cycle that there is to measure",
)


@pytest.mark.parametrize(
    ("held", "nominal", "floor"),
    [
        pytest.param(*case, floor, marks=ONE_CYCLE if (*case, floor) == (3, 0.3, 1) else ())
        for case in SNAP_BACKS
        for floor in range(1, 6)
    ],
)
def test_table_5_fixed_point(held, nominal, floor):
    result, published = ours.fixed_point_snap_back(held, nominal), SNAP_BACKS[held, nominal]
    found = 100 * result.storeys[floor - 1].damping_ratio
    assert found == pytest.approx(published.values[floor - 1], abs=published.gap)


def test_the_snap_back_that_misses_warns_of_its_single_cycle():
    assert "one_cycle" in [notice.code for notice in ours.fixed_point_snap_back(3, 0.3).warnings]
