"""The array types, standard gravity and the arithmetic that every package shares."""

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Indices = NDArray[np.intp]
Mask = NDArray[np.bool_]

GRAVITY = 9.80665  # m/s²


def from_top(values: Array) -> Array:
    """Each floor's value plus all those above it, as storey shears come from floor forces.

    >>> from_top(np.array([1.0, 2.0, 3.0])).tolist()
    [6.0, 5.0, 3.0]
    """
    return np.cumsum(values[::-1])[::-1]


def rounded(value: float, digits: int = 5) -> float:
    """A number rounded to significant digits. Five hide the round-off between machines.

    >>> rounded(471_234.56)
    471230.0
    """
    return float(f"{value:.{digits}g}")
