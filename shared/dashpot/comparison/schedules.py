"""The device schedules of a comparison's cases."""

from dataclasses import replace

from dashpot.comparison._results import ComparedCase, Comparison
from dashpot.comparison.conclusion import C, with_cases
from dashpot.core.conclusion import having, lowered
from dashpot.errors import Notice
from dashpot.schedule import NoScheduleError, Schedule, ScheduleOptions
from dashpot.schedule.build import schedule_of
from dashpot.schedule.evidence import Evidence
from dashpot.verification.schedule import INCOMPLETE, of_runs, unshaken

_MAX_PLACES = 300  # in all the schedules of one result, unless the best case alone has more


def case_schedule(
    comparison: Comparison, case: ComparedCase, engine: str, options: ScheduleOptions
) -> Schedule:
    """One case's device schedule. Raises NoScheduleError if a run did not complete."""
    if case.dampers and not case.damper_peaks:
        raise NoScheduleError(INCOMPLETE)
    notices = []
    if comparison.governing == "max" and case.dampers and not case.worst_damper_peaks:
        message = (
            "The worst run should govern, but this result holds only the mean of the dampers'"
            " peaks, which is lower. Verify the case before ordering."
        )
        notices.append(Notice("mean_for_worst_run", message))
    conclusion = case.conclusion
    strokes = case.worst_strokes or [peaks.stroke for peaks in case.worst_damper_peaks or ()]
    if conclusion and case.dampers and not strokes and options.stroke_basis == "greatest":
        message = (
            "This result holds only the mean of the dampers' strokes, which some runs exceed."
            " Verify the case before ordering."
        )
        conclusion = lowered(conclusion, [Notice("stroke_below_runs", message)])
    frames = {frame.name: frame.direction for frame in case.frames}
    governing = comparison.governing if case.worst_damper_peaks else "mean"
    evidence = Evidence(
        dampers=case.dampers,
        peaks=case.worst_damper_peaks or case.damper_peaks,
        worst_strokes={1.0: strokes} if strokes else {},
        conclusion=conclusion,
        across=unshaken(frames, comparison.direction, comparison.warnings),
        source_warnings=(*comparison.warnings, *case.warnings),
        warnings=notices,
        name=case.name,
        **of_runs(len(case.runs), engine, governing, case.checks),
    )
    return schedule_of(evidence, options)


def by_merit(comparison: Comparison) -> list[ComparedCase]:
    """The cases that can have a schedule, in the order of the ranking."""
    cases = {case.name: case for case in comparison.cases if case.damper_peaks}
    return [cases[placing.case] for placing in comparison.ranking.order if placing.case in cases]


def with_schedules(comparison: C, engine: str, options: ScheduleOptions) -> C:
    """Attach schedules to the best cases, and flag every case whose devices exceed a limit."""
    scheduled: dict[str, ComparedCase] = {}
    places = 0
    for case in by_merit(comparison):
        places += len(case.dampers)
        schedule = case_schedule(comparison, case, engine, options)
        exceeded = having(schedule.warnings, "device_limit_exceeded")
        conclusion = case.conclusion and lowered(case.conclusion, exceeded)
        kept = None if scheduled and places > _MAX_PLACES else schedule
        scheduled[case.name] = replace(case, schedule=kept, conclusion=conclusion)
    return with_cases(
        comparison, tuple(scheduled.get(case.name, case) for case in comparison.cases)
    )
