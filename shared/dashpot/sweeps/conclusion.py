"""A sweep has nothing to pass, so its conclusion states the most damping that it found."""

from collections.abc import Sequence
from dataclasses import replace
from typing import TypeVar

from dashpot.core.conclusion import having, informative
from dashpot.sweeps._curve import NO_GAIN
from dashpot.sweeps._results import Curve, Sweep

S = TypeVar("S", bound=Sweep)


def concluded(result: S) -> S:
    """The result, of any release, with its conclusion."""
    curves = result.curves
    summary, codes = _best_curve(result, curves) if curves else _family(result)
    reasons = having(result.warnings, *codes)
    return replace(result, conclusion=informative(summary, *reasons, warnings=result.warnings))


def adds_nothing(curve: Curve, result: Sweep, curves: Sequence[Curve]) -> bool:
    """Whether a curve's dampers add no damping to the mode, at any size."""
    if result.inherent_damping is None:  # stored without it, so only the warning can say
        least = min(each.optimum.damping_ratio for each in curves)
        warned = bool(having(result.warnings, "no_added_damping"))
        return warned and curve.optimum.damping_ratio < least + NO_GAIN
    return curve.optimum.damping_ratio < result.inherent_damping + NO_GAIN


def _best_curve(result: Sweep, curves: Sequence[Curve]) -> tuple[str, list[str]]:
    """The summary, and the codes of the warnings that qualify it."""
    best = min(curves, key=lambda each: (-each.optimum.damping_ratio, each.optimum.coefficient))
    optimum, mode = best.optimum, f"mode {result.mode}"
    if adds_nothing(best, result, curves):
        return f"The dampers add no damping to {mode} in this range.", ["no_added_damping"]
    swapped = best.uncertain_from is not None and best.uncertain_from <= optimum.coefficient
    codes = ["modes_uncertain"] * swapped
    if optimum.overdamped:
        return f"The dampers can overdamp {mode}.", ["overdamped", *codes]
    if optimum.at_range_end:
        summary = (
            f"The damping of {mode} reaches {optimum.damping_ratio:.1%} at an end of the range."
        )
        return summary, ["optimum_at_range_end", *codes]
    return f"The damping of {mode} peaks at {optimum.damping_ratio:.1%}.", codes


def _family(result: Sweep) -> tuple[str, list[str]]:
    ratios = [r for row in result.frame_family if (r := row.real_columns.rho_damping) is not None]
    summary = "No frame's damping can be compared with that of a shear-type frame."
    if ratios:
        span = " to ".join(dict.fromkeys(f"{end(ratios):.3g}" for end in (min, max)))
        summary = f"These frames get {span} times the damping of a shear-type frame."
    return summary, ["no_damping_ratio", "modes_uncertain"]
