"""Bounds and device schedules on the real stack."""

import csv
import io

import pytest

from dashpot_jobs.schemas.capacity import CapacitySpectrumSchema
from dashpot_jobs.schemas.distributions import DistributionsSchema
from dashpot_jobs.schemas.five_step import FiveStepSchema
from tests.engines.cases import burst

CSV = {"Accept": "text/csv"}
BUILDING = {
    "storeys": [{"height": 3, "mass": 1e5}] * 2,
    "frames": [{"name": "A", "kind": "shear", "stiffness": 4e7}],
}


def dampers(factor=1):
    device = {"coefficient": factor * 3e5, "exponent": 0.5, "stiffness": 2e8}
    return [{"storey": storey, **device} for storey in (1, 2)]


def first_row(response):
    assert response.headers["Content-Type"].startswith("text/csv"), response.text
    return next(csv.DictReader(io.StringIO(response.content.decode("utf-8-sig"))))


def schedule_of(service, job_id, **query):
    schedule = service.http.get(f"/v1/jobs/{job_id}/schedule", params=query | {"wait": 30}).json()
    assert schedule.pop("version", None), schedule
    return schedule


@pytest.fixture(scope="module")
def body(service):
    records = []
    for seed in (1, 2):
        samples = "\n".join(f"{value:.6f}" for value in burst(seed=seed).accelerations)
        answer = service.http.post("/v1/records?dt=0.01&units=m/s2", content=samples)
        records.append({"id": answer.raise_for_status().json()["id"]})
    return {"building": BUILDING, "motions": {"records": records}, "time_step": 0.002}


@pytest.fixture(scope="module")
def bounded(service, body):
    wanted = {
        "dampers": dampers(),
        "engine": "both",
        "bounds": True,
        "schedule": {"lower_bound": 0.8, "upper_bound": 1.3},
        "limits": {"drift_ratio": 0.05, "damper_force": "10 kN"},
        "metadata": {"project": 1},
    }
    job_id = service.submit("verifications", body | wanted)
    return job_id, service.result(job_id)


def test_the_bounds_are_the_verifications_of_scaled_dampers(service, body, bounded):
    job_id, result = bounded
    lower, nominal, upper = (
        service.result(
            service.submit("verifications", body | {"dampers": dampers(f), "bare": False})
        )
        for f in (0.8, 1, 1.3)
    )
    bounds = result["bounds"]
    for case, alone in zip(
        (bounds["lower"], result["damped"], bounds["upper"]), (lower, nominal, upper), strict=True
    ):
        assert case["max"]["dampers"][0] == pytest.approx(alone["damped"]["max"]["dampers"][0])
    assert service.job(job_id)["progress"]["total"] == 2 * 4 * 2
    force = upper["damped"]["max"]["dampers"][0]["force"]
    stroke = lower["damped"]["max"]["dampers"][0]["stroke"]
    envelope = bounds["envelope"]["dampers"][0]
    assert (envelope["force"], envelope["stroke"]) == pytest.approx((force, stroke))
    checks = {check["name"]: (check["passed"], check.get("bound")) for check in result["checks"]}
    assert (checks["drift_ratio"], checks["damper_force"]) == ((True, "lower"), (False, "upper"))
    assert checks["engine_disagreement"] == (True, None)
    [size] = result["schedule"]["sizes"]
    assert (size["force"], size["stroke"]) == pytest.approx((force * 1.5**0.5, stroke))


def test_the_route_keeps_the_requests_factors_under_the_querys(service, bounded):
    job_id, result = bounded
    assert schedule_of(service, job_id) == result["schedule"]
    longer = schedule_of(service, job_id, stroke_factor=2)
    assert longer["basis"]["bounds"] == "analysed"
    assert longer["sizes"][0]["stroke"] == result["schedule"]["sizes"][0]["travel"]
    path = f"/v1/jobs/{job_id}/schedule"
    assert first_row(service.http.get(path, headers=CSV))["Status"].startswith("DO NOT ORDER")
    assert service.http.get(f"{path}?format=json", headers=CSV).json()["passed"] is False
    for name, value in (("tolerance", 15), ("case", "a"), ("format", "xls")):
        [error] = service.http.get(path, params={name: value}).json()["errors"]
        assert error["pointer"] == f"/{name}"


def test_there_is_no_schedule_without_dampers_or_after_a_collapse(service, body):
    refusal = service.http.post("/v1/verifications", json=body | {"bounds": True}).json()
    assert refusal["errors"][0]["pointer"] == "/bounds"
    collapsing = {"dampers": dampers(), "motions": body["motions"] | {"scale": 30}}
    for more, reason in (({}, "no dampers"), (collapsing, "did not complete")):
        job_id = service.submit("verifications", body | more)
        assert "schedule" not in service.result(job_id)
        answer = service.http.get(f"/v1/jobs/{job_id}/schedule")
        assert answer.status_code == 409
        assert reason in answer.json()["detail"]


def test_a_compared_case_is_scheduled_on_its_worst_run(service, body, bounded):
    sets = [{"name": "light, 10%", "dampers": dampers()}, {"name": "heavy", "dampers": dampers(2)}]
    job_id = service.submit("comparisons", body | {"sets": sets, "engine": "opensees"})
    cases = {case["name"]: case for case in service.result(job_id)["cases"]}
    assert "schedule" not in cases["bare"]
    assert schedule_of(service, job_id) == cases["heavy"]["schedule"]
    light = schedule_of(service, job_id, case="light, 10%")
    assert light["sizes"][0]["peak"] == pytest.approx(bounded[1]["schedule"]["sizes"][0]["peak"])
    assert "did you mean" in service.http.get(f"/v1/jobs/{job_id}/schedule?case=heav").text


def test_a_calibration_has_its_verifications_schedule(service, body):
    wanted = {
        "hazard": FiveStepSchema.example["hazard"],
        "design": {"layout": [{}], "target": {"reduction": 0.2}},
        "engine": "native",
        "bounds": True,
        "schedule": {"tolerance": "10 %"},
    }
    job_id = service.submit("calibrations", body | wanted)
    result = service.result(job_id)
    assert schedule_of(service, job_id) == result["schedule"]
    assert result["verification"]["bounds"]["lower_factor"] == 0.9
    assert result["schedule"]["sizes"] == result["verification"]["schedule"]["sizes"]


def test_a_capacity_assessment_schedules_its_dampers(service, body):
    capacity = {"curve": [[0, 0], [0.01, 2.5e5], [0.3, 3e5]]}
    wanted = {"building": BUILDING, "motions": body["motions"], "capacity": capacity}
    wanted |= {"dampers": dampers(0.3), "periods": [1], "ductilities": [2]}
    job_id = service.submit("capacity-assessments", wanted | {"schedule": {"stroke_factor": 2}})
    result = service.result(job_id)
    assert schedule_of(service, job_id) == result["schedule"]
    stroke = max(each["stroke"] for each in result["dampers"])
    assert result["schedule"]["sizes"][0]["stroke"] == pytest.approx(2 * stroke / 0.85**2)


@pytest.mark.parametrize(
    ("route", "wanted"),
    [
        ("designs/five-step", FiveStepSchema.example),
        ("designs/distributions", DistributionsSchema.example | {"distributions": ["uniform"]}),
        (
            "analyses/capacity-spectrum",
            CapacitySpectrumSchema.example | {"added_damping": None, "dampers": dampers()},
        ),
    ],
)
def test_a_closed_form_answer_has_a_preliminary_schedule(service, route, wanted):
    options = {"schedule": {"reliability_factor": 2}}
    result = service.http.post(f"/v1/{route}", json=wanted | options).raise_for_status().json()
    design = result.get("designs", [result])[0]
    sizes = design["schedule"]["sizes"]
    force = max(each.get("predicted", each)["force"] for each in design["dampers"])
    assert max(size["force"] for size in sizes) == pytest.approx(2 * force)
    row = first_row(service.http.post(f"/v1/{route}", json=wanted | options, headers=CSV))
    assert row["Status"].startswith("Preliminary")
    # Rounded up to four figures.
    assert float(row["Design force (kN)"]) == pytest.approx(sizes[0]["force"] / 1e3, rel=1e-3)
    if route.startswith("designs"):
        again = {"dampers": design["dampers"]} | options
        alone = service.http.post("/v1/schedules", json=again).json()["sizes"]
        # Each carries its own result's conclusion, and the figures are the same.
        assert [each["conclusion"]["status"] for each in alone + sizes] == [
            "informative"
        ] * 2 * len(sizes)
        blank = {"conclusion": None}
        assert [each | blank for each in alone] == [each | blank for each in sizes]
        again_row = first_row(service.http.post("/v1/schedules?format=csv", json=again))
        assert again_row == row


def test_one_sheet_never_holds_several_designs(service):
    wanted = DistributionsSchema.example
    answer = service.http.post("/v1/designs/distributions", json=wanted, headers=CSV)
    assert answer.json()["errors"][0]["pointer"] == "/distributions"
