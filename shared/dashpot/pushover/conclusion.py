"""A pushover has nothing to pass. It fails only if its analysis does not converge."""

from dataclasses import replace
from typing import TypeVar

from dashpot.core.conclusion import failed, having, informative
from dashpot.core.wording import counted
from dashpot.pushover._results import Pushover

P = TypeVar("P", bound=Pushover)

_EARLY_ENDS = {
    "not_converged": "The analysis did not converge, so the curve stops short of its target.",
    "zero_base_shear": "The building loses all its lateral strength before the target.",
    "snap_back": "The building becomes unstable, and the curve turns back before the target.",
}


def concluded(result: P) -> P:
    """The result, with its conclusion."""
    # P-delta is judged where the curve ends, which may be far beyond any demand.
    warnings = [notice for notice in result.warnings if notice.code != "p_delta_ignored"]
    summary = f"The push reaches its target, with {counted(len(result.hinges), 'hinge')} formed."
    if not result.hinges:
        summary = "Nothing yields in the push, so the building's strength was not found."
    conclusion = (failed if result.ending == "not_converged" else informative)(
        _EARLY_ENDS.get(result.ending, summary),
        *having(warnings, result.ending, "no_yield"),
        warnings=warnings,
    )
    return replace(result, conclusion=conclusion)
