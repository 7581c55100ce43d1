"""An assessment's conclusion. It is a one-mode estimate, so it may fail but never passes."""

from dataclasses import replace
from typing import TypeVar

from dashpot.capacity._exact_results import ExactAssessment
from dashpot.capacity.results import Assessment
from dashpot.core import Conclusion
from dashpot.core.conclusion import estimated, failed, having
from dashpot.errors import Notice

A = TypeVar("A", bound=Assessment)

_ROUND_OFF = 1e-6


def concluded(assessment: A) -> A:
    return replace(assessment, conclusion=conclusion_of(assessment))


def conclusion_of(result: Assessment) -> Conclusion:
    """Failed if the demand is beyond the capacity or the target, and otherwise an estimate."""
    required, warnings = result.required, result.warnings
    if miss := _miss(result):
        summary, remedy = miss
        return failed(summary, Notice("target_missed", remedy), warnings=warnings)
    summary = (
        f"The performance point, at a ductility of {result.ductility:.2f}, is within capacity."
    )
    if required and required.added_damping:
        summary = f"It takes {required.added_damping:.1%} added damping to meet the target."
    elif required:
        summary = "The building needs no dampers to keep its roof within the limit."
    return estimated(
        summary, *having(warnings, "several_intersections", "damping_overstated"), warnings=warnings
    )


def _miss(result: Assessment) -> tuple[str, str] | None:
    """What is missed, and what to do about it."""
    required = result.required
    strengthen = "Add damping or strength"
    if required and not required.achievable:
        summary = "No added damping within the method's range meets the target."
        return summary, "Strengthen or stiffen the building, or allow a greater displacement."
    if result.performance_point is None:
        return (
            "There is no performance point: demand exceeds capacity throughout.",
            f"{strengthen}.",
        )
    if not result.within_capacity:
        summary = "The demand is beyond the end of the capacity curve."
        return summary, f"{strengthen}, or push further if the building can take it."
    limit = required.roof_displacement_limit if required else result.capacity.end
    # A mean of strengths is not a mean of displacements, so the direct runs may overrule it.
    if isinstance(result, ExactAssessment) and result.direct.roof_displacement > limit * (
        1 + _ROUND_OFF
    ):
        over = result.direct.roof_displacement / limit - 1
        summary = f"Run under each record, the roof exceeds its limit by {over:.1%} on average."
        return summary, "The mean spectrum is within the limit. Design for the greater of the two."
    return None
