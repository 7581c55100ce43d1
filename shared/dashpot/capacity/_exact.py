"""The performance point on exact spectra: Bantilas et al. (2017), section 3."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from dashpot.capacity._brief import CapacityBrief, PerformanceTarget
from dashpot.capacity._equivalent import EquivalentSystem
from dashpot.capacity._exact_search import UntriedError, least_damping
from dashpot.capacity._exact_spectra import (
    DUCTILITY,
    Peak,
    at_ductility,
    mean_peak,
    performance_ductility,
)
from dashpot.capacity._required import _roof_limit
from dashpot.capacity._results import DampingTarget, FiveStepFields, RequiredDamping
from dashpot.capacity._supplemental import GivenDampers, GivenRatio, ductility_growth
from dashpot.design._brief import ADDED_DAMPING

MOST_DAMPING = 1.0
_FIRST_REACH = 5.0  # of ductility. Most buildings need no more, and weaker oscillators cost runs.


@dataclass(frozen=True, kw_only=True)
class Trial:
    """The records at the building's period and one damping ratio."""

    damping: float
    reach: float  # the ductility to which the spectra were taken
    point: Peak | None  # their mean where it meets the yield point, if it does
    elastic_strength: float  # m/s², the mean
    direct: tuple[Peak, ...]  # the building's own oscillator under each record

    @classmethod
    def of(
        cls, damping: float, reach: float, ladders: Sequence[Sequence[Peak]], direct: Sequence[Peak]
    ) -> "Trial":
        ductility = performance_ductility(ladders, direct[0].strength)
        point = None
        if ductility is not None:
            point = mean_peak([at_ductility(rungs, ductility) for rungs in ladders])
        return cls(
            damping=damping,
            reach=reach,
            point=point,
            elastic_strength=mean_peak([rungs[0] for rungs in ladders]).strength,
            direct=tuple(direct),
        )


@dataclass(frozen=True)
class Solution:
    """The trial whose damping is the one that the dampers give."""

    trial: Trial
    supplemental: GivenRatio | GivenDampers
    wanted_damping: float  # what they give at the trial's displacement
    required: RequiredDamping | None = None


class Procedure:
    """``solve`` raises UntriedError until it has every trial that it needs."""

    def __init__(
        self, system: EquivalentSystem, brief: CapacityBrief, trials: Sequence[Trial] = ()
    ) -> None:
        self._system, self._brief = system, brief
        self._trials = {trial.damping: trial for trial in trials}  # a later one reaches further
        self._inherent = system.oscillator.inherent_damping
        self._yield_roof = system.capacity.bilinear.yield_displacement
        self._exponent = brief.exponent or 1.0

    def solve(self) -> Solution:
        brief = self._brief
        if brief.target:
            return self._least(brief.target)
        ratio = GivenRatio(brief.added_damping or 0.0, self._exponent)
        return self._balanced(self._system.dampers if brief.dampers else ratio)

    def _trial(self, damping: float, enough: float = DUCTILITY.high) -> Trial:
        """It has a point, or has none up to a ductility of ``enough``."""
        damping = round(damping, 9)
        if (trial := self._trials.get(damping)) is None:
            raise UntriedError(damping, _FIRST_REACH)
        if trial.point is None and trial.reach < min(enough, DUCTILITY.high):
            raise UntriedError(damping, DUCTILITY.high)
        return trial

    def _ductility(self, damping: float) -> float:
        point = self._trial(damping).point
        return point.ductility if point else DUCTILITY.high

    def _balanced(self, supplemental: GivenRatio | GivenDampers) -> Solution:
        """Of several dampings that balance, the least, which moves the building furthest."""
        adaptive = self._brief.adaptive_damping

        def given(ductility: float) -> float:
            roof = ductility * self._yield_roof
            return self._inherent + supplemental.damping(roof, ductility if adaptive else 1)

        linear = all(damper.exponent == 1 for damper in self._brief.dampers)
        low = min(given(1), MOST_DAMPING) if linear else self._inherent
        found = least_damping(
            lambda damping: given(self._ductility(damping)) - damping - 1e-9, low, MOST_DAMPING
        )
        damping = MOST_DAMPING if found is None else found
        return Solution(self._trial(damping), supplemental, given(self._ductility(damping)))

    def _least(self, target: PerformanceTarget) -> Solution:
        asked = _roof_limit(self._system, target)
        limit = min(asked, self._system.capacity.bilinear.ultimate_displacement)
        allowed, most = limit / self._yield_roof, target.max_added_damping

        def growth(ductility: float) -> float:
            grown = ductility if self._brief.adaptive_damping else 1
            return ductility_growth(ductility=grown, exponent=self._exponent)

        def excess(damping: float) -> float:
            point = self._trial(damping, allowed).point
            return math.log(point.ductility / allowed) if point else 1.0

        bare = self._trial(self._inherent).point
        high = min(self._inherent + most * growth(allowed), MOST_DAMPING)
        damping, least = least_damping(excess, self._inherent, high), None
        if damping is not None:
            ratio = round(damping - self._inherent, 8) / growth(self._ductility(damping))
            least = max(0.0, ratio) if ratio <= most + 1e-8 else None
        if damping is None or least is None:
            shown = self._balanced(GivenRatio(most, self._exponent))
        else:
            shown = Solution(self._trial(damping), GivenRatio(least, self._exponent), damping)
        five_step = None
        if least:
            five_step = FiveStepFields(
                target=DampingTarget(added_damping=max(least, ADDED_DAMPING.low)),
                exponent=self._exponent,
                direction=self._system.direction,
            )
        required = RequiredDamping(
            achievable=least is not None,
            added_damping=least,
            exponent=self._exponent,
            roof_displacement_limit=limit,
            governed_by="target" if asked <= limit else "capacity",
            bare_roof_displacement=bare.ductility * self._yield_roof if bare else None,
            five_step=five_step,
        )
        return Solution(shown.trial, shown.supplemental, shown.wanted_damping, required)
