"""The performance point by equivalent damping or by inelastic spectra, in closed form."""

import math
from dataclasses import dataclass

import numpy as np
from scipy.optimize import brentq

from dashpot.capacity._bantilas import strength_lookup, strength_reduction, velocity_lookup
from dashpot.capacity._supplemental import Supplemental
from dashpot.capacity.brief import CapacityBrief
from dashpot.capacity.demand import Demand
from dashpot.capacity.results import EquivalentOscillator, PerformancePoint
from dashpot.core.numeric import Array
from dashpot.errors import InputError

_SEARCHED_DUCTILITY = 50.0  # or the curve's own, if that is more
_ELASTIC_TRIALS = np.geomspace(1e-9, 1, 19)[:-1]
_INELASTIC_TRIALS = 160


def hysteretic_damping(*, ductility: float, hysteresis_factor: float) -> float:
    """2·qh/π·(1 − 1/μ): Landi et al. (2020), Eq. 2.

    >>> round(hysteretic_damping(ductility=2, hysteresis_factor=0.5), 4)
    0.1592
    """
    return 2 * hysteresis_factor / math.pi * (1 - 1 / max(ductility, 1))


@dataclass(frozen=True)
class PerformancePointSolver:
    """Finds where the demand spectrum meets the idealised capacity, by either method.

    A ductility is the displacement over the yield displacement, and so under 1 while elastic.
    """

    oscillator: EquivalentOscillator
    demand: Demand
    brief: CapacityBrief
    supplemental: Supplemental

    @property
    def inelastic(self) -> bool:
        """Whether yielding acts through R, rather than through a longer period and more damping."""
        return self.brief.method == "inelastic_spectra"

    @property
    def last_ductility(self) -> float:
        """The last ductility to search: 50 or the curve's own, unless the spectrum ends first."""
        oscillator = self.oscillator
        own = oscillator.ultimate_displacement / oscillator.yield_displacement
        return min(max(_SEARCHED_DUCTILITY, own), self.spectrum_ductility)

    @property
    def spectrum_ductility(self) -> float:
        """The ductility at which the secant period leaves the spectrum."""
        if self.inelastic:
            return math.inf
        return max((self.demand.longest / self.oscillator.period) ** 2, 1)

    def excess(self, ductilities: Array) -> Array:
        """Demand over capacity at each ductility, both as accelerations, less 1."""
        trials = ductilities.tolist()
        dampings = [sum(self._dampings(each)) for each in trials]
        demanded = self.demand.damped(self._periods(ductilities), np.array(dampings))
        if self.inelastic:
            period = self.oscillator.period
            demanded /= [
                self.reduction(period, *each) for each in zip(trials, dampings, strict=True)
            ]
        return demanded / (self.oscillator.yield_acceleration * np.minimum(ductilities, 1)) - 1

    def intersections(self) -> list[float]:
        """Ductilities at which demand meets capacity, rising. None if it exceeds it at the end."""
        last = self.last_ductility
        trials = np.append(_ELASTIC_TRIALS, np.geomspace(1, last, _INELASTIC_TRIALS))
        ahead = self.excess(trials) > 0
        if ahead[-1] and last == self.spectrum_ductility:
            detail = (
                f"the spectrum ends at {self.demand.longest:g} s, where the demand is still more"
                " than the capacity: give it to longer periods"
            )
            raise InputError(detail, "hazard", "periods")
        if not ahead[0]:
            raise InputError("is too weak to move this building measurably", "hazard")
        if ahead[-1]:
            return []
        return [
            float(
                brentq(
                    lambda x: self.excess(np.array([x]))[0], trials[i], trials[i + 1], xtol=1e-18
                )
            )
            for i in np.flatnonzero(ahead[:-1] != ahead[1:])
        ]

    def furthest(self) -> float:
        """The greatest ductility at which demand meets capacity, or infinity if there is none."""
        if self.excess(np.array([self.last_ductility]))[0] > 0:
            return math.inf
        return self.intersections()[-1]

    def reduction(self, period: float, ductility: float, damping: float) -> float:
        """The strength reduction factor R: 1 before yield, and for equivalent damping."""
        if not self.inelastic or ductility <= 1:
            return 1.0
        return strength_reduction(
            ductility=ductility,
            period=period,
            corner_period=self.demand.corner_period,
            damping=min(damping, 1),
        )

    def point(self, ductility: float) -> PerformancePoint:
        """The oscillator at a ductility. Velocities are Bantilas et al. (2017), Eqs. 25 to 27."""
        oscillator = self.oscillator
        inherent, hysteretic, supplemental = self._dampings(ductility)
        damping = inherent + hysteretic + supplemental
        displacement = ductility * oscillator.yield_displacement
        secant_period = oscillator.period * math.sqrt(max(ductility, 1))
        periods = self._periods(np.array([ductility]))
        elastic = float(self.demand.elastic(periods)[0])
        pseudo_velocity = 2 * math.pi / secant_period * displacement
        demand, capped = self.demand, min(damping, 1)
        period, corner = oscillator.period, demand.corner_period
        strength = velocity = eta = None
        if corner:
            viscous = min(self.viscous_damping(ductility), 1)
            velocity = velocity_lookup(period, corner, viscous, ductility).reading()
        if self.inelastic and ductility > 1:
            strength = strength_lookup(period, corner, capped, ductility).reading()
        if demand.rule != "bantilas":
            eta = float(demand.eta(np.array([capped]))[0])
        correction = velocity.value if velocity else 1.0
        return PerformancePoint(
            displacement=displacement,
            acceleration=oscillator.yield_acceleration * min(ductility, 1),
            ductility=ductility,
            secant_period=secant_period,
            added_damping=self.supplemental.damping(oscillator.participation_factor * displacement),
            supplemental_damping=supplemental,
            hysteretic_damping=hysteretic,
            effective_damping=damping,
            elastic_acceleration=elastic,
            damping_factor=elastic / float(self.demand.damped(periods, np.array([damping]))[0]),
            strength_reduction=self.reduction(oscillator.period, ductility, damping),
            pseudo_velocity=pseudo_velocity,
            velocity_factor=correction,
            velocity=pseudo_velocity / correction,
            damping_reading=demand.reading(float(periods[0]), capped),
            strength_reading=strength,
            velocity_reading=velocity,
            eta=eta,
        )

    def viscous_damping(self, ductility: float) -> float:
        """The damping ratio at which Bv is read. It leaves out hysteresis, which Bv allows for."""
        if self.inelastic:
            return sum(self._dampings(ductility))
        oscillator = self.oscillator
        roof = ductility * oscillator.yield_displacement * oscillator.participation_factor
        return oscillator.inherent_damping + self.supplemental.damping(roof)

    def _periods(self, ductilities: Array) -> Array:
        """Where the spectrum is read: at the elastic period, or at the secant one."""
        softening = np.ones_like(ductilities) if self.inelastic else np.maximum(ductilities, 1)
        return self.oscillator.period * np.sqrt(softening)

    def _dampings(self, ductility: float) -> tuple[float, float, float]:
        """Inherent, hysteretic and supplemental: Landi's Eq. 2, or Bantilas's Eq. 1."""
        oscillator, brief = self.oscillator, self.brief
        roof = ductility * oscillator.yield_displacement * oscillator.participation_factor
        if self.inelastic:
            grown = ductility if brief.adaptive_damping else 1
            return oscillator.inherent_damping, 0.0, self.supplemental.damping(roof, grown)
        return (
            oscillator.inherent_damping,
            hysteretic_damping(ductility=ductility, hysteresis_factor=brief.hysteresis_factor),
            self.supplemental.damping(roof, ductility),
        )
