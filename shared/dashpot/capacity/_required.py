"""The inverse question: the least supplemental damping that keeps a building within a limit."""

import itertools
import math
from collections.abc import Callable

import numpy as np

from dashpot.capacity._equivalent import EquivalentSystem
from dashpot.capacity._methods import PerformancePointSolver
from dashpot.capacity.brief import PerformanceTarget
from dashpot.capacity.results import DampingTarget, FiveStepFields, RequiredDamping
from dashpot.design.brief import ADDED_DAMPING
from dashpot.errors import InputError

_STEP = 0.01  # more damping lowers R, so the demand need not fall steadily: scan before bisecting
_TOLERANCE = 1e-7


def required_damping(
    system: EquivalentSystem, least: float | None, *, exponent: float, asked: float, bare: float
) -> RequiredDamping:
    """The result for a target, from the ``least`` added damping that meets it, if any does.

    ``asked`` is the target's roof displacement and ``bare`` that without dampers, both in m.
    """
    five_step = None
    if least:
        designed = DampingTarget(added_damping=max(least, ADDED_DAMPING.low))
        five_step = FiveStepFields(target=designed, exponent=exponent, direction=system.direction)
    return RequiredDamping(
        achievable=least is not None,
        added_damping=least,
        exponent=exponent,
        roof_displacement_limit=min(asked, system.curve.end),
        governed_by="target" if asked <= system.curve.end else "capacity",
        bare_roof_displacement=bare if math.isfinite(bare) else None,
        five_step=five_step,
    )


def least_ratio(
    damped: Callable[[float], PerformancePointSolver], allowed: float, most: float
) -> float | None:
    """The least added damping whose furthest intersection is within an allowed ductility."""
    # Holding the demand at the limit itself is necessary and quick to test. It is enough unless
    # the demand overtakes the capacity again further out.
    at_limit = np.array([min(allowed, damped(0).last_ductility)])
    least = _least(lambda ratio: damped(ratio).excess(at_limit)[0] <= 0, 0, most)
    if least is not None and damped(least).furthest() > allowed * (1 + 1e-9):
        return _least(lambda ratio: damped(ratio).furthest() <= allowed, least, most)
    return least


def _least(enough: Callable[[float], bool], start: float, end: float) -> float | None:
    """The least damping that is ``enough``, by bisection, which always ends on the safe side."""
    if enough(start):
        return float(start)
    trials = np.linspace(start, end, math.ceil((end - start) / _STEP) + 1).tolist()
    for low, high in itertools.pairwise(trials):
        if enough(high):
            short, ample = low, high
            while ample - short > _TOLERANCE:
                middle = (short + ample) / 2
                short, ample = (short, middle) if enough(middle) else (middle, ample)
            return float(ample)
    return None


def roof_limit(system: EquivalentSystem, target: PerformanceTarget) -> float:
    """The target as a roof displacement: infinite for a limit state that the push never reached."""
    if target.roof_displacement is not None:
        return target.roof_displacement
    if target.drift_ratio is not None:
        return system.shapes.roof_at_drift(target.drift_ratio)
    if system.pushover is None:
        detail = "needs a pushover job as the capacity: a curve alone has no limit states"
        raise InputError(detail, "target", "limit_state")
    states = {state.name: state for state in system.pushover.limit_states}
    if target.limit_state not in states:
        detail = f"is not among the pushover's, which has {', '.join(map(repr, states)) or 'none'}"
        raise InputError(detail, "target", "limit_state")
    roof = states[target.limit_state].roof_displacement
    return math.inf if roof is None else abs(roof)
