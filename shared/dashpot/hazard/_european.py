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
        """The corner periods TB, TC and TD, in s."""
        return self._shape[1:]

    @property
    def plateau_end(self) -> float | None:
        """The period at the end of the plateau, TC, in s."""
        return self._shape[2]

    def ordinates(self, periods: ArrayLike) -> Array:
        """Pseudo-accelerations at 5% damping, in m/s².

        Args:
            periods [s]: Periods at which to read the spectrum.
        """
        t = as_periods(periods)
        soil_factor, tb, tc, td = self._shape
        rise = 1 + (self._amplification - 1) * np.minimum(t, tb) / tb
        constant_velocity = tc / np.maximum(t, tc)
        constant_displacement = td / np.maximum(t, td)
        return self.ag * soil_factor * rise * constant_velocity * constant_displacement

    def at(self, period: float) -> float:
        """One pseudo-acceleration at 5% damping, in m/s².

        Args:
            period [s]: Period at which to read the spectrum.
        """
        return float(self.ordinates(period))

    def notices(self, period: float) -> tuple[Notice, ...]:
        """Warnings about the spectrum's level and range.

        Args:
            period [s]: Period at which it will be used.
        """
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
    """The horizontal elastic spectrum of EN 1998-1:2004, Eqs. 3.2 to 3.5, at 5% damping.

    The recommended soil factor and corner periods can be overridden, as a national annex may. The
    code stops at 4 s; beyond that the constant-displacement branch is continued.

    Attributes:
        ag [m/s²]: Design ground acceleration on type A ground (rock), importance factor included.
        ground: Ground type, A to E.
        spectrum_type [-]: Spectrum type, 1 or 2.
        soil_factor [-]: Overrides the soil factor, S.
        tb [s]: Overrides TB, the start of the plateau.
        tc [s]: Overrides TC, the end of the plateau.
        td [s]: Overrides TD, the start of the constant-displacement branch.

    >>> round(Ec8Spectrum(ag=2.0, ground="A").at(0.8), 3)
    2.5
    """

    _code: ClassVar[str] = "EC8"

    ag: float
    ground: str
    spectrum_type: int = 1
    soil_factor: float | None = None
    tb: float | None = None
    tc: float | None = None
    td: float | None = None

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
    """The horizontal elastic spectrum of NTC 2018, §3.2.3.2.1, at 5% damping.

    The soil factor and corner periods can be overridden, as a site response study may. The code
    stops at 4 s; beyond that the constant-displacement branch is continued.

    Attributes:
        ag [m/s²]: Peak ground acceleration of the site, on level rock.
        f0 [-]: F0, the spectral amplification: the plateau over the ground acceleration.
        tc_star [s]: Tc*, the period at the end of the plateau on rock.
        ground: Subsoil category, A to E.
        topography: Topographic category, T1 to T4. Its factor ST is taken at the crest.
        soil_factor [-]: Overrides S = Ss·ST.
        tb [s]: Overrides TB = TC/3, the start of the plateau.
        tc [s]: Overrides TC = Cc·Tc*, the end of the plateau.
        td [s]: Overrides TD = 4·ag/g + 1.6 s, the start of the constant-displacement branch.

    >>> Ntc2018Spectrum(ag=2.0, f0=2.4, tc_star=0.3, ground="A").at(0.6)
    2.4
    """

    _code: ClassVar[str] = "NTC 2018"

    ag: float
    f0: float
    tc_star: float
    ground: str
    topography: str = "T1"
    soil_factor: float | None = None
    tb: float | None = None
    tc: float | None = None
    td: float | None = None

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
