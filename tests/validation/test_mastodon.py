"""Idaho National Laboratory's MASTODON tests of a nonlinear fluid viscous damper."""

import pytest

from tests.engines.cases import every_engine
from tests.validation import ours
from tests.validation.published import MASTODON


@every_engine
@pytest.mark.parametrize("damper", MASTODON, ids=str)
def test_largest_force_under_a_sine_stroke(engine, damper):
    peaks = ours.sine_stroke(*damper, engine)
    # The damper takes 0.15% off the swing in each half cycle.
    assert peaks.stroke == pytest.approx(0.012, 0.002)
    assert MASTODON[damper].agrees_with(peaks.force / 1e3)
