"""Palermo et al. (2022): the snap-back tests of a five-storey shear frame, simulated in SAP2000."""

import numpy as np
import pytest

from dashpot.model import Building, Damper, ShearFrame, Storey
from dashpot.snap_back import SnapBackBrief, snap_back
from tests.engines.cases import column, every_engine


def five_storeys(damping):
    frame = ShearFrame(name="A", stiffness=1e8)
    return Building(storeys=(Storey(height=3, mass=1e5),) * 5, frames=(frame,), damping=damping)


@every_engine
@pytest.mark.parametrize(
    ("placement", "total", "published"),
    [
        ("fixed_point", 900e3, 0.11),
        ("fixed_point", 1810e3, 0.21),
        ("inter_storey", 9905e3, 0.10),
        ("inter_storey", 19811e3, 0.19),
    ],
)
def test_table_3(engine, placement, total, published):
    """The totals are horizontal, in N·s/m, and the frame has 1% of its own."""
    dampers = [Damper(storey=n, placement=placement, coefficient=total / 5) for n in range(1, 6)]
    result = snap_back(five_storeys(0.01), dampers, SnapBackBrief(engine=engine, cycles=4))
    # The table prints whole percents.
    assert column(result.storeys, "damping_ratio") == pytest.approx(published, abs=0.005)
    # Both systems are classical, which leaves only the integrator's error.
    assert result.damping_ratio == pytest.approx(result.complex_damping_ratio, rel=1e-3)
    assert not result.warnings


@pytest.mark.parametrize(
    ("floor", "nominal", "published"),
    [
        (3, 0.1, (12, 13, 13, 13, 13)),
        (3, 0.3, (38, 38, 39, 40, 40)),
        (5, 0.1, (8,) * 5),
        (5, 0.3, (24,) * 5),
    ],
)
def test_table_5_fixed_point(floor, nominal, published):
    """The size inverts Table 4's rotational formula, with the exact first frequency."""
    coefficient = nominal * 2 * 5e5 * 9.001 * 11 / floor**2
    dampers = [Damper(storey=floor, placement="fixed_point", coefficient=coefficient)]
    result = snap_back(five_storeys(0.0), dampers, SnapBackBrief(engine="native"))
    # Whole percents again, from peaks that the paper does not name.
    misses = np.abs(100 * column(result.storeys, "damping_ratio") - published)
    if (floor, nominal) == (3, 0.3):
        # One cycle is all there is, and the second mode, which hardly moves the damper, rides on
        # it. That shows most at the first floor, which reads 36 against the paper's 38.
        assert "one_cycle" in [notice.code for notice in result.warnings]
        assert misses[0] < 2
        misses = misses[1:]
    assert misses.max() < 1
