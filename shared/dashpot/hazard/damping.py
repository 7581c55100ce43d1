"""From a 5% spectrum to one at another damping."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from dashpot.core import Conclusion
from dashpot.core.conclusion import informative
from dashpot.core.numeric import Array
from dashpot.core.ranges import Range, check_count
from dashpot.errors import InputError, Notice
from dashpot.hazard._asce7 import Asce7Spectrum
from dashpot.hazard._european import Ec8Spectrum, Ntc2018Spectrum
from dashpot.hazard._given import MOST_TABLE_POINTS, SpectralOrdinate, TabulatedSpectrum
from dashpot.hazard._kinds import Hazard, Spectrum

_PERIOD = Range(0, 100, "s")
_DAMPING = Range(0, 0.99, fraction=True)
_ETA = Range(0.1, 3)
ETA_FLOOR = 0.55
# ASCE 7-16, Table 18.7-1: the damping ratios, and the coefficient B at each.
ASCE_DAMPING = (0.02, 0.05, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1.0)
ASCE_B = (0.8, 1.0, 1.2, 1.5, 1.8, 2.1, 2.4, 2.7, 3.0, 3.3, 3.6, 4.0)
_EARLIEST_PLATEAU = 0.05  # s
_LATEST_PLATEAU = 0.2  # s, of the usual code spectra
_PERIODS_JUDGED = 50


@dataclass(frozen=True, kw_only=True)
class ElasticSpectrum:
    """A hazard's elastic response spectrum at one damping ratio.

    Attributes:
        periods [s]: Periods of the ordinates.
        damping [-]: Total damping ratio.
        accelerations [m/s²]: Pseudo-acceleration at each period, at that damping.
        displacements [m]: Spectral displacement at each period, at that damping.
        eta [-]: Damping correction factor, η, on the 5% spectrum from the start of the plateau on.
        rule: How η was found and how shorter periods are treated, in words.
        warnings: Warnings about the hazard and the correction.
        reference_accelerations [m/s²]: Pseudo-acceleration of the hazard itself at each period, at
            5% damping.
        conclusion: Always informative, as a spectrum has nothing to pass.
    """

    periods: tuple[float, ...]
    damping: float
    accelerations: tuple[float, ...]
    displacements: tuple[float, ...]
    eta: float
    rule: str
    warnings: tuple[Notice, ...]
    reference_accelerations: tuple[float, ...] | None = None
    conclusion: Conclusion | None = None


def damping_reduction(damping: float) -> float:
    """The damping correction factor η = √(0.10/(0.05 + ξ)), on a 5%-damped spectrum.

    Palermo et al. (2018), Eq. 2. It has no floor, whereas EC8 stops at 0.55.

    Args:
        damping [-]: Total damping ratio, ξ.

    >>> damping_reduction(0.35)
    0.5
    """
    if not 0 <= damping < math.inf:
        raise InputError(f"must be finite and at least 0, got {damping:g}", "damping")
    return math.sqrt(0.1 / (0.05 + damping))


def elastic_spectrum(
    hazard: Hazard,
    periods: Sequence[float] | None = None,
    damping: float = 0.05,
    *,
    eta: float | None = None,
) -> ElasticSpectrum:
    """A hazard's spectrum at any damping, by its code's own rule, or by EC8's if it has none.

    Args:
        hazard: The seismic hazard, at 5% damping.
        periods [s]: Periods of the ordinates. By default a table's own, or 0 to 4 s with the code's
            corner periods. A single ordinate needs its one period.
        damping [-]: Total damping ratio, from 0 to 0.99; by default 0.05.
        eta [-]: Overrides the code's damping correction factor, η; from 0.1 to 3.

    >>> elastic_spectrum(Ec8Spectrum(ag=2.0, ground="A"), [0, 0.3], 0.5).accelerations
    (2.0, 2.75)
    """
    _DAMPING.check(damping, "damping")
    _ETA.check(eta, "eta")
    listed = _usual_periods(hazard) if periods is None else [float(each) for each in periods]
    check_count(listed, 1, MOST_TABLE_POINTS, "periods")
    _PERIOD.check(listed, "periods")
    t = np.array(listed)

    warnings: tuple[Notice, ...] = ()
    if eta is None:
        eta, source, warnings = _factor(hazard, damping)
    else:
        source = "η is as given"
    if isinstance(hazard, SpectralOrdinate):
        if len(listed) != 1:
            detail = "must be the one period of the ordinate, which says nothing of any other"
            raise InputError(detail, "periods")
        accelerations, short = np.array([eta * hazard.acceleration]), "It multiplies the ordinate."
        reference = np.array([hazard.acceleration])
        if eta != 1 and listed[0] < _LATEST_PLATEAU:
            message = f"At {listed[0]:.3g} s damping changes the response by less than η assumes."
            warnings += (Notice("short_period", message),)
    else:
        accelerations, short = damped_ordinates(hazard, t, eta)
        reference = hazard.ordinates(t)
    result = ElasticSpectrum(
        periods=tuple(listed),
        damping=damping,
        accelerations=tuple(accelerations.tolist()),
        displacements=tuple((accelerations * (t / (2 * math.pi)) ** 2).tolist()),
        eta=eta,
        rule=f"{source}. {short}",
        warnings=_hazard_notices(hazard, t) + warnings,
        reference_accelerations=tuple(reference.tolist()),
    )
    summary = f"This is the hazard's elastic spectrum, with a factor η of {result.eta:.3g}."
    return replace(result, conclusion=informative(summary, warnings=result.warnings))


@dataclass(frozen=True, kw_only=True)
class SpectrumRequest:
    """The inputs of a hazard's elastic spectrum, which its report takes beside the result.

    Attributes:
        hazard: The elastic spectrum, at 5% damping.
        periods [s]: Periods of the ordinates. By default a table's own, or 0 to 4 s with the
            code's corners. A single ordinate needs its one period.
        damping [-]: Total damping ratio, as a fraction of critical.
        eta [-]: Factor on the 5% spectrum, in place of the code's.
    """

    hazard: Hazard
    periods: tuple[float, ...] | None = None
    damping: float = 0.05
    eta: float | None = None

    def run(self) -> ElasticSpectrum:
        """Compute a hazard's elastic spectrum at any damping, by its code's own rule."""
        return elastic_spectrum(self.hazard, self.periods, self.damping, eta=self.eta)


def _usual_periods(hazard: Hazard) -> list[float]:
    if isinstance(hazard, SpectralOrdinate):
        raise InputError("is required: give the one period of the ordinate", "periods")
    if isinstance(hazard, TabulatedSpectrum):
        return list(hazard.periods)
    corners = (round(corner, 12) for corner in hazard.corners if corner < 4)
    return sorted({*(step / 50 for step in range(201)), *corners})


def _factor(hazard: Hazard, damping: float) -> tuple[float, str, tuple[Notice, ...]]:
    """η, where it comes from, and a warning if it is at its floor."""
    if isinstance(hazard, Asce7Spectrum):
        b = float(np.interp(damping, ASCE_DAMPING, ASCE_B))
        return 1 / b, f"η = 1/B, with B = {b:.3g} interpolated in ASCE 7-16 Table 18.7-1", ()
    code = "NTC 2018 Eq. 3.2.4" if isinstance(hazard, Ntc2018Spectrum) else "EC8 Eq. 3.6"
    source = f"η = √(10/(5 + ξ)) with ξ in percent, and at least {ETA_FLOOR}, as in {code}"
    if not isinstance(hazard, Ec8Spectrum | Ntc2018Spectrum):
        source += ", since this hazard has no rule of its own"
    eta = damping_reduction(damping)
    if eta >= ETA_FLOOR:
        return eta, source, ()
    message = (
        f"η is held at its floor of {ETA_FLOOR}. Without the floor, as in the five-step design, "
        f"it would be {eta:.3g}."
    )
    return ETA_FLOOR, source, (Notice("eta_floor", message),)


def damped_ordinates(spectrum: Spectrum, periods: Array, eta: float) -> tuple[Array, str]:
    """The ordinates, and how η fades towards period zero, where damping can change nothing."""
    ordinates = spectrum.ordinates(periods)
    if isinstance(spectrum, Asce7Spectrum):
        start = spectrum.corners[0]
        rule = f"Below T0 = {start:.3g} s, B goes in a straight line to 1 at period zero."
        return ordinates / np.interp(periods, (0, start), (1, 1 / eta)), rule
    if isinstance(spectrum, TabulatedSpectrum):
        start, ground = rising_branch(spectrum)
    else:
        start, ground = spectrum.corners[0], spectrum.at(0)
    # EC8 Eq. 3.2, rearranged: the ground's share of the rising branch is not multiplied by η.
    rigid = np.minimum(ground * np.maximum(1 - periods / start, 0), ordinates)
    rule = f"Below the plateau's start at {start:.3g} s, it fades to no change at period zero."
    return rigid + eta * (ordinates - rigid), rule


def rising_branch(table: TabulatedSpectrum) -> tuple[float, float]:
    """Where a table comes within 1% of its peak, and its value at period zero."""
    values = np.array(table.accelerations)
    start = max(table.periods[int(np.argmax(values >= 0.99 * values.max()))], _EARLIEST_PLATEAU)
    ground = values[0] if table.periods[0] == 0 else min(values[0], values.max() / 2.5)
    return start, float(ground)


def _hazard_notices(hazard: Hazard, periods: Array) -> tuple[Notice, ...]:
    """One warning of each code, from a spread of the periods that includes the longest."""
    found: dict[str, Notice] = {}
    for period in np.sort(periods)[:: -math.ceil(len(periods) / _PERIODS_JUDGED)].tolist():
        for notice in hazard.notices(period):
            found.setdefault(notice.code, notice)
    return tuple(found.values())
