"""Calibrations on the real stack."""

import pytest

from dashpot_jobs.examples import EXAMPLES
from tests.calibration.oscillator import GROUNDS, MASS, STIFFNESS, TIMES, shear_reduction

EXAMPLE = EXAMPLES["calibration-3s90"].load()


@pytest.fixture(scope="module")
def body(service):
    records = []
    for ground in GROUNDS:
        rows = "".join(f"{t:.2f},{a:.9f}\n" for t, a in zip(TIMES, ground, strict=True))
        answer = service.http.post("/v1/records?units=m/s2", content=rows).raise_for_status()
        records.append({"id": answer.json()["id"]})
    return {
        "building": {
            "storeys": [{"height": 4, "mass": MASS}],
            "frames": [{"name": "A", "kind": "shear", "stiffness": STIFFNESS, "yield_shear": 2e5}],
        },
        "hazard": EXAMPLE["hazard"],
        "design": {"layout": [{}], "target": {"reduction": "30 %"}, "exponent": 0.3},
        "motions": {"records": records},
    }


def test_the_dampers_meet_the_target_and_are_verified_as_a_verification_would(service, body):
    job_id = service.submit("calibrations", body)
    result = service.result(job_id)
    linear = result["dampers"][0]["predicted"]["linear_coefficient"]
    assert result["outcome"] == "met"
    assert 0.297 <= shear_reduction(linear) <= 0.308  # the tolerance, and 0.003 for the time step
    units = 2 * (1 + len(result["history"]) + 3)
    assert service.job(job_id)["progress"] == {"done": units, "total": units}

    again = {name: body[name] for name in ("building", "motions")} | {"dampers": result["dampers"]}
    real = service.result(service.submit("verifications", again))
    assert result["verification"]["engine"] == "opensees"
    assert result["verification"]["reduction"] == pytest.approx(real["reduction"])
    assert result["verified_reduction"] == pytest.approx(real["reduction"]["base_shear"])
    # Yielding already caps the bare frame's base shear, so the dampers cannot remove as much.
    assert "verified_reduction_below_target" in [each["code"] for each in result["warnings"]]

    frames = [{"name": "A", "kind": "shear", "stiffness": STIFFNESS}]
    again["building"] = body["building"] | {"frames": frames}
    elastic = service.result(service.submit("verifications", again))["reduction"]
    # The two engines agree to 1%.
    assert result["nonlinear_reduction"] == pytest.approx(elastic["base_shear"], abs=0.01)


def test_a_real_building_that_collapses_has_no_reduction(service, body):
    result = service.result(service.submit("calibrations", body | {"collapse_drift_ratio": 0.01}))
    assert not result["verification"]["passed"]
    assert "verified_reduction" not in result
    assert "verified_reduction_unknown" in [each["code"] for each in result["warnings"]]


def test_a_failed_linear_run_ends_the_search(service, body):
    motions = body["motions"] | {"scale": 30}
    result = service.result(service.submit("calibrations", body | {"motions": motions}))
    assert (result["outcome"], result["dampers"]) == ("run_failed", [])
    assert [run["status"] for run in result["failed_runs"]] == ["collapsed"]
    assert result["suite"]["records"][0]["scale"] == 30


def test_the_example_meets_its_target(service):
    quick = {"motions": {"generate": {"count": 1, "seed": 1}}, "engine": "native"}
    result = service.result(service.submit("calibrations", EXAMPLE | quick))
    assert 0.4 <= result["linear_reduction"] <= 0.405
    assert result["verification"]["dampers"] == result["dampers"]
    assert len(result["storeys"]) == 3


@pytest.mark.parametrize(
    ("change", "pointer"),
    [
        ({"design": EXAMPLE["design"] | {"target": {"reduction": 40}}}, "/design/target/reduction"),
        ({"design": EXAMPLE["design"] | {"layout": [{"bay": 9}]}}, "/design/layout/0/bay"),
        ({"design": EXAMPLE["design"] | {"direction": "y"}}, "/design/direction"),
        ({"motions": {"records": [{"id": "0" * 32}]}}, "/motions/records/0/id"),
        ({"bare": False}, "/bare"),
    ],
)
def test_bad_input_is_refused_before_it_is_queued(service, change, pointer):
    answer = service.http.post("/v1/calibrations", json=EXAMPLE | change)
    assert answer.status_code == 422
    assert [error["pointer"] for error in answer.json()["errors"]] == [pointer]
