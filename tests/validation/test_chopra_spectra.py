"""Response spectra of real records against published ones."""

import json
import math

import numpy as np
import pytest

from dashpot.motions import pseudo_accelerations, read_record

G = 9.80665


@pytest.mark.parametrize(("period", "inches"), [(0.5, 2.67), (1.0, 5.97), (2.0, 7.47)])
def test_el_centro_peak_displacements(shared_records, period, inches):
    """Chopra, Dynamics of Structures: El Centro 1940 NS at 2% damping, in inches."""
    channel = read_record((shared_records / "elcentro_chopra.csv").read_bytes()).channel()
    displacement = pseudo_accelerations(channel, period, 0.02) / (2 * math.pi / period) ** 2
    # Three printed digits leave 0.2%, and the book does not give these to a stated integrator.
    assert displacement / 0.0254 == pytest.approx(inches, rel=0.005)


@pytest.mark.parametrize(("component", "number"), [("h1", 0), ("h2", 1)])
def test_peer_spectra_of_rsn_8883(shared_records, component, number):
    """PEER NGA-West2, 5% pseudo-acceleration in g from 0.01 to 20 s."""
    published = json.loads((shared_records / "spectra/RSN8883_peer_spectra.json").read_text())
    channel = read_record((shared_records / published["fnames"][number]).read_bytes()).channel()
    periods = np.array(published["period"])
    expected = next(each for each in published["spectra"] if each["damping"] == 0.05)[component]
    errors = np.abs(pseudo_accelerations(channel, periods) / G / expected - 1)
    # PEER solves the same problem exactly; under ten steps a period it resamples in its own way.
    assert errors[periods >= 0.05].max() < 1e-4
    assert errors.max() < 0.02
