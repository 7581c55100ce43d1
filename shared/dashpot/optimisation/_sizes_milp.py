"""A mixed-integer linear programme, written down one variable and one rule at a time."""

import math
from collections.abc import Mapping

import numpy as np
from scipy.optimize import Bounds, LinearConstraint, milp
from scipy.sparse import csr_array

from dashpot._numeric import Array

_NODES = 150  # unlike a time limit, this gives the same answer on every machine

Terms = Mapping[int, float]


class Milp:
    def __init__(self) -> None:
        self._columns: list[tuple[float, float, float, bool]] = []
        self._rows: list[tuple[Terms, float, float]] = []

    def variable(self, low: float = 0, high: float = math.inf, cost: float = 0) -> int:
        self._columns.append((low, high, cost, False))
        return len(self._columns) - 1

    def switch(self, cost: float = 0) -> int:
        self._columns.append((0, 1, cost, True))
        return len(self._columns) - 1

    def require(self, terms: Terms, low: float = -math.inf, high: float = math.inf) -> None:
        self._rows.append((terms, low, high))

    def solve(self) -> Array | None:
        low, high, cost, whole = map(np.array, zip(*self._columns, strict=True))
        terms, lows, highs = zip(*self._rows, strict=True)
        cells = [(value, r, c) for r, row in enumerate(terms) for c, value in row.items()]
        values, rows, columns = zip(*cells, strict=True)
        matrix = csr_array((values, (rows, columns)), shape=(len(terms), len(cost)))
        rules = LinearConstraint(matrix, lows, highs)
        found: Array | None = milp(
            cost,
            integrality=whole,
            bounds=Bounds(low, high),
            constraints=rules,
            options={"node_limit": _NODES, "mip_rel_gap": 0.002},
        ).x
        if found is None:
            return None
        # The gap is wider than the small terms of the cost, so those are settled afterwards.
        fixed = Bounds(np.where(whole, found.round(), low), np.where(whole, found.round(), high))
        settled: Array | None = milp(cost, bounds=fixed, constraints=rules).x
        return found if settled is None else settled
