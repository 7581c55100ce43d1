"""The everyday names, as a notebook uses them."""

import math
import subprocess
import sys
from dataclasses import replace

import numpy as np
import pytest

import dashpot
from dashpot.motions import Channel, Record
from dashpot.verification import HistoriesWanted

MASS, OMEGA = 1e5, 2 * math.pi
OSCILLATOR = dashpot.Building(
    storeys=[dashpot.Storey(height=4, mass=MASS)],
    frames=[dashpot.ShearFrame(name="A", stiffness=MASS * OMEGA**2)],
    damping=0.05,
)
HAZARD = dashpot.Ec8Spectrum(ag=2.5, ground="C")
RECORDS = {
    "sine": Record("made up", (Channel("x", 0.01, np.sin(OMEGA * np.arange(2001) / 100)),), "")
}
REQUEST = dashpot.VerificationRequest(
    building=OSCILLATOR,
    dampers=[dashpot.Damper(storey=1, coefficient=2 * 0.15 * MASS * OMEGA)],
    motions=dashpot.Motions(records=[dashpot.RecordUse(id="sine")]),
    engine="native",
)


def test_importing_the_package_loads_nothing_until_a_name_is_used():
    code = (
        "import sys, dashpot; assert 'numpy' not in sys.modules; dashpot.Building;"
        " assert not {'numba', 'dashpot.verification', 'marshmallow'} & set(sys.modules)"
    )
    subprocess.run([sys.executable, "-c", code], check=True)


@pytest.mark.parametrize("name", dashpot.__all__)
def test_an_everyday_name_is_the_public_name_of_a_subpackage(name):
    value = getattr(dashpot, name)
    home = sys.modules[".".join(value.__module__.split(".")[:2])]
    assert name in home.__all__
    assert name in dir(dashpot)


def test_verify_gives_the_resonant_response_of_an_oscillator():
    """At resonance the amplitude is a / (2·ξ·ω²). After 20 cycles the transient is under 0.2%."""
    result = dashpot.verify(REQUEST, records=RECORDS)
    for case, damping in ((result.damped, 0.20), (result.bare, 0.05)):
        drift = case.mean.storeys[0].drift
        assert drift == pytest.approx(1 / (2 * damping * OMEGA**2), rel=0.01)
    assert (result.schedule.totals.devices, result.files) == (1, ())


def test_histories_go_to_the_folder_and_need_one(tmp_path):
    request = replace(REQUEST, histories=HistoriesWanted(interval=1))
    with pytest.raises(dashpot.InputError, match="/histories: are written to files"):
        dashpot.verify(request, records=RECORDS)
    result = dashpot.verify(request, records=RECORDS, folder=tmp_path / "new")
    assert sorted(result.files) == sorted(path.name for path in (tmp_path / "new").iterdir())
    assert len(result.files) == 2


def test_a_suite_that_was_made_can_be_verified_on():
    records, generate = {}, dashpot.Motions(generate=dashpot.Generate(count=1))
    wanted = dashpot.MotionSuiteRequest(hazard=HAZARD, motions=generate, building=OSCILLATOR)
    suite = dashpot.make_suite(wanted, records=records)
    request = replace(REQUEST, motions=dashpot.Motions(records=suite.motions.records))
    [used] = dashpot.verify(request, records=records).suite.records
    assert (used.sha256, suite.files) == (suite.suite.records[0].sha256, ())


@pytest.mark.parametrize(
    ("changes", "complaint"),
    [
        ({"engine": "etabs"}, "/engine: must be"),
        ({"governing": "median"}, "/governing: must be"),
        ({"motions": dashpot.Motions(records=[dashpot.RecordUse(id="x")])}, "/0/id: there is no"),
        ({"motions": dashpot.Motions(generate=dashpot.Generate())}, "/hazard: a whole spectrum"),
        ({"dampers": [dashpot.Damper(storey=2, coefficient=1e5)]}, "/dampers/0/storey"),
    ],
)
def test_bad_input_is_refused_by_name_as_the_service_refuses_it(changes, complaint):
    with pytest.raises(dashpot.InputError, match=complaint):
        dashpot.verify(replace(REQUEST, **changes), records=RECORDS)
