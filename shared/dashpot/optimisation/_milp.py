"""A mixed-integer linear programme, written down one variable and one rule at a time."""

import math
from collections.abc import Mapping

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import Bounds, LinearConstraint, milp
from scipy.sparse import csr_array

from dashpot.core.numeric import Array

_NODES = 150  # unlike a time limit, this gives the same answer on every machine
_LONGEST = 30.0  # s; a last resort, for a programme whose first node does not end
_MANY = 200  # with more switches, only those that the relaxation leaves undecided are searched
_WIDE = 0.3  # unless that ends this far above the relaxation, in a cost of about 1

Terms = Mapping[int, float]


class Milp:
    """A mixed-integer linear programme. A variable is known by the index that adding it returns."""

    def __init__(self) -> None:
        self._columns: list[tuple[float, float, float, bool]] = []
        self._rows: list[tuple[Terms, float, float]] = []

    def variable(self, low: float = 0, high: float = math.inf, cost: float = 0) -> int:
        self._columns.append((low, high, cost, False))
        return len(self._columns) - 1

    def switch(self, cost: float = 0) -> int:
        """Add a variable that is 0 or 1."""
        self._columns.append((0, 1, cost, True))
        return len(self._columns) - 1

    def require(self, terms: Terms, low: float = -math.inf, high: float = math.inf) -> None:
        """Constrain a weighted sum of variables."""
        self._rows.append((terms, low, high))

    def solve(self) -> Array | None:
        """The values of the variables at the least cost found, or None if there is no solution."""
        low, high, cost, whole = map(np.array, zip(*self._columns, strict=True))
        terms, lows, highs = zip(*self._rows, strict=True)
        cells = [(value, r, c) for r, row in enumerate(terms) for c, value in row.items()]
        values, rows, columns = zip(*cells, strict=True)
        matrix = csr_array((values, (rows, columns)), shape=(len(terms), len(cost)))
        rules = LinearConstraint(matrix, lows, highs)

        def within(low: Array, high: Array, *, relaxed: bool = False) -> Array | None:
            x: Array | None = milp(
                cost,
                integrality=None if relaxed else whole,
                bounds=Bounds(low, high),
                constraints=rules,
                options={"node_limit": _NODES, "mip_rel_gap": 0.002, "time_limit": _LONGEST},
            ).x
            return x

        def keeping(x: Array, settled: NDArray[np.bool_]) -> Array | None:
            return within(np.where(settled, x.round(), low), np.where(settled, x.round(), high))

        found, gap = None, math.inf
        if whole.sum() > _MANY and (relaxed := within(low, high, relaxed=True)) is not None:
            found = keeping(relaxed, whole & (np.abs(relaxed - relaxed.round()) < 1e-6))
            gap = math.inf if found is None else cost @ (found - relaxed)
        if gap > _WIDE:
            answers = [x for x in (found, within(low, high)) if x is not None]
            found = min(answers, key=lambda x: float(cost @ x), default=None)
        if found is None:
            return None
        # The gap is wider than the small terms of the cost, so those are settled afterwards.
        polished = keeping(found, whole)
        return found if polished is None else polished
