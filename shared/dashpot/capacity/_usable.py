"""The part of a capacity curve that counts, and its idealisation as far as any displacement."""

import numpy as np

from dashpot.capacity.brief import CapacitySource
from dashpot.capacity.curve import as_points, clean_curve
from dashpot.capacity.results import CleanCapacity
from dashpot.core.numeric import Array
from dashpot.errors import InputError, error_path
from dashpot.pushover.bilinear import counted, equal_areas, outwards

_YIELDED = 0.8  # of the greatest secant stiffness: an elastic-plastic curve is then at μ = 1.25
_FURTHER = 1.1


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
