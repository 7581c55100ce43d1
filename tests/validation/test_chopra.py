"""Chopra, Dynamics of Structures: oscillators under El Centro 1940 NS."""

import pytest

from tests.engines.cases import every_engine
from tests.validation import ours
from tests.validation.published import EL_CENTRO, EL_CENTRO_STEPPED


def test_peak_displacements_by_the_spectrum(shared_records):
    assert EL_CENTRO.agrees_with(ours.el_centro_spectrum(shared_records))


@every_engine
@pytest.mark.parametrize("by_damper", [False, True])
def test_peak_displacements_by_time_history(engine, shared_records, by_damper):
    peaks = ours.el_centro_runs(shared_records, engine, by_damper=by_damper)
    assert EL_CENTRO_STEPPED.agrees_with(peaks)
