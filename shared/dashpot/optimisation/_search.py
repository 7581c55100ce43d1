"""A search in progress: it has designs run, keeps their record, and judges each trial."""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from dashpot.core.numeric import Array, rounded
from dashpot.engines import Shaking, time_history
from dashpot.engines.running import DEFAULT_COLLAPSE
from dashpot.errors import InputError
from dashpot.optimisation._design_space import Design, DesignSpace, DesignTrial, Outcome
from dashpot.optimisation._optimum import HistoryStep
from dashpot.verification import scaled_dampers
from dashpot.workflow import (
    Batch,
    Workflow,
    for_each,
    once,
    run_batch,
)

Designs = Iterable[Sequence[float] | Array]


@dataclass(frozen=True)
class SearchSuite:
    """The records that designs are run on, and how. ``shaking`` gives one by its index."""

    shaking: Callable[[int], Shaking]
    time_step: float | None = None
    collapse_drift_ratio: float = DEFAULT_COLLAPSE


class Search:
    """The state of a search: its trials so far, its margins, and how it scores a trial."""

    def __init__(
        self, problem: DesignSpace, suite: SearchSuite, max_rounds: int | None = None
    ) -> None:
        self.problem, self._suite, self._max_rounds = problem, suite, max_rounds
        self.margins = problem.brief.margins
        self.designs_run = self._rounds = 0
        self.trials: list[DesignTrial] = []  # without the probes
        self.history: list[HistoryStep] = []

    def run(
        self, stage: str, designs: Designs | Callable[[], Designs], *, probes: bool = False
    ) -> Workflow[tuple[DesignTrial, ...]]:
        """Have one or more designs run. A function that gives them is not called on replay.

        ``probes`` only measure slopes, and stay out of the history.
        """

        def worked_out() -> tuple[Design, ...]:
            rows = designs() if callable(designs) else designs
            return tuple(tuple(rounded(value) for value in row) for row in rows)

        if self._rounds == self._max_rounds:
            detail = f"the search did not end within {self._rounds} rounds: allow fewer designs"
            raise InputError(detail, "max_designs")
        self._rounds += 1
        tried = yield from once(worked_out, tuple[Design, ...])
        trials = yield from run_batch(self._runs(tried), self._phase(stage))
        self.designs_run += len(trials)
        if not probes:
            self.trials += trials
            self.history += [self._step(stage, trial) for trial in trials]
        return trials

    def ratios(self, trial: DesignTrial, *, margins: bool = True) -> Array:
        """Every limited figure over its limit less the margin, limit by limit. Drifts are first."""
        parts = [
            np.array(getattr(trial.outcome, name))
            / (limit * (1 - margins * getattr(self.margins, name)))
            for name, limit in self.problem.limits.items()
        ]
        return np.concatenate(parts)

    def worst(self, trial: DesignTrial, *, margins: bool = True) -> float:
        """The greatest ratio, which is infinite if a run failed."""
        if trial.outcome.failure is not None:
            return math.inf
        return float(self.ratios(trial, margins=margins).max())

    def passes(self, trial: DesignTrial) -> bool:
        """Whether a trial is inside every limit by its margin."""
        return self.worst(trial) <= 1

    def cost(self, trial: DesignTrial) -> float:
        """The objective, which is infinite if a run failed."""
        if trial.outcome.failure is not None:
            return math.inf
        by_force = self.problem.brief.objective == "total_force"
        each = trial.outcome.nominal_force if by_force else trial.design
        return math.fsum(self.problem.counts * each)

    def best(self, trials: Iterable[DesignTrial]) -> DesignTrial:
        """The cheapest that passes or, if none does, the nearest to passing."""
        return min(trials, key=lambda trial: (max(self.worst(trial), 1), self.cost(trial)))

    def _runs(self, designs: Sequence[Design]) -> Batch[tuple[DesignTrial, ...]]:
        """Each design on every record, at each of the problem's factors on C."""
        problem, suite, each = self.problem, self._suite, self.problem.runs_each

        def outcome(number: int) -> Outcome:
            design, (case, record) = designs[number // each], divmod(number % each, problem.records)
            run = time_history(
                problem.building,
                scaled_dampers(problem.dampers(design), problem.factors[case]),
                suite.shaking(record),
                engine="native",
                time_step=suite.time_step,
                collapse_drift_ratio=suite.collapse_drift_ratio,
            )
            return problem.run_outcome(design, run)

        def trials(outcomes: Sequence[Outcome]) -> tuple[DesignTrial, ...]:
            return tuple(
                DesignTrial(design, problem.on_suite(outcomes[index * each : (index + 1) * each]))
                for index, design in enumerate(designs)
            )

        runs = for_each(range(len(designs) * each), outcome, Outcome, short=True)
        return runs.reduced(trials, tuple[DesignTrial, ...])

    def _phase(self, stage: str) -> str:
        line = f"Searching, round {self._rounds} ({stage.replace('_', ' ')})"
        if not self.trials:
            return line
        best = self.best(self.trials)
        if best.outcome.failure is not None:
            return f"{line}: no design has completed its runs yet"
        if not self.passes(best):
            return f"{line}: the nearest so far is at {self.worst(best):.1%} of a limit"
        brief = self.problem.brief
        unit = "kN" if brief.objective == "total_force" else f"kN (s/m)^{brief.exponent:g}"
        return f"{line}: the least so far inside the limits is {self.cost(best) / 1000:,.0f} {unit}"

    def _step(self, stage: str, trial: DesignTrial) -> HistoryStep:
        completed = trial.outcome.failure is None
        return HistoryStep(
            stage=stage,
            runs=self.designs_run * self.problem.runs_each,
            feasible=self.passes(trial),
            cost=self.cost(trial) if completed else None,
            limit_ratio=self.worst(trial, margins=False) if completed else None,
            failure=trial.outcome.failure,
        )
