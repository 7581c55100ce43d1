"""Idaho National Laboratory's MASTODON tests of a nonlinear fluid viscous damper."""

import math

import pytest

from dashpot.engines import Shaking, time_history
from dashpot.model import Damper
from dashpot.motions import Channel
from tests.engines.cases import every_engine, oscillator


@every_engine
@pytest.mark.parametrize(
    ("exponent", "coefficient", "kilonewtons"),
    [(0.3, 2_226_502, 831.52), (0.6, 4_605_988, 639.70), (0.01, 1_090_485, 1055.32)],
)
def test_largest_force_under_a_sine_stroke(engine, exponent, coefficient, kilonewtons):
    """A damper behind 3e8 N/m, driven by 0.012·sin(πt) m: here by a huge mass, kicked."""
    step = 0.002
    kick = Channel("kick", step, [0.012 * math.pi / step, 0.0])
    damper = Damper(storey=1, coefficient=coefficient, exponent=exponent, stiffness=3e8)
    run = time_history(oscillator(2.0, mass=1e10), [damper], Shaking(kick), engine=engine)
    # The damper takes 0.15% off the swing in each half cycle.
    assert run.dampers[0].stroke == pytest.approx(0.012, 0.002)
    # MASTODON's is the largest tension, at 2 s when its run ends. The crest is up to 0.4% higher.
    assert run.dampers[0].force / 1e3 == pytest.approx(kilonewtons, 0.005)
