"""The elastic-perfectly plastic idealisation of a capacity curve."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy.integrate import trapezoid

from dashpot.core.numeric import Array
from dashpot.core.ranges import Range, check_count
from dashpot.errors import InputError

_ELASTIC_SHARE = 0.6
_RESIDUAL_SHARE = 0.85  # Istruzioni NTC (2009), C7.3.4.1
_MAX_POINTS = 1_000_000


@dataclass(frozen=True, kw_only=True)
class Bilinear:
    """An elastic-perfectly plastic line with the area of a capacity curve.

    Its values are positive, whichever way the building was pushed.

    Attributes:
        stiffness [N/m]: Slope of the elastic branch.
        yield_displacement [m]: Roof displacement at the corner.
        yield_shear [N]: Base shear on the plastic branch.
        ultimate_displacement [m]: Roof displacement at its end.
        ductility [-]: Ultimate over yield displacement.
        peak_shear [N]: Greatest base shear of the curve, up to the ultimate displacement.
        elastic_shear [N]: 60% of that peak, where the elastic branch meets the curve.
        elastic_displacement [m]: Roof displacement at that point.
        area [J]: Under the curve, up to the ultimate displacement.
    """

    stiffness: float
    yield_displacement: float
    yield_shear: float
    ultimate_displacement: float
    ductility: float
    peak_shear: float
    elastic_shear: float | None = None
    elastic_displacement: float | None = None
    area: float | None = None


def idealise(curve: Sequence[Sequence[float]], up_to: float | None = None) -> Bilinear:
    """The elastic-perfectly plastic idealisation of a capacity curve.

    It is elastic through 60% of the peak shear, and has the curve's area: Landi et al. (2020),
    section 4. The curve counts as far as its end, ``up_to``, or the loss of 15% of its peak shear,
    whichever comes first.

    Args:
        curve [m, N]: Pairs of roof displacement and base shear, outwards from the origin in
            either sense.
        up_to [m]: The greatest roof displacement that counts.

    >>> bilinear = idealise([(0, 0), (1, 80), (2, 100), (5, 100)])
    >>> bilinear.stiffness, round(bilinear.yield_shear, 2)
    (80.0, 98.01)
    """
    return equal_areas(*counted(*outwards(curve), up_to))


def counted(d: Array, v: Array, up_to: float | None) -> tuple[Array, Array]:
    """The curve as far as its end, ``up_to`` or the loss of 15% of its peak shear."""
    if up_to is not None:
        Range(1e-12, 1e6, "m").check(abs(up_to), "up_to")
        d, v = _cut(d, v, abs(up_to))
    top = int(np.argmax(v))
    peak = float(v[top])
    if peak <= 0 or d[top] <= 0:
        raise InputError("its base shear must grow in the sense of its displacement", "curve")
    if (lost := np.flatnonzero(v[top:] < _RESIDUAL_SHARE * peak)).size:
        d, v = _cut(d, v, _crossing(d, v, top + int(lost[0]), _RESIDUAL_SHARE * peak))
    return d, v


def equal_areas(d: Array, v: Array) -> Bilinear:
    """The two lines, for all of a curve."""
    peak = float(v.max())
    shear = _ELASTIC_SHARE * peak
    displacement = _crossing(d, v, int(np.argmax(v >= shear)), shear)
    if displacement <= 0:
        raise InputError("reaches 60% of its peak shear with no displacement", "curve")

    stiffness, ultimate, area = shear / displacement, float(d[-1]), float(trapezoid(v, d))
    filled = area / (stiffness * ultimate**2 / 2)  # 1 for a straight line
    if not 0 < filled <= 1 + 1e-6:
        detail = "no elastic-perfectly plastic line through 60% of its peak shear has its area"
        raise InputError(detail, "curve")
    # The lesser root of area = Vy·du − Vy²/(2k), in a form that does not cancel.
    strength = stiffness * ultimate * min(filled, 1) / (1 + math.sqrt(max(1 - filled, 0)))
    return Bilinear(
        stiffness=stiffness,
        yield_displacement=strength / stiffness,
        yield_shear=strength,
        ultimate_displacement=ultimate,
        ductility=ultimate * stiffness / strength,
        peak_shear=peak,
        elastic_shear=shear,
        elastic_displacement=displacement,
        area=area,
    )


def outwards(curve: Sequence[Sequence[float]]) -> tuple[Array, Array]:
    """Displacements and shears, in the sense of the push."""
    check_count(curve, 2, _MAX_POINTS, "curve")
    if any(len(point) != 2 for point in curve) or not np.isfinite(curve).all():
        raise InputError("each point must be two finite numbers", "curve")
    points = np.array(curve, dtype=float)
    d, v = points.T * np.sign(points[-1, 0])
    if points[0].any() or d[-1] == 0 or (np.diff(d) < 0).any():
        raise InputError("must start at the origin, and never turn back", "curve")
    return d, v


def _crossing(d: Array, v: Array, index: int, shear: float) -> float:
    """The displacement at this shear, on the segment that ends at ``index``."""
    share = (shear - v[index - 1]) / (v[index] - v[index - 1])
    return float(d[index - 1] + share * (d[index] - d[index - 1]))


def _cut(d: Array, v: Array, end: float) -> tuple[Array, Array]:
    kept = int(np.searchsorted(d, end, side="right"))
    if kept == len(d) or d[kept - 1] == end:
        return d[:kept], v[:kept]
    return np.append(d[:kept], end), np.append(v[:kept], np.interp(end, d, v))
