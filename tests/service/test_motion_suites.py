"""Suites on the real stack: made, exported, reused, and scaled inside a verification."""

import csv
import io
import math
import zipfile

import pytest

from dashpot.motions import read_record
from dashpot.suites import to_csv
from tests.suites.test_suites import noise

HAZARD = {"kind": "ec8", "ag": "0.25 g", "ground": "C"}
BUILDING = {
    "storeys": [{"height": 4, "mass": 1e5}],
    "frames": [{"name": "A", "kind": "shear", "stiffness": 4e6}],
}


@pytest.fixture(scope="module")
def uploaded(service):
    answers = [service.http.post("/v1/records", content=to_csv(noise(seed))) for seed in range(3)]
    return [{"id": answer.json()["id"]} for answer in answers]


def hashes(result):
    return [record["sha256"] for record in result["suite"]["records"]]


def test_generated_pairs_are_stored_exported_and_reused(service):
    body = {"hazard": HAZARD, "period": 1, "motions": {"generate": {"count": 3, "pairs": True}}}
    job_id = service.submit("motion-suites", body)
    result = service.result(job_id)
    assert result["suite"]["rules"]["ec8"] is result["suite"]["rules"]["ntc2018"] is True
    assert result["warnings"] == []

    for name, extension in (("records-at2.zip", "AT2"), ("records-csv.zip", "csv")):
        assert name in result["files"]
        content = service.http.get(f"/v1/jobs/{job_id}/files/{name}").raise_for_status().content
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            assert len(archive.namelist()) == 6
            second = read_record(archive.read(f"record-3-orthogonal.{extension}")).channel()
        assert second.pga == pytest.approx(result["suite"]["records"][2]["orthogonal"]["pga"])
    assert service.http.get(f"/v1/jobs/{job_id}/files/other.csv").status_code == 404

    again = service.result(service.submit("motion-suites", body | {"motions": result["motions"]}))
    assert again["suite"]["rules"] == result["suite"]["rules"]
    assert hashes(again) == hashes(result)

    service.http.delete(f"/v1/jobs/{job_id}").raise_for_status()
    assert service.http.get(f"/v1/jobs/{job_id}/files/spectra.csv").status_code == 404


def test_a_suite_shows_its_fit_at_each_damping(service):
    generate = {"count": 1, "dampings": ["5 %", "30 %"]}
    body = {"hazard": HAZARD, "period": 1, "motions": {"generate": generate, "scale": 1.2}}
    job_id = service.submit("motion-suites", body)
    result = service.result(job_id)
    assert [fit["damping"] for fit in result["suite"]["fits"]] == [0.05, 0.3]
    assert "poor_spectrum_fit" not in [warning["code"] for warning in result["warnings"]]

    text = service.http.get(f"/v1/jobs/{job_id}/files/spectra.csv").text
    headings, *rows = csv.reader(io.StringIO(text))
    assert headings[:3] == ["period (s)", "mean (m/s2)", "target (m/s2)"]
    assert headings[3:] == ["mean at 30% (m/s2)", "target at 30% (m/s2)"]
    assert rows[0][3:] == ["", ""]
    period, _, target, damped_mean, damped_target = map(float, rows[-1])
    assert math.isclose(damped_target, 0.55 * target, rel_tol=1e-8)  # EC8's floor; nine digits
    assert period == 4
    assert 0.9 <= damped_mean / 1.2 / damped_target <= 1.15
    report = service.http.get(f"/v1/jobs/{job_id}/report").raise_for_status().text
    assert "The mean spectrum over the target, at each damping" in report


def test_a_verification_scales_as_a_suite_does(service, uploaded):
    body = {
        "building": BUILDING,
        "hazard": HAZARD,
        "motions": {"records": uploaded, "scaling": "range"},
    }
    suite, verification = (
        service.result(service.submit(route, body)) for route in ("motion-suites", "verifications")
    )
    assert hashes(verification) == hashes(suite)
    assert (verification["suite"]["rules"]["ec8"], verification["governing"]) == (True, "max")


def test_a_verification_scaled_at_its_period_moves_by_the_spectral_displacement(service, uploaded):
    hazard = {"kind": "ordinate", "acceleration": 2.0}
    motions = {"records": uploaded[:1], "scaling": "period"}
    body = {"building": BUILDING, "hazard": hazard, "motions": motions}
    result = service.result(service.submit("verifications", body))
    # Sd = Sa/ω², to the engine's 1%.
    assert result["bare"]["max"]["storeys"][0]["drift"] == pytest.approx(2.0 / 40, rel=0.01)
    assert result["suite"]["rules"]["ec8"] is False
    assert "suite_rules_not_met" in [warning["code"] for warning in result["warnings"]]


@pytest.mark.parametrize(
    ("motions", "changes", "pointer"),
    [
        ({"scaling": "period"}, {"period": None}, "/period"),
        ({"scaling": "range"}, {"hazard": {"kind": "ordinate", "acceleration": 2}}, "/hazard"),
        ({"scaling": {"periods": [2, 1]}}, {}, "/motions/scaling/periods"),
        ({"scaling": "range", "records": None, "generate": {}}, {}, "/motions/scaling"),
        ({"scaling": "range", "records": [{"id": "a", "scale": 2}]}, {}, "/motions/records/0"),
        ({"rules": {"lowest_ratio": 90}}, {}, "/motions/rules/lowest_ratio"),
        ({"records": None, "generate": {}}, {"period": 11}, "/motions/generate"),
        ({"records": None, "generate": {"dampings": []}}, {}, "/motions/generate/dampings"),
        (
            {"records": None, "generate": {"dampings": [0.05, 15]}},
            {},
            "/motions/generate/dampings/1",
        ),
        ({}, {"building": BUILDING}, "/period"),
    ],
)
def test_bad_suites_are_refused(service, uploaded, motions, changes, pointer):
    body = {"hazard": HAZARD, "period": 1, "motions": {"records": uploaded} | motions} | changes
    errors = service.http.post("/v1/motion-suites", json=body).json()["errors"]
    assert [error["pointer"] for error in errors] == [pointer]
