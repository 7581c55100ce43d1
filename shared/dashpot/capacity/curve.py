"""Cleaning of a capacity curve that another program exported, so that it can be idealised."""

from collections.abc import Sequence

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from dashpot.capacity.results import Points
from dashpot.core.numeric import Array
from dashpot.core.quantities import quoted
from dashpot.core.ranges import check_count
from dashpot.errors import InputError

MAX_POINTS = 50_000
_NO_SHEAR = 0.002  # of the peak: a first point under this is the building under gravity alone
_RIPPLE = 0.005  # of the peak: the least change that is worth smoothing
_MIN_TO_SMOOTH = 30  # with fewer points, each is an event rather than a sample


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
