"""A capacity curve: its cleaning, the end of its capacity, and its bilinear idealisation."""

from collections.abc import Sequence

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from dashpot.capacity.brief import CapacitySource
from dashpot.capacity.results import CleanCapacity, Points
from dashpot.core.numeric import Array
from dashpot.core.quantities import quoted
from dashpot.core.ranges import check_count
from dashpot.errors import InputError, error_path
from dashpot.pushover.bilinear import counted, equal_areas, outwards

MAX_POINTS = 50_000
_NO_SHEAR = 0.002  # of the peak: a first point under this is the building under gravity alone
_RIPPLE = 0.005  # of the peak: the least change that is worth smoothing
_MIN_TO_SMOOTH = 30  # with fewer points, each is an event rather than a sample
_YIELDED = 0.8  # of the greatest secant stiffness: an elastic-plastic curve is then at μ = 1.25
_FURTHER = 1.1


def clean_curve(curve: Sequence[Sequence[float]]) -> tuple[Points, tuple[str, ...]]:
    """The curve from the origin outwards in the first quadrant, and what was done to it.

    >>> clean_curve([(-1, 80), (-2, 100)])[0]
    ((0.0, 0.0), (1.0, 80.0), (2.0, 100.0))
    """
    check_count(curve, 2, MAX_POINTS)
    if any(len(point) != 2 for point in curve) or not (np.abs(curve) < 1e15).all():
        raise InputError("each point must be two finite numbers, under 1e15")
    notes: list[str] = []
    d, v = np.array(curve, dtype=float).T
    d, v = _first_quadrant(d, v, notes)
    d, v = _from_origin(d, v, notes)
    d, v = _advancing(d, v, notes)
    return as_points(d, _smoothed(v, notes)), tuple(notes)


def as_points(x: Array, y: Array) -> Points:
    """Two arrays as pairs, with no negative zero."""
    return tuple(zip((x + 0.0).tolist(), (y + 0.0).tolist(), strict=True))


def _first_quadrant(d: Array, v: Array, notes: list[str]) -> tuple[Array, Array]:
    if np.ptp(d) < 1e-9 or np.abs(v).max() < 1e-9:
        raise InputError("must have a displacement that changes, and a base shear")
    if min(d.max(), -d.min()) > 0.2 * np.abs(d).max():
        raise InputError("goes both ways from the origin: give one sense of the push at a time")
    if abs(d[0]) > max(abs(d[-1]), 0.9 * np.abs(d).max()):
        d, v = d[::-1], v[::-1]
        notes.append("The points ran inwards, and were put in the opposite order.")
    if d[np.argmax(np.abs(d))] < 0:
        d = -d
        notes.append("The displacements were negative, and their sign was changed.")
    # The early shear decides, since under P-delta a long tail may cross zero.
    if v[np.argmax(np.abs(v) >= 0.3 * np.abs(v).max())] < 0:
        v = -v
        notes.append("The base shears were negative, and their sign was changed.")
    return d, v


def _from_origin(d: Array, v: Array, notes: list[str]) -> tuple[Array, Array]:
    if d[0] == 0 and v[0] == 0:
        return d, v
    if d[0] > 0 and v[0] > _NO_SHEAR * v.max():
        notes.append("The origin was added.")
        return np.insert(d, 0, 0), np.insert(v, 0, 0)
    if abs(v[0]) > 0.2 * v.max():
        detail = f"starts with a base shear of {v[0]:.4g} N before it has moved"
        raise InputError(f"{detail}: each point is roof displacement, then base shear")
    if d[0]:
        start = quoted("displacement", d[0], "m")
        notes.append("Displacements were measured from the first point's, " + start + ".")
    if v[0]:
        shear = quoted("force", v[0], "N")
        notes.append("The first point's base shear, " + shear + ", was taken as zero.")
    return d - d[0], np.insert(v[1:], 0, 0)


def _advancing(d: Array, v: Array, notes: list[str]) -> tuple[Array, Array]:
    """Drop points that repeat or turn back. A sudden loss of strength at one displacement stays."""
    repeated = (np.diff(d) == 0) & (np.diff(v) == 0)
    kept = (d >= np.maximum.accumulate(d)) & (d > 0) & np.insert(~repeated, 0, True)
    kept[0] = True
    if kept.sum() < 2:
        raise InputError("never moves outwards from its first point")
    if dropped := int((~kept).sum()):
        notes.append(f"Points that repeat another or turn back were left out: {dropped}.")
    return d[kept], v[kept]


def _smoothed(v: Array, notes: list[str]) -> Array:
    """A running median leaves rises, falls and steps as they are, and takes out spikes.

    Left in, one spike would pass for the peak, and the next point for a loss of strength.
    """
    steps = np.diff(v)
    turns = np.count_nonzero(np.diff(np.sign(steps[np.abs(steps) > _RIPPLE * v.max()])))
    if len(v) < _MIN_TO_SMOOTH or turns < 2:
        return v
    half = min(max(len(v) // 80, 2), 15)
    smooth: Array = np.median(sliding_window_view(np.pad(v, half, "edge"), 2 * half + 1), axis=1)
    if (change := float(np.abs(smooth - v).max())) <= _RIPPLE * v.max():
        return v
    notes.append(
        f"Noise was smoothed by a running median of {2 * half + 1} points, which changed no base"
        " shear by more than " + quoted("force", change, "N") + "."
    )
    return smooth


class UsableCurve:
    """A cleaned capacity curve, up to the end of its capacity.

    That is its last point, ``ultimate_displacement``, or where it has lost 15% of its peak shear.
    """

    def __init__(self, source: CapacitySource) -> None:
        self.cleaning: tuple[str, ...] = ()
        if source.pushover:
            sign = 1 if source.pushover.sense == "positive" else -1
            self._points = as_points(*(sign * np.array(source.pushover.curve).T))
        else:
            with error_path("capacity", "curve"):
                self._points, self.cleaning = clean_curve(source.curve or ())
        with error_path("capacity"):
            self._d, self._v = counted(*outwards(self._points), source.ultimate_displacement)
        self.end = float(self._d[-1])  # m
        self.end_is_given = source.ultimate_displacement is not None
        # The least that is idealised, in m. An engineer who states an end is held to it.
        self.shortest = self.end if self.end_is_given else _yielded(self._d, self._v)

    def idealised(self, reach: float) -> CleanCapacity:
        """The bilinear idealisation up to a roof displacement in m, or the next that allows one."""
        reach = max(reach, self.shortest)
        while True:
            last = reach >= self.end
            try:
                with error_path("capacity"):
                    d, v = counted(self._d, self._v, None if last else reach)
                    bilinear = equal_areas(d, v)
                # A loss of strength that the curve recovers from does not end it.
                if last or bilinear.ultimate_displacement >= reach:
                    return CleanCapacity(
                        curve=self._points,
                        cleaning=tuple(map(str, self.cleaning)),
                        bilinear=bilinear,
                        end_displacement=self.end,
                    )
            except InputError:  # the start of a measured curve may stiffen
                if last:
                    raise
            reach *= _FURTHER


def _yielded(d: Array, v: Array) -> float:
    """Where the curve has clearly yielded. Short of that, it would show a false yield point."""
    d, v = d[d > 0], v[d > 0]
    limits = _YIELDED * np.maximum.accumulate(v / d)
    softer = np.flatnonzero((v < limits * d) & (limits > 0))
    if not softer.size:
        return float(d[-1])
    segment = slice(softer[0] - 1, softer[0] + 1)
    above, below = v[segment] - limits[softer[0]] * d[segment]
    return float(np.interp(above / (above - below), [0, 1], d[segment]))
