"""The search for the smallest dampers that give a reduction. It keeps nothing but its trials.

A point is a nominal added damping and the reduction that it gave. The reduction starts at zero,
and may fall again: large dampers lock, and their own forces count in the base shear.
"""

from collections.abc import Sequence

from dashpot.design.brief import ADDED_DAMPING

Point = tuple[float, float]

MAX_TRIALS = 40
_CLOSE = 0.1  # two sizes that differ by this share leave no room for a much better one between
_SMALL = 0.04  # the scan for the best size goes down to here
_GOLDEN = 0.381966


def next_size(points: Sequence[Point], target: float, tolerance: float) -> float | None:
    """The size to try after those in ``points``, or None when the search is over."""
    if len(points) >= MAX_TRIALS:
        return None
    curve = [(0.0, 0.0), *sorted(points)]
    place = curve.index(chosen(points, target))
    if curve[place][1] < target:
        size = _towards_best([size for size, _ in curve], place)
    else:
        stalled = len(points) > 3 and len({gain >= target for _, gain in points[-3:]}) == 1
        size = _within_bracket(curve[place - 1], curve[place], target, tolerance, stalled)
    if size is None:
        return None
    size = clipped(size)
    return None if any(size == tried for tried, _ in points) else size


def chosen(points: Sequence[Point], target: float) -> Point:
    """The smallest that meets the target, or else the one that comes nearest."""
    meeting = [point for point in points if point[1] >= target]
    return min(meeting) if meeting else max(sorted(points), key=lambda point: point[1])


def clipped(size: float) -> float:
    return min(max(size, ADDED_DAMPING.low), ADDED_DAMPING.high)


def _within_bracket(
    short: Point, enough: Point, target: float, tolerance: float, stalled: bool
) -> float | None:
    (low, below), (high, above) = short, enough
    if above <= target + tolerance:
        # It may lie past the best size, where far smaller dampers do as well.
        return None if low >= (1 - _CLOSE) * high else (1 - _CLOSE) * high
    if stalled:
        return (low + high) / 2
    # 1/η² is linear in the damping for a code's spectrum, and nearly so for a suite's.
    start, aim, end = (1 / (1 - gain) ** 2 for gain in (below, target + tolerance / 2, above))
    return low + (high - low) * min(max((aim - start) / (end - start), 0.05), 0.95)


def _towards_best(sizes: Sequence[float], place: int) -> float | None:
    """Scan the whole range, since the curve may have several humps, then close in on the best."""
    if sizes[-1] < ADDED_DAMPING.high:
        return 2 * sizes[-1]
    if sizes[1] > _SMALL:
        return sizes[1] / 2
    left, best, right = sizes[place - 1], sizes[place], sizes[min(place + 1, len(sizes) - 1)]
    if right - left <= _CLOSE * max(best, _SMALL):
        return None
    return best + _GOLDEN * ((left if best - left > right - best else right) - best)
