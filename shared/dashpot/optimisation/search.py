"""The running record of a search, and how it judges a trial."""

import math
from collections.abc import Callable, Iterable, Sequence

import numpy as np

from dashpot.core.numeric import Array, rounded
from dashpot.optimisation._results import HistoryStep
from dashpot.optimisation.problem import DesignSpace
from dashpot.optimisation.trials import Ask, Design, Steps, Trial

Designs = Iterable[Sequence[float] | Array]


class Search:
    def __init__(self, problem: DesignSpace) -> None:
        self.problem = problem
        self.margins = problem.brief.margins
        self.designs_run = 0
        self.trials: list[Trial] = []  # without the probes
        self.history: list[HistoryStep] = []

    def run(
        self, stage: str, designs: Designs | Callable[[], Designs], *, probes: bool = False
    ) -> Steps[tuple[Trial, ...]]:
        """Have one or more designs run. A function that gives them is not called on replay.

        ``probes`` only measure slopes, and stay out of the history.
        """

        def worked_out() -> tuple[Design, ...]:
            rows = designs() if callable(designs) else designs
            return tuple(tuple(rounded(value) for value in row) for row in rows)

        trials = yield Ask(stage, worked_out)
        self.designs_run += len(trials)
        if not probes:
            self.trials += trials
            self.history += [self._step(stage, trial) for trial in trials]
        return trials

    def ratios(self, trial: Trial, *, margins: bool = True) -> Array:
        """Every limited figure over its limit less the margin, limit by limit. Drifts are first."""
        parts = [
            np.array(getattr(trial.outcome, name))
            / (limit * (1 - margins * getattr(self.margins, name)))
            for name, limit in self.problem.limits.items()
        ]
        return np.concatenate(parts)

    def worst(self, trial: Trial, *, margins: bool = True) -> float:
        """The greatest ratio, which is infinite if a run failed."""
        if trial.outcome.failure is not None:
            return math.inf
        return float(self.ratios(trial, margins=margins).max())

    def passes(self, trial: Trial) -> bool:
        return self.worst(trial) <= 1

    def cost(self, trial: Trial) -> float:
        """The objective, which is infinite if a run failed."""
        if trial.outcome.failure is not None:
            return math.inf
        by_force = self.problem.brief.objective == "total_force"
        each = trial.outcome.nominal_force if by_force else trial.design
        return math.fsum(self.problem.counts * each)

    def best(self, trials: Iterable[Trial]) -> Trial:
        """The cheapest that passes or, if none does, the nearest to passing."""
        return min(trials, key=lambda trial: (max(self.worst(trial), 1), self.cost(trial)))

    def _step(self, stage: str, trial: Trial) -> HistoryStep:
        completed = trial.outcome.failure is None
        return HistoryStep(
            stage=stage,
            runs=self.designs_run * self.problem.runs_each,
            feasible=self.passes(trial),
            cost=self.cost(trial) if completed else None,
            limit_ratio=self.worst(trial, margins=False) if completed else None,
            failure=trial.outcome.failure,
        )
