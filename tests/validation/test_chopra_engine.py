"""Chopra's oscillators, through the time-history engine."""

import math

import pytest

from dashpot.engines import Shaking, time_history
from dashpot.model import Damper
from dashpot.motions import read_record
from tests.engines.cases import every_engine, oscillator


@every_engine
@pytest.mark.parametrize(("period", "inches"), [(0.5, 2.67), (1.0, 5.97), (2.0, 7.47)])
@pytest.mark.parametrize("source", ["inherent", "damper"])
def test_el_centro_peak_displacements(engine, shared_records, period, inches, source):
    """Chopra, Dynamics of Structures: El Centro 1940 NS at 2% damping, in inches."""
    channel = read_record((shared_records / "elcentro_chopra.csv").read_bytes()).channel()
    building, dampers = oscillator(period, damping=0.02), []
    if source == "damper":
        building = oscillator(period)
        dampers = [Damper(storey=1, coefficient=2 * 0.02 * 1e5 * 2 * math.pi / period)]
    run = time_history(building, dampers, Shaking(channel), engine=engine)
    # Three printed digits leave 0.2%, and at 0.5 s the peak falls between the record's samples,
    # 0.5% above the largest value at one.
    assert run.storeys[0].displacement / 0.0254 == pytest.approx(inches, rel=0.008)
