"""A snap-back test has nothing to pass. It fails only if its run does not complete."""

from dataclasses import replace
from typing import TypeVar

from dashpot.core.conclusion import failed, having, informative
from dashpot.snap_back._results import SnapBack

S = TypeVar("S", bound=SnapBack)


def concluded(result: S) -> S:
    """The result with its conclusion, which states the roof's damping."""
    warnings = result.warnings
    if result.status != "completed":
        what = (
            "building collapses" if result.status == "collapsed" else "analysis does not converge"
        )
        summary = f"The {what} at {result.time_reached:.3g} s, so no damping is measured."
        conclusion = failed(summary, *having(warnings, result.status), warnings=warnings)
    elif result.damping_ratio is None:
        summary = "The roof's free vibration has too few cycles to measure its damping."
        conclusion = informative(summary, *having(warnings, "too_few_cycles"), warnings=warnings)
    else:
        codes = ["nonlinear_dampers", "yields", "overdamped"]
        if not (exponential := result.storeys[-1].exponential):
            codes.append("one_cycle" if exponential is None else "not_exponential")
        damping = round(result.damping_ratio, 7) + 0.0  # an undamped building shows 0, and not -0
        summary = f"The roof's free vibration shows {damping:.1%} damping."
        conclusion = informative(summary, *having(warnings, *codes), warnings=warnings)
    return replace(result, conclusion=conclusion)
