"""Hazards given by their values: a table, or one ordinate."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from dashpot.core.numeric import Array
from dashpot.core.ranges import Range, check_count
from dashpot.errors import InputError, Notice
from dashpot.hazard._european import Ec8Spectrum
from dashpot.hazard.checks import CORNER, SPECTRAL_ACCELERATION, Stated, as_periods, level_notices

MOST_TABLE_POINTS = 5000

_TABLE_PERIOD = Range(0, 100, "s")


@dataclass(frozen=True, kw_only=True)
class TabulatedSpectrum:
    """An elastic spectrum given point by point, joined by straight lines and never extrapolated.

    Attributes:
        periods [s]: Periods, in rising order.
        accelerations [m/s²]: Pseudo-acceleration at each period, at 5% damping.
        corner_period [s]: Period at the end of the plateau (TC or Ts), for the methods that use it.

    >>> TabulatedSpectrum(periods=(0.0, 1.0, 2.0), accelerations=(3.0, 5.0, 2.0)).at(1.5)
    3.5
    """

    periods: tuple[float, ...]
    accelerations: tuple[float, ...]
    corner_period: float | None = None

    def __post_init__(self) -> None:
        object.__setattr__(self, "periods", tuple(map(float, self.periods)))
        values = (each if isinstance(each, Stated) else float(each) for each in self.accelerations)
        object.__setattr__(self, "accelerations", tuple(values))
        check_count(self.periods, 2, MOST_TABLE_POINTS, "periods")
        if len(self.accelerations) != len(self.periods):
            detail = (
                f"must have one value for each of the {len(self.periods)} periods, "
                f"got {len(self.accelerations)}"
            )
            raise InputError(detail, "accelerations")
        _TABLE_PERIOD.check(self.periods, "periods")
        SPECTRAL_ACCELERATION.check(self.accelerations, "accelerations")
        CORNER.check(self.corner_period, "corner_period")
        for index, period in enumerate(self.periods[1:], start=1):
            if period <= self.periods[index - 1]:
                detail = f"must rise, got {period:g} s after {self.periods[index - 1]:g} s"
                raise InputError(detail, "periods", index)

    @property
    def plateau_end(self) -> float | None:
        """The corner period, in s, if one was given."""
        return self.corner_period

    def ordinates(self, periods: ArrayLike) -> Array:
        """Pseudo-accelerations at 5% damping, in m/s².

        Args:
            periods [s]: Periods at which to read the spectrum. The table must cover them.
        """
        t = as_periods(periods)
        first, last = self.periods[0], self.periods[-1]
        rounding = 1e-9
        outside = t[(t < first - rounding) | (t > last + rounding)]
        if outside.size:
            needed = outside.max() if outside.max() > last else outside.min()
            detail = f"the table covers {first:g} to {last:g} s, but {needed:.6g} s is needed"
            raise InputError(detail, "periods")
        return np.asarray(np.interp(t, self.periods, self.accelerations))

    def at(self, period: float) -> float:
        """One pseudo-acceleration at 5% damping, in m/s².

        Args:
            period [s]: Period at which to read the spectrum. The table must cover it.
        """
        return float(self.ordinates(period))

    def notices(self, period: float) -> tuple[Notice, ...]:
        """Warnings about the table's level, and the spacing of its points.

        Args:
            period [s]: Period at which it will be used.
        """
        peak = max(self.accelerations)
        level = _implied_ground_acceleration(peak, self.periods[self.accelerations.index(peak)])
        return level_notices(level, "The table's largest value", peak) + self._coarseness(period)

    def _coarseness(self, period: float) -> tuple[Notice, ...]:
        """Spectra fall as powers of the period, which a long straight line overestimates."""
        after = int(np.searchsorted(self.periods, period))
        if not 0 < after < len(self.periods):
            return ()
        t0, t1 = self.periods[after - 1 : after + 1]
        a0, a1 = self.accelerations[after - 1 : after + 1]
        if t0 == 0 or a1 >= a0:
            return ()
        power_law = a0 * (a1 / a0) ** (math.log(period / t0) / math.log(t1 / t0))
        excess = self.at(period) / power_law - 1
        if excess <= 0.05:
            return ()
        message = (
            f"The table has no point between {t0:g} and {t1:g} s. At {period:.3g} s the straight "
            f"line between them, which is used, lies {excess:.0%} above a smooth decay: add points."
        )
        return (Notice("coarse_spectrum", message),)


@dataclass(frozen=True, kw_only=True)
class SpectralOrdinate:
    """The spectral acceleration at the building's first period: enough for closed-form design.

    Attributes:
        acceleration [m/s²]: Elastic pseudo-acceleration at the first period, at 5% damping.
        corner_period [s]: Period at the end of the plateau (TC or Ts), for the methods that use it.
    """

    acceleration: float
    corner_period: float | None = None

    def __post_init__(self) -> None:
        SPECTRAL_ACCELERATION.check(self.acceleration, "acceleration")
        CORNER.check(self.corner_period, "corner_period")

    @property
    def plateau_end(self) -> float | None:
        """The corner period, in s, if one was given."""
        return self.corner_period

    def at(self, period: float) -> float:
        """The pseudo-acceleration at 5% damping, in m/s².

        Args:
            period [s]: Taken to be the building's first period, whatever its value.
        """
        return self.acceleration

    def notices(self, period: float) -> tuple[Notice, ...]:
        """Warnings about the ordinate's level.

        Args:
            period [s]: The building's first period.
        """
        level = _implied_ground_acceleration(self.acceleration, period)
        return level_notices(level, "The spectral acceleration", self.acceleration)


def _implied_ground_acceleration(acceleration: float, period: float) -> float:
    """The ag of a middling spectrum through this point, to judge its order of magnitude."""
    return acceleration / Ec8Spectrum(ag=1.0, ground="B").at(period)
