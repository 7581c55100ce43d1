"""The conclusion of designs by distribution: an estimate, which fails only beyond the capacity."""

from dataclasses import replace

from dashpot.capacity.conclusion import conclusion_of
from dashpot.core.conclusion import estimated, failed, having
from dashpot.core.wording import counted, words
from dashpot.distributions._results import DistributionDesign, Distributions
from dashpot.errors import Notice


def least_design(result: Distributions) -> DistributionDesign:
    """The design with the least total coefficient."""
    return min(result.designs, key=lambda d: d.total_coefficient.x + d.total_coefficient.y)


def concluded(result: Distributions) -> Distributions:
    """The result with its conclusion, which names the design of least total coefficient."""
    warnings = result.warnings
    for mode in result.modes:
        if mode.assessment and (point := conclusion_of(mode.assessment)).status == "failed":
            summary = f"Along {mode.direction}: {point.summary}"
            return replace(result, conclusion=failed(summary, *point.reasons, warnings=warnings))
    if not result.designs:
        reasons = (Notice("no_design", each.reason) for each in result.unsolved)
        return replace(result, conclusion=failed("No distribution meets the target.", *reasons))
    least, target = least_design(result), f"{result.added_damping:.1%} added damping"
    summary = f"The {words(least.distribution)} distribution is sized for {target}."
    if result.designs[1:]:
        summary = (
            f"Of {counted(len(result.designs), 'design')} for {target},"
            f" {words(least.distribution)} needs the least total coefficient."
        )
    short = having(least.warnings, "damping_below_target", "mode_overdamped")
    unsolved = having(warnings, "distribution_unsolved")
    return replace(result, conclusion=estimated(summary, *short, *unsolved, warnings=warnings))
