"""Evidence that serves one case, direction or set of options must not pass another."""

from dataclasses import replace

import pytest

from dashpot.comparison import schedules
from dashpot.errors import Notice
from dashpot.schedule import ScheduleOptions
from dashpot.verification._agreement import agreement_check
from dashpot.verification.workflow import concluded
from dashpot_jobs.encoding import to_json
from dashpot_jobs.kinds import KINDS
from tests.conclusions.support import case, codes, run
from tests.conclusions.test_cases import SOUND
from tests.conclusions.test_evidence import generated, with_limit

COMMON = {name: SOUND[name] for name in ("building", "hazard", "motions", "engine")}
COMPARISON = KINDS["comparison"]


def compared():
    """A case with about 1% added damping, which ranks first, and one with about 30%."""
    sets = [
        {
            "name": name,
            "dampers": [
                {"storey": n, "bay": 2, "coefficient": c, "stiffness": 5e8} for n in range(1, 5)
            ],
        }
        for name, c in (("light", 1e5), ("heavy", 5e6))
    ]
    body = COMMON | {"sets": sets, "bare": False, "limits": {"drift_ratio": 0.03}}
    return run(body, "comparison")


def judged(request, result, **changes):
    """The reasons of each case, once the last case has these changes."""
    cases = (result.cases[0], replace(result.cases[1], **changes))
    return [codes(c) for c in COMPARISON.concluded(request, replace(result, cases=cases)).cases]


def near_its_limit(checks):
    return tuple(replace(c, limit=1.2 * c.value) if c.limit else c for c in checks)


def test_each_case_of_a_comparison_answers_for_the_records_at_its_own_damping():
    request, result = compared()
    light, heavy = result.cases
    assert result.suite.damped.ratio > 0.9 > heavy.damped_ratio
    assert light.damped_ratio == pytest.approx(result.suite.damped.ratio, abs=0.01)
    checks = near_its_limit(heavy.checks)
    assert judged(request, result, checks=checks) == [[], ["records_flatter_dampers"]]

    stored = replace(result, suite=replace(result.suite, damped=None))  # as the release kept it
    found = judged(request, stored, checks=checks, total_damping=None, damped_ratio=None)
    assert found == [[], ["records_flatter_dampers"]]


def test_a_warning_about_all_cases_stops_each_though_one_has_it_too():
    request, result = compared()
    notice = Notice("layout_across_direction", "Frame W was not designed.")
    found = judged(request, replace(result, warnings=(notice,)), warnings=(notice,))
    assert found == [[notice.code]] * 2


def test_a_case_whose_schedule_is_not_kept_is_still_held_to_the_device_limits(monkeypatch):
    request, result = compared()
    heavy = result.cases[1]
    force = max(peaks.force for peaks in heavy.damper_peaks)
    check = replace(heavy.checks[-1], name="damper_force", value=force, limit=1.6 * force)
    monkeypatch.setattr(schedules, "_MAX_PLACES", 4)
    assert "device_limit_exceeded" in judged(request, result, checks=(check,))[1]


def test_the_bare_building_does_not_stand_in_for_cases_that_all_miss_a_device_limit():
    frames = [{"name": "A", "kind": "shear", "stiffness": 4e7}]
    body = COMMON | {
        "building": {"storeys": [{"height": 3.3, "mass": 2e5}], "frames": frames},
        "sets": [{"name": "a", "dampers": [{"storey": 1, "coefficient": 6e5, "angle_deg": 0}]}],
        "limits": {"damper_force": "50 kN"},
        "rank_by": "drift_ratio_max",
    }
    result = run(body, "comparison")[1]
    assert result.ranking.order[0].case == "bare"
    assert (result.conclusion.status, codes(result)) == ("failed", ["limit_exceeded"])


def test_a_calibration_does_not_meet_its_target_on_records_that_flatter_the_dampers():
    design = {"target": {"reduction": 0.4, "response": "drift_ratio"}}
    storeys = [{"height": 3.3, "mass": 2e5}] * 2
    frames = [{"name": "A", "kind": "shear", "stiffness": 6e7}]
    body = COMMON | {
        "building": {"storeys": storeys, "frames": frames, "p_delta": True},
        "design": design | {"layout": [{"angle_deg": 30}], "exponent": 1},
    }
    request, result = run(body, "calibration")
    for target, expected in ((0.38, ["records_flatter_dampers"]), (0.05, [])):
        met = replace(result, target=replace(result.target, reduction=target))
        assert codes(KINDS["calibration"].concluded(request, met)) == expected


def test_weak_second_components_do_not_verify_the_other_direction():
    storeys = [{"height": 3.3, "mass": 2e5, "mass_centre": [0, 0], "radius_of_gyration": 6}]
    frames = [
        {"name": f"{d}{at}", "kind": "shear", "direction": d, "position": at, "stiffness": k}
        for d, k in (("x", 3e7), ("y", 2e7))
        for at in (-7, 7)
    ]
    body = COMMON | {
        "building": {"storeys": storeys, "frames": frames, "p_delta": True},
        "motions": generated(count=3, pairs=True) | {"scale": 1.1},
        "limits": {"drift_ratio": 0.05},
    }
    assert run(body)[1].suite.orthogonal_ratio == pytest.approx(1.1, rel=0.15)  # as they match
    for ratio, times, expected in ((0.8, 1.1, ["suite_below_hazard"]), (0.8, 2, []), (1, 1.1, [])):
        request, result = with_limit(body, times)
        result = replace(result, suite=replace(result.suite, orthogonal_ratio=ratio))
        assert codes(concluded(request, result)) == expected


def test_a_schedule_for_wider_bounds_does_not_claim_that_they_were_run():
    request, result = run(case("stroke-generated"))

    def summary(**options):
        kind = KINDS["verification"]
        schedule = kind.schedule(request, to_json(result), ScheduleOptions(**options), None)
        return schedule.conclusion.summary

    assert "at both bounds" in summary(tolerance=0.1)
    assert "with C only from 0.85 to 1.15" in summary(lower_bound=0.5)


def test_a_schedule_says_that_its_records_flatter_the_dampers_whatever_the_margin():
    result = run(case("stroke-generated"))[1]
    assert "records_flatter_dampers" in {notice.code for notice in result.schedule.warnings}


def test_a_hazard_in_the_wrong_unit_stops_a_result_that_was_stored_without_the_warning():
    request, result = run(case("ag-without-g"))
    assert codes(concluded(request, replace(result, warnings=()))) == ["hazard_low"]


def test_how_the_bare_building_fails_on_each_engine_does_not_fail_its_retrofit():
    good = run(SOUND)[1].damped.runs[0]
    fell, stuck = (replace(good, status=status) for status in ("collapsed", "not_converged"))
    assert agreement_check({"damped": ([good], [good]), "bare": ([fell], [stuck])}, None).passed
    assert not agreement_check({"damped": ([good], [good]), "bare": ([fell], [good])}, None).passed


def test_an_optimum_s_schedule_is_judged_afresh_for_other_options():
    request, result = run(case("optimum-fails-fresh-suite"), "optimisation")
    stale = replace(result, warnings=(Notice("rating_exceeded", "Under other options."),))
    assert "rating_exceeded" not in codes(KINDS["optimisation"].concluded(request, stale))
