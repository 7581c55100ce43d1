"""The performance point on exact spectra: Bantilas et al. (2017), section 3."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from scipy.optimize import brentq

from dashpot.capacity._equivalent import EquivalentSystem
from dashpot.capacity._exact_spectra import (
    DUCTILITY,
    Peak,
    at_ductility,
    mean_peak,
    performance_ductility,
)
from dashpot.capacity._near_demand import DemandEstimate, near_demand
from dashpot.capacity._supplemental import GivenRatio, Supplemental, ductility_growth
from dashpot.capacity.brief import CapacityBrief
from dashpot.capacity.results import EquivalentOscillator, RequiredDamping
from dashpot.workflow import (
    Workflow,
)

MAX_DAMPING = 1.0
TOLERANCE = 5e-4  # of the damping ratio
_STEP = 0.1  # of the damping ratio, until the answer is bracketed
_FIRST_REACH = 5.0  # of ductility. Most buildings need no more, and weaker oscillators cost runs.


@dataclass(frozen=True, kw_only=True)
class DampingTrial:
    """The records' mean demand on one equivalent oscillator, at one trial damping ratio."""

    damping: float
    reach: float  # the ductility to which the spectra were taken
    point: Peak | None  # their mean where it meets the yield point, if it does
    elastic_strength: float  # m/s², the mean
    direct: tuple[Peak, ...]  # the building's own oscillator under each record
    period: float | None = None  # s

    @classmethod
    def from_scans(
        cls,
        period: float,
        damping: float,
        reach: float,
        scans: Sequence[Sequence[Peak]],
        direct: Sequence[Peak],
    ) -> "DampingTrial":
        """The trial from each record's strength scan, and its run of the building's oscillator."""
        ductility = performance_ductility(scans, direct[0].strength)
        point = None
        if ductility is not None:
            point = mean_peak([at_ductility(scan, ductility) for scan in scans])
        return cls(
            damping=damping,
            reach=reach,
            point=point,
            elastic_strength=mean_peak([scan[0] for scan in scans]).strength,
            direct=tuple(direct),
            period=period,
        )

    def matches(self, oscillator: EquivalentOscillator, damping: float) -> bool:
        """Whether it was run on this oscillator, to round-off, and at this damping."""
        return (
            self.damping == damping
            and math.isclose(self.period or 0, oscillator.period)
            and math.isclose(self.direct[0].strength, oscillator.yield_acceleration)
        )


@dataclass(frozen=True)
class ExactSolution:
    """The performance point on records: the trial whose damping is that which the dampers give."""

    system: EquivalentSystem  # idealised near its demand
    trial: DampingTrial
    supplemental: Supplemental
    wanted_damping: float  # what they give at the trial's displacement
    required: RequiredDamping | None = None


_Estimate = DemandEstimate[tuple[DampingTrial, float]]  # with the damping that is wanted


# Runs the records on an oscillator, at a damping ratio and as far as a ductility.
RunTrial = Callable[[EquivalentOscillator, float, float], Workflow[DampingTrial]]


class ExactSolver:
    """The search for the performance point, in which each trial costs a round of time histories."""

    # So does each idealisation, and 2% on its end is far less on the roof.
    tolerance = 0.02

    def __init__(self, system: EquivalentSystem, brief: CapacityBrief, run_trial: RunTrial) -> None:
        self._system, self._brief, self._run_trial = system, brief, run_trial
        self._trials: list[DampingTrial] = []
        self._inherent = system.oscillator.inherent_damping
        self._exponent = brief.exponent or 1.0

    def solve(self) -> Workflow[ExactSolution]:
        found, required = yield from near_demand(self._system, self._brief, self)
        trial, wanted = found.working
        return ExactSolution(found.system, trial, found.supplemental, wanted, required)

    def balanced(self, system: EquivalentSystem, supplemental: Supplemental) -> Workflow[_Estimate]:
        """The demand at the damping that the dampers give at that very demand.

        Of several such dampings it takes the least, which moves the building furthest.
        """
        adaptive = self._brief.adaptive_damping

        def given(ductility: float) -> float:
            roof = ductility * system.capacity.bilinear.yield_displacement
            return self._inherent + supplemental.damping(roof, ductility if adaptive else 1)

        def excess(damping: float) -> Workflow[float]:
            return given((yield from self._ductility(system, damping))) - damping - 1e-9

        linear = all(damper.exponent == 1 for damper in self._brief.dampers)
        low = min(given(1), MAX_DAMPING) if linear else self._inherent
        found = yield from least_damping(excess, low, MAX_DAMPING)
        damping = MAX_DAMPING if found is None else found
        wanted = given((yield from self._ductility(system, damping)))
        return (yield from self._found(system, supplemental, damping, wanted))

    def least(
        self, system: EquivalentSystem, limit: float, most: float
    ) -> Workflow[tuple[float, _Estimate] | None]:
        """The least added damping, up to ``most``, that keeps the roof within ``limit``."""
        allowed = limit / system.capacity.bilinear.yield_displacement

        def growth(ductility: float) -> float:
            grown = ductility if self._brief.adaptive_damping else 1
            return ductility_growth(ductility=grown, exponent=self._exponent)

        def excess(damping: float) -> Workflow[float]:
            point = (yield from self._trial(system, damping, allowed)).point
            return math.log(point.ductility / allowed) if point else 1.0

        high = min(self._inherent + most * growth(allowed), MAX_DAMPING)
        if (damping := (yield from least_damping(excess, self._inherent, high))) is None:
            return None
        added = round(damping - self._inherent, 8)
        ratio = max(0.0, added / growth((yield from self._ductility(system, damping))))
        if ratio > most + 1e-8:
            return None
        supplemental = GivenRatio(ratio, self._exponent)
        return ratio, (yield from self._found(system, supplemental, damping, damping))

    def _found(
        self, system: EquivalentSystem, supplemental: Supplemental, damping: float, wanted: float
    ) -> Workflow[_Estimate]:
        trial = yield from self._trial(system, damping)
        ductility = trial.point.ductility if trial.point else math.inf
        roof = ductility * system.capacity.bilinear.yield_displacement
        return DemandEstimate(system, supplemental, roof, (trial, wanted))

    def _trial(
        self, system: EquivalentSystem, damping: float, enough: float = DUCTILITY.high
    ) -> Workflow[DampingTrial]:
        """A trial that has a point, or has none up to a ductility of ``enough``."""
        oscillator, damping = system.oscillator, round(damping, 9)
        while True:
            # A later trial of the same oscillator reaches further.
            trial = next(
                (t for t in reversed(self._trials) if t.matches(oscillator, damping)), None
            )
            if trial and (trial.point or trial.reach >= min(enough, DUCTILITY.high)):
                return trial
            reach = DUCTILITY.high if trial else _FIRST_REACH
            self._trials.append((yield from self._run_trial(oscillator, damping, reach)))

    def _ductility(self, system: EquivalentSystem, damping: float) -> Workflow[float]:
        point = (yield from self._trial(system, damping)).point
        return point.ductility if point else DUCTILITY.high


def least_damping(
    excess: Callable[[float], Workflow[float]], low: float, high: float
) -> Workflow[float | None]:
    """The least damping ratio at which ``excess`` is not above zero. It is one that was tried.

    >>> from dashpot.workflow import at_once, run_here
    >>> round(run_here(least_damping(lambda damping: at_once(0.1 / damping - 0.4), 0.05, 1)), 2)
    0.25
    """
    tried: dict[float, float] = {}

    def trial(damping: float) -> Workflow[float]:
        damping = round(damping, 9)
        tried[damping] = yield from excess(damping)
        return tried[damping]

    before = after = low
    while (yield from trial(after)) > 0:
        if after >= high:
            return None
        before, after = after, min(after + _STEP, high)
    while before < after:
        # Brent's method stops at a zero, so it returns the first damping that is yet to be tried.
        wanted = brentq(lambda each: tried.get(round(each, 9), 0.0), before, after, xtol=TOLERANCE)
        if round(wanted, 9) in tried:
            break
        yield from trial(wanted)
    return min(damping for damping, value in tried.items() if value <= 0)
