"""Seeded artificial records that match a spectrum, and how well a suite of records fits one."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from dashpot._numeric import Array
from dashpot._ranges import Range, check_count
from dashpot.errors import InputError
from dashpot.hazard import Spectrum, TabulatedSpectrum
from dashpot.motions._matching import DT, PGA_LIMITS, SHORTEST_PERIOD, Matcher, matching_periods
from dashpot.motions._oscillator import pseudo_accelerations
from dashpot.motions.record import Channel

_ALWAYS_MATCHED_TO = 4.0  # s
_LONGEST_MATCHED = 20.0  # s
_RIGID_PERIOD = 0.02  # s; an oscillator this stiff moves with the ground
_SEED = Range(0, 2**64)
_INDEX = Range(0, 1_000_000)
_DRAWS = 8
# Inside −10% and +15% by as much as the spectrum can stray between the periods that are checked.
_ACCEPTED = (0.935, 1.13)
_FIT_POINTS = 300
# The steepest change of a table that records can follow, as a factor over a 20% longer period.
# The 1/T² branch of a code spectrum changes by 1.44.
_STEEPEST = 1.8


@dataclass(frozen=True, kw_only=True)
class SpectrumFit:
    """A suite's mean 5% spectrum and its target, in m/s², and the extremes of their ratio."""

    periods: tuple[float, ...]
    target: tuple[float, ...]
    mean: tuple[float, ...]
    lowest_ratio: float
    highest_ratio: float


def generate_channel(
    spectrum: Spectrum, *, seed: int, index: int, longest_period: float = 4.0
) -> Channel:
    """Record number ``index``, from 0, of the artificial suite with this seed.

    It lasts 25 s, 10 s of them stationary, and ends at rest where it began. On its own it lies
    within −10% and +15% of the 5% spectrum from 0.1 s to 4 s or to ``longest_period``, whichever
    is longer, and its PGA is 1 to 1.25 times the spectrum's at period zero.

    A table may have a shape that no motion has. The closest record found is then returned, and
    ``spectrum_fit`` tells how close that is.
    """
    _SEED.check(seed, "seed")
    _INDEX.check(index, "index")
    check_generable(spectrum, longest_period)
    periods = matching_periods(_range_end(longest_period))
    pga = _zero_period_acceleration(spectrum)
    matcher = Matcher(periods, _targets(spectrum, periods, pga), pga)

    between = np.sqrt(periods[:-1] * periods[1:])[periods[:-1] >= SHORTEST_PERIOD]
    checked = np.concatenate([between, periods[periods >= SHORTEST_PERIOD]])
    targets = spectrum.ordinates(checked)
    random = np.random.default_rng(np.random.SeedSequence(seed, spawn_key=(index,)))
    tried: list[tuple[float, Channel]] = []
    for _ in range(_DRAWS):
        for ground in matcher.candidates(random):
            channel = Channel(f"artificial {index + 1} of seed {seed}", DT, ground)
            ratios = pseudo_accelerations(channel, checked) / targets
            miss = max(_ACCEPTED[0] - ratios.min(), ratios.max() - _ACCEPTED[1])
            if miss <= 0 and PGA_LIMITS[0] <= channel.pga / pga <= PGA_LIMITS[1]:
                return channel
            tried.append((miss, channel))
    return min(tried, key=lambda attempt: attempt[0])[1]


def check_generable(spectrum: Spectrum, longest_period: float = 4.0) -> None:
    """Raise at once the InputError that ``generate_channel`` would raise for this spectrum."""
    longest = _range_end(longest_period)
    if longest > _LONGEST_MATCHED:
        detail = (
            f"artificial records last 25 s and can be matched up to {_LONGEST_MATCHED:g} s, "
            f"but {longest:.3g} s is needed: use recorded motions"
        )
        raise InputError(detail, "longest_period")
    if not isinstance(spectrum, TabulatedSpectrum):
        return
    try:
        spectrum.ordinates([SHORTEST_PERIOD, longest])
    except InputError as error:
        why = f"artificial records are matched from {SHORTEST_PERIOD:g} to {longest:.4g} s"
        raise InputError(f"{error.detail}: {why}", *error.path) from None
    starts = np.geomspace(SHORTEST_PERIOD, longest / 1.2, 500)
    changes = np.abs(np.log(spectrum.ordinates(1.2 * starts) / spectrum.ordinates(starts)))
    if changes.max() > math.log(_STEEPEST):
        start = starts[changes.argmax()]
        detail = (
            f"the table changes by a factor of {math.exp(changes.max()):.2g} between {start:.3g} "
            f"and {1.2 * start:.3g} s, too sharply for artificial records to follow: smooth it, "
            "or add points if they are far apart"
        )
        raise InputError(detail, "accelerations")


def spectrum_fit(
    channels: Sequence[Channel], spectrum: Spectrum, longest_period: float = 4.0
) -> SpectrumFit:
    """Compare a suite with a spectrum from 0.1 s to the longer of 4 s and ``longest_period``."""
    check_count(channels, 1, 1000, "channels")
    periods = np.geomspace(SHORTEST_PERIOD, _range_end(longest_period), _FIT_POINTS)
    target = spectrum.ordinates(periods)
    mean = np.mean([pseudo_accelerations(channel, periods) for channel in channels], axis=0)
    return SpectrumFit(
        periods=tuple(periods.tolist()),
        target=tuple(target.tolist()),
        mean=tuple(mean.tolist()),
        lowest_ratio=float((mean / target).min()),
        highest_ratio=float((mean / target).max()),
    )


def _range_end(longest_period: float) -> float:
    Range(0, 100, "s").check(longest_period, "longest_period")
    return max(_ALWAYS_MATCHED_TO, longest_period)


def _zero_period_acceleration(spectrum: Spectrum) -> float:
    """For a table that starts later, that of a code spectrum with the same plateau."""
    if isinstance(spectrum, TabulatedSpectrum) and spectrum.periods[0] > 0:
        first = spectrum.accelerations[0]
        if spectrum.periods[0] <= _RIGID_PERIOD:
            return first
        return min(first, max(spectrum.accelerations) / 2.5)
    return spectrum.at(0)


def _targets(spectrum: Spectrum, periods: Array, pga: float) -> Array:
    """The spectrum, joined by a straight line to the PGA where a table does not reach."""
    if isinstance(spectrum, TabulatedSpectrum) and spectrum.periods[0] > 0:
        return np.interp(periods, (0.0, *spectrum.periods), (pga, *spectrum.accelerations))
    return spectrum.ordinates(periods)
