"""Optimisations on the real stack, against plain verifications of what they return."""

import csv
import os
from dataclasses import replace
from types import SimpleNamespace

import pytest

from dashpot.optimisation import OptimisationResult
from dashpot.optimisation.result import shortfalls
from dashpot.optimisation.workflow import wider_margins
from dashpot_jobs.encoding import from_json
from tests.service.harness import alive, eventually, serving

FRAME = {
    "name": "A",
    "kind": "shear",
    "stiffness": [4e7, 3e7],
    "yield_shear": [9e5, 7e5],
    "hardening": 0.05,
}
SHAKING = {
    "building": {"storeys": [{"height": 3, "mass": "150 t"}] * 2, "frames": [FRAME]},
    "hazard": {"kind": "ec8", "ag": "0.25 g", "ground": "C"},
    "motions": {"generate": {"count": 2, "seed": 3}},
    "time_step": 0.01,
    "limits": {"drift_ratio": "0.8 %"},
}
BODY = {**SHAKING, "layout": [{}], "exponent": 0.5}
NATIVE = BODY | {"engine": "native"}


@pytest.fixture(scope="module")
def proven(service):
    job_id = service.submit("optimisations", BODY)
    return job_id, service.result(job_id)


@pytest.fixture(scope="module")
def lone_worker(tmp_path_factory):
    """One worker, which cannot import OpenSeesPy."""
    folder = tmp_path_factory.mktemp("no_opensees")
    (folder / "openseespy.py").write_text("raise ImportError('not installed')")
    path = os.pathsep.join(filter(None, [str(folder), os.environ.get("PYTHONPATH")]))
    settings = {"PYTHONPATH": path, "DASHPOT_LEASE_SECONDS": "3"}
    with serving(tmp_path_factory.mktemp("lone"), 1, settings) as service:
        yield service


def optimised(service, **changes):
    return service.result(service.submit("optimisations", NATIVE | changes))


def first_row(service, job_id, query=""):
    sheet = service.http.get(f"/v1/jobs/{job_id}/schedule?format=csv{query}").raise_for_status()
    return next(csv.DictReader(sheet.content.decode("utf-8-sig").splitlines()))


def drift(verification):
    return next(check for check in verification["checks"] if check["name"] == "drift_ratio")


def codes(result):
    return {warning["code"] for warning in result["warnings"]}


def phase(service, job_id):
    return service.job(job_id)["progress"].get("phase", "")


def test_the_answer_is_proved_in_opensees(service, proven):
    job_id, result = proven
    proof = result["verification"]
    assert (result["verdict"], result["passed"], proof["passed"]) == ("optimised", True, True)
    assert proof["dampers"] == result["dampers"] != []
    assert [run["engine"] for run in proof["damped"]["runs"] + proof["bare"]["runs"]] == [
        "opensees"
    ] * 4
    # The least dampers use up the limit, but for the margin and the search's last step.
    assert 0.98 * 0.008 < drift(proof)["value"] <= 0.008
    assert max(s["drift_ratio"] for s in proof["bare"]["max"]["storeys"]) > 0.008
    ours, uniform = result["best"]["total_force"], result["uniform"]["total_force"]
    assert result["saving"] == pytest.approx(1 - ours / uniform)
    assert result["saving"] > 0
    # The engines agree to 1%.
    assert sum(d["force"] for d in proof["damped"]["max"]["dampers"]) == pytest.approx(ours, 0.01)
    assert result["history"][-1]["runs"] <= result["runs"] == 2 * result["designs_tried"]
    assert result["search_seconds"] > 0
    assert "proof_not_independent" not in codes(result)
    assert phase(service, job_id) == ""
    assert from_json(result, OptimisationResult).verification.fresh_suite.suite.seed == 4


def test_the_schedule_is_that_of_the_proof(service, proven):
    job_id, result = proven
    assert result["schedule"] == result["verification"]["schedule"]
    served = service.http.get(f"/v1/jobs/{job_id}/schedule").raise_for_status().json()
    assert served["sizes"] == result["schedule"]["sizes"]


def test_the_fresh_suite_is_a_plain_verification_on_the_next_seed(service, proven):
    _, result = proven
    fresh = result["verification"]["fresh_suite"]
    body = SHAKING | {"motions": {"generate": {"count": 2, "seed": 4}}, "bare": False}
    body |= {"dampers": result["dampers"], "engine": "native"}
    plain = service.result(service.submit("verifications", body))
    # The damping reached, at which the suite is also checked, comes from each engine's own runs.
    assert fresh["suite"] | {"damped": None} == plain["suite"] | {"damped": None}
    hashes = {r["sha256"] for v in (fresh, result["verification"]) for r in v["suite"]["records"]}
    assert len(hashes) == 4
    assert drift(fresh)["value"] == pytest.approx(drift(plain)["value"], rel=0.01)  # two engines


def test_tuning_to_the_records_shows(service):
    """One record is a poor guide: one of these designs meets a harsher next record."""
    jobs = [
        service.submit("optimisations", NATIVE | {"motions": {"generate": {"count": 1, "seed": n}}})
        for n in (2, 3)
    ]
    results = [service.result(job_id) for job_id in jobs]
    passed = [drift(result["verification"]["fresh_suite"])["passed"] for result in results]
    assert sorted(passed) == [False, True]
    assert ["fresh_suite_fails" not in codes(result) for result in results] == passed
    tuned = results[passed.index(False)]
    excess = drift(tuned["verification"]["fresh_suite"])["value"] / 0.008 - 1
    assert f"{excess:.0%} over" in tuned["warnings"][0]["message"]
    assert "On independent records it does not pass" in tuned["message"]
    assert tuned["warnings"][0] in tuned["schedule"]["warnings"]
    statuses = [first_row(service, job_id)["Status"] for job_id in jobs]
    assert [not status.startswith("DO NOT ORDER") for status in statuses] == passed
    assert [result["passed"] for result in results] == passed
    assert tuned["conclusion"]["status"] == "failed"


def test_with_bounds_the_search_envelopes_them(service):
    """On given braces, the least C at a lower bound of 0.85 is the nominal least over 0.85."""
    body = {"layout": [{"stiffness": 4e8, "count": 2}], "objective": "total_coefficient"}
    body |= {"motions": {"generate": {"count": 1, "seed": 3}}, "time_step": 0.02}
    nominal, bounded = (optimised(service, **body, bounds=bounds) for bounds in (False, True))
    assert [proof["passed"] for proof in bounded["proofs"]] == [True]
    assert bounded["best"]["limits"][0]["value"] == drift(bounded["verification"])["value"]
    assert bounded["runs"] == 3 * bounded["designs_tried"]
    for name in ("best", "uniform"):  # each search stops within 1%
        least = nominal[name]["total_coefficient"] / 0.85
        assert bounded[name]["total_coefficient"] == pytest.approx(least, rel=0.01)


def test_the_catalogues_devices_cover_the_schedule_of_the_proof(service):
    catalogue = [
        {"name": f"={kn} kN", "rated_force": f"{kn} kN", "stroke": "80 mm", "price": 900 + kn}
        for kn in range(100, 2000, 100)
    ]
    job_id = service.submit("optimisations", NATIVE | {"catalogue": catalogue, "max_sizes": 1})
    result = service.result(job_id)
    (size,), (row,) = result["sizing"]["chosen"]["sizes"], result["schedule"]["sizes"]
    assert size["rated_force"] - 150e3 < row["force"] <= size["rated_force"]
    assert result["sizing"]["chosen"]["price"] == row["count"] * (900 + size["rated_force"] / 1e3)
    served = service.http.get(f"/v1/jobs/{job_id}/schedule").json()
    assert result["schedule"].items() <= served.items()
    printed = first_row(service, job_id)
    assert printed["Catalogue device"] == f"'{size['device']}"
    assert float(printed["Rated force (kN)"]) == size["rated_force"] / 1e3
    assert printed["Status"] == f"NOT VERIFIED. {result['conclusion']['summary']}"  # two records
    assert first_row(service, job_id, "&stroke_factor=5")["Status"].startswith("DO NOT ORDER")
    harsher = service.http.get(f"/v1/jobs/{job_id}/schedule?reliability_factor=3").json()
    assert (harsher["passed"], harsher["warnings"][0]["code"]) == (False, "rating_exceeded")


def test_a_rating_that_the_proof_exceeds_widens_its_margin(proven):
    result = from_json(proven[1], OptimisationResult)
    verification, sizes = result.verification, []
    for row in verification.schedule.sizes:
        figures = {"design_force": 0.9 * row.force, "design_stroke": row.stroke}
        figures |= {"rated_force": 0.95 * row.force, "rated_stroke": 1, "device": "small"}
        sizes.append(SimpleNamespace(dampers=[place.damper for place in row.places], **figures))
    assert wider_margins(result, verification) is None
    chosen = replace(result, sizing=SimpleNamespace(chosen=SimpleNamespace(sizes=sizes)))
    assert {check.name for check in shortfalls(chosen, verification)} == {"rating"}
    margins = wider_margins(chosen, verification)
    assert margins.damper_force == pytest.approx(1 - 0.9 * (1 - result.margins.damper_force))
    assert margins.damper_stroke == result.margins.damper_stroke


def test_a_building_that_passes_gets_no_dampers(service):
    result = optimised(service, limits={"drift_ratio": "5 %", "damper_force": "1 kN"})
    assert (result["verdict"], result["passed"], result["dampers"]) == ("bare_passes", True, [])
    proof = result["verification"]
    assert proof["passed"]
    assert proof["fresh_suite"]["passed"]
    assert "damped" not in proof
    assert (result["runs"], result["schedule"]) == (2, None)
    assert "proof_not_independent" in codes(result)


def test_an_impossible_limit_names_its_storey(service):
    result = optimised(service, layout=[{"storeys": [2]}], limits={"drift_ratio": "0.3 %"})
    assert (result["verdict"], result["passed"]) == ("infeasible", False)
    assert (result["dampers"], result["verification"], result["schedule"]) == ([], None, None)
    governing = result["best"]["limits"][0]
    assert (governing["storey"], governing["value"] > 0.003) == (1, True)
    assert "storey 1" in result["message"]


def test_an_impossible_limit_on_records_too_strong_says_so_and_lists_them(service):
    motions = SHAKING["motions"] | {"scale": 3}
    body = {"layout": [{"storeys": [2]}], "limits": {"drift_ratio": "0.3 %"}, "max_designs": 30}
    result = optimised(service, motions=motions, **body)
    assert (result["verdict"], "records_unlike_hazard" in codes(result)) == ("infeasible", True)
    assert {record["scale"] for record in result["suite"]["records"]} == {3}


def test_uploaded_records_have_no_fresh_suite(service, proven):
    suite = {name: SHAKING[name] for name in ("building", "hazard", "motions")}
    motions = service.result(service.submit("motion-suites", suite))["motions"]
    result = optimised(service, motions=motions)
    assert result["dampers"] == proven[1]["dampers"]  # they are the same records
    assert "fresh_suite" not in result["verification"]
    assert "no_fresh_suite" in codes(result)


def test_a_search_shows_its_phase_and_can_be_cancelled(service):
    job_id = service.submit("optimisations", BODY | {"time_step": 0.001})
    eventually(lambda: phase(service, job_id).startswith("Searching, round"))
    cancelled = service.http.post(f"/v1/jobs/{job_id}/cancel").raise_for_status().json()
    assert cancelled["status"] == "cancelled"
    assert service.http.get(f"/v1/jobs/{job_id}/result").status_code == 409
    assert service.job(job_id)["progress"] == cancelled["progress"]


def test_without_opensees_the_job_fails_before_it_searches(lone_worker):
    job = lone_worker.finished(lone_worker.submit("optimisations", BODY))
    assert job["error"]["code"] == "engine_unavailable"
    assert '"engine": "native"' in job["error"]["message"]
    assert job["progress"] == {"done": 0, "total": 3}


def test_one_worker_killed_in_the_search_finds_the_same_dampers_as_two(lone_worker, proven):
    job_id = lone_worker.submit("optimisations", NATIVE)
    (pool,) = lone_worker.part("dashpot_worker.worker").children()
    (solver,) = pool.children()
    eventually(lambda: lone_worker.job(job_id)["progress"]["done"] > 6)
    pool.kill()  # it holds the lease, and its solver holds the rounds so far
    assert phase(lone_worker, job_id).startswith("Searching")
    eventually(lambda: not alive(solver))
    result = lone_worker.result(job_id)
    for name in ("dampers", "history", "best", "uniform", "runs"):
        assert result[name] == proven[1][name]


@pytest.mark.parametrize(
    ("changes", "pointer"),
    [
        ({"limits": {"acceleration": "0.5 g"}}, "/limits/drift_ratio"),
        (
            {"limits": {"drift_ratio": 0.01, "engine_disagreement": 0.01}},
            "/limits/engine_disagreement",
        ),
        ({"layout": []}, "/layout"),
        ({"layout": [{"storeys": [3]}]}, "/layout/0/storeys"),
        ({"layout": [{"frame": "B"}]}, "/layout/0/frame"),
        ({"objective": "price"}, "/objective"),
        ({"exponent": 0}, "/exponent"),
        ({"hazard": None}, "/hazard"),
        ({"motions": {"records": [{"id": "0" * 32}]}}, "/motions/records/0/id"),
        ({"motions": {"generate": {"count": 101}}}, "/motions"),
        ({"motions": {"generate": {"count": 11}}, "max_designs": 5000}, "/max_designs"),
        ({"motions": {"generate": {}, "direction": "y"}}, "/motions/direction"),
        ({"margins": {"drift_ratio": 0.9}}, "/margins/drift_ratio"),
        ({"max_sizes": 0}, "/max_sizes"),
        ({"time_step": 1e-7}, "/time_step"),
    ],
)
def test_a_foreseeable_fault_is_refused_at_once(service, changes, pointer):
    response = service.http.post("/v1/optimisations", json=BODY | changes)
    assert response.status_code == 422
    assert response.json()["errors"][0]["pointer"].startswith(pointer)
