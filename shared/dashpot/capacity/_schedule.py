"""The device schedule at a performance point."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from typing import TypeVar

from dashpot.capacity.conclusion import conclusion_of
from dashpot.capacity.results import Assessment
from dashpot.model import Building, Damper
from dashpot.schedule import NoScheduleError, Schedule, ScheduleOptions
from dashpot.schedule.build import schedule_of
from dashpot.schedule.evidence import Evidence

AssessmentT = TypeVar("AssessmentT", bound=Assessment)

_BEYOND = "The performance point lies beyond the end of the capacity curve."


def assessed_schedule(
    assessment: Assessment, building: Building, dampers: Sequence[Damper], options: ScheduleOptions
) -> Schedule:
    if dampers and not assessment.dampers:
        raise NoScheduleError("There is no performance point, so the demands are unknown.")
    along = assessment.direction
    evidence = Evidence(
        dampers=dampers,
        peaks=assessment.dampers,
        source="closed_form",
        origin="those at the performance point of the capacity spectrum method",
        across={f.name: f.direction for f in building.frames if f.direction != along},
        failures=() if assessment.within_capacity else (_BEYOND,),
        source_warnings=assessment.warnings,
        conclusion=conclusion_of(assessment),
    )
    return schedule_of(evidence, options)


def with_schedule(
    assessment: AssessmentT, building: Building, dampers: Sequence[Damper], options: ScheduleOptions
) -> AssessmentT:
    """The assessment with its schedule, if it has one."""
    with suppress(NoScheduleError):
        schedule = assessed_schedule(assessment, building, dampers, options)
        return replace(assessment, schedule=schedule)
    return assessment
