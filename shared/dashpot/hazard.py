"""The seismic hazard, as 5%-damped elastic pseudo-acceleration in m/s²."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from dashpot._numeric import GRAVITY, Array
from dashpot._ranges import Range, check_choice, check_count
from dashpot.errors import InputError, Notice

__all__ = [
    "Ec8Spectrum",
    "Hazard",
    "SpectralOrdinate",
    "Spectrum",
    "TabulatedSpectrum",
    "damping_reduction",
]

MOST_TABLE_POINTS = 5000

_GROUND_ACCELERATION = Range(0.01, 30, "m/s²")
_SPECTRAL_ACCELERATION = Range(1e-4, 150, "m/s²")
_SOIL_FACTOR = Range(0.5, 3)
_CORNER = Range(0.01, 20, "s")
_TABLE_PERIOD = Range(0, 100, "s")

# EN 1998-1:2004, Tables 3.2 and 3.3: S, TB, TC and TD by spectrum type and ground type.
_EC8_SHAPES = {
    1: {
        "A": (1.0, 0.15, 0.4, 2.0),
        "B": (1.2, 0.15, 0.5, 2.0),
        "C": (1.15, 0.2, 0.6, 2.0),
        "D": (1.35, 0.2, 0.8, 2.0),
        "E": (1.4, 0.15, 0.5, 2.0),
    },
    2: {
        "A": (1.0, 0.05, 0.25, 1.2),
        "B": (1.35, 0.05, 0.25, 1.2),
        "C": (1.5, 0.1, 0.25, 1.2),
        "D": (1.8, 0.1, 0.3, 1.2),
        "E": (1.6, 0.05, 0.25, 1.2),
    },
}
_EC8_LONGEST_PERIOD = 4.0  # s


def damping_reduction(damping: float) -> float:
    """The factor η from a 5% spectrum to one at the total damping ratio ``damping``.

    Palermo et al. (2018), Eq. 2. It has no floor, whereas EC8 stops at 0.55.

    >>> damping_reduction(0.35)
    0.5
    """
    if not 0 <= damping < math.inf:
        raise InputError(f"must be finite and at least 0, got {damping:g}", "damping")
    return math.sqrt(0.1 / (0.05 + damping))


@dataclass(frozen=True, kw_only=True)
class Ec8Spectrum:
    """The horizontal elastic spectrum of EN 1998-1:2004, Eqs. 3.2 to 3.5.

    The last four fields replace the recommended values, as a national annex may. The code stops
    at 4 s; beyond that the constant-displacement branch is continued.

    >>> round(Ec8Spectrum(ag=2.0, ground="A").at(0.8), 3)
    2.5
    """

    ag: float  # design ground acceleration on rock, in m/s²
    ground: str  # A to E
    spectrum_type: int = 1
    soil_factor: float | None = None  # S
    tb: float | None = None  # s
    tc: float | None = None  # s
    td: float | None = None  # s

    def __post_init__(self) -> None:
        _GROUND_ACCELERATION.check(self.ag, "ag")
        check_choice(self.spectrum_type, tuple(_EC8_SHAPES), "spectrum_type")
        check_choice(self.ground, tuple(_EC8_SHAPES[1]), "ground")
        _SOIL_FACTOR.check(self.soil_factor, "soil_factor")
        for name, corner in (("tb", self.tb), ("tc", self.tc), ("td", self.td)):
            _CORNER.check(corner, name)
        _, tb, tc, td = self._shape
        detail = f"the corners must rise, got tb {tb:g} s, tc {tc:g} s and td {td:g} s"
        if tb >= tc:
            raise InputError(detail, "tb" if self.tb is not None else "tc")
        if tc >= td:
            raise InputError(detail, "td" if self.td is not None else "tc")

    @property
    def _shape(self) -> tuple[float, float, float, float]:
        soil_factor, tb, tc, td = _EC8_SHAPES[self.spectrum_type][self.ground]
        return self.soil_factor or soil_factor, self.tb or tb, self.tc or tc, self.td or td

    @property
    def plateau_end(self) -> float | None:
        """TC, in s."""
        return self._shape[2]

    def ordinates(self, periods: ArrayLike) -> Array:
        """Pseudo-accelerations, in m/s², at periods in s."""
        t = _as_periods(periods)
        soil_factor, tb, tc, td = self._shape
        rise = 1 + 1.5 * np.minimum(t, tb) / tb
        constant_velocity = tc / np.maximum(t, tc)
        constant_displacement = td / np.maximum(t, td)
        return self.ag * soil_factor * rise * constant_velocity * constant_displacement

    def at(self, period: float) -> float:
        """The pseudo-acceleration, in m/s², at one period."""
        return float(self.ordinates(period))

    def notices(self, period: float) -> tuple[Notice, ...]:
        """Warnings about using this spectrum at ``period``."""
        notices = _level_notices(self.ag, "ag", self.ag)
        if period > _EC8_LONGEST_PERIOD:
            message = (
                f"EC8 defines its spectrum up to {_EC8_LONGEST_PERIOD:g} s; the value at "
                f"{period:.3g} s continues its constant-displacement branch."
            )
            notices += (Notice("spectrum_extended", message),)
        return notices


@dataclass(frozen=True, kw_only=True)
class TabulatedSpectrum:
    """A spectrum given point by point, joined by straight lines and never extrapolated.

    >>> TabulatedSpectrum(periods=(0.0, 1.0, 2.0), accelerations=(3.0, 5.0, 2.0)).at(1.5)
    3.5
    """

    periods: tuple[float, ...]  # s, rising
    accelerations: tuple[float, ...]  # m/s²
    corner_period: float | None = None  # the plateau's end, in s

    def __post_init__(self) -> None:
        object.__setattr__(self, "periods", tuple(map(float, self.periods)))
        object.__setattr__(self, "accelerations", tuple(map(float, self.accelerations)))
        check_count(self.periods, 2, MOST_TABLE_POINTS, "periods")
        if len(self.accelerations) != len(self.periods):
            detail = (
                f"must have one value for each of the {len(self.periods)} periods, "
                f"got {len(self.accelerations)}"
            )
            raise InputError(detail, "accelerations")
        _TABLE_PERIOD.check(self.periods, "periods")
        _SPECTRAL_ACCELERATION.check(self.accelerations, "accelerations")
        _CORNER.check(self.corner_period, "corner_period")
        for index, period in enumerate(self.periods[1:], start=1):
            if period <= self.periods[index - 1]:
                detail = f"must rise, got {period:g} s after {self.periods[index - 1]:g} s"
                raise InputError(detail, "periods", index)

    @property
    def plateau_end(self) -> float | None:
        """The corner period, in s, if one was given."""
        return self.corner_period

    def ordinates(self, periods: ArrayLike) -> Array:
        """Pseudo-accelerations, in m/s², at periods in s that the table covers."""
        t = _as_periods(periods)
        first, last = self.periods[0], self.periods[-1]
        rounding = 1e-9
        outside = t[(t < first - rounding) | (t > last + rounding)]
        if outside.size:
            needed = outside.max() if outside.max() > last else outside.min()
            detail = f"the table covers {first:g} to {last:g} s, but {needed:.6g} s is needed"
            raise InputError(detail, "periods")
        return np.asarray(np.interp(t, self.periods, self.accelerations))

    def at(self, period: float) -> float:
        """The pseudo-acceleration, in m/s², at one period."""
        return float(self.ordinates(period))

    def notices(self, period: float) -> tuple[Notice, ...]:
        """Warnings about using this spectrum at ``period``."""
        peak = max(self.accelerations)
        level = _implied_ground_acceleration(peak, self.periods[self.accelerations.index(peak)])
        return _level_notices(level, "The table's largest value", peak) + self._coarseness(period)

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
    """The spectrum's value at the building's first period: enough for closed-form design."""

    acceleration: float  # m/s²
    corner_period: float | None = None  # the plateau's end, in s

    def __post_init__(self) -> None:
        _SPECTRAL_ACCELERATION.check(self.acceleration, "acceleration")
        _CORNER.check(self.corner_period, "corner_period")

    @property
    def plateau_end(self) -> float | None:
        """The corner period, in s, if one was given."""
        return self.corner_period

    def at(self, period: float) -> float:
        """The pseudo-acceleration, in m/s². ``period`` is taken to be the first period."""
        return self.acceleration

    def notices(self, period: float) -> tuple[Notice, ...]:
        """Warnings about this ordinate, for a building whose first period is ``period``."""
        level = _implied_ground_acceleration(self.acceleration, period)
        return _level_notices(level, "The spectral acceleration", self.acceleration)


Spectrum = Ec8Spectrum | TabulatedSpectrum
Hazard = Spectrum | SpectralOrdinate


def _as_periods(periods: ArrayLike) -> Array:
    t = np.asarray(periods, dtype=np.float64)
    bad = t[~(np.isfinite(t) & (t >= 0))]
    if bad.size:
        raise InputError(f"a period must be finite and at least 0, got {bad[0]:g}", "periods")
    return t


def _implied_ground_acceleration(acceleration: float, period: float) -> float:
    """The ag of a middling spectrum through this point, to judge its order of magnitude."""
    return acceleration / Ec8Spectrum(ag=1.0, ground="B").at(period)


def _level_notices(ground_acceleration: float, name: str, value: float) -> tuple[Notice, ...]:
    """Warn outside the ground accelerations for which dampers are designed, 0.08 to 1.2 g."""
    stated = f"{name} is {value:.3g} m/s² ({value / GRAVITY:.3g} g)"
    if ground_acceleration < 0.08 * GRAVITY:
        hint = f'A bare number is in m/s²: if you meant g, write "{value:.3g} g".'
        return (Notice("hazard_low", f"{stated}, a very weak earthquake. {hint}"),)
    if ground_acceleration > 1.2 * GRAVITY:
        hint = f"Check that {value / GRAVITY:.3g} m/s² was not meant."
        return (Notice("hazard_high", f"{stated}, an extremely strong earthquake. {hint}"),)
    return ()
