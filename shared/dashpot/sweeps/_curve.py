"""One curve of a sweep: its points, its optimum, and the size at which damping starts to fall."""

import math
from collections.abc import Sequence

import numpy as np
from scipy.optimize import minimize_scalar

from dashpot.analysis.main_mode import MainMode
from dashpot.sweeps._following import ModeSet, ModeTracker
from dashpot.sweeps._layout import SweptLayout
from dashpot.sweeps._results import Curve, Optimum, SweepPoint, SweptMode

NO_GAIN = 1e-6  # of damping ratio, below which the dampers do nothing for a mode
_ROUNDING = 1e-10
_PRECISION = 1e-4  # of a refined coefficient, relative
_PAST_THE_END = 1.001  # one more step shows whether the curve still rises at the range's end
_DECAY_RATES = 4


class _Peaks:
    """Finds the peaks of one mode's damping as the dampers grow, and refines each one."""

    def __init__(self, tracker: ModeTracker, mode: int) -> None:
        self._tracker, self._mode = tracker, mode
        self._before = self._last = tracker.undamped
        self._rising = True
        self.found: list[ModeSet] = []
        self.declines_from: float | None = None
        # Close modes share their damping until they part, and the main one's may then dip. That
        # is no decline if it comes back above this.
        self._shared = math.inf

    def see(self, mode_set: ModeSet) -> None:
        """Take the modes at the next size, and record any peak or critical damping just passed."""
        last, mode = self._last, self._mode
        change = mode_set.damping(mode) - last.damping(mode)
        if mode_set.damping(mode) > self._shared:
            self.declines_from, self._shared = None, math.inf
        if last.vibrates[mode] != mode_set.vibrates[mode]:
            edge = self._critical_size(last, mode_set)
            if last.vibrates[mode]:
                self.found.append(edge)
            else:
                self.declines_from = self.declines_from or edge.coefficient
            self._rising = False
        elif change > _ROUNDING:
            self._rising = True
        elif change < -_ROUNDING and self._rising:
            if last.damping(mode) > self._tracker.undamped.damping(mode) + NO_GAIN:
                self.found.append(self._refined_peak(mode_set.coefficient))
                if self.declines_from is None and self._tracker.rivals(self.found[-1]):
                    self._shared = self.found[-1].damping(mode)
                self.declines_from = self.declines_from or self.found[-1].coefficient
            self._rising = False
        self._before, self._last = last, mode_set

    def _critical_size(self, low: ModeSet, high: ModeSet) -> ModeSet:
        """The size at which the mode is critically damped, by bisection, on its overdamped side."""
        while high.coefficient - low.coefficient > _PRECISION * high.coefficient:
            middle = self._tracker.reach(low, (low.coefficient + high.coefficient) / 2)
            if middle.vibrates[self._mode] == low.vibrates[self._mode]:
                low = middle
            else:
                high = middle
        return high if low.vibrates[self._mode] else low

    def _refined_peak(self, upper: float) -> ModeSet:
        tried = [self._before, self._last]

        def loss(logarithm: float) -> float:
            coefficient = math.exp(logarithm)
            below = (each for each in tried if each.coefficient <= coefficient)
            start = max(below, key=lambda each: each.coefficient, default=self._before)
            tried.append(self._tracker.reach(start, coefficient))
            return -tried[-1].damping(self._mode)

        lower = self._before.coefficient or self._last.coefficient * 1e-9
        bounds = math.log(lower), math.log(upper)
        minimize_scalar(loss, bounds=bounds, method="bounded", options={"xatol": _PRECISION})
        return max(tried, key=lambda each: each.damping(self._mode))


def sweep_curve(
    layout: SweptLayout, coefficients: Sequence[float], mode: int, modes: int, main: MainMode | None
) -> Curve:
    """Sweep one layout over ``coefficients``, and find the optimum for ``mode``, counted from 0.

    ``modes`` is how many each point reports. ``main`` is the direction's main mode, if ``mode``
    stands for that.
    """
    tracker = ModeTracker(layout.growing(), main)
    peaks = _Peaks(tracker, mode)
    mode_set, points = tracker.undamped, []
    best: ModeSet | None = None
    for coefficient in coefficients:
        for reached in tracker.walk(mode_set, coefficient):
            peaks.see(mode_set := reached)
        points.append(
            SweepPoint(
                coefficient=coefficient,
                nominal_damping=coefficient * layout.nominal_slope,
                modes=_modes(mode_set, modes),
                decay_rates=tuple(sorted(mode_set.decay_rates.tolist())[:_DECAY_RATES]),
            )
        )
        if best is None or mode_set.damping(mode) > best.damping(mode) + _ROUNDING:
            best = mode_set
    low, high = coefficients[0], coefficients[-1]
    for reached in tracker.walk(mode_set, high * _PAST_THE_END):
        peaks.see(reached)

    within = [peak for peak in peaks.found if low <= peak.coefficient <= high]
    best = max(
        [*within, best or mode_set], key=lambda each: (each.damping(mode), -each.coefficient)
    )
    declines = peaks.declines_from
    return Curve(
        layout=layout.number,
        position=None if layout.number else layout.positions[0],
        brace_stiffness=layout.brace_stiffness,
        points=tuple(points),
        optimum=Optimum(
            coefficient=best.coefficient,
            nominal_damping=best.coefficient * layout.nominal_slope,
            total_coefficient=best.coefficient * layout.total_share,
            at_range_end=best.coefficient in (low, high),
            dampers=layout.dampers(best.coefficient),
            **vars(_modes(best, mode + 1)[mode]),
        ),
        declines_from=declines if declines and declines <= high else None,
        nominal_terms=layout.nominal_terms,
        uncertain_from=tracker.uncertain_from,
    )


def _modes(mode_set: ModeSet, count: int) -> tuple[SweptMode, ...]:
    values = mode_set.values[:count]
    sizes = np.abs(values)
    ratios = np.maximum(-values.real / sizes, 0)
    return tuple(
        SweptMode(size, ratio, False) if vibrates else SweptMode(None, 1.0, True)
        for size, ratio, vibrates in zip(
            sizes.tolist(), ratios.tolist(), mode_set.vibrates[:count].tolist(), strict=True
        )
    )
