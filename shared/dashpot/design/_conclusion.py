"""A five-step design's conclusion. It is an estimate, so it neither passes nor fails."""

from dataclasses import replace

from dashpot.core.conclusion import estimated, having
from dashpot.core.wording import counted
from dashpot.design._results import FiveStepDesign


def concluded(design: FiveStepDesign) -> FiveStepDesign:
    dampers = counted(sum(damper.count for damper in design.dampers), "damper")
    summary = f"The design has {dampers}, sized for {design.added_damping:.1%} added damping"
    if design.achieved_damping is not None:
        summary += f"; the complex modes give {design.achieved_damping:.1%}"
    short = having(design.warnings, "damping_below_target", "mode_overdamped")
    return replace(design, conclusion=estimated(f"{summary}.", *short, warnings=design.warnings))
