"""The schedule of a closed-form design."""

from collections.abc import Sequence
from dataclasses import dataclass

from dashpot.core.quantities import quoted
from dashpot.core.ranges import check_count
from dashpot.errors import InputError, Notice, error_path
from dashpot.model import Damper
from dashpot.model.dampers import MAX_DAMPERS
from dashpot.schedule._results import DeviceDemand, Schedule
from dashpot.schedule.build import schedule_of
from dashpot.schedule.evidence import Evidence
from dashpot.schedule.options import DEFAULT_OPTIONS, ScheduleOptions

_STALE = 1.02


def predicted_schedule(
    dampers: Sequence[Damper],
    options: ScheduleOptions | None = None,
    *,
    name: str | None = None,
    warnings: Sequence[Notice] = (),
) -> Schedule:
    """The preliminary device schedule of a closed-form design, from its predicted peaks.

    Args:
        dampers: Dampers with a predicted stroke and velocity. Without a predicted force, C·v^α is
            taken.
        options: Property bounds and design factors.
        name: Name of the design, for the schedule to repeat.
        warnings: The design's warnings, to which the schedule refers.
    """
    check_count(dampers, 1, MAX_DAMPERS, "dampers")
    peaks = []
    for index, damper in enumerate(dampers):
        with error_path("dampers", index, "predicted"):
            peaks.append(_predicted(damper))
    evidence = Evidence(
        dampers=dampers,
        peaks=peaks,
        source="closed_form",
        origin="the design's predictions",
        source_warnings=warnings,
        warnings=_stale(dampers, peaks),
        name=name,
    )
    return schedule_of(evidence, options)


@dataclass(frozen=True, kw_only=True)
class ScheduleRequest:
    """The inputs of a preliminary device schedule, which its report takes beside the result.

    Attributes:
        dampers: The dampers, each with its predicted stroke and velocity.
        schedule: The bounds and factors of the schedule.
    """

    dampers: tuple[Damper, ...]
    schedule: ScheduleOptions = DEFAULT_OPTIONS

    def run(self) -> Schedule:
        """Make a preliminary schedule from any dampers that have predicted peaks."""
        return predicted_schedule(self.dampers, self.schedule)


def _predicted(damper: Damper) -> DeviceDemand:
    if (given := damper.predicted) is None:
        raise InputError("is needed for a schedule, with a stroke and a velocity")
    if given.stroke is None or given.velocity is None:
        missing = "stroke" if given.stroke is None else "velocity"
        raise InputError("is needed for a schedule", missing)
    force = given.force or damper.coefficient * given.velocity**damper.exponent
    return DeviceDemand(force=force, stroke=given.stroke, velocity=given.velocity)


def _stale(dampers: Sequence[Damper], peaks: Sequence[DeviceDemand]) -> list[Notice]:
    """People round a design's C up by hand, and leave its predictions as they were."""
    for number, (damper, peak) in enumerate(zip(dampers, peaks, strict=True), start=1):
        by_law = damper.coefficient * peak.velocity**damper.exponent
        if by_law > _STALE * peak.force:
            message = (
                f"At its predicted velocity damper {number} gives "
                + quoted("force", by_law, "kN", ".4g")
                + ", but its predicted force, which is used here, is "
                + quoted("force", peak.force, "kN", ".4g")
                + ". If C has been changed, leave the predicted force out."
            )
            return [Notice("force_below_law", message)]
    return []
