"""The 3S-90 frame with a damper behind 127 000 kN/m in each storey."""

from dataclasses import replace

import pytest

from dashpot.engines import Shaking, time_history
from dashpot.model import Damper
from dashpot.motions import read_record
from tests.buildings import three_storey_frame
from tests.engines.cases import burst, column, every_engine
from tests.engines.exact import Exact

LINEAR, NONLINEAR = (
    [Damper(storey=n, bay=2, coefficient=c, exponent=alpha, stiffness=127e6) for n in (1, 2, 3)]
    for c, alpha in ((3131e3, 1.0), (800e3, 0.15))
)


@every_engine
@pytest.mark.parametrize(
    ("record", "scale", "dampers", "drifts", "roof", "forces"),
    [
        ("RSN753_LOMAP_CLS000", 1, LINEAR, (35.86, 45.36, 35.14), 99.19, (747.2, 958.0, 766.4)),
        ("RSN1158_KOCAELI_DZC270", 2, NONLINEAR, (168.6, 180, 137.7), 485.1, (714.6, 747.8, 767.9)),
    ],
)
def test_recorded_motions(engine, shared_records, record, scale, dampers, drifts, roof, forces):
    """In mm and kN, from two separate programs that agree to 0.03%. The second run yields."""
    channel = read_record((shared_records / "suite" / f"{record}.AT2").read_bytes()).channel()
    shaking = Shaking(replace(channel, accelerations=scale * channel.accelerations))
    run = time_history(three_storey_frame(), dampers, shaking, engine=engine)
    # The figures have four digits, and are for the step that this run takes too.
    assert 1e3 * column(run.storeys, "drift") == pytest.approx(drifts, 0.002)
    assert 1e3 * run.storeys[-1].displacement == pytest.approx(roof, 0.002)
    assert column(run.dampers, "force") / 1e3 == pytest.approx(forces, 0.002)


@every_engine
@pytest.mark.parametrize("dampers", [LINEAR, NONLINEAR])
def test_a_motion_of_our_own(engine, dampers):
    """Too weak to yield the frame, so that scipy can give the answer."""
    building, shaking = three_storey_frame(), Shaking(burst(4.0))
    run = time_history(building, dampers, shaking, engine=engine)
    exact = Exact(building, dampers, shaking, run)
    # The default step has 33 points in a cycle of the fastest shaking.
    assert column(run.storeys, "drift") == pytest.approx(exact.storeys()["drift"], 0.005)
    assert column(run.dampers, "force") == pytest.approx(exact.dampers()["force"], 0.005)
