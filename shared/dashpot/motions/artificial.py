"""Seeded artificial records that match a spectrum, and how well a suite of records fits one."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from dashpot.core.numeric import Array
from dashpot.core.ranges import Range, check_count
from dashpot.errors import InputError
from dashpot.hazard import Spectrum, TabulatedSpectrum, elastic_spectrum
from dashpot.motions._joint_matching import JointMatcher, Target
from dashpot.motions._oscillator import pseudo_accelerations
from dashpot.motions.matching import PGA_LIMITS, SHORTEST_PERIOD, Matcher, matching_periods
from dashpot.motions.noise import DAMPING, DT, Noise
from dashpot.motions.record import Channel

MAX_DAMPINGS = 5
SHORTEST_DAMPED_PERIOD = 0.2  # s; below it the match above 5% damping is looser

_MATCHED_DAMPING = Range(DAMPING, 0.4, fraction=True)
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
    """How the mean spectrum of a suite of records compares with its target, at one damping ratio.

    Attributes:
        periods [s]: Periods at which they are compared.
        target [m/s²]: Pseudo-acceleration of the hazard at each period, at that damping.
        mean [m/s²]: Mean pseudo-acceleration of the records at each period.
        lowest_ratio [-]: Least ratio of the mean to the target.
        highest_ratio [-]: Greatest ratio of the mean to the target.
        damping [-]: Damping ratio of both spectra.
    """

    periods: tuple[float, ...]
    target: tuple[float, ...]
    mean: tuple[float, ...]
    lowest_ratio: float
    highest_ratio: float
    damping: float = DAMPING


def generate_channel(
    spectrum: Spectrum,
    *,
    seed: int,
    index: int,
    longest_period: float = 4.0,
    dampings: Sequence[float] = (DAMPING,),
) -> Channel:
    """Generate one artificial accelerogram that matches a spectrum.

    It lasts 25 s, 10 s of them stationary, and ends at rest where it began. On its own it lies
    within −10% and +15% of the 5% spectrum from 0.1 s to 4 s or to ``longest_period``, whichever is
    longer, and its PGA is 1 to 1.25 times the spectrum's at period zero. If it is matched at higher
    damping too, those limits hold for the mean of seven records, and for most records on their own.

    A table may have a shape that no motion has. The closest record found is then returned, and
    ``spectrum_fit`` tells how close that is.

    Args:
        spectrum: The target, at 5% damping.
        seed [-]: Seed of the suite. The same arguments always give the same record.
        index [-]: Place of the record in that suite, from 0.
        longest_period [s]: Longest period to match, up to 20 s. The match reaches 4 s in any case.
        dampings [-]: Damping ratios to match, from 0.05 to 0.4; 5% is matched in any case. Above it
            the target is ``elastic_spectrum``'s, from 0.2 s on. Use (0.05, 0.15, 0.3) for a
            building with dampers.
    """
    _SEED.check(seed, "seed")
    _INDEX.check(index, "index")
    check_generable(spectrum, longest_period)
    higher = higher_dampings(dampings)
    periods = matching_periods(_range_end(longest_period))
    pga = _zero_period_acceleration(spectrum)
    noise = Noise(periods, _targets(spectrum, periods, pga))
    random = np.random.default_rng(np.random.SeedSequence(seed, spawn_key=(index,)))
    name = f"artificial {index + 1} of seed {seed}"
    if higher:
        joint = JointMatcher(noise, list(_joint_targets(spectrum, periods, pga, higher)), pga)
        return Channel(name, DT, joint.match(random))

    matcher = Matcher(noise, pga)
    between = np.sqrt(periods[:-1] * periods[1:])[periods[:-1] >= SHORTEST_PERIOD]
    checked = np.concatenate([between, periods[periods >= SHORTEST_PERIOD]])
    targets = spectrum.ordinates(checked)
    tried: list[tuple[float, Channel]] = []
    for _ in range(_DRAWS):
        for ground in matcher.candidates(random):
            channel = Channel(name, DT, ground)
            ratios = pseudo_accelerations(channel, checked) / targets
            miss = max(_ACCEPTED[0] - ratios.min(), ratios.max() - _ACCEPTED[1])
            if miss <= 0 and PGA_LIMITS[0] <= channel.pga / pga <= PGA_LIMITS[1]:
                return channel
            tried.append((miss, channel))
    return min(tried, key=lambda attempt: attempt[0])[1]


def higher_dampings(dampings: Sequence[float]) -> tuple[float, ...]:
    """Those above 5%, rising and each once, so that how they were written changes no record."""
    check_count(dampings, 1, MAX_DAMPINGS, "dampings")
    rounded = [round(float(damping), 6) for damping in dampings]
    _MATCHED_DAMPING.check(rounded, "dampings")
    return tuple(sorted(set(rounded) - {DAMPING}))


def check_generable(spectrum: Spectrum, longest_period: float = 4.0) -> None:
    """Check that artificial records can match a spectrum, without generating any.

    Args:
        spectrum: The target, at 5% damping.
        longest_period [s]: Longest period to match.

    Raises:
        InputError: The one that ``generate_channel`` would raise.
    """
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
    channels: Sequence[Channel],
    spectrum: Spectrum,
    longest_period: float = 4.0,
    *,
    damping: float = DAMPING,
    periods: Sequence[float] | None = None,
) -> SpectrumFit:
    """Compare the mean spectrum of a suite of records with a target, at one damping ratio.

    Args:
        channels: The records.
        spectrum: The target, at 5% damping.
        longest_period [s]: End of the default periods, if it is over 4 s.
        damping [-]: Damping ratio at which to compare.
        periods [s]: Periods at which to compare. By default those that are matched: from 0.1 s, or
            0.2 s above 5% damping, to the longer of 4 s and ``longest_period``.
    """
    check_count(channels, 1, 2000, "channels")
    if periods is None:
        shortest = SHORTEST_DAMPED_PERIOD if damping > DAMPING else SHORTEST_PERIOD
        periods = np.geomspace(shortest, _range_end(longest_period), _FIT_POINTS).tolist()
    code = elastic_spectrum(spectrum, periods, damping)
    target = np.array(code.accelerations if damping != DAMPING else code.reference_accelerations)
    mean = np.mean([pseudo_accelerations(each, periods, damping) for each in channels], axis=0)
    return SpectrumFit(
        damping=damping,
        periods=code.periods,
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


def _joint_targets(
    spectrum: Spectrum, periods: Array, pga: float, higher: Sequence[float]
) -> Iterator[Target]:
    """At each damping ratio, periods so close that the spectrum cannot stray between them."""
    close = np.union1d(periods, np.sqrt(periods[:-1] * periods[1:]))
    slack = np.where(close < SHORTEST_PERIOD, 3.0, 1.0)
    yield Target(DAMPING, close, _targets(spectrum, close, pga), slack)
    for damping in higher:
        spacing = min(damping / 6, 0.025)  # a twelfth of the oscillator's bandwidth, or less
        count = math.ceil(math.log(periods[-1] / SHORTEST_PERIOD) / spacing)
        close = np.geomspace(SHORTEST_PERIOD, periods[-1], count)
        accelerations = elastic_spectrum(spectrum, close.tolist(), damping).accelerations
        slack = np.where(close < SHORTEST_DAMPED_PERIOD * (1 - spacing), 2.0, 1.0)
        yield Target(damping, close, np.array(accelerations), slack)


def _targets(spectrum: Spectrum, periods: Array, pga: float) -> Array:
    """The spectrum, joined by a straight line to the PGA where a table does not reach."""
    if isinstance(spectrum, TabulatedSpectrum) and spectrum.periods[0] > 0:
        return np.interp(periods, (0.0, *spectrum.periods), (pga, *spectrum.accelerations))
    return spectrum.ordinates(periods)
