"""From the design with every C free to one of a few sizes, or from a catalogue."""

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from dashpot.core.numeric import Array
from dashpot.core.quantities import quoted
from dashpot.optimisation._catalogue_order import device_order, order_cost, shortage, size_groups
from dashpot.optimisation._design_space import DesignSpace, DesignTrial
from dashpot.optimisation._optimum import Optimum, Sizing
from dashpot.optimisation._refine import refine
from dashpot.optimisation._search import Search
from dashpot.optimisation._sizes_programme import Proposal
from dashpot.optimisation._sizes_slopes import Slopes, measure
from dashpot.optimisation._summary import summarise_search
from dashpot.optimisation.catalogue import CatalogueDevice
from dashpot.workflow import Workflow

_STEPS = 8  # on one measurement of the slopes
_FIRST_REACH = 0.8
_INSIDE = 0.0007  # how far inside the limits a first step aims
_WORTHWHILE = 0.002
_POLISH = 14  # designs


def sizing_designs(problem: DesignSpace) -> int:
    """The most designs that sizes and a catalogue add to a search."""
    each = max(problem.max_designs * 2 // 3, len(problem.positions) + 30)
    return each * ((problem.brief.max_sizes is not None) + (problem.brief.catalogue is not None))


def sized_optimum(
    search: Search, bare: DesignTrial, free: DesignTrial, uniform: DesignTrial, *, converged: bool
) -> Workflow[Optimum]:
    """The result under the brief's ``max_sizes`` and ``catalogue``, from a design that passes."""
    brief, before = search.problem.brief, search.designs_run
    budget = sizing_designs(search.problem)
    chosen: DesignTrial | None = free
    if brief.max_sizes is not None and len(size_groups(free.design)) > brief.max_sizes:
        share = budget // 2 if brief.catalogue else budget
        chosen = yield from _grouped(search, free, brief.max_sizes, share)
    grouped = chosen
    if brief.catalogue and chosen:
        descent = _Descent(search, "catalogue", brief.catalogue)
        yield from descent.run(chosen, before + budget - search.designs_run)
        chosen = descent.best()

    free = search.best(search.trials)
    sizing = _sizing(search, chosen, free, uniform, search.designs_run - before)
    optimum = summarise_search(
        search, bare, chosen or grouped or free, uniform, converged=converged
    )
    if chosen is not None:
        return replace(optimum, sizing=sizing, message=optimum.text + " " + _in_words(sizing))
    if grouped is None:
        message = (
            f"No design with max_sizes {brief.max_sizes} was found inside the limits, though one"
            f" with {len(sizing.free.sizes)} sizes is. Allow more sizes."
        )
    else:
        message = (
            "Dampers can meet the limits, but no design from this catalogue was found that does. "
            + shortage(search, grouped)
        )
    return replace(
        optimum, verdict="infeasible", message=message, dampers=(), saving=None, sizing=sizing
    )


def unsized(optimum: Optimum) -> Optimum:
    """Mark as infeasible a design that missed its margins, and so was never grouped or rated."""
    message = (
        "No design tried is inside the limits by their margins, so none was fitted to the sizes or"
        " the catalogue. The one in best is inside by less: try narrower margins."
    )
    return replace(optimum, verdict="infeasible", message=message, dampers=(), saving=None)


def partition(values: Array, weights: Array, most: int, *, may_drop: bool = True) -> Array:
    """The nearest values, by weighted least squares, with at most so many sizes besides 0.

    A size takes a run of the sorted values, so dynamic programming is exact (Fisher, 1958).

    >>> partition(np.array([9.0, 1.0, 11.0, 5.0]), np.ones(4), 2).tolist()
    [10.0, 0.0, 10.0, 5.0]
    """
    order = np.array([n for n in np.argsort(values, kind="stable") if values[n] > 0], dtype=int)
    x, w = values[order], weights[order]
    mass, first, second = (np.append(0, np.cumsum(w * x**power)) for power in range(3))
    spans = mass - mass[:, None]  # of the run from each row's value to before each column's
    sums = first - first[:, None]
    errors = second - second[:, None] - sums**2 / np.where(spans > 0, spans, 1)
    errors[spans < 0] = np.inf

    # The least error of the first so many values: to begin with, by leaving them out.
    least = second.copy() if may_drop else np.append(0, np.full(len(x), np.inf))
    starts = []
    for _ in range(min(most, len(x))):
        totals = least[:, None] + errors
        starts.append(totals.argmin(axis=0))
        least = totals.min(axis=0)

    grouped, end = np.zeros(len(values)), len(x)
    for best in reversed(starts):
        if (start := best[end]) < end:
            grouped[order[start:end]] = sums[start, end] / spans[start, end]
        end = start
    return grouped


def _grouped(
    search: Search, free: DesignTrial, most: int, designs: int
) -> Workflow[DesignTrial | None]:
    last = search.designs_run + designs
    values, weights = np.array(free.design), search.problem.force_factors
    groupings = (tuple(partition(values, weights, most, may_drop=drop)) for drop in (True, False))
    starts = yield from search.run("sizes", list(dict.fromkeys(groupings)))
    descent = _Descent(search, "sizes", ())
    # A response falls about as the cube root of what is spent on dampers.
    start = min(starts, key=lambda trial: search.cost(trial) * search.worst(trial) ** 3)
    if start.outcome.failure is not None:
        start = descent.best() or free
    yield from descent.run(start, last - _POLISH - search.designs_run)
    if best := descent.best():
        left = min(last - search.designs_run, _POLISH)
        yield from refine(search, best, size_groups(best.design), stage="sizes", designs=left)
    return descent.best()


class _Descent:
    """Measure the gradients, run the programme's proposals until one passes, and measure again."""

    def __init__(self, search: Search, stage: str, catalogue: Sequence[CatalogueDevice]) -> None:
        self._search, self._stage, self._catalogue = search, stage, catalogue
        self._last = 0  # the count of designs at which to stop

    def best(self) -> DesignTrial | None:
        """The cheapest acceptable design of the whole search and, at one price, the safest."""
        search = self._search
        best = min(search.trials, key=lambda trial: (self._cost(trial), search.worst(trial)))
        return best if self._cost(best) < math.inf else None

    def run(self, start: DesignTrial, designs: int) -> Workflow[None]:
        search = self._search
        self._last = search.designs_run + designs
        reach, idle, least = _FIRST_REACH, 0.0, self._cost(start)
        while idle < 2 and search.designs_run + len(start.design) + 3 <= self._last:
            slopes = yield from measure(search, start, self._stage)
            trials = yield from self._steps(slopes, reach)
            found = min(trials, key=self._cost, default=start)
            if self._cost(found) < (1 - _WORTHWHILE) * least:
                start, least, idle = found, self._cost(found), 0
            elif trials and self._cost(trials[-1]) == math.inf:
                start, idle, reach = trials[-1], idle + (1 if least < math.inf else 0.5), reach / 2
            else:
                break

    def _cost(self, trial: DesignTrial) -> float:
        """The objective or the price. It is infinite if the design fails or has too many sizes."""
        search = self._search
        sizes = len(set(trial.design) - {0})
        if not (search.passes(trial) and 0 < sizes <= (search.problem.brief.max_sizes or sizes)):
            return math.inf
        return order_cost(device_order(search, trial)) if self._catalogue else search.cost(trial)

    def _steps(self, slopes: Slopes, reach: float) -> Workflow[list[DesignTrial]]:
        """The trials that completed. Each corrects the slopes for the next."""
        search, trials, failures = self._search, list[DesignTrial](), list[Slopes]()
        for step in range(min(_STEPS, self._last - search.designs_run)):
            plan = partial(self._plan, slopes, tuple(failures), reach, _INSIDE * (1 + step))
            (trial,) = yield from search.run(self._stage, plan)
            if trial.outcome.failure is not None:
                reach /= 2
                continue
            earlier = min(map(self._cost, trials), default=math.inf)
            trials.append(trial)
            if np.allclose(trial.design, slopes.design, rtol=1e-4, atol=0):
                break
            if abs(self._cost(trial) / earlier - 1) < _WORTHWHILE:
                break
            slopes = slopes.moved_to(search, trial)
            if not search.passes(trial):
                failures.append(slopes)
            reach *= 0.75
        return trials

    def _plan(
        self, slopes: Slopes, failures: Sequence[Slopes], reach: float, inside: float
    ) -> list[Array]:
        proposal = Proposal(
            self._search, slopes, failures, catalogue=self._catalogue, reach=reach, inside=inside
        )
        return [proposal.design()]


def _sizing(
    search: Search,
    chosen: DesignTrial | None,
    free: DesignTrial,
    uniform: DesignTrial,
    designs: int,
) -> Sizing:
    order = device_order(search, chosen) if chosen else None
    even = device_order(search, uniform) if search.passes(uniform) else None
    sizing = Sizing(
        max_sizes=search.problem.brief.max_sizes,
        chosen=order,
        free=device_order(search, free),
        uniform=even,
        extra_cost=order.cost / search.cost(free) - 1 if order else None,
        designs_tried=designs,
    )
    if order is None or even is None:
        return sizing
    return replace(
        sizing,
        force_by_size_saving=1 - order.force_by_size / even.force_by_size,
        catalogue_saving=1 - order_cost(order) / order_cost(even)
        if order_cost(even) < math.inf
        else None,
    )


def _in_words(sizing: Sizing) -> str:
    order = sizing.chosen or sizing.free
    sizes = f"{len(order.sizes)} size{'s' * (len(order.sizes) > 1)}"
    if order.rated_force is None:
        return f"It has {sizes}, and costs {sizing.extra_cost:.1%} more than the best with free C."
    total: str = quoted("force", order.rated_force, "kN", ",.0f") + " of rated force"
    if order.price is not None:
        total = f"a price of {order.price:,.10g}"
    if sizing.catalogue_saving is None:
        unpriced = " No device suits the smallest uniform design." if sizing.uniform else ""
        return f"It has {sizes}, for " + total + f".{unpriced}"
    saved = f"{sizing.catalogue_saving:.1%} below" if sizing.catalogue_saving else "the same as"
    return f"It has {sizes}, for " + total + f": {saved} the uniform design's."
