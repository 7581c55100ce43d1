"""The whole search: the bare building, the uniform design, the fully stressed one, the optimum."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from dashpot.optimisation._refine import Refinement
from dashpot.optimisation._report import optimum_of
from dashpot.optimisation._results import Optimum
from dashpot.optimisation._scaling import Scaling, closed_form
from dashpot.optimisation._stressing import fully_stress
from dashpot.optimisation.brief import Margins
from dashpot.optimisation.conclusion import conclusion_of
from dashpot.optimisation.problem import DesignSpace
from dashpot.optimisation.search import Search
from dashpot.optimisation.sizes import sized_optimum, sizing_designs, unsized
from dashpot.optimisation.trials import Steps, Trial

_UNIFORM_DESIGNS = 22
_STRESSING_ROUNDS = 10
_MENDING_DESIGNS = 6  # to bring a design that is nearly inside the limits inside them


def procedure(problem: DesignSpace, tightenings: Sequence[Margins] = ()) -> Steps[Optimum]:
    """The result under the brief's margins, and then under each of ``tightenings`` in turn."""
    search = Search(problem)
    (bare,) = yield from search.run("bare", [np.zeros(len(problem.positions))])
    sizing = _FreeSizing(search, bare)
    for attempt, margins in enumerate([problem.brief.margins, *tightenings]):
        search.margins = margins
        # No one buys dampers for the sake of a margin, until another engine shows the need.
        if search.worst(bare, margins=attempt > 0) <= 1:
            optimum = optimum_of(search, bare, bare)
        else:
            free, uniform = yield from sizing.settle()
            optimum = yield from _finish(search, bare, free, uniform, sizing.converged)
    return replace(optimum, conclusion=conclusion_of(optimum))


def _finish(
    search: Search, bare: Trial, free: Trial, uniform: Trial, converged: bool
) -> Steps[Optimum]:
    """From the best design with every size free, which may not pass, to the result."""
    if sizing_designs(search.problem) and search.passes(free) and any(free.design):
        return (yield from sized_optimum(search, bare, free, uniform, converged=converged))
    optimum = optimum_of(search, bare, free, uniform, converged=converged)
    return unsized(optimum) if sizing_designs(search.problem) and optimum.dampers else optimum


class _FreeSizing:
    """The search in which every position has a size of its own."""

    def __init__(self, search: Search, bare: Trial) -> None:
        self._search = search
        problem = search.problem
        guess = np.full(len(problem.positions), closed_form(problem, bare))
        self._uniform = Scaling(search, guess, "uniform")
        self._refinement = Refinement(search, None, "refine")
        self._best: Trial | None = None

    @property
    def converged(self) -> bool:
        return self._refinement.converged

    def settle(self) -> Steps[tuple[Trial, Trial]]:
        """The best design and the smallest uniform one, under the search's present margins."""
        search = self._search
        if self._best is None:
            uniform = yield from self._uniform.smallest(_UNIFORM_DESIGNS)
            if uniform.outcome.failure is None:
                yield from self._descend(uniform)
        else:
            uniform = yield from self._uniform.smallest(_MENDING_DESIGNS + 2)
            restored = yield from self._refinement.restore(self._best, _MENDING_DESIGNS)
            yield from self._scale_up(restored)
        self._best = search.best(search.trials)
        return self._best, uniform

    def _descend(self, uniform: Trial) -> Steps[None]:
        search = self._search
        budget = search.problem.max_designs - _MENDING_DESIGNS
        rounds = min(_STRESSING_ROUNDS, budget - search.designs_run)
        start = found = yield from fully_stress(search, uniform, rounds)
        for _ in range(2):
            if budget - search.designs_run < len(start.design) + 2:  # too few to measure slopes
                break
            found = yield from self._refinement.improve(start, budget - search.designs_run)
            best = search.best(search.trials)
            if search.passes(found) or best in (found, start):
                break
            start = best  # that was a dead end, and this design is nearer to passing
        if search.passes(uniform):
            yield from self._scale_up(found)

    def _scale_up(self, trial: Trial) -> Steps[None]:
        """The last resort for a design that the linear programmes left outside the limits."""
        if not self._search.passes(trial) and any(trial.design):
            scaling = Scaling(self._search, 1.1 * np.array(trial.design), "scaled")
            yield from scaling.smallest(_MENDING_DESIGNS)
