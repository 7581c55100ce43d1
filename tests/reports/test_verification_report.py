import re

import numpy as np
import pytest

from dashpot.core.units import SI, US
from dashpot.motions import Channel, Record
from dashpot.verification import Check
from dashpot.verification.checks import limit_missed
from dashpot_reports import sections
from dashpot_reports.framework.document import Figure
from tests.reports.support import HOSTILE, TWISTING, blocks, number, read
from tests.workflows.desk import Desk

TIMES = np.arange(300) * 0.01
PULSE = 3 * np.sin(9 * TIMES) * np.sin(np.pi * TIMES / 3)
ID = "0" * 32
PLANE = {
    "building": {
        "storeys": [{"height": 3, "mass": 1e5}] * 2,
        "frames": [{"name": "A", "kind": "shear", "stiffness": 3e7}],
    },
    "dampers": [{"storey": 1, "coefficient": 1e6}, {"storey": 2, "coefficient": 5e5}],
    "motions": {"records": [{"id": ID}, {"id": ID, "scale": 2}]},
    "engine": "opensees",
}


def verified(body):
    desk = Desk()
    channel = Channel(name=HOSTILE, dt=0.01, accelerations=PULSE)
    desk.records[ID] = Record(format="columns", channels=(channel,))
    return desk.run("verification", body)


def page_of(request, result, units=SI):
    found = read("verification", request, result, units)
    return found.report, found.page


@pytest.fixture(scope="module")
def whole():
    """In 3D, with every part that a verification can have."""
    frames = [{**TWISTING["frames"][0], "name": HOSTILE}, *TWISTING["frames"][1:]]
    request, result = verified(
        {
            "building": {**TWISTING, "name": HOSTILE, "frames": frames},
            "hazard": {"kind": "ec8", "ag": 2, "ground": "B"},
            "design": {"layout": [{"frame": HOSTILE}], "target": {"added_damping": 0.2}},
            "motions": {"records": [{"id": ID}]},
            "engine": "both",
            "bounds": True,
            "limits": {"drift_ratio": 0.05, "damper_force": 1e7},
        }
    )
    return result, *page_of(request, result)


def test_the_report_has_every_part(whole):
    result, report, page = whole
    assert (result.passed, page.conclusion) == (True, "not_verified")
    assert page.text.index("Give at least 3.") < page.text.index("Device schedule")
    captions = " ".join(figure.caption for figure in blocks(report, Figure))
    for words in ("Plan", "Elevation", "spectra", "each frame", "loops", "energy", "Floor forces"):
        assert words in captions
    assert {"Bare", "With dampers", "Predicted", "Limit", "Target"} <= set(page.drawn)
    for words in ("Agreement of the engines", "Bounds on the devices", "Step 5", HOSTILE):
        assert words in page.text
    assert result.suite.records[0].sha256 in page.text


def test_the_pages_figures_are_the_results(whole):
    result, _, page = whole
    peaks = result.damped.max
    for row, storey in zip(page.table("Peaks at the mass centres"), peaks.storeys, strict=True):
        expected = [
            1000 * storey.displacement,
            100 * storey.drift_ratio,
            storey.acceleration / 9.80665,
            storey.shear / 1000,
        ]
        # A column's largest has three figures or four, and these are over a fifth of it.
        assert [number(cell) for cell in row[1:5]] == pytest.approx(expected, rel=0.02)
    forces = [number(row[3]) for row in page.table("Peaks of one device")]
    assert forces == pytest.approx([damper.force / 1000 for damper in peaks.dampers], abs=0.5)
    [check] = [check for check in result.checks if check.name == "drift_ratio"]
    [row] = [row for row in page.table("Checks") if row[0] == "Drift ratio"]
    assert number(row[2][:-1]) == float(f"{100 * check.value:.3g}")


def test_the_loops_hold_the_runs_peaks_and_its_energy(whole):
    result = whole[0]
    assert [loop.damper for loop in result.loops] == [0, 1, 2]
    for loop in result.loops:
        peaks = result.damped.runs[loop.record].dampers[loop.damper]
        assert len(loop.forces) <= 500
        # They are stored to six figures, and chords cut a little off each loop.
        assert np.abs(loop.forces).max() == pytest.approx(peaks.force, rel=1e-5)
        assert np.abs(loop.strokes).max() == pytest.approx(peaks.stroke, rel=1e-5)
        assert np.trapezoid(loop.forces, loop.strokes) == pytest.approx(peaks.energy, rel=0.01)


@pytest.mark.usefixtures("undrawn")
def test_a_failed_limit_leads_the_page_and_forbids_the_order():
    request, result = verified({**PLANE, "limits": {"damper_stroke": "0.1 in"}})
    report, page = page_of(request, result, US)
    assert page.verdict == "fail"
    assert re.search(r"worst damper stroke in damper 1 is \d+% over its limit", page.text)
    [_, mean, worst, limit] = page.table("greatest peaks anywhere")[-1]
    stroke = result.damped.max.dampers[0].stroke / 0.0254
    assert (number(worst[:-3]), limit) == (pytest.approx(stroke, rel=1e-3), "0.1\xa0in")
    # The building is linear, and the second record is twice the first.
    assert number(mean[:-3]) == pytest.approx(0.75 * stroke, rel=1e-3)
    assert "Do not order" in report.schedule.blocks[0].text


def test_a_collapse_has_no_peaks_and_its_limit_is_not_checked():
    body = {**PLANE, "collapse_drift_ratio": 0.01, "limits": {"drift_ratio": 0.1}}
    body["motions"] = {"records": [{"id": ID, "scale": 0.1}, {"id": ID, "scale": 4}]}
    report, page = page_of(*verified(body))
    assert (page.verdict, report.verdict.key_values) == ("fail", [])
    assert "nothing to order from" in page.text
    assert "Passed" not in page.text
    assert page.table("Checks")[-1][:2] == ["Drift ratio", "Not checked"]
    assert page.table("under each record")[1][2:4] == ["Collapsed", "–"]


@pytest.mark.usefixtures("undrawn")
def test_runs_with_no_limit_prove_nothing():
    request, result = verified({**PLANE, "dampers": []})
    assert result.passed
    assert page_of(request, result)[1].verdict == "unproven"


def test_a_value_just_past_its_limit_is_not_printed_as_the_limit():
    check = Check(name="drift_ratio", passed=False, message="", value=0.0150004, limit=0.015)
    assert str(sections.checks([check], SI).columns[2].values[0]) == "1.50004%"
    assert "0.0027% over its limit" in limit_missed(check, "mean")
    assert str(sections.checks([check], SI).columns[4].values[0]) == "100.003%"
