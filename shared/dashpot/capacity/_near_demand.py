"""Every assessment's outer loop: the curve is idealised as far as 1.5 times the demand on it.

A hardening curve's peak shear grows for as long as it is pushed. Once 60% of that peak lies past
first yield, the idealised elastic branch is too soft, and the hysteresis is too little. The demand
depends on the idealisation in turn, so the two are found together. The search starts at first
yield, and so never sees how far past the demand the curve runs.
"""

import math
from dataclasses import dataclass
from typing import Generic, Protocol, TypeVar

from dashpot.capacity._equivalent import EquivalentSystem
from dashpot.capacity._required import required_damping, roof_limit
from dashpot.capacity._supplemental import GivenRatio, Supplemental
from dashpot.capacity.brief import CapacityBrief, PerformanceTarget
from dashpot.capacity.results import RequiredDamping
from dashpot.workflow import Workflow

REACH = 1.5  # of the demand: EN 1998-1, 4.3.3.4.2.3
_NO_DEMAND = 4.0  # how much further to look while demand and capacity do not meet
_MAX_ROUNDS = 60

Working = TypeVar("Working")


@dataclass(frozen=True)
class DemandEstimate(Generic[Working]):
    """The roof displacement demanded of one idealised curve, with the solver's own details."""

    system: EquivalentSystem
    supplemental: Supplemental
    roof: float  # m; infinite if the demand never meets the capacity
    working: Working


class Solver(Protocol[Working]):
    """A way to find the demand on one idealisation, which may take time histories."""

    tolerance: float  # of the idealisation's end, relative

    def balanced(
        self, system: EquivalentSystem, supplemental: Supplemental
    ) -> Workflow[DemandEstimate[Working]]:
        """The demand with this supplemental damping."""

    def least(
        self, system: EquivalentSystem, limit: float, most: float
    ) -> Workflow[tuple[float, DemandEstimate[Working]] | None]:
        """The least added damping, up to ``most``, that keeps the roof within ``limit``."""


def near_demand(
    system: EquivalentSystem, brief: CapacityBrief, solver: Solver[Working]
) -> Workflow[tuple[DemandEstimate[Working], RequiredDamping | None]]:
    """The performance point; for a target, at the least damping that meets it or the most tried."""
    exponent = brief.exponent or 1.0
    if brief.target:
        return (yield from _for_target(system, brief.target, exponent, solver))
    ratio = GivenRatio(brief.added_damping or 0.0, exponent)
    return (yield from _settled(system, system.dampers if brief.dampers else ratio, solver)), None


def _for_target(
    system: EquivalentSystem, target: PerformanceTarget, exponent: float, solver: Solver[Working]
) -> Workflow[tuple[DemandEstimate[Working], RequiredDamping]]:
    asked, most = roof_limit(system, target), target.max_added_damping
    limit = min(asked, system.curve.end)
    bare = yield from _settled(system, GivenRatio(0.0, exponent), solver)
    least: float | None
    if bare.roof <= limit:
        least, shown = 0.0, bare
    # At the least damping the demand is the limit, so the idealisation is known beforehand.
    elif met := (yield from solver.least(system.idealised(REACH * limit), limit, most)):
        least, shown = met
    else:
        shown = yield from _settled(system, GivenRatio(most, exponent), solver)
        least = most if shown.roof <= limit else None
    return shown, required_damping(
        system, least, exponent=exponent, asked=asked, bare=(shown if least == 0 else bare).roof
    )


def _settled(
    system: EquivalentSystem, supplemental: Supplemental, solver: Solver[Working]
) -> Workflow[DemandEstimate[Working]]:
    """Iterate the end of the idealisation to 1.5 times the demand, by bracketed secant steps."""
    curve = system.curve
    short, ample = -math.inf, math.inf
    here, end = math.log(curve.shortest), math.log(curve.end)
    covering: DemandEstimate[Working] | None = None
    before: tuple[float, float] | None = None
    for _ in range(_MAX_ROUNDS):
        reach = curve.end if here >= end else math.exp(here)
        found = yield from solver.balanced(system.idealised(reach), supplemental)
        wanted = max(REACH * found.roof, curve.shortest)
        miss = math.log(wanted / reach if math.isfinite(wanted) else _NO_DEMAND)
        if abs(miss) <= solver.tolerance or (miss > 0 and here >= end):
            return found
        if miss > 0:
            short = here
        else:
            ample, covering = here, found
        if ample - short <= solver.tolerance:  # the demand jumps here
            break
        slope = (miss - before[1]) / (here - before[0]) if before else -1.0
        before = (here, miss) if math.isfinite(wanted) else None
        here = min(here - miss / min(slope, -0.5), end)
        if not short < here < ample:
            here = (short + ample) / 2
    return covering or found
