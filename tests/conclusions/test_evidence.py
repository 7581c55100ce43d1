"""Each gap in the evidence stops a pass where it matters, and only there."""

import ast
from dataclasses import replace
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

import dashpot
from dashpot.core import Conclusion, _codes
from dashpot.core.conclusion import lowered, shortfalls_among
from dashpot.errors import Notice
from dashpot.verification import SuiteEvidence, conclude, summarise
from dashpot.verification.workflow import concluded
from tests.conclusions.support import case, codes, outcome, run, with_building
from tests.conclusions.test_cases import PASSED, SOUND, drift
from tests.workflows.desk import Desk


def generated(**changes):
    return {"generate": {"count": 7, "seed": 1} | changes}


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({"motions": generated(count=2) | {"scale": 1.1}}, ["too_few_records"]),
        ({"motions": generated(count=3) | {"scale": 1.1}}, []),
        (
            {"motions": generated(count=3) | {"scale": 1.1}, "governing": "mean"},
            ["too_few_records"],
        ),
        ({"motions": generated() | {"scale": 0.8}}, ["suite_below_hazard"]),
        ({"motions": generated() | {"scale": 1.1}}, []),
        ({"time_step": 0.1}, []),  # the record's own step of 0.01 s is never passed
    ],
)
def test_the_suite_must_be_large_enough_and_strong_enough(changes, expected):
    assert outcome(SOUND | changes)[1] == expected


def on_stored_records(indices, **changes):
    desk = Desk()
    suite = {"hazard": SOUND["hazard"], "motions": generated() | {"scale": 1.1}}
    records = desk.run("motion_suite", suite)[1].motions.records
    uses = [{"id": records[index].id, "scale": 1.1} for index in indices]
    body = SOUND | {"design": None, "motions": {"records": uses}, "bare": True} | changes
    fresh = Desk()
    fresh.records = desk.records
    return fresh.run("verification", body | {"limits": {"drift_ratio": 0.05}})[1]


def test_uploaded_records_count_once_each_and_need_a_hazard():
    assert codes(on_stored_records(range(3))) == []
    assert "1 different record" in on_stored_records([0] * 3).conclusion.reasons[0].message
    assert codes(on_stored_records(range(3), hazard=None)) == ["suite_not_checked"]


def with_limit(body, times):
    """The same runs, with the drift limit at a multiple of the drift that they give."""
    request, result = run(body)
    checks = tuple(
        replace(check, limit=times * check.value) if check.name == "drift_ratio" else check
        for check in result.checks
    )
    return request, replace(result, checks=checks)


def test_records_that_flatter_the_dampers_matter_only_near_the_limit():
    """Records that match at high damping give this frame 1.5 times the drift."""
    body = case("generated-records")
    assert "records_flatter_dampers" in codes(concluded(*with_limit(body, 1.4)))
    ample = concluded(*with_limit(body, 2))
    assert ample.conclusion.status == "passed"
    assert "records_flatter_dampers" in {notice.code for notice in ample.warnings}


@pytest.mark.parametrize(
    ("step", "times", "stops"), [(0.012, 1.02, True), (0.012, 1.5, False), (0.05, 9, True)]
)
def test_a_long_time_step_matters_near_the_limit_or_if_it_is_very_long(step, times, stops):
    request, result = with_limit(SOUND, times)
    runs = tuple(replace(each, time_step=step) for each in result.damped.runs)
    result = replace(result, damped=replace(result.damped, runs=runs))
    assert ("coarse_time_step" in codes(concluded(request, result))) == stops


def test_p_delta_may_be_left_off_while_the_storeys_stay_elastic_or_harden():
    body = case("p-delta-off", limits={"drift_ratio": 0.05})
    frame = body["building"]["frames"][0]
    for changes in ({"yield_shear": None}, {"hardening": 0.2}):
        stable = with_building(body, frames=[frame | changes])
        assert outcome(stable) == PASSED
        # EC8 lets an effect of up to a tenth be left out.
        with_gravity = run(with_building(stable, p_delta=True))[1]
        assert drift(with_gravity) < 1.1 * drift(run(stable)[1])


def test_an_elastic_model_may_have_a_limit_on_its_peak_drift():
    assert outcome(case("cannot-yield", limits={"drift_ratio": "3 %"})) == PASSED


EDGE = case("floor-edge")


def test_frames_of_no_stiffness_along_the_edges_show_the_drift_there():
    edges = [
        {
            "name": f"{along}{at}",
            "kind": "shear",
            "direction": along,
            "position": at,
            "stiffness": 1,
        }
        for along, half in (("y", 12), ("x", 9))
        for at in (-half, half)
    ]
    result = run(with_building(EDGE, frames=EDGE["building"]["frames"] + edges))[1]
    assert result.conclusion.status == "failed"
    assert "floor_edge_unchecked" not in codes(result)
    assert drift(result) == pytest.approx(0.0073, abs=5e-5)  # by hand from the floors' histories


def test_an_edge_does_not_matter_far_from_the_limit_or_without_twist():
    assert "floor_edge_unchecked" not in outcome(EDGE | {"limits": {"drift_ratio": 0.02}})[1]
    storeys = [storey | {"mass_centre": [0, 0]} for storey in EDGE["building"]["storeys"]]
    assert "floor_edge_unchecked" not in outcome(with_building(EDGE, storeys=storeys))[1]


def test_a_3d_building_passes_with_all_its_dampers_under_pairs():
    body = case("one-direction", limits={"drift_ratio": "2 %"})
    dampers = [
        {"frame": frame, "storey": storey, "bay": 2, "coefficient": 4e6, "stiffness": 3e8}
        for frame in "SNWE"
        for storey in range(1, 5)
    ]
    pairs = generated(count=3, pairs=True) | {"scale": 1.1}
    assert outcome(body | {"design": None, "dampers": dampers, "motions": pairs}) == PASSED
    assert "layout_across_direction" in outcome(body | {"motions": pairs})[1]


def test_in_python_a_verification_passes_once_its_records_are_shown_to_be_enough():
    request, whole = run(SOUND)
    building, runs = request.building, [replace(r, members=()) for r in whole.damped.runs]
    verification = summarise(building, whole.dampers, damped=runs, limits=request.limits)
    assert codes(verification) == ["suite_not_checked"]
    evidence = SuiteEvidence(hazard=request.hazard, rules=whole.suite.rules)
    assert conclude(building, verification, evidence).conclusion == whole.conclusion


def test_a_comparison_concludes_as_the_case_that_ranks_first():
    dampers = [{"storey": n, "coefficient": 3e6, "stiffness": 2e8} for n in range(1, 5)]
    sets = [
        {"name": "in a bay", "dampers": [each | {"bay": 2} for each in dampers]},
        {"name": "adrift", "dampers": [each | {"coefficient": 5e6} for each in dampers]},
    ]
    body = {name: SOUND[name] for name in ("building", "hazard", "motions")}
    body["limits"] = {"drift_ratio": "3 %"}
    for rank_by, status in (("total_force", "passed"), ("drift_ratio_max", "not_verified")):
        result = run(body | {"sets": sets, "rank_by": rank_by, "bare": False}, "comparison")[1]
        cases = {each.name: each for each in result.cases}
        assert codes(cases["in a bay"]) == []
        assert codes(cases["adrift"]) == ["dampers_bypass_columns"]
        assert result.conclusion.status == status
        assert result.ranking.order[0].case in result.conclusion.summary
    best = cases["in a bay"]
    assert max(size.stroke for size in best.schedule.sizes) > max(best.worst_strokes)


def test_every_warning_code_in_the_source_has_its_place_in_one_list():
    lists = (_codes.SHORTFALLS.keys(), _codes.WEIGHED.keys(), _codes.ADVICE)
    known = [code for each in lists for code in each]
    assert len(known) == len(set(known))
    paths = Path(dashpot.__file__).parents[1].rglob("*.py")
    found = {
        node.args[0].value
        for path in paths
        if not path.name.endswith("conclusion.py")  # these give reasons, and no warnings
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8")))
        if isinstance(node, ast.Call) and getattr(node.func, "id", "") == "Notice"
        if node.args and isinstance(node.args[0], ast.Constant)
    }
    assert len(found) > 100
    assert found - set(known) == {"limit_exceeded"}  # a reason, in a schedule


def test_a_warning_of_an_unknown_code_stops_a_pass():
    assert shortfalls_among([Notice("new", "Mind this."), Notice("torsion", "")])[0].code == "new"


NOTICES = st.lists(st.sampled_from([Notice(code, code) for code in _codes.SHORTFALLS]), max_size=4)


@given(st.sampled_from(["passed", "failed", "informative"]), NOTICES, NOTICES)
def test_shortfalls_only_lower_a_pass_in_whatever_steps_they_come(status, first, second):
    start = Conclusion(status=status, summary='"A, but B" ranks first.')
    found = lowered(lowered(start, first), second)
    assert found == lowered(start, first + second)
    assert set(found.reasons) == {*first, *second}
    assert found.status == ("not_verified" if status == "passed" and found.reasons else status)
    assert found.summary.startswith(start.summary[:-1])
