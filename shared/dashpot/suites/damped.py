"""A suite's mean spectrum against the hazard's, at the damping of a building with dampers.

Records that agree with a hazard at 5% damping need not agree with it at 30%. Damping takes more
off long, steady shaking than off the few strong cycles of an earthquake, so such records make
dampers look better than they are.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from dashpot.core.numeric import Array
from dashpot.core.ranges import Range, check_count
from dashpot.errors import Notice, error_path
from dashpot.hazard import (
    Hazard,
    SpectralOrdinate,
    TabulatedSpectrum,
    damping_reduction,
    elastic_spectrum,
)
from dashpot.motions import Channel, pseudo_accelerations
from dashpot.suites.rules import PeriodRange

_MIN_RATIO = 0.9
_REFERENCE = 0.05  # the damping of a hazard
MAX_COMPARED = 0.5  # beyond it, recorded motions too fall under the codes' factors
_BAND = (0.5, 1.5)  # of the first period
_PLOTTED = (0.1, 4.0)  # s, at the least
_BAND_POINTS, _PLOT_POINTS = 21, 50
_LONGEST_PERIOD = 100.0  # s, of any spectrum
_DAMPING = Range(0, 1000)
_PERIOD = Range(1e-6, _LONGEST_PERIOD, "s")
_LEVEL = Range(0.001, 1000)


@dataclass(frozen=True, kw_only=True)
class DampedCheck:
    """A suite's mean spectrum against the hazard's, at the building's total damping ratio.

    Each ratio is the mean spectrum over the hazard's, as a geometric mean over ``band``.

    Attributes:
        damping [-]: Damping ratio of the two spectra: the building's, but at most 0.5.
        building_damping [-]: Total damping ratio of the building with its dampers.
        ratio [-]: Mean spectrum over the hazard's, at that damping. Under 0.9, the records
            understate the damped response.
        reference_ratio [-]: The same ratio at 5% damping.
        band [s]: Shortest and longest period of the ratios: 0.5 and 1.5 times the first period, as
            far as the hazard covers them.
        eta [-]: Damping correction factor, η, on the hazard's 5% spectrum, with no floor.
        level [-]: Further scale factor on the hazard.
        periods [s]: Periods of the two spectra.
        mean [m/s²]: Mean pseudo-acceleration of all components, at each period.
        target [m/s²]: Pseudo-acceleration of the hazard at each period, with η and ``level``.
        ratio_to_floor [-]: The ratio with η held at the code's floor of 0.55, where that floor
            applies.
    """

    damping: float
    building_damping: float
    ratio: float
    reference_ratio: float
    band: PeriodRange
    eta: float
    level: float
    periods: tuple[float, ...]
    mean: tuple[float, ...]
    target: tuple[float, ...]
    ratio_to_floor: float | None = None

    @property
    def flatters(self) -> bool:
        """Whether the records understate the response of a building with this much damping."""
        return self.damping > _REFERENCE and self.ratio < _MIN_RATIO


def check_damped(
    records: Sequence[Sequence[Channel]],
    hazard: Hazard,
    period: float,
    damping: float,
    *,
    level: float = 1.0,
) -> DampedCheck:
    """Compare a suite's mean spectrum with the hazard's, at a building's total damping ratio.

    The hazard is reduced as in ``elastic_spectrum``, but η has no floor. The floor is a margin on a
    spectral analysis, which recorded motions do not show: it would fault them from about 33%
    damping on.

    Args:
        records: The scaled records, each of one horizontal component or two.
        hazard: The seismic hazard.
        period [s]: First period of the building. The spectra are compared from 0.5 to 1.5 times it,
            as far as the hazard covers that.
        damping [-]: Total damping ratio of the building.
        level [-]: Scale factor on the hazard.
    """
    check_count(records, 1, 1000, "records")
    _PERIOD.check(period, "period")
    _DAMPING.check(damping, "damping")
    _LEVEL.check(level, "level")
    compared = min(damping, MAX_COMPARED)
    with error_path("hazard"):
        hazard.at(period)
    band, periods = _periods(hazard, period)
    inside = np.searchsorted(periods, band)
    channels = [channel for record in records for channel in record]

    def mean_at(periods: Array, damping: float) -> Array:
        spectra = [pseudo_accelerations(channel, periods, damping) for channel in channels]
        return np.asarray(np.mean(spectra, axis=0))

    def over(mean: Array, hazards: Sequence[float]) -> float:
        return float(np.prod((mean / np.array(hazards)[inside]) ** (1 / len(inside)))) / level

    code = elastic_spectrum(hazard, periods.tolist(), compared)
    floored = any(notice.code == "eta_floor" for notice in code.warnings)
    eta = damping_reduction(compared) if floored else code.eta
    target = elastic_spectrum(hazard, periods.tolist(), compared, eta=eta).accelerations
    reference = elastic_spectrum(hazard, periods.tolist()).accelerations
    mean = mean_at(periods, compared)
    return DampedCheck(
        damping=compared,
        building_damping=damping,
        ratio=over(mean[inside], target),
        reference_ratio=over(mean_at(band, _REFERENCE), reference),
        band=(float(band[0]), float(band[-1])),
        eta=eta,
        level=level,
        periods=tuple(periods.tolist()),
        mean=tuple(mean.tolist()),
        target=tuple(level * value for value in target),
        ratio_to_floor=over(mean[inside], code.accelerations) if floored else None,
    )


def damped_warnings(check: DampedCheck, *, artificial: bool = False) -> tuple[Notice, ...]:
    """A warning if a suite is under 0.9 of the hazard at the building's damping.

    Args:
        check: The result of ``check_damped``.
        artificial: Whether the records were generated, which changes the remedy.
    """
    if not check.flatters:
        return ()
    low, high = check.band
    span = f"at {low:.3g} s" if low == high else f"from {low:.3g} to {high:.3g} s"
    hazard = "the hazard's" if check.level == 1 else f"the hazard's scaled by {check.level:g}"
    ratio = min(check.ratio, _MIN_RATIO - 0.01)  # never rounded up to the limit
    if artificial and check.reference_ratio >= _MIN_RATIO:
        remedy = (
            "Generate records that match at high damping too: set motions.generate.dampings to"
            " [0.05, 0.15, 0.3]."
        )
    elif check.reference_ratio >= _MIN_RATIO:
        remedy = f"Choose other records, or scale these by a further {1 / check.ratio:.2f}."
    else:
        remedy = "Scale the records to the hazard, or choose stronger ones."
    message = (
        f"At {check.damping:.0%} damping, the records' mean spectrum {span} is {ratio:.2f} times"
        f" {hazard} ({check.reference_ratio:.2f} at 5%), against at least {_MIN_RATIO:g}. Drifts,"
        f" strokes and forces with the dampers are underestimated. {remedy}"
    )
    return (Notice("records_flatter_dampers", message),)


def _periods(hazard: Hazard, period: float) -> tuple[Array, Array]:
    """The periods of the band, and those with enough others to plot."""
    if isinstance(hazard, SpectralOrdinate):
        return np.array([period]), np.array([period])
    covered = (0.0, _LONGEST_PERIOD)
    if isinstance(hazard, TabulatedSpectrum):
        covered = (hazard.periods[0], hazard.periods[-1])
    low, high = np.clip(np.multiply(_BAND, period), *covered)
    first, last = np.clip([min(_PLOTTED[0], low), max(_PLOTTED[1], 2 * period)], *covered)
    band = np.geomspace(low, high, _BAND_POINTS)
    return band, np.union1d(band, np.geomspace(first, last, _PLOT_POINTS))
