"""One step of the search, as a linear programme."""

from dataclasses import dataclass

import numpy as np
from scipy.optimize import linprog

from dashpot.core.numeric import Array

MIN_FORCE_FRACTION = (
    0.03  # a position with less than this share of the strongest one's force gets no damper
)
_PRICE_OF_EXCESS = 1e3  # in whole costs, for a limit passed by all of itself


@dataclass(frozen=True, kw_only=True)
class LinearProgramme:
    """The cost and the limit ratios linearised about ``sizes``, within the move limit ``reach``."""

    sizes: Array
    reach: Array
    least: Array  # each size is 0 or at least this
    ratios: Array
    ratio_slopes: Array  # a row for each ratio
    cost_slopes: Array  # over the cost
    aim: float  # for every ratio
    drag: Array  # what it costs to move each size, either way

    def solve(self) -> Array:
        """The cheapest sizes within the move limit that meet the aim, or that miss it least."""
        low, high = np.maximum(self.sizes - self.reach, 0), self.sizes + self.reach
        for _ in range(4):
            sizes = self._between(low, high)
            sizes[sizes < 1e-6 * self.least] = 0
            too_small = (sizes > 0) & (sizes < self.least * (1 - 1e-6))
            if not too_small.any():
                break
            # One that is growing is wanted. Fix each, and let the others make up for it.
            kept = (sizes > self.least / 2) | (sizes > self.sizes)
            sizes[too_small] = low[too_small] = high[too_small] = (kept * self.least)[too_small]
        return sizes

    def _between(self, low: Array, high: Array) -> Array:
        """The unknowns are each size's rise and fall, over its scale, and the worst excess."""
        scale = np.maximum(self.reach, self.least)
        down, up = (low - self.sizes) / scale, (high - self.sizes) / scale
        slopes = self.ratio_slopes * scale
        near = self.ratios + np.abs(slopes) @ np.maximum(np.abs(down), np.abs(up)) > self.aim
        slopes = slopes[near]
        cost, drag = self.cost_slopes * scale, self.drag * scale
        lowest = np.maximum(np.concatenate([down, -up, [0]]), 0)
        highest = np.maximum(np.concatenate([up, -down, [np.inf]]), 0)
        solution = linprog(
            np.concatenate([drag + cost, drag - cost, [_PRICE_OF_EXCESS]]),
            A_ub=np.hstack([slopes, -slopes, -np.ones((len(slopes), 1))]),
            b_ub=self.aim - self.ratios[near],
            bounds=list(zip(lowest.tolist(), highest.tolist(), strict=True)),
            method="highs-ds",
        )
        if not solution.success:  # it is bounded and never infeasible, so only by round-off
            return np.clip(self.sizes, low, high)
        rise, fall = np.asarray(solution.x)[:-1].reshape(2, -1)
        moved: Array = self.sizes + scale * (rise - fall)
        return np.clip(moved, low, high)
