"""The elastic spectra of Eurocode 8 and of the Italian NTC 2018, which have the same branches."""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from typing import ClassVar

import numpy as np
from numpy.typing import ArrayLike

from dashpot.core.numeric import GRAVITY, Array
from dashpot.core.ranges import Range, check_choice
from dashpot.errors import InputError, Notice
from dashpot.hazard.checks import (
    CORNER,
    GROUND_ACCELERATION,
    SOIL_FACTOR,
    as_periods,
    level_notices,
)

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
# NTC 2018, Table 3.2.IV: Ss = a − b·F0·ag/g between two limits, and Cc = c·Tc*^d.
_NTC_SOILS = {  # a, b, lowest, highest, c, d
    "A": (1.0, 0.0, 1.0, 1.0, 1.0, 0.0),
    "B": (1.4, 0.4, 1.0, 1.2, 1.1, -0.2),
    "C": (1.7, 0.6, 1.0, 1.5, 1.05, -0.33),
    "D": (2.4, 1.5, 0.9, 1.8, 1.25, -0.5),
    "E": (2.0, 1.1, 1.0, 1.6, 1.15, -0.4),
}
_NTC_TOPOGRAPHY = {"T1": 1.0, "T2": 1.2, "T3": 1.2, "T4": 1.4}  # Table 3.2.V, at the crest
_F0 = Range(2, 4)
_TC_STAR = Range(0.1, 1, "s")
_LONGEST_PERIOD = 4.0  # s


class _FourBranches(ABC):
    """A straight rise, a plateau, then constant velocity and constant displacement."""

    _code: ClassVar[str]

    ag: float
    soil_factor: float | None
    tb: float | None
    tc: float | None
    td: float | None

    @property
    @abstractmethod
    def _shape(self) -> tuple[float, float, float, float]:
        """S, TB, TC and TD."""

    @property
    def _amplification(self) -> float:
        return 2.5

    def _check_shape(self) -> None:
        SOIL_FACTOR.check(self.soil_factor, "soil_factor")
        for name, corner in (("tb", self.tb), ("tc", self.tc), ("td", self.td)):
            CORNER.check(corner, name)
        _, tb, tc, td = self._shape
        detail = f"the corners must rise, got tb {tb:g} s, tc {tc:g} s and td {td:g} s"
        if tb >= tc:
            raise InputError(detail, "tb" if self.tb is not None else "tc")
        if tc >= td:
            raise InputError(detail, "td" if self.td is not None else "tc")

    @property
    def corners(self) -> tuple[float, ...]:
        """TB, TC and TD, in s."""
        return self._shape[1:]

    @property
    def plateau_end(self) -> float | None:
        """TC, in s."""
        return self._shape[2]

    def ordinates(self, periods: ArrayLike) -> Array:
        """Pseudo-accelerations, in m/s², at periods in s."""
        t = as_periods(periods)
        soil_factor, tb, tc, td = self._shape
        rise = 1 + (self._amplification - 1) * np.minimum(t, tb) / tb
        constant_velocity = tc / np.maximum(t, tc)
        constant_displacement = td / np.maximum(t, td)
        return self.ag * soil_factor * rise * constant_velocity * constant_displacement

    def at(self, period: float) -> float:
        """The pseudo-acceleration, in m/s², at one period."""
        return float(self.ordinates(period))

    def notices(self, period: float) -> tuple[Notice, ...]:
        """Warnings about using this spectrum at ``period``."""
        # Several national annexes give ag in m/s², and next to no site has more than 0.8 g.
        notices = level_notices(self.ag, "ag", self.ag, weakest=0.08)
        if period > _LONGEST_PERIOD:
            message = (
                f"{self._code} defines its spectrum up to {_LONGEST_PERIOD:g} s; the value at "
                f"{period:.3g} s continues its constant-displacement branch."
            )
            notices += (Notice("spectrum_extended", message),)
        return notices


@dataclass(frozen=True, kw_only=True)
class Ec8Spectrum(_FourBranches):
    """The horizontal elastic spectrum of EN 1998-1:2004, Eqs. 3.2 to 3.5.

    The last four fields replace the recommended values, as a national annex may. The code stops
    at 4 s; beyond that the constant-displacement branch is continued.

    >>> round(Ec8Spectrum(ag=2.0, ground="A").at(0.8), 3)
    2.5
    """

    _code: ClassVar[str] = "EC8"

    ag: float  # design ground acceleration on rock, in m/s²
    ground: str  # A to E
    spectrum_type: int = 1
    soil_factor: float | None = None  # S
    tb: float | None = None  # s
    tc: float | None = None  # s
    td: float | None = None  # s

    def __post_init__(self) -> None:
        GROUND_ACCELERATION.check(self.ag, "ag")
        check_choice(self.spectrum_type, tuple(_EC8_SHAPES), "spectrum_type")
        check_choice(self.ground, tuple(_EC8_SHAPES[1]), "ground")
        self._check_shape()

    @property
    def _shape(self) -> tuple[float, float, float, float]:
        soil_factor, tb, tc, td = _EC8_SHAPES[self.spectrum_type][self.ground]
        return self.soil_factor or soil_factor, self.tb or tb, self.tc or tc, self.td or td


@dataclass(frozen=True, kw_only=True)
class Ntc2018Spectrum(_FourBranches):
    """The horizontal elastic spectrum of NTC 2018, §3.2.3.2.1.

    The last four fields replace the code's values, as a site response study may. The code stops
    at 4 s; beyond that the constant-displacement branch is continued.

    >>> Ntc2018Spectrum(ag=2.0, f0=2.4, tc_star=0.3, ground="A").at(0.6)
    2.4
    """

    _code: ClassVar[str] = "NTC 2018"

    ag: float  # ground acceleration on level rock, in m/s²
    f0: float  # the plateau over the ground acceleration
    tc_star: float  # the plateau's end on rock, in s
    ground: str  # A to E
    topography: str = "T1"  # T1 to T4
    soil_factor: float | None = None  # S = Ss·ST
    tb: float | None = None  # s
    tc: float | None = None  # s
    td: float | None = None  # s

    def __post_init__(self) -> None:
        GROUND_ACCELERATION.check(self.ag, "ag")
        _F0.check(self.f0, "f0")
        _TC_STAR.check(self.tc_star, "tc_star")
        check_choice(self.ground, tuple(_NTC_SOILS), "ground")
        check_choice(self.topography, tuple(_NTC_TOPOGRAPHY), "topography")
        self._check_shape()

    @property
    def _amplification(self) -> float:
        return self.f0

    @property
    def _shape(self) -> tuple[float, float, float, float]:
        a, b, lowest, highest, c, d = _NTC_SOILS[self.ground]
        in_g = self.ag / GRAVITY
        stratigraphy = min(max(a - b * self.f0 * in_g, lowest), highest)
        soil_factor = self.soil_factor or stratigraphy * _NTC_TOPOGRAPHY[self.topography]
        tc = self.tc or c * self.tc_star ** (1 + d)
        return soil_factor, self.tb or tc / 3, tc, self.td or 4 * in_g + 1.6
