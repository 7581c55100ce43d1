"""Designs that an engineer would reject must not pass, and mending them must."""

import csv

import pytest

from dashpot_jobs.schedule_csv import schedule_csv
from tests.conclusions.support import MATCHED, case, codes, outcome, run, with_building
from tests.reports.support import number, read

SOUND = case("device-limits", limits={"drift_ratio": "1.5 %"})
PASSED = ("passed", [])


def drift(result):
    return next(check.value for check in result.checks if check.name == "drift_ratio")


def statuses(schedule):
    rows = csv.DictReader(schedule_csv(schedule).decode("utf-8-sig").splitlines())
    return {(row["Conclusion"], row["Status"].split(".")[0]) for row in rows if row["Status"]}


def test_a_sound_design_passes_everywhere():
    request, result = run(SOUND)
    assert outcome(SOUND) == PASSED
    assert result.schedule.conclusion == result.conclusion
    assert {conclusion for conclusion, _ in statuses(result.schedule)} == {"passed"}
    page = read("verification", request, result).page
    [_, mean, worst, _] = page.table("greatest peaks anywhere")[0]
    drifts = [max(storey.drift_ratio for storey in each.storeys) for each in result.damped.runs]
    assert number(mean[:-1]) == pytest.approx(100 * drift(result), rel=1e-3)
    assert number(worst[:-1]) == pytest.approx(100 * max(drifts), rel=1e-3)
    assert page.text.index("Worst run") < page.text.index("Device schedule")


@pytest.mark.parametrize(
    ("name", "reasons"),
    [
        ("ag-without-g", {"hazard_low"}),
        ("angle-not-bay", {"dampers_bypass_columns"}),
        ("cannot-yield", {"cannot_yield"}),
        ("device-limits", {"device_limit_exceeded"}),
        ("floor-edge", {"floor_edge_unchecked", "frames_across_shaking"}),
        ("generated-records", {"records_flatter_dampers"}),
        ("one-direction", {"layout_across_direction", "frames_across_shaking"}),
        ("one-weak-record", {"too_few_records", "suite_below_hazard"}),
        ("p-delta-off", {"p_delta_ignored"}),
    ],
)
def test_limits_that_are_met_on_weak_evidence_are_not_verified(name, reasons):
    result = run(case(name))[1]
    assert (result.passed, result.conclusion.status) == (True, "not_verified")
    assert reasons <= set(codes(result))
    assert statuses(result.schedule) == {("not_verified", "NOT VERIFIED")}


def in_their_bay(body):
    dampers = [damper | {"angle_deg": None, "bay": 2} for damper in body["dampers"]]
    return body | {"dampers": dampers}


@pytest.mark.parametrize(
    ("body", "found"),
    [
        (with_building(case("p-delta-off"), p_delta=True), 0.0190),
        (in_their_bay(case("angle-not-bay")), 0.00556),
        (case("generated-records-twin"), 0.0113),
    ],
    ids=["p-delta", "bay", "recorded"],
)
def test_with_the_evidence_they_fail(body, found):
    """The drifts are from independent OpenSees models, and are printed to three figures."""
    result = run(body)[1]
    assert (result.conclusion.status, codes(result)[0]) == ("failed", "limit_exceeded")
    assert drift(result) == pytest.approx(found, rel=0.01)
    assert statuses(result.schedule) == {("failed", "DO NOT ORDER: the design failed its checks")}


def test_records_matched_at_high_damping_fail_as_the_recorded_ones_do():
    result = run(case("generated-records", motions={"generate": MATCHED}))[1]
    assert result.conclusion.status == "failed"
    # Recorded motions give 1.13%. Suites of seven and eleven differ by chance, by about a tenth.
    assert drift(result) == pytest.approx(0.0113, rel=0.15)
    assert result.suite.damped.ratio > 0.9 > run(case("generated-records"))[1].suite.damped.ratio


def test_the_device_limits_are_met_by_the_peaks_but_not_by_the_order():
    result = run(case("device-limits"))[1]
    assert max(size.force for size in result.schedule.sizes) == pytest.approx(295e3, abs=500)
    roomy = case("device-limits", limits={"damper_force": "350 kN", "damper_stroke": "100 mm"})
    assert outcome(roomy) == PASSED


def test_an_optimum_that_fails_its_fresh_suite_has_failed():
    result = run(case("optimum-fails-fresh-suite"), "optimisation")[1]
    assert (result.passed, result.schedule.passed) == (False, False)
    assert (result.conclusion.status, codes(result)[0]) == ("failed", "fresh_suite_fails")
    assert drift(result.verification.fresh_suite) == pytest.approx(1.22 * 0.008, rel=0.01)
    assert {conclusion for conclusion, _ in statuses(result.schedule)} == {"failed"}


def test_a_retrofit_has_not_failed_because_the_bare_building_collapses():
    result = run(case("bare-collapses"))[1]
    assert "collapsed" in {each.status for each in result.bare.runs}
    assert (result.passed, codes(result)) == (True, ["dampers_bypass_columns"])


def test_a_sound_retrofit_passes_though_the_bare_building_collapses():
    design = SOUND["design"] | {"target": {"added_damping": 0.2}}
    body = SOUND | {"design": design, "bare": True, "collapse_drift_ratio": 0.016}
    result = run(body)[1]
    assert "collapsed" in {each.status for each in result.bare.runs}
    assert outcome(body) == PASSED
    assert "bare_runs_failed" in {notice.code for notice in result.warnings}


@pytest.mark.parametrize("name", ["stroke-generated", "stroke-recorded"])
def test_the_stroke_to_order_covers_every_run(name):
    result = run(case(name))[1]
    cases = (result.damped, result.bounds.lower, result.bounds.upper)
    for size in result.schedule.sizes:
        runs = [each for one in cases for each in one.runs]
        strokes = [each.dampers[place.damper].stroke for each in runs for place in size.places]
        assert size.stroke == max(strokes) > size.at_bounds.stroke


def test_the_first_page_says_that_one_run_drifts_nine_percent():
    request, result = run(case("stroke-recorded"))
    assert max(size.stroke for size in result.schedule.sizes) / 0.0254 == pytest.approx(
        12.5, abs=0.1
    )
    [_, _, worst, _] = read("verification", request, result).page.table("peaks anywhere")[0]
    assert round(number(worst[:-1])) == 9
    assert f"{number(worst[:-1]):.3g}%" in result.conclusion.summary
