"""Damping from the peaks of a free vibration about zero."""

import math
from itertools import pairwise

import numpy as np

from dashpot.core.numeric import Array
from dashpot.snap_back._results import Cycle, StoreyDecay

# Shares of the greatest motion. The tail belongs to the least damped mode, whichever that is, so
# peaks under _TAIL are used only to complete the first cycle, and those under _NOISE never.
_TAIL, _NOISE = 0.01, 5e-4
_UNEVEN = 0.3  # a half cycle this much longer or shorter than the first is some other motion
# Cycles agree when they lie within this share of their mean, plus this much damping.
_SPREAD, _MIN_SPREAD = 0.1, 5e-4


def damping_from_decrement(decrement: float) -> float:
    """The ratio ξ for a logarithmic decrement δ = 2πξ/√(1 − ξ²). Chopra (2012), Eq. 2.2.11.

    >>> round(damping_from_decrement(2 * math.pi * 0.6 / 0.8), 12)
    0.6
    """
    return decrement / math.hypot(2 * math.pi, decrement)


def measure(storey: int, times: Array, motion: Array) -> StoreyDecay:
    """Measure a floor's damping by logarithmic decrement, from its displacement history.

    Decrements are taken between peak-to-peak swings. These shrink as the peaks do, but do not
    depend on the mean position, which a creeping damper can hold off zero for a long time.
    """
    instants, peaks = _peaks(times, motion)
    swings = np.abs(np.diff(peaks))
    decrements = 2 * np.log(swings[:-1] / swings[1:])
    cycles = tuple(
        Cycle(
            time=float(instants[index + 1]),
            amplitude=math.sqrt(swings[index] * swings[index + 1]) / 2,
            damping_ratio=damping_from_decrement(decrement),
            swings=(float(swings[index]), float(swings[index + 1])),
            decrement=decrement,
        )
        for index, decrement in enumerate(decrements.tolist())
    )
    mean = ratio = period = exponential = None
    if cycles:
        mean = float(decrements.mean())
        ratio = damping_from_decrement(mean)
        period = 2 * float(np.diff(instants).mean())
        if len(cycles) > 1:
            furthest = max(abs(cycle.damping_ratio - ratio) for cycle in cycles)
            exponential = furthest <= _SPREAD * abs(ratio) + _MIN_SPREAD
    return StoreyDecay(
        storey=storey,
        initial_displacement=float(motion[0]),
        damping_ratio=ratio,
        period=period,
        exponential=exponential,
        cycles=cycles,
        decrement=mean,
    )


def _peaks(times: Array, motion: Array) -> tuple[Array, Array]:
    """The time and value of the furthest point between each two crossings of zero.

    The release is not among them: the dampers have yet to take up their forces then.
    """
    sizes = np.abs(motion)
    crossings = (np.flatnonzero(np.diff(motion > 0)) + 1).tolist()
    instants: list[float] = []
    peaks: list[float] = []
    for start, end in pairwise([*crossings, len(motion)]):
        at = start + int(np.argmax(sizes[start:end]))
        least = (_TAIL if len(peaks) >= 3 else _NOISE) * sizes.max()
        if at == len(motion) - 1 or sizes[at] <= least:
            break
        before, here, after = motion[at - 1 : at + 2].tolist()
        shift = (before - after) / (2 * (before - 2 * here + after))  # to a parabola's vertex
        instant = float(times[at] + shift * (times[at] - times[at - 1]))
        gaps = np.diff([*instants, instant])
        if len(gaps) and abs(gaps[-1] / gaps[0] - 1) > _UNEVEN:
            break
        instants.append(instant)
        peaks.append(here - shift * (before - after) / 4)
    return np.array(instants), np.array(peaks)
