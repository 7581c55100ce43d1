"""The fully stressed iteration of Levy and Lavan (2006)."""

import math

import numpy as np
from numpy.typing import NDArray

from dashpot.core.numeric import Array
from dashpot.optimisation._design_space import DesignTrial
from dashpot.optimisation._programme import MIN_FORCE_FRACTION
from dashpot.optimisation._search import Search
from dashpot.workflow import Workflow

_POWER = 2.0  # on drift over limit
_FURTHEST = 2.0  # the greatest factor on one C in one round
_PRICE_OF_EXCESS = 3.0  # 1% too much drift takes about 3% more damper to remove


def fully_stress(search: Search, start: DesignTrial, rounds: int) -> Workflow[DesignTrial]:
    """Grow each damper whose storey drifts too much and shrink the others, round after round.

    It heeds the drift alone and need not end inside it, so it returns the most promising design.
    """
    trials = [start]
    reach = np.full(len(start.design), math.log(_FURTHEST))
    last = np.zeros_like(reach)
    for _ in range(rounds):
        design, ratios = np.array(trials[-1].design), _drift_ratios(search, trials[-1])
        wanted = _POWER * np.log(np.maximum(ratios, 1e-9))
        reach[wanted * last < 0] /= 2  # it overshot
        last = np.clip(wanted, -reach, reach)
        resized = _without_small_dampers(search, design * np.exp(last), ratios > 1)
        if np.abs(resized - design).sum() < 0.01 * design.sum():
            break
        (trial,) = yield from search.run("fully_stressed", [resized])
        if trial.outcome.failure is not None:
            reach /= 2
            continue
        trials.append(trial)
        # More damper is no cure for a limit other than the drift, nor for dampers that lock.
        helpless = not search.passes(start) or search.worst(trial) > _drifts(search, trial).max()
        if helpless and search.worst(trial) > max(search.worst(trials[-2]), 1.25):
            break
    return min(trials, key=lambda t: search.cost(t) * search.worst(t) ** _PRICE_OF_EXCESS)


def _drifts(search: Search, trial: DesignTrial) -> Array:
    """Each storey's drift ratio over its limit, with a row for each frame."""
    problem = search.problem
    return search.ratios(trial)[: len(problem.places)].reshape(-1, len(problem.building.storeys))


def _drift_ratios(search: Search, trial: DesignTrial) -> Array:
    """Drift over limit for each position: of its storey, or the worst of those that it spans."""
    problem, drifts = search.problem, _drifts(search, trial)
    ratios = []
    for frame, position in zip(problem.frames, problem.positions, strict=True):
        lowest = 0 if position.placement == "fixed_point" else position.storey - 1
        ratios.append(drifts[frame, lowest : position.storey].max())
    return np.array(ratios)


def _without_small_dampers(search: Search, design: Array, needed: NDArray[np.bool_]) -> Array:
    weights = search.problem.force_factors
    least = MIN_FORCE_FRACTION * (design * weights).max() / weights
    return np.where(design >= least, design, needed * least)
