"""Constant-ductility spectra, from runs of an elastic-perfectly plastic oscillator.

Strengths are yield forces per unit mass, in m/s². Ductility does not always rise as strength falls,
so the strength for a ductility is the greatest that reaches it, found by weakening the oscillator
in small steps from its elastic strength.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from statistics import fmean

import numpy as np

from dashpot.core.ranges import Range
from dashpot.engines import Shaking
from dashpot.engines.problem import TransientModel, plan_steps
from dashpot.engines.running import load_engine
from dashpot.model import Building, Damper
from dashpot.model.simplified import oscillator
from dashpot.motions import Channel

PERIOD = Range(0.05, 10, "s")
DUCTILITY = Range(1, 30)

_MASS = 1e5  # kg; no result depends on it
_MAX_INHERENT = 0.5  # a building takes no more, so a dashpot gives the rest
_WEAKEST = 1e-3  # of the elastic strength
_FINE, _COARSE = 1.02, 1.05  # from one strength to the next
_DUCTILITY_TOLERANCE = 2e-3
_MAX_REFINEMENTS = 12


class NoSpectrumError(Exception):
    """A run did not converge, or no strength gives the ductility."""


@dataclass(frozen=True)
class Peak:
    """The peak response of an oscillator of one strength to one record."""

    strength: float  # m/s²
    ductility: float  # below 1 if it does not yield
    velocity: float  # m/s, relative to the ground


def oscillator_model(
    period: float, damping: float, strength: float | None
) -> tuple[Building, tuple[Damper, ...]]:
    """One storey, whose viscous damping stays the same as it yields."""
    omega, inherent = 2 * math.pi / period, min(damping, _MAX_INHERENT)
    shear = None if strength is None else _MASS * strength
    building = oscillator(mass=_MASS, stiffness=_MASS * omega**2, strength=shear, damping=inherent)
    rest = 2 * _MASS * omega * (damping - inherent)
    return building, (Damper(storey=1, coefficient=rest),) if rest > 1e-6 else ()


def time_step(period: float) -> float:
    """The time step in s, with which average acceleration lengthens the period by 0.03% at most."""
    return min(period / 100, 0.005)


def count_steps(channel: Channel, period: float) -> int:
    """The number of steps in one run. Raises InputError if it is more than an engine takes."""
    return plan_steps(oscillator_model(period, 0, None)[0], Shaking(channel), time_step(period))[1]


class InelasticOscillator:
    """Oscillators of one period and damping, and of any strength, under one record."""

    def __init__(self, channel: Channel, period: float, damping: float) -> None:
        self._shaking, self._period, self._damping = Shaking(channel), period, damping
        self._stiffness = (2 * math.pi / period) ** 2
        displacement, velocity = self._run(None)
        self.elastic = Peak(self._stiffness * displacement, 1.0, velocity)
        if _MASS * self.elastic.strength * _WEAKEST < 1e-5:
            raise NoSpectrumError(f"it hardly moves an oscillator of {period:.3g} s")

    def peak(self, strength: float) -> Peak:
        """The peak response at a yield strength in m/s²."""
        if strength >= self.elastic.strength:
            return Peak(strength, self.elastic.strength / strength, self.elastic.velocity)
        displacement, velocity = self._run(strength)
        return Peak(strength, self._stiffness * displacement / strength, velocity)

    def strength_scan(self, ductility: float, through: float, ratio: float = _FINE) -> list[Peak]:
        """From the elastic strength down to the first that reaches the ductility.

        The strengths are ``through`` times whole powers of ``ratio``.
        """
        scan = [self.elastic]
        power = math.ceil(math.log(self.elastic.strength / through, ratio) - 1e-9)
        while scan[-1].ductility < ductility:
            power -= 1
            if (strength := through * ratio**power) < _WEAKEST * self.elastic.strength:
                raise NoSpectrumError(
                    f"no strength gives a ductility of {ductility:g} at {self._period:.3g} s"
                )
            scan.append(self.peak(strength))
        return scan

    def ordinates(self, ductilities: Sequence[float], through: float | None = None) -> list[Peak]:
        """For each ductility, a run that reaches it to 0.2% with the greatest strength.

        Given a building's strength, the search follows the finer scan through it.
        """
        ratio = _FINE if through else _COARSE
        scan = self.strength_scan(max(ductilities), through or self.elastic.strength, ratio)
        return [self._refined(scan, ductility) for ductility in ductilities]

    def _refined(self, scan: Sequence[Peak], ductility: float) -> Peak:
        for _ in range(_MAX_REFINEMENTS):
            if ductility <= 1:
                return self.elastic
            strong, weak = _bracket(scan, ductility)
            found = self.peak(_between(strong, weak, ductility).strength)
            if abs(found.ductility / ductility - 1) <= _DUCTILITY_TOLERANCE:
                return found
            # Halving as well keeps a kink from stalling the interpolation.
            halfway = self.peak(math.sqrt(strong.strength * weak.strength))
            scan = sorted((strong, found, halfway, weak), key=lambda trial: -trial.strength)
        raise NoSpectrumError(
            f"the strength for a ductility of {ductility:g} at {self._period:.3g} s did not settle"
        )

    def _run(self, strength: float | None) -> tuple[float, float]:
        """The peak displacement and velocity. No drift counts as a collapse here."""
        building, dampers = oscillator_model(self._period, self._damping, strength)
        problem = TransientModel(building, dampers, self._shaking, time_step(self._period))
        peaks, reached = np.zeros(2), 0.0
        for stretch in load_engine("native")(problem):
            latest = np.abs(stretch.displacements).max(), np.abs(stretch.velocities).max()
            peaks, reached = np.maximum(peaks, latest), stretch.times[-1]
        if reached < problem.times[-1] - problem.step / 1000 or not np.isfinite(peaks).all():
            raise NoSpectrumError(f"a run at {self._period:.3g} s did not converge")
        return float(peaks[0]), float(peaks[1])


def at_ductility(scan: Sequence[Peak], ductility: float) -> Peak:
    """The greatest strength of a scan that reaches the ductility, between its trials."""
    if ductility <= 1:
        return Peak(scan[0].strength / ductility, ductility, scan[0].velocity)
    return _between(*_bracket(scan, ductility), ductility)


def mean_peak(peaks: Sequence[Peak]) -> Peak:
    return Peak(
        fmean(peak.strength for peak in peaks),
        fmean(peak.ductility for peak in peaks),
        fmean(peak.velocity for peak in peaks),
    )


def performance_ductility(scans: Sequence[Sequence[Peak]], strength: float) -> float | None:
    """The ductility whose mean spectrum passes through the yield point, if the scans reach it.

    Bantilas et al. (2017), section 2. The mean strength falls as ductility rises, though perhaps
    in jumps, so there is one answer.
    """

    def demand(ductility: float) -> float:
        return fmean(at_ductility(scan, ductility).strength for scan in scans)

    if demand(1) <= strength:
        return demand(1) / strength
    low, high = 1.0, min(DUCTILITY.high, *(scan[-1].ductility for scan in scans))
    if demand(high) > strength:
        return None
    while high - low > 1e-10:
        middle = (low + high) / 2
        low, high = (middle, high) if demand(middle) > strength else (low, middle)
    return high


def _bracket(scan: Sequence[Peak], ductility: float) -> tuple[Peak, Peak]:
    first = next(index for index, trial in enumerate(scan) if trial.ductility >= ductility)
    return scan[first - 1], scan[first]


def _between(strong: Peak, weak: Peak, ductility: float) -> Peak:
    """Straight in logarithms, which is exact where the displacement does not change."""
    share = math.log(ductility / strong.ductility) / math.log(weak.ductility / strong.ductility)
    return Peak(
        strong.strength * (weak.strength / strong.strength) ** share,
        ductility,
        strong.velocity + share * (weak.velocity - strong.velocity),
    )
