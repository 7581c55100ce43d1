"""The fully stressed iteration of Levy and Lavan (2006)."""

import numpy as np

from dashpot._numeric import Array
from dashpot.optimisation._programme import CRUMB
from dashpot.optimisation._search import Search
from dashpot.optimisation._trials import Steps, Trial

_POWER = 2.0  # on drift over limit
_FURTHEST = 2.0  # the greatest factor on one C in one round
_PRICE_OF_EXCESS = 3.0  # 1% too much drift takes about 3% more damper to remove


def fully_stress(search: Search, start: Trial, rounds: int) -> Steps[Trial]:
    """Grow each damper whose storey drifts too much and shrink the others, round after round.

    It heeds the drift alone and need not end inside it, so it returns the most promising design.
    """
    trials = [start]
    for _ in range(rounds):
        design = np.array(trials[-1].design)
        resized = _resized(search, design, _drift_ratios(search, trials[-1]))
        if not resized.any() or np.abs(resized - design).sum() < 0.01 * design.sum():
            break
        (trial,) = yield from search.run("fully_stressed", [resized])
        if trial.outcome.failure is not None:
            break
        trials.append(trial)
        if search.worst(trial) > 1.25 * max(search.worst(start), 1):
            break
    return min(trials, key=lambda t: search.cost(t) * search.worst(t) ** _PRICE_OF_EXCESS)


def _drift_ratios(search: Search, trial: Trial) -> Array:
    """Over the limit, for each position: of its storey in its frame, or the worst that it spans."""
    problem = search.problem
    drifts = search.ratios(trial)[: len(problem.places)].reshape(-1, len(problem.building.storeys))
    ratios = []
    for frame, position in zip(problem.frames, problem.positions, strict=True):
        lowest = 0 if position.placement == "fixed_point" else position.storey - 1
        ratios.append(drifts[frame, lowest : position.storey].max())
    return np.array(ratios)


def _resized(search: Search, design: Array, ratios: Array) -> Array:
    resized: Array = design * np.clip(ratios**_POWER, 1 / _FURTHEST, _FURTHEST)
    weights = search.problem.force_factors
    least = CRUMB * (resized * weights).max() / weights
    return np.where(resized >= least, resized, np.where(ratios > 1, least, 0))
