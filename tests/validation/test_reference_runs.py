"""The 3S-90 frame with a damper behind 127 000 kN/m in each storey."""

import pytest

from dashpot.engines import Shaking, time_history
from tests.buildings import three_storey_frame
from tests.engines.cases import burst, column, every_engine
from tests.engines.exact import Exact
from tests.validation import ours
from tests.validation.published import REFERENCE_RUNS


@every_engine
@pytest.mark.parametrize("case", REFERENCE_RUNS, ids=str)
def test_recorded_motions(engine, shared_records, case):
    """The second run yields."""
    found = ours.reference_run(shared_records, case, engine)
    for figure, published in REFERENCE_RUNS[case].items():
        assert published.agrees_with(found[figure])


@every_engine
@pytest.mark.parametrize("dampers", [ours.reference_dampers(*case[2:]) for case in REFERENCE_RUNS])
def test_a_motion_of_our_own(engine, dampers):
    """Too weak to yield the frame, so that scipy can give the answer."""
    building, shaking = three_storey_frame(), Shaking(burst(4.0))
    run = time_history(building, dampers, shaking, engine=engine)
    exact = Exact(building, dampers, shaking, run)
    # The default step has 33 points in a cycle of the fastest shaking.
    assert column(run.storeys, "drift") == pytest.approx(exact.storeys()["drift"], 0.005)
    assert column(run.dampers, "force") == pytest.approx(exact.dampers()["force"], 0.005)
