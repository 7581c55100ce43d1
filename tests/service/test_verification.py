"""Verifications from upload to result, on the real stack."""

import copy
import json
import math
import subprocess
import sys

import numpy as np
import pytest
from scipy import signal

from dashpot_jobs.examples import EXAMPLES
from tests.validation.published import REFERENCE_RUNS

EXAMPLE = EXAMPLES["verification-3s90"].load()
MASS, STIFFNESS, COEFFICIENT = 1e5, 4e6, 2e5
OSCILLATOR = {
    "storeys": [{"height": 4, "mass": MASS}],
    "frames": [{"name": "A", "kind": "shear", "stiffness": STIFFNESS}],
}
TIMES = 0.01 * np.arange(401)
GROUND = 2.0 * np.sin(2 * math.pi * TIMES / 0.8) * np.sin(math.pi * TIMES / 4)


@pytest.fixture(scope="module")
def record_id(service):
    rows = "".join(f"{t:.2f},{a:.9f}\n" for t, a in zip(TIMES, GROUND, strict=True))
    response = service.http.post("/v1/records?units=m/s2", content=rows)
    assert response.status_code == 201, response.text
    return response.json()["id"]


def exact_peak(coefficient, scale):
    damping = 2 * 0.05 * math.sqrt(STIFFNESS * MASS) + coefficient
    times = np.arange(0, 8, 0.002)
    ground = scale * np.interp(times, TIMES, GROUND)
    _, displacement, _ = signal.lsim(([-MASS], [MASS, damping, STIFFNESS]), ground, times)
    return np.abs(displacement).max()


def test_an_uploaded_record_gives_the_exact_linear_response(service, record_id):
    body = {
        "building": OSCILLATOR,
        "dampers": [{"storey": 1, "coefficient": COEFFICIENT / 2, "count": 2}],
        "motions": {"records": [{"id": record_id}, {"id": record_id, "scale": -2}], "scale": 0.5},
        "limits": {"drift_ratio": "0.1 %"},
    }
    job_id = service.submit("verifications", body)
    result = service.result(job_id)
    assert service.job(job_id)["progress"] == {"done": 4, "total": 4}
    for case, coefficient in (("damped", COEFFICIENT), ("bare", 0)):
        drifts = [run["storeys"][0]["drift"] for run in result[case]["runs"]]
        # Newmark's period error at this step is 0.01%, and resonance magnifies it about tenfold.
        exact = [exact_peak(coefficient, scale) for scale in (0.5, 1)]
        assert drifts == pytest.approx(exact, rel=2e-3)
        assert result[case]["mean"]["storeys"][0]["drift"] == pytest.approx(np.mean(drifts))
    assert [(check["name"], check["passed"]) for check in result["checks"]] == [
        ("damped_runs", True),
        ("bare_runs", True),
        ("drift_ratio", False),
    ]
    assert [each["scale"] for each in result["suite"]["records"]] == [0.5, -1]


def test_both_engines_check_each_other_and_keep_histories(service, record_id):
    body = {
        "building": OSCILLATOR,
        "dampers": [{"storey": 1, "coefficient": COEFFICIENT}],
        "motions": {"records": [{"id": record_id}, {"id": record_id, "scale": 2}]},
        "engine": "both",
        "collapse_drift_ratio": 1.1 * exact_peak(COEFFICIENT, 2) / 4,
        "histories": {"records": [2], "interval": "0.01 s"},
    }
    job_id = service.submit("verifications", body)
    result = service.result(job_id)
    assert service.job(job_id)["progress"] == {"done": 8, "total": 8}
    assert [run["engine"] for run in result["damped"]["runs"]] == ["opensees"] * 2
    assert (result["checks"][-1]["name"], result["checks"][-1]["passed"]) == (
        "engine_disagreement",
        True,
    )
    assert result["files"] == [
        "damped-2-opensees.csv",
        "bare-2-opensees-collapsed.csv",
        "damped-2-native.csv",
        "bare-2-native-collapsed.csv",
    ]
    for name in result["files"][::2]:
        headings, *rows = service.http.get(f"/v1/jobs/{job_id}/files/{name}").text.splitlines()
        columns = dict(zip(headings.split(","), np.loadtxt(rows, delimiter=",").T, strict=True))
        assert columns["ground acceleration x (m/s2)"][:401] == pytest.approx(2 * GROUND, abs=1e-6)
        peak = np.abs(columns["floor 1 displacement x (m)"]).max()
        assert peak == pytest.approx(exact_peak(COEFFICIENT, 2), 2e-3)  # as in the test above


def test_a_collapse_is_marked_and_not_averaged(service, record_id):
    building = copy.deepcopy(OSCILLATOR) | {"p_delta": True}
    building["frames"][0]["yield_shear"] = "20 kN"
    motions = {"records": [{"id": record_id, "scale": 0.02}, {"id": record_id, "scale": 10}]}
    result = service.result(
        service.submit("verifications", {"building": building, "motions": motions})
    )
    assert "damped" not in result
    assert [run["status"] for run in result["bare"]["runs"]] == ["completed", "collapsed"]
    assert result["bare"]["mean"] is None
    assert result["passed"] is False


def test_a_design_is_verified_as_its_own_dampers_would_be(service, record_id):
    common = {key: EXAMPLE[key] for key in ("building", "hazard")}
    design = service.http.post("/v1/designs/five-step", json=common | EXAMPLE["design"]).json()
    # OpenSees' last digits depend on what its process ran before; the native engine's do not.
    common |= {"motions": {"records": [{"id": record_id}]}, "bare": False, "engine": "native"}
    jobs = [
        service.submit("verifications", common | {"design": EXAMPLE["design"]}),
        service.submit("verifications", common | {"dampers": design["dampers"]}),
    ]
    designed, given = map(service.result, jobs)
    assert designed["damped"]["mean"] == given["damped"]["mean"]
    assert designed["predictions"]["dampers"] == given["predictions"]["dampers"]
    assert len(designed["predictions"]["members"]) == 21
    first = designed["predictions"]["members"][0]["moment"]
    assert first["predicted"] == design["members"][0]["envelope"]["moment"]
    assert first["computed"] == designed["damped"]["mean"]["members"][0]["moment"]
    assert "records_unlike_hazard" in [warning["code"] for warning in designed["warnings"]]


def test_a_real_record_gives_the_reference_run(service, shared_records):
    with (shared_records / "suite" / "RSN753_LOMAP_CLS000.AT2").open("rb") as file:
        record = service.http.post("/v1/records", files={"file": file}).json()
    device = {"bay": 2, "coefficient": "3131 kN·s/m", "stiffness": "127000 kN/m"}
    body = {
        "building": EXAMPLE["building"] | {"p_delta": False},  # as in the reference run
        "dampers": [{"storey": storey, **device} for storey in (1, 2, 3)],
        "motions": {"records": [{"id": record["id"]}]},
        "bare": False,
    }
    [run] = service.result(service.submit("verifications", body))["damped"]["runs"]
    reference = REFERENCE_RUNS["RSN753_LOMAP_CLS000", 1, 3131e3, 1.0]["damper forces, kN"]
    assert reference.agrees_with([damper["force"] / 1e3 for damper in run["dampers"]])


def changed(**changes):
    body = copy.deepcopy(EXAMPLE)
    for path, value in changes.items():
        *parents, last = [int(part) if part.isdigit() else part for part in path.split("__")]
        target = body
        for parent in parents:
            target = target[parent]
        target[last] = value
    return body


DAMPER = {"storey": 1, "coefficient": 1e6}
SOFT = [{"name": "A", "kind": "shear", "stiffness": 1e5}]


@pytest.mark.parametrize(
    ("changes", "pointer"),
    [
        ({"building__storeys__0__weight": -1}, "/building/storeys/0/weight"),
        ({"building__storeys__1__height": math.nan}, "/building/storeys/1/height"),
        ({"building__frames__0__beams": ["W21x44"] * 2}, "/building/frames/0/beams"),
        ({"building__frames__0__columns": "W14x146"}, "/building/frames/0/columns"),
        ({"building__frames": SOFT, "building__p_delta": True}, "/building/p_delta"),
        ({"design__layout__0__bay": 4}, "/design/layout/0/bay"),
        ({"design__target__added_damping": 20}, "/design/target/added_damping"),
        ({"design": None, "dampers": [DAMPER | {"bay": 4}]}, "/dampers/0/bay"),
        ({"design": None, "dampers": [DAMPER | {"storey": 4}]}, "/dampers/0/storey"),
        ({"dampers": [DAMPER]}, "/design"),
        ({"design": None, "bare": False}, "/bare"),
        ({"design": None, "limits": {"damper_force": 1e5}}, "/limits/damper_force"),
        ({"design": None, "hazard": None}, "/hazard"),
        ({"hazard": {"kind": "ordinate", "acceleration": 3}}, "/hazard"),
        ({"limits__drift_ratio": 1.5}, "/limits/drift_ratio"),
        ({"motions__direction": "y"}, "/motions/direction"),
        ({"motions__generate__count": 1001}, "/motions/generate/count"),
        ({"motions": {"records": [{"id": "0" * 32}]}}, "/motions/records/0/id"),
        ({"motions": {}}, "/motions"),
        ({"time_step": 1e-5}, "/time_step"),
        ({"engine": "etabs"}, "/engine"),
        ({"limits__engine_disagreement": 0.02}, "/limits/engine_disagreement"),
        ({"histories": "all"}, "/histories"),
        ({"histories": {"records": [8]}}, "/histories/records/0"),
        ({"histories": True, "motions__generate__count": 500}, "/histories"),
        ({"histories": True, "time_step": 5e-5}, "/histories/interval"),
    ],
)
def test_bad_input_is_refused_before_anything_is_queued(service, changes, pointer):
    response = service.http.post(
        "/v1/verifications",
        content=json.dumps(changed(**changes)),
        headers={"Content-Type": "application/json"},
    )
    assert response.status_code == 422
    assert [error["pointer"] for error in response.json()["errors"]] == [pointer]


@pytest.mark.parametrize(
    ("extra", "field"),
    [({"channel": 2}, "channel"), ({"scale": 500}, "scale"), ({"scale": 0}, "scale")],
)
def test_a_record_that_cannot_be_used_so_is_refused(service, record_id, extra, field):
    body = {"building": OSCILLATOR, "motions": {"records": [{"id": record_id, **extra}]}}
    [error] = service.http.post("/v1/verifications", json=body).json()["errors"]
    assert error["pointer"] == f"/motions/records/0/{field}"


def test_the_demo_verifies_seven_records_and_stops():
    demo = subprocess.run(
        [sys.executable, "-m", "dashpot_cli", "demo"], capture_output=True, text=True, timeout=300
    )
    assert demo.returncode == 0, demo.stderr
    for expected in ("14/14", "mean of 7 records", "Passed: The mean drift ratio", "Stopped."):
        assert expected in demo.stdout


def test_the_flexible_edge_governs_a_twisting_building(service):
    """Its mass centres are 0.7 m off the middle frame, towards frame CFI."""
    given = EXAMPLES["distributions-six-storey"].load()
    body = {
        "building": given["building"],
        "hazard": {"kind": "ntc2018", "ag": "0.293 g", "f0": 2.4, "tc_star": 0.35, "ground": "C"},
        "design": {"layout": given["layout"], "target": {"added_damping": 0.2}, "exponent": 0.5},
        "motions": {"generate": {"count": 1, "seed": 1}, "direction": "y"},
        "limits": {"drift_ratio": "1 %"},
        "engine": "native",
    }
    result = service.result(service.submit("verifications", body))
    checks = {check["name"]: check for check in result["checks"]}
    for case in ("damped", "bare"):
        worst = result[case]["max"]
        drifts = {f["name"]: max(s["drift_ratio"] for s in f["storeys"]) for f in worst["frames"]}
        centre = max(storey["drift_ratio"] for storey in worst["storeys"])
        assert list(drifts) == ["ABC", "DEF", "GHI", "ADG", "BEH", "CFI"]
        assert drifts["CFI"] > centre > drifts["ADG"]
        if case == "damped":
            found = checks["drift_ratio"]
            assert (found["frame"], found["value"]) == ("CFI", drifts["CFI"])
    assert [frame["name"] for frame in result["reduction"]["frames"]] == list(drifts)

    # With a second component, the frames along x have no dampers to help them.
    body["motions"]["generate"]["pairs"] = True
    paired = service.result(service.submit("verifications", body | {"bare": False}))
    assert paired["checks"][-1]["frame"] in ("ABC", "GHI")
    codes = [{warning["code"] for warning in each["warnings"]} for each in (result, paired)]
    assert "frames_across_shaking" in codes[0] - codes[1]
    assert "design_for_one_component" in codes[1] - codes[0]
