"""Comparisons on the real stack, against the routes that do their parts one at a time."""

import csv
import io

import pytest

from dashpot_jobs.kinds.comparison import ComparisonKind


def frame(name, direction, position, stiffness):
    return {
        "name": name,
        "kind": "shear",
        "direction": direction,
        "position": position,
        "stiffness": [stiffness, 0.7 * stiffness],
        "yield_shear": [0.012 * stiffness, 0.008 * stiffness],
        "hardening": 0.05,
    }


FLOOR = {"height": 3, "mass": "200 t", "mass_centre": [5, 5], "radius_of_gyration": 4}
BUILDING = {
    "storeys": [FLOOR, FLOOR],
    "frames": [
        frame("south", "x", 0, 2.5e7),
        frame("north", "x", 10, 2.5e7),
        frame("stiff", "y", 0, 3e7),
        frame("flexible", "y", 10, 2e7),
    ],
}
SHAKING = {
    "building": BUILDING,
    "hazard": {"kind": "ec8", "ag": "0.25 g", "ground": "C"},
    "motions": {"generate": {"count": 2, "seed": 3}, "direction": "y"},
}
DESIGN = {"layout": [{"frame": f["name"], "count": 2} for f in BUILDING["frames"]], "exponent": 0.5}
OWN = [{"frame": "flexible", "storey": 1, "coefficient": "900 kN s/m", "count": 2}]
SETS = [{"name": "=own", "dampers": OWN}, {"name": "twin", "dampers": OWN}]
BODY = {
    **SHAKING,
    **DESIGN,
    "added_damping": ["10 %", 0.2],
    "method": ["simplified", "extended"],
    "distributions": ["UD", "energy"],
    "further": [{"distributions": ["SEESPD(2T)"], "method": "extended", "added_damping": "20 %"}],
    "roof_displacement": ["60 mm", {"x": 0.05, "y": 0.04}],
    "sets": SETS,
    "reference": "SEPD, extended",
}


@pytest.fixture(scope="module")
def study(service):
    job_id = service.submit("comparisons", BODY)
    return job_id, service.result(job_id)


def by_name(result):
    return {case["name"]: case for case in result["cases"]}


def designed(service, **fields):
    body = {"building": BUILDING, **DESIGN, **fields}
    return service.http.post("/v1/designs/distributions", json=body).raise_for_status().json()


def test_every_combination_is_a_case_and_twins_run_once(service, study):
    job_id, result = study
    grid = [f"{d}, {m}" for m in ("simplified", "extended") for d in ("uniform", "energy")]
    low, high = ([f"{name}, {level}" for name in grid] for level in ("10%", "20%"))
    high.append("efficient_storeys(2), extended, 20%")
    rest = ["=own", "twin", "bare"]
    assert list(by_name(result)) == low + high + rest
    assert [table["cases"] for table in result["tables"]] == [low + rest, high + rest]
    assert [table["reference"] for table in result["tables"]] == [low[3], high[3]]
    assert by_name(result)["twin"]["same_as"] == "=own"
    # Two dampers in each frame of two storeys leave none out.
    assert by_name(result)[high[4]]["same_as"] == high[3]
    assert service.job(job_id)["progress"]["total"] == 2 + 10 * 2  # the records, then the runs
    assert result["engine"] == "native"
    assert {"few_records", "unlike_exponents"} <= {each["code"] for each in result["warnings"]}


def test_a_case_is_the_design_and_the_verification_that_the_other_routes_give(service, study):
    cases = by_name(study[1])
    case, roof = cases["energy, extended, 20%"], BODY["roof_displacement"][1]
    design = designed(service, added_damping=0.2, distributions=["energy"], roof_displacement=roof)
    assert case["dampers"] == design["designs"][0]["dampers"]
    body = SHAKING | {"dampers": case["dampers"], "engine": "native"}
    verification = service.result(service.submit("verifications", body))
    assert study[1]["suite"] == verification["suite"]
    for ours, mean in (
        (case, verification["damped"]["mean"]),
        (
            cases["bare"],
            verification["bare"]["mean"],
        ),
    ):
        for name in ("drift", "residual_drift", "acceleration"):
            figures, expected = (
                [storey[name] for frame in each["frames"] for storey in frame["storeys"]]
                for each in (ours, mean)
            )
            assert figures == pytest.approx(expected, rel=1e-9)  # the same arithmetic
            assert ours["measures"][name]["sum"] == pytest.approx(sum(expected[4:]))
        forces = [2 * damper["force"] for damper in mean["dampers"]]
        assert ours["totals"]["force"] == pytest.approx(sum(forces))
        assert ours["totals"]["force_along"] == pytest.approx(sum(forces[4:]))


def test_the_files_follow_the_result(service, study):
    job_id, result = study
    files = {
        name: list(
            csv.reader(io.StringIO(service.http.get(f"/v1/jobs/{job_id}/files/{name}").text))
        )
        for name in result["files"]
    }
    heading, first, *_ = files["percentages-2.csv"]
    assert heading[-3:] == ["'=own (%)", "twin (%)", "bare (%)"]
    drifts = {name: case["measures"]["drift"]["max"] for name, case in by_name(result).items()}
    expected = 100 * (drifts["bare"] / drifts["energy, extended, 20%"] - 1)
    assert float(first[-1]) == pytest.approx(expected, abs=0.005)  # two decimals
    assert files["cases.csv"][1][:2] == [min(drifts, key=drifts.get), "1"]
    assert len(files["storeys.csv"]) == 1 + 12 * 4 * 2


def test_with_a_hazard_alone_the_job_pushes_the_building_itself(service):
    jobs = {d: service.submit("pushovers", {"building": BUILDING, "direction": d}) for d in "xy"}
    for job_id in jobs.values():
        service.result(job_id)
    choices = {"added_damping": 0.15, "distributions": ["drift"]}
    capacity = {"capacity": {direction: {"job": job_id} for direction, job_id in jobs.items()}}
    expected = designed(service, **choices, **capacity, hazard=SHAKING["hazard"])
    body = SHAKING | DESIGN | choices | {"bare": False, "motions": {"generate": {"count": 1}}}
    for job_id in [service.submit("comparisons", each) for each in (body, body | capacity)]:
        result = service.result(job_id)
        (case,) = result["cases"]
        assert case["dampers"] == expected["designs"][0]["dampers"]
        assert result["designs"][0]["modes"] == expected["modes"]


def test_a_bare_building_that_collapses_is_a_case_like_any_other(service, study):
    runs = {name: case["runs"] for name, case in by_name(study[1]).items()}
    strong = "uniform, simplified, 20%"
    worst = {name: max(run["drift_ratio"] for run in runs[name]) for name in (strong, "bare")}
    assert worst[strong] < 0.01 < worst["bare"]
    sets = [{"name": "strong", "dampers": by_name(study[1])[strong]["dampers"]}]
    body = SHAKING | {"sets": sets, "collapse_drift_ratio": 0.01, "reference": "bare"}
    result = service.result(service.submit("comparisons", body | {"limits": {"drift_ratio": 0.01}}))
    order = [(each["case"], each["rank"], each["standing"]) for each in result["ranking"]["order"]]
    assert order == [("strong", 1, "sound"), ("bare", None, "collapsed")]
    assert by_name(result)["bare"]["measures"] is None
    assert {d for row in result["tables"][0]["rows"] for d in row["differences"]} == {None}


def test_a_combination_with_no_design_is_listed_and_the_others_run(service):
    # For so large a displacement the dampers along x alone damp the twisting mode too much.
    choices = {"added_damping": 0.1, "roof_displacement": {"x": 10, "y": 1e-4}}
    choices |= {"distributions": ["uniform"], "method": ["extended", "simplified"]}
    result = service.result(service.submit("comparisons", SHAKING | DESIGN | choices))
    assert [each["case"] for each in result["unsolved"]] == ["uniform, extended, 10%"]
    assert list(by_name(result)) == ["uniform, simplified, 10%", "bare"]
    assert "case_unsolved" in {each["code"] for each in result["warnings"]}


def test_the_example_in_the_documentation_runs(service):
    body = ComparisonKind.schema.example | {"motions": {"generate": {"count": 1}}}
    result = service.result(service.submit("comparisons", body))
    assert [each["rank"] for each in result["ranking"]["order"]] == [1, 2, 3, 4, 5]
    assert result["ranking"]["order"][-1]["case"] == "bare"


@pytest.mark.parametrize(
    ("change", "pointer"),
    [
        ({"layout": None}, "/layout"),
        ({"layout": [{"frame": "east"}]}, "/layout/0/frame"),
        ({"added_damping": []}, "/added_damping"),
        ({"added_damping": [0.1, 20]}, "/added_damping/1"),
        ({"added_damping": [0.2, "20 %"]}, "/added_damping/1"),
        ({"method": ["extended", "extended"]}, "/method/1"),
        ({"distributions": ["UD", "uniform"]}, "/distributions/1"),
        (
            {"further": [{"distributions": ["UD"], "added_damping": 0.3}]},
            "/further/0/added_damping",
        ),
        ({"roof_displacement": [0.1]}, "/roof_displacement"),
        ({"roof_displacement": [0.1, -1]}, "/roof_displacement/1"),
        ({"roof_displacement": [0.1, {"x": 0.1}]}, "/roof_displacement/1/y"),
        ({"roof_displacement": None, "capacity": {"y": {"job": "none"}}}, "/capacity/y/job"),
        ({"sets": [{"name": "bare", "dampers": OWN}]}, "/sets/0/name"),
        ({"sets": [{"name": "a", "dampers": []}]}, "/sets/0/dampers"),
        (
            {"sets": [{"name": "a", "dampers": [OWN[0] | {"storey": 3}]}]},
            "/sets/0/dampers/0/storey",
        ),
        ({"reference": "mass"}, "/reference"),
        ({"reference": "efficient_storeys(2)"}, "/reference"),  # there is none at 10%
        ({"rank_by": "total_coefficient"}, "/rank_by"),
        ({"limits": {"engine_disagreement": 0.01}}, "/limits/engine_disagreement"),
        ({"motions": {"generate": {"count": 900}}}, "/motions"),
        ({"roof_displacement": {"x": 10, "y": 1e-5}}, "/reference"),  # which then has no design
        (
            {"roof_displacement": {"x": 10, "y": 1e-5}, "method": "extended", "reference": None},
            "/method",
        ),
        ({"hazard": None}, "/hazard"),
        ({"time_step": 1e-5}, "/time_step"),
    ],
)
def test_bad_input_is_refused_before_it_is_queued(service, change, pointer):
    answer = service.http.post("/v1/comparisons", json=BODY | change)
    assert answer.status_code == 422
    assert [error["pointer"] for error in answer.json()["errors"]] == [pointer]
