"""A five-step design's conclusion and schedule. As an estimate, it neither passes nor fails."""

from dataclasses import replace

from dashpot.core.conclusion import estimated, having
from dashpot.core.wording import counted
from dashpot.design._results import FiveStepDesign
from dashpot.schedule import ScheduleOptions, predicted_schedule
from dashpot.schedule.build import with_conclusion


def concluded(design: FiveStepDesign) -> FiveStepDesign:
    dampers = counted(sum(damper.count for damper in design.dampers), "damper")
    summary = f"The design has {dampers}, sized for {design.added_damping:.1%} added damping"
    if design.achieved_damping is not None:
        summary += f"; the complex modes give {design.achieved_damping:.1%}"
    short = having(design.warnings, "damping_below_target", "mode_overdamped")
    return replace(design, conclusion=estimated(f"{summary}.", *short, warnings=design.warnings))


def with_schedule(design: FiveStepDesign, options: ScheduleOptions | None) -> FiveStepDesign:
    """The design with its device schedule, unless there are no options for one."""
    if options is None:
        return design
    schedule = predicted_schedule(design.dampers, options, warnings=design.warnings)
    return replace(design, schedule=with_conclusion(schedule, design.conclusion))
