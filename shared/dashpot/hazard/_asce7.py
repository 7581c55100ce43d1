"""The two-period design spectrum of ASCE 7."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from dashpot.core.numeric import GRAVITY, Array
from dashpot.core.ranges import Range
from dashpot.errors import InputError, Notice
from dashpot.hazard.checks import CORNER, as_periods, level_notices

_PARAMETER = Range(0.01, 75, "m/s²")
_SHORTEST_MAPPED_TL = 4.0  # s
_USUAL_TS = (0.15, 2.0)  # s
_PLATEAU_OVER_AG = 3.0  # of a middling spectrum, to judge the order of magnitude


@dataclass(frozen=True, kw_only=True)
class Asce7Spectrum:
    """The two-period design spectrum of ASCE 7-16, §11.4.6, at 5% damping.

    Attributes:
        sds [m/s²]: SDS, the design spectral acceleration at short periods: the plateau.
        sd1 [m/s²]: SD1, the design spectral acceleration at 1 s, which sets the 1/T branch.
        tl [s]: TL, the long-period transition period. Without it the 1/T branch never ends, which
            is on the safe side.
        t0 [s]: Overrides T0 = 0.2·Ts, the start of the plateau.
        ts [s]: Overrides Ts = SD1/SDS, the end of the plateau. Past it the spectrum is still SD1/T,
            but never above SDS.

    >>> Asce7Spectrum(sds=10.0, sd1=6.0, tl=8.0).ordinates([0, 0.3, 2]).tolist()
    [4.0, 10.0, 3.0]
    """

    sds: float
    sd1: float
    tl: float | None = None
    t0: float | None = None
    ts: float | None = None

    def __post_init__(self) -> None:
        _PARAMETER.check(self.sds, "sds")
        _PARAMETER.check(self.sd1, "sd1")
        for name, corner in (("tl", self.tl), ("t0", self.t0), ("ts", self.ts)):
            CORNER.check(corner, name)
        t0, ts = self.corners[:2]
        if t0 >= ts:
            raise InputError(f"must be under Ts, which is {ts:.3g} s, got {t0:g} s", "t0")
        if self.tl is not None and self.tl <= ts:
            detail = f"must be over Ts, which is {ts:.3g} s, got {self.tl:g} s"
            hint = "" if self.ts else ": Ts is sd1/sds, and a bare number is in m/s², not g"
            raise InputError(detail + hint, "tl")

    @property
    def corners(self) -> tuple[float, ...]:
        """The corner periods T0, Ts and, if it was given, TL, in s."""
        ts = self.ts or self.sd1 / self.sds
        plateau = (self.t0 or 0.2 * ts, ts)
        return plateau if self.tl is None else (*plateau, self.tl)

    @property
    def plateau_end(self) -> float | None:
        """The period at the end of the plateau, Ts, in s."""
        return self.corners[1]

    def ordinates(self, periods: ArrayLike) -> Array:
        """Pseudo-accelerations at 5% damping, in m/s².

        Args:
            periods [s]: Periods at which to read the spectrum.
        """
        t = as_periods(periods)
        t0, ts = self.corners[:2]
        short = self.sds * (0.4 + 0.6 * np.minimum(t, t0) / t0)
        long = self.sd1 / np.maximum(t, ts)
        if self.tl is not None:
            long = long * self.tl / np.maximum(t, self.tl)
        return np.where(t <= ts, short, np.minimum(long, self.sds))

    def at(self, period: float) -> float:
        """One pseudo-acceleration at 5% damping, in m/s².

        Args:
            period [s]: Period at which to read the spectrum.
        """
        return float(self.ordinates(period))

    def notices(self, period: float) -> tuple[Notice, ...]:
        """Warnings about the spectrum's level, shape and range.

        Args:
            period [s]: Period at which it will be used.
        """
        notices = level_notices(self.sds / _PLATEAU_OVER_AG, "sds", self.sds)
        if not _USUAL_TS[0] <= self.sd1 / self.sds <= _USUAL_TS[1]:
            message = (
                f"sd1 is {self.sd1 / GRAVITY:.3g} g and sds is {self.sds / GRAVITY:.3g} g, an "
                f"unusual ratio of {self.sd1 / self.sds:.3g}. A bare number is in m/s², not g."
            )
            notices += (Notice("hazard_shape", message),)
        if self.tl is None and period > _SHORTEST_MAPPED_TL:
            message = (
                f"tl is not given, so the value at {period:.3g} s continues the 1/T branch. "
                "It is too high if the site's TL is shorter."
            )
            notices += (Notice("spectrum_extended", message),)
        return notices
