"""Schedules of time histories, and what keeps one from being ordered."""

import json
import zlib

import pytest

from dashpot.engines import Shaking, time_history
from dashpot.errors import InputError
from dashpot.model import Damper
from dashpot.schedule import NoScheduleError, ScheduleOptions
from dashpot.verification import BoundRuns, Limits, scaled_dampers, summarise, verified_schedule
from dashpot_jobs.conclusions import loaded_request
from dashpot_jobs.kinds import KINDS
from tests.engines.cases import burst, eccentric, oscillator
from tests.ledger.frozen import raw
from tests.ledger.test_stored_format import KEYS

BUILDING, DAMPERS = oscillator(0.5), [Damper(storey=1, coefficient=5e5, stiffness=1e8)]


def runs(factor, peak=3):
    dampers = scaled_dampers(DAMPERS, factor)
    return [time_history(BUILDING, dampers, Shaking(burst(peak)), engine="native")]


def verify(lower):
    bounds = {
        "lower_bound": BoundRuns(factor=0.85, runs=lower),
        "upper_bound": BoundRuns(factor=1.15, runs=runs(1.15)),
    }
    return summarise(BUILDING, DAMPERS, damped=runs(1), limits=Limits(drift_ratio=0.1), **bounds)


def test_a_failed_run_at_one_bound_fails_the_limits_and_leaves_no_schedule():
    verification = verify(runs(0.85, peak=90))
    failed = [check.name for check in verification.checks if not check.passed]
    assert failed == ["lower_bound_runs", "drift_ratio"]
    assert verification.bounds.envelope is None
    with pytest.raises(NoScheduleError, match="did not complete"):
        verified_schedule(verification)


def test_one_bound_alone_is_refused():
    with pytest.raises(InputError, match="/upper_bound"):
        summarise(BUILDING, DAMPERS, damped=runs(1), lower_bound=BoundRuns(factor=1, runs=runs(1)))


def test_runs_at_other_bounds_are_not_passed_off_as_these():
    verification = verify(runs(0.85))
    assert verified_schedule(verification).basis.bounds == "analysed"
    wider = verified_schedule(verification, ScheduleOptions(lower_bound=0.5))
    assert wider.basis.bounds == "estimated"
    assert wider.sizes[0].stroke == pytest.approx(2 * runs(1)[0].dampers[0].stroke)


def test_a_bare_collapse_is_no_fault_of_the_dampers():
    bare = [time_history(BUILDING, (), Shaking(burst(90)), engine="native")]
    limits = Limits(drift_ratio=0.1)
    verification = summarise(BUILDING, DAMPERS, damped=runs(1), bare=bare, limits=limits)
    assert (verification.passed, verified_schedule(verification).passed) == (True, True)
    assert "bare_runs_failed" in {notice.code for notice in verification.warnings}


@pytest.mark.parametrize(
    ("across", "sizes"),
    [(None, [(1, True), (1, False)]), (1, [(1, True), (1, False)]), (3, [(2, True)])],
)
def test_dampers_across_the_shaking_need_a_second_component_as_strong(across, sizes):
    dampers = [Damper(frame=frame, storey=1, coefficient=2e5) for frame in ("west", "north")]
    shaking = Shaking(burst(), "x", across and burst(across, seed=2))
    run = time_history(eccentric(), dampers, shaking, engine="native")
    schedule = verified_schedule(summarise(eccentric(), dampers, damped=[run], direction="x"))
    assert [(size.count, size.sized) for size in schedule.sizes] == sizes
    assert schedule.sizes[0].places[-1].frame == "north"
    assert (schedule.sizes[-1].force is None) == (len(sizes) == 2)


def suite_of_seven():
    """Bursts of rising strength, so that the mean stroke is well under the greatest."""
    nominal, lower, upper = (
        [run for peak in range(1, 8) for run in runs(factor, peak / 2)]
        for factor in (1, 0.85, 1.15)
    )
    bounds = {
        "lower_bound": BoundRuns(factor=0.85, runs=lower),
        "upper_bound": BoundRuns(factor=1.15, runs=upper),
    }
    return nominal, lower, bounds


def test_the_stroke_covers_every_run_unless_the_mean_is_asked_for():
    nominal, lower, bounds = suite_of_seven()
    verification = summarise(BUILDING, DAMPERS, damped=nominal, **bounds)
    strokes = [run.dampers[0].stroke for run in lower]
    schedule = verified_schedule(verification, ScheduleOptions(stroke_factor=1.1))
    assert schedule.sizes[0].stroke == pytest.approx(1.1 * max(strokes))
    assert "stroke_below_runs" not in {notice.code for notice in schedule.warnings}
    by_mean = verified_schedule(verification, ScheduleOptions(stroke_basis="governing"))
    assert by_mean.sizes[0].stroke == pytest.approx(sum(strokes) / 7)
    assert by_mean.sizes[0].force == schedule.sizes[0].force
    assert "stroke_below_runs" in {notice.code for notice in by_mean.warnings}


def test_without_runs_at_the_bounds_the_worst_run_is_taken_to_the_lower_one():
    nominal, lower, _ = suite_of_seven()
    [size] = verified_schedule(summarise(BUILDING, DAMPERS, damped=nominal)).sizes
    assert size.stroke == pytest.approx(max(run.dampers[0].stroke for run in nominal) / 0.85)
    assert size.stroke > max(run.dampers[0].stroke for run in lower)


def test_a_result_stored_without_a_schedule_gives_one():
    [name] = (name for name in KEYS if name.endswith(":result"))
    result = json.loads(zlib.decompress(raw(KEYS[name][1])))
    kind, posted = KINDS["verification"], KEYS[name.replace(":result", ":request")][1]
    request = loaded_request(kind, zlib.decompress(raw(posted)))
    [size] = kind.schedule(request, result, ScheduleOptions(reliability_factor=2), None).sizes
    assert size.force == pytest.approx(2 * result["damped"]["max"]["dampers"][0]["force"])
