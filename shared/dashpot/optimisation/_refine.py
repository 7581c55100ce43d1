"""Sequential linear programming on finite-difference gradients, with corrective steps."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial

import numpy as np
from numpy.typing import NDArray

from dashpot.core.numeric import Array
from dashpot.optimisation._design_space import DesignTrial
from dashpot.optimisation._programme import MIN_FORCE_FRACTION, LinearProgramme
from dashpot.optimisation._search import Search
from dashpot.workflow import Workflow

_PROBE = 0.05  # these four are shares of a size
_FIRST_MOVE, _LONGEST_MOVE, _SHORTEST_MOVE = 0.4, 0.8, 0.02
_SMALL = 0.25  # of the strongest size
_CORRECTIONS = 4
_CUTS = 3  # sets of slopes that are remembered
_INSIDE = 0.0005  # how far inside the limits a step aims
_WORTHWHILE = 0.002  # a gain in the cost or, outside the limits, in the worst ratio


def refine(
    search: Search,
    start: DesignTrial,
    groups: Sequence[Sequence[int]] | None = None,
    *,
    stage: str = "refine",
    designs: int,
) -> Workflow[DesignTrial]:
    """The best trial reached from ``start`` in at most so many designs.

    The positions of a group share one C, and those in no group keep theirs.
    """
    return (yield from Refinement(search, groups, stage).improve(start, designs))


@dataclass(frozen=True)
class _Slopes:
    """Gradients of the limit ratios and the cost, with a column for each size."""

    ratios: Array
    cost: Array
    free: Array  # 1, or 0 for a size that must stay as it is


class Refinement:
    """Improves a design by linear programmes. The positions of a group share one coefficient."""

    def __init__(self, search: Search, groups: Sequence[Sequence[int]] | None, stage: str) -> None:
        self._search, self._stage = search, stage
        problem = search.problem
        every = [[index] for index in range(len(problem.positions))]
        self._groups = [list(group) for group in (every if groups is None else groups)]
        self._weights = np.array([problem.force_factors[group].sum() for group in self._groups])
        self._slopes: _Slopes | None = None
        self._cuts: list[tuple[DesignTrial, Array]] = []  # the slopes of the ratios, and where
        self._last = 0  # the count of designs at which to stop
        self.converged = False

    def improve(self, start: DesignTrial, designs: int) -> Workflow[DesignTrial]:
        """Take steps while they gain enough. A step is kept only if it ends on a better trial."""
        search = self._search
        self._last = search.designs_run + designs
        if start.outcome.failure is not None or not self._sizes(start).any():
            return start
        best, move, self.converged = start, _FIRST_MOVE, False
        self._slopes, self._cuts = None, []
        measured: list[DesignTrial] = []
        at: DesignTrial | None = start  # where slopes are wanted
        while self._left > 0 and not self.converged:
            if at is not None and at.outcome.failure is None and self._sizes(at).any():
                # An empty position seldom wants a damper back, so it is asked every other time.
                asked = np.flatnonzero(self._sizes(at) + (len(measured) % 2 == 0)).tolist()
                if len(asked) + 2 <= self._left:
                    slopes = yield from self._measure(at, asked)
                    self._cuts = [*self._cuts, (at, slopes.ratios)][-_CUTS:]
                    self._slopes = slopes if at is best else self._slopes
                    measured.append(at)
            if self._slopes is None:
                break
            trials = yield from self._step(best, self._slopes, move, _CORRECTIONS)
            found = search.best(trials)
            # What the step would have saved, had it been free to end outside the limits.
            promise = 1 - search.cost(trials[0]) / search.cost(best)
            spent = search.passes(best) and abs(promise) < _WORTHWHILE
            sizes = self._sizes(best)
            moved = float(np.max(np.abs(self._sizes(found) - sizes) / self._scales(sizes)))
            gain = self._gain(best, found)
            best = search.best([best, found])
            if gain > 0.05 * move:
                move = min(1.5 * move, _LONGEST_MOVE)
            elif gain <= _WORTHWHILE:
                move /= 2
            # Slopes beyond a step that did not pay show the ridge that it crossed.
            at = None if found in measured else found
            settled = gain <= _WORTHWHILE and (spent or moved < _SHORTEST_MOVE / 2)
            self.converged = settled or move < _SHORTEST_MOVE or not self._sizes(best).any()
        return best

    def restore(self, start: DesignTrial, designs: int) -> Workflow[DesignTrial]:
        """Bring a design back inside margins that have widened, on the slopes last measured."""
        self._last = self._search.designs_run + designs
        if self._slopes is None or self._search.passes(start) or not self._sizes(start).any():
            return start
        trials = yield from self._step(start, self._slopes, _FIRST_MOVE, designs, correcting=True)
        return self._search.best([start, *trials])

    @property
    def _left(self) -> int:
        return self._last - self._search.designs_run

    def _gain(self, old: DesignTrial, new: DesignTrial) -> float:
        search = self._search
        if not search.passes(new):
            return 1 - search.worst(new) / search.worst(old)
        return 1 - search.cost(new) / search.cost(old) if search.passes(old) else _WORTHWHILE * 2

    def _sizes(self, trial: DesignTrial) -> Array:
        return np.array([trial.design[group[0]] for group in self._groups])

    def _design(self, base: DesignTrial, sizes: Array) -> Array:
        design = np.array(base.design)
        for group, size in zip(self._groups, sizes, strict=True):
            design[group] = size
        return design

    def _scales(self, sizes: Array) -> Array:
        """The scale of each size's move: the size itself, with a floor so that it can vanish."""
        return np.maximum(sizes, self._least(sizes) * _SMALL / MIN_FORCE_FRACTION)

    def _least(self, sizes: Array) -> Array:
        least: Array = MIN_FORCE_FRACTION * (sizes * self._weights).max() / self._weights
        return least

    def _measure(self, base: DesignTrial, asked: list[int]) -> Workflow[_Slopes]:
        """Forward differences, all in one batch. Other sizes keep the slopes that they had."""
        search, sizes = self._search, self._sizes(base)
        steps = np.diag(np.where(sizes > 0, _PROBE * self._scales(sizes), self._least(sizes)))
        probes = yield from search.run(
            self._stage, lambda: [self._design(base, sizes + steps[n]) for n in asked], probes=True
        )
        ratios = search.ratios(base)
        old = self._slopes or _Slopes(np.zeros((len(ratios), len(sizes))), 0 * sizes, 0 * sizes)
        slopes = _Slopes(old.ratios.copy(), old.cost.copy(), old.free.copy())
        for n, probe in zip(asked, probes, strict=True):
            slopes.free[n] = 0
            if probe.outcome.failure is None:
                step = probe.design[self._groups[n][0]] - sizes[n]
                probed, jumps = search.ratios(probe), self._jumps(base, probe)
                slopes.ratios[:, n] = np.where(jumps, 0, probed - ratios) / step
                slopes.cost[n] = (search.cost(probe) - search.cost(base)) / step
                slopes.free[n] = not (probed[jumps] > 1).any()
        return slopes

    def _jumps(self, old: DesignTrial, new: DesignTrial) -> NDArray[np.bool_]:
        """Which ratios have no slope between two trials: strokes of devices that came or went."""
        changed = (np.array(old.design) > 0) != (np.array(new.design) > 0)
        return np.concatenate(
            [
                changed if name == "damper_stroke" else np.zeros_like(figures, dtype=bool)
                for name in self._search.problem.limits
                for figures in [getattr(old.outcome, name)]
            ]
        )

    def _step(
        self,
        base: DesignTrial,
        slopes: _Slopes,
        move: float,
        corrections: int,
        correcting: bool = False,
    ) -> Workflow[list[DesignTrial]]:
        """Take one step, then shorter ones that correct the error of the linearisation."""
        search, trials, here = self._search, list[DesignTrial](), base
        for attempt in range(min(1 + corrections, self._left)):
            aim = 1 - _INSIDE * (1 + attempt)
            plan = partial(self._plan, here, slopes, move, aim, correcting or attempt > 0)
            (trial,) = yield from search.run(self._stage, plan)
            trials.append(trial)
            worst = search.worst(trial)
            if trial.outcome.failure is not None or trial.design == here.design:
                break
            if not self._sizes(trial).any():
                break
            if worst <= 1 and (attempt or correcting or worst > 0.995):
                break
            if search.passes(base) and search.cost(trial) > search.cost(base) and worst > 1:
                break
            if attempt > 1 and worst - 1 > 0.8 * (search.worst(here) - 1):
                break
            if attempt:
                slopes = self._updated(slopes, here, trial)
            here, move = trial, move * (1 if correcting else 0.6)
        return trials

    def _updated(self, slopes: _Slopes, old: DesignTrial, new: DesignTrial) -> _Slopes:
        """Broyden's update: the least change that makes the slopes true of the last move."""
        search, sizes = self._search, self._sizes(old)
        step = self._sizes(new) - sizes
        along = step / self._scales(sizes) ** 2
        missed = search.ratios(new) - search.ratios(old) - slopes.ratios @ step
        missed[self._jumps(old, new)] = 0
        return replace(slopes, ratios=slopes.ratios + np.outer(missed, along / (along @ step)))

    def _plan(
        self, base: DesignTrial, slopes: _Slopes, move: float, aim: float, correcting: bool
    ) -> list[Array]:
        sizes = self._sizes(base)
        cost_slopes = slopes.cost / self._search.cost(base)
        ratios = self._search.ratios(base)
        levels, rows = [ratios], [slopes.ratios]
        for trial, cut in self._cuts:
            if trial is not base:
                # A peak is the greatest of several smooth ones, and each cut follows one of them.
                level = self._search.ratios(trial) + cut @ (sizes - self._sizes(trial))
                lowered = ratios - np.abs(level - ratios)  # so that it denies nothing seen here
                levels.append(np.where(self._jumps(base, trial), -np.inf, lowered))
                rows.append(cut)
        programme = LinearProgramme(
            sizes=sizes,
            reach=move * self._scales(sizes) * slopes.free,
            least=self._least(sizes),
            ratios=np.concatenate(levels),
            ratio_slopes=np.vstack(rows),
            cost_slopes=cost_slopes,
            aim=aim,
            drag=(0.5 if correcting else 0.01) * np.abs(cost_slopes),
        )
        return [self._design(base, programme.solve())]
