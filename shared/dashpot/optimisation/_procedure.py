"""The stages of the search: no dampers, the uniform design, the fully stressed one, the optimum."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from dashpot.engines import Shaking
from dashpot.errors import InputError
from dashpot.model import Building
from dashpot.optimisation._design_space import DesignSpace, DesignTrial
from dashpot.optimisation._optimum import Optimum
from dashpot.optimisation._refine import Refinement
from dashpot.optimisation._scaling import ScaleSearch, closed_form
from dashpot.optimisation._search import Search, SearchSuite
from dashpot.optimisation._sizes import sized_optimum, sizing_designs, unsized
from dashpot.optimisation._stressing import fully_stress
from dashpot.optimisation._summary import summarise_search
from dashpot.optimisation.brief import Margins, OptimisationBrief
from dashpot.optimisation.conclusion import conclusion_of
from dashpot.workflow import (
    Workflow,
    run_here,
)

_UNIFORM_DESIGNS = 22
_STRESSING_ROUNDS = 10
_RESTORING_DESIGNS = 6  # to bring a design that is nearly inside the limits inside them


def optimise(
    building: Building,
    brief: OptimisationBrief,
    shakings: Sequence[Shaking],
    *,
    time_step: float | None = None,
) -> Optimum:
    """Search for the least costly dampers that meet the limits under these ground motions.

    The search is local and deterministic, and runs on the native engine. It does not verify its
    answer on another engine or other records, so its conclusion is at best ``not_verified``;
    `optimise_and_verify` does both.

    Args:
        building: The building without dampers, with its frames.
        brief: Where dampers may go, the limits, and what to minimise.
        shakings: The ground motion of each record. One with no direction takes the brief's.
        time_step [s]: Time step of every run. By default it is chosen from the building and record.

    Raises:
        InputError: An input is invalid, or the ground motions and the brief differ in direction.
    """
    paired = any(shaking.orthogonal is not None for shaking in shakings)
    directions = {shaking.direction for shaking in shakings} | {brief.direction}
    directions.discard(None)
    if len(directions) > 1:
        raise InputError("must be the same in the brief and in every shaking", "direction")
    brief = replace(brief, direction=next(iter(directions), None))
    problem = DesignSpace(building, brief, len(shakings), paired=paired)
    along = [replace(shaking, direction=problem.direction) for shaking in shakings]
    return run_here(Optimiser(Search(problem, SearchSuite(along.__getitem__, time_step))).optimum())


class Optimiser:
    """A search that can be taken up again, if another engine does not confirm its answer."""

    def __init__(self, search: Search) -> None:
        self._search = search
        self._sizing: _FreeSizing | None = None

    def optimum(self, wider: Margins | None = None) -> Workflow[Optimum]:
        """The result under the brief's margins or, going on from there, under ``wider`` ones."""
        search = self._search
        if self._sizing is None:
            (bare,) = yield from search.run("bare", [np.zeros(len(search.problem.positions))])
            self._sizing = _FreeSizing(search, bare)
        bare, sizing = search.trials[0], self._sizing
        search.margins = wider or search.margins
        # No one buys dampers for the sake of a margin, until another engine shows the need.
        if search.worst(bare, margins=wider is not None) <= 1:
            optimum = summarise_search(search, bare, bare)
        else:
            free, uniform = yield from sizing.settle()
            optimum = yield from _finish(search, bare, free, uniform, sizing.converged)
        return replace(optimum, conclusion=conclusion_of(optimum))


def _finish(
    search: Search, bare: DesignTrial, free: DesignTrial, uniform: DesignTrial, converged: bool
) -> Workflow[Optimum]:
    """From the best design with every size free, which may not pass, to the result."""
    if sizing_designs(search.problem) and search.passes(free) and any(free.design):
        return (yield from sized_optimum(search, bare, free, uniform, converged=converged))
    optimum = summarise_search(search, bare, free, uniform, converged=converged)
    return unsized(optimum) if sizing_designs(search.problem) and optimum.dampers else optimum


class _FreeSizing:
    """The search in which every position has a size of its own."""

    def __init__(self, search: Search, bare: DesignTrial) -> None:
        self._search = search
        problem = search.problem
        guess = np.full(len(problem.positions), closed_form(problem, bare))
        self._uniform = ScaleSearch(search, guess, "uniform")
        self._refinement = Refinement(search, None, "refine")
        self._best: DesignTrial | None = None

    @property
    def converged(self) -> bool:
        return self._refinement.converged

    def settle(self) -> Workflow[tuple[DesignTrial, DesignTrial]]:
        """The best design and the smallest uniform one, under the search's present margins."""
        search = self._search
        if self._best is None:
            uniform = yield from self._uniform.smallest(_UNIFORM_DESIGNS)
            if uniform.outcome.failure is None:
                yield from self._descend(uniform)
        else:
            uniform = yield from self._uniform.smallest(_RESTORING_DESIGNS + 2)
            restored = yield from self._refinement.restore(self._best, _RESTORING_DESIGNS)
            yield from self._scale_up(restored)
        self._best = search.best(search.trials)
        return self._best, uniform

    def _descend(self, uniform: DesignTrial) -> Workflow[None]:
        search = self._search
        budget = search.problem.max_designs - _RESTORING_DESIGNS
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

    def _scale_up(self, trial: DesignTrial) -> Workflow[None]:
        """The last resort for a design that the linear programmes left outside the limits."""
        if not self._search.passes(trial) and any(trial.design):
            scaling = ScaleSearch(self._search, 1.1 * np.array(trial.design), "scaled")
            yield from scaling.smallest(_RESTORING_DESIGNS)
