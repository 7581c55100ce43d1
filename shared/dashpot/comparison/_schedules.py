"""The device schedules of a comparison's cases."""

from dataclasses import replace

from dashpot.comparison._results import ComparedCase, Comparison
from dashpot.errors import Notice
from dashpot.schedule import NoScheduleError, Schedule, ScheduleOptions
from dashpot.schedule._build import schedule_of
from dashpot.schedule._evidence import Evidence
from dashpot.verification._schedule import INCOMPLETE, of_runs, unshaken

_MOST_PLACES = 300  # in all the schedules of one result, unless the best case alone has more


def case_schedule(
    comparison: Comparison, case: ComparedCase, engine: str, options: ScheduleOptions
) -> Schedule:
    if case.dampers and not case.damper_peaks:
        raise NoScheduleError(INCOMPLETE)
    notices = []
    if comparison.governing == "max" and case.dampers and not case.worst_damper_peaks:
        message = (
            "The worst run should govern, but this result holds only the mean of the dampers'"
            " peaks, which is lower. Verify the case before ordering."
        )
        notices.append(Notice("mean_for_worst_run", message))
    frames = {frame.name: frame.direction for frame in case.frames}
    governing = comparison.governing if case.worst_damper_peaks else "mean"
    evidence = Evidence(
        dampers=case.dampers,
        peaks=case.worst_damper_peaks or case.damper_peaks,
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


def scheduled_cases(
    comparison: Comparison, engine: str, options: ScheduleOptions
) -> tuple[ComparedCase, ...]:
    """All the cases, the best of them with their schedules."""
    schedules: dict[str, Schedule] = {}
    places = 0
    for case in by_merit(comparison):
        places += len(case.dampers)
        if schedules and places > _MOST_PLACES:
            break
        schedules[case.name] = case_schedule(comparison, case, engine, options)
    return tuple(replace(case, schedule=schedules.get(case.name)) for case in comparison.cases)
