"""The best way to replace many coefficients by a few."""

import numpy as np

from dashpot.core.numeric import Array


def partition(values: Array, weights: Array, most: int, *, may_drop: bool = True) -> Array:
    """The nearest values, by weighted least squares, with at most so many sizes besides 0.

    A size takes a run of the sorted values, so dynamic programming is exact (Fisher, 1958).

    >>> partition(np.array([9.0, 1.0, 11.0, 5.0]), np.ones(4), 2).tolist()
    [10.0, 0.0, 10.0, 5.0]
    """
    order = np.array([n for n in np.argsort(values, kind="stable") if values[n] > 0], dtype=int)
    x, w = values[order], weights[order]
    mass, first, second = (np.append(0, np.cumsum(w * x**power)) for power in range(3))
    spans = mass - mass[:, None]  # of the run from each row's value to before each column's
    sums = first - first[:, None]
    errors = second - second[:, None] - sums**2 / np.where(spans > 0, spans, 1)
    errors[spans < 0] = np.inf

    # The least error of the first so many values: to begin with, by leaving them out.
    least = second.copy() if may_drop else np.append(0, np.full(len(x), np.inf))
    starts = []
    for _ in range(min(most, len(x))):
        totals = least[:, None] + errors
        starts.append(totals.argmin(axis=0))
        least = totals.min(axis=0)

    grouped, end = np.zeros(len(values)), len(x)
    for best in reversed(starts):
        if (start := best[end]) < end:
            grouped[order[start:end]] = sums[start, end] / spans[start, end]
        end = start
    return grouped
