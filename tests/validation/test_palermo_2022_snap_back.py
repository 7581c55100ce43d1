"""Palermo et al. (2022): the snap-back tests of a five-storey shear frame, simulated in SAP2000."""

import numpy as np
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


@pytest.mark.parametrize(("floor", "nominal"), SNAP_BACKS)
def test_table_5_fixed_point(floor, nominal):
    result, published = ours.fixed_point_snap_back(floor, nominal), SNAP_BACKS[floor, nominal]
    misses = np.abs(100 * column(result.storeys, "damping_ratio") - published.values)
    if (floor, nominal) == (3, 0.3):
        # One cycle is all there is, and the second mode, which hardly moves the damper, rides on
        # it. That shows most at the first floor, which reads 36 against the paper's 38.
        assert "one_cycle" in [notice.code for notice in result.warnings]
        assert misses[0] < 2
        misses = misses[1:]
    assert misses.max() < published.gap
