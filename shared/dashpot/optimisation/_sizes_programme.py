"""The mixed-integer programme that proposes each position's next size and catalogue device."""

import math
from collections.abc import Iterable, Mapping, Sequence

import numpy as np

from dashpot.core.numeric import Array
from dashpot.optimisation._catalogue_order import rating_factors
from dashpot.optimisation._milp import Milp
from dashpot.optimisation._search import Search
from dashpot.optimisation._sizes_slopes import Slopes
from dashpot.optimisation.catalogue import CatalogueDevice

_MENU = 6  # devices offered to one position, beside the cheapest that covers it now
_LEAST = 0.03  # of the largest C: a smaller device is not worth its brace
_BREACH = 30.0  # the cost of passing a limit by 100%, where the whole design costs about 1
_FAINT = 0.005
_DRAG = 0.004
_ROOM, _ROOM_WORTH = 0.02, 0.1  # a price is a step, so spare capacity is spent on being inside


class Proposal:
    """The cheapest design that the slopes expect to pass, or else the nearest to passing.

    Each C moves by at most ``reach`` of itself, unless it comes, goes, or takes another size or a
    device's fixed value. ``failures`` are the slopes at designs that passed a limit: they stay as
    cuts, so that those designs are not proposed again. C is in units of the largest.
    """

    def __init__(
        self,
        search: Search,
        here: Slopes,
        failures: Iterable[Slopes],
        *,
        catalogue: Sequence[CatalogueDevice],
        reach: float,
        inside: float,
    ) -> None:
        self._search, self._here, self._milp = search, here, Milp()
        self._unit = float(here.design.max())
        self._now = now = here.design / self._unit
        self._fixed = [d.coefficient / self._unit for d in catalogue if d.coefficient is not None]
        self._reach = reach
        most = search.problem.brief.max_sizes or len(now)
        self._levels = self._spare_added(most) if most < len(now) else []
        self._top = max(self._range(1)[1], 1 + reach)
        self._c = [self._milp.variable(0, self._top) for _ in now]
        self._on = [self._milp.switch() for _ in now]
        # Every limit and rating is held this far off. Only a breach lets it be less than `inside`.
        self._clear = self._milp.variable(
            -math.inf, max(_ROOM, inside), -_ROOM_WORTH * bool(catalogue)
        )
        self._milp.require({self._clear: 1, self._milp.variable(cost=_BREACH): 1}, low=inside)
        for c, value in zip(self._c, now, strict=True):
            moved = self._milp.variable(cost=_DRAG / now.sum())
            self._milp.require({moved: 1, c: -1}, low=-value)
            self._milp.require({moved: 1, c: 1}, low=value)

        self._limit_storeys(here, -math.inf)
        for failure in failures:
            self._limit_storeys(failure, 0)
        forces, strokes = self._demands(priced=bool(catalogue))
        self._menus = self._offer(catalogue, forces, strokes) if catalogue else []
        self._sizes = [self._milp.variable(*self._range(level)) for level in self._levels]
        self._choices = [self._allow(index) for index in range(len(now))]
        if self._menus:
            self._one_device_a_size(catalogue)

    def design(self) -> Array:
        """The present design, if the solver finds none."""
        x = self._milp.solve()
        if x is None or not (x[self._on] > 0.5).any():
            return self._here.design
        design = np.where(x[self._on] > 0.5, x[self._c], 0) * self._unit
        for index, choices in enumerate(self._choices):
            for switch, size in choices.items():
                if x[switch] > 0.5:
                    design[index] = x[size] * self._unit
        for index, menu in enumerate(self._menus):
            for switch, device in menu.items():
                if x[switch] > 0.5 and device.coefficient is not None:
                    design[index] = device.coefficient
        return design

    def _spare_added(self, most: int) -> list[float]:
        """The present sizes and, if another is allowed, one in the widest gap."""
        levels = sorted(set(self._now.tolist()) | {0.0})
        if len(levels) <= most:
            widest = int(np.diff(levels).argmax())
            levels.insert(widest + 1, (levels[widest] + levels[widest + 1]) / 2)
        return levels[1:][-most:]

    def _range(self, value: float) -> tuple[float, float]:
        move = self._reach * max(value, 0.4)
        below = max((c for c in self._fixed if c < 0.999 * value), default=math.inf)
        above = min((c for c in self._fixed if c > 1.001 * value), default=0)
        return min(max(value - move, _LEAST), value or 1, below), max(value + move, above)

    def _linear(self, slopes: Array, value: float, about: Array) -> tuple[dict[int, float], float]:
        """Terms in the C, and a constant, of a figure that has ``value`` at a design."""
        scaled = slopes * self._unit
        terms = {self._c[n]: float(scaled[n]) for n in np.flatnonzero(np.abs(scaled) > 1e-6)}
        return terms, value - float(slopes @ about)

    def _limit_storeys(self, slopes: Slopes, above: float) -> None:
        rows = slopes.parts[0]
        figures, first = np.unique(slopes.figures[rows], return_index=True)
        for figure, row in zip(figures, slopes.slopes[rows][first], strict=True):
            if figure > above:
                terms, constant = self._linear(row, figure, slopes.design)
                self._milp.require({**terms, self._clear: 1}, high=-constant)

    def _demands(self, *, priced: bool) -> tuple[list[tuple[int, float]], list[tuple[int, float]]]:
        """For each position's force and stroke, a variable and its unit in SI."""
        here, search, problem = self._here, self._search, self._search.problem
        _, of_force, of_stroke = here.parts
        per_c = np.exp(here.figures[of_force])
        total = float(problem.counts @ (per_c * here.design))
        by_force = problem.brief.objective == "total_force"
        forces, strokes = [], []
        for n, count in enumerate(problem.counts):
            unit = per_c[n] * self._unit
            slopes = self._now[n] * here.slopes[of_force][n]
            slopes[n] += 1 / self._unit
            cost = count * unit / total if by_force and not priced else 0
            forces.append((self._demand(n, slopes, self._now[n], cost), unit))
            stroke = self._demand(n, here.slopes[of_stroke][n], 1, 0)
            strokes.append((stroke, math.exp(here.figures[of_stroke][n])))
            if not by_force and not priced:
                paid = self._milp.variable(cost=count / float(problem.counts @ self._now))
                self._milp.require({paid: 1, self._c[n]: -1}, low=0)
        limited = [
            (s, unit * share) for (s, unit), share in zip(strokes, here.limited, strict=True)
        ]
        for name, demands in (("damper_force", forces), ("damper_stroke", limited)):
            if name in problem.limits:
                limit = problem.limits[name] * (1 - getattr(search.margins, name))
                if name == "damper_force" and problem.brief.bounds:
                    limit /= 1 + problem.brief.schedule.tolerance  # see ``base_forces``
                for demand, unit in demands:
                    self._milp.require({demand: unit / limit, self._clear: 1}, high=1)
        return forces, strokes

    def _demand(self, index: int, slopes: Array, value: float, cost: float) -> int:
        """A variable that is at least the figure, where the position has a device."""
        # Most devices barely feel most others, and a sparse programme is much quicker.
        slopes = np.where(np.abs(slopes) * self._unit < _FAINT * value, 0, slopes)
        terms, constant = self._linear(slopes, value, self._here.design)
        others = sum(max(slope, 0) for c, slope in terms.items() if c != self._c[index])
        greatest = max(constant + others * self._top, 0)
        demand = self._milp.variable(cost=cost)
        terms |= {demand: -1, self._on[index]: greatest}
        self._milp.require(terms, high=greatest - constant)
        return demand

    def _offer(
        self,
        catalogue: Sequence[CatalogueDevice],
        forces: list[tuple[int, float]],
        strokes: list[tuple[int, float]],
    ) -> list[dict[int, CatalogueDevice]]:
        """For each position, a switch for each device that it may take."""
        counts = self._search.problem.counts
        on_force, on_stroke = rating_factors(self._search)
        needs = [
            (on_force * force * max(now, _LEAST), on_stroke * stroke)
            for now, (_, force), (_, stroke) in zip(self._now, forces, strokes, strict=True)
        ]
        offers = [_near(catalogue, *need) for need in needs]
        if self._levels:  # a size has one device, so its positions need the same offers
            for level in [0.0, *self._levels]:
                members = np.flatnonzero(self._now == level).tolist()
                if members:
                    need = np.max([needs[n] for n in members], axis=0)
                    shared = _near(catalogue, *need)
                    offers = [list(dict.fromkeys(offer + shared)) for offer in offers]
        total = sum(count * offer[0]._cost for count, offer in zip(counts, offers, strict=True))
        menus = []
        for n, offer in enumerate(offers):
            menu = {self._milp.switch(counts[n] * d._cost / total): d for d in offer}
            menus.append(menu)
            self._milp.require({**dict.fromkeys(menu, 1), self._on[n]: -1}, 0, 0)
            for (demand, unit), need, ratings in (
                (forces[n], needs[n][0] / on_force, [d.rated_force / on_force for d in offer]),
                (strokes[n], needs[n][1] / on_stroke, [d.stroke / on_stroke for d in offer]),
            ):
                rated = {s: -min(r / need, 100) for s, r in zip(menu, ratings, strict=True)}
                terms = {demand: unit / need, self._clear: 1, self._on[n]: 1}
                self._milp.require(terms | rated, high=1)
            self._bound(
                n,
                {
                    switch: (d.coefficient / self._unit,) * 2 if d.coefficient else (0, self._top)
                    for switch, d in menu.items()
                },
            )
        return menus

    def _bound(self, index: int, ranges: Mapping[int, tuple[float, ...]]) -> None:
        """A position's C lies in the range of whichever switch is on, and is 0 if none is."""
        c = self._c[index]
        self._milp.require({c: 1} | {s: -low for s, (low, _) in ranges.items()}, low=0)
        self._milp.require({c: 1} | {s: -high for s, (_, high) in ranges.items()}, high=0)

    def _allow(self, index: int) -> dict[int, int]:
        """A switch for each of the nearest sizes, with the variable that holds that size's C."""
        now, on = self._now[index], self._on[index]
        if not self._levels:
            self._bound(index, {on: self._range(now)})
            return {}
        nearest = np.argsort(np.abs(np.array(self._levels) - now), kind="stable")[:3]
        switches = {self._milp.switch(): int(n) for n in nearest}
        self._milp.require({**dict.fromkeys(switches, 1), on: -1}, 0, 0)
        self._bound(index, {s: self._range(self._levels[n]) for s, n in switches.items()})
        for switch, n in switches.items():
            self._equal_if(switch, {self._c[index]: 1, self._sizes[n]: -1}, self._top)
        return {switch: self._sizes[n] for switch, n in switches.items()}

    def _one_device_a_size(self, catalogue: Sequence[CatalogueDevice]) -> None:
        ranked = sorted(catalogue, key=lambda device: device._cost)
        numbers = {size: self._milp.variable(0, len(ranked)) for size in self._sizes}
        for menu, choices in zip(self._menus, self._choices, strict=True):
            number = {switch: float(ranked.index(device)) for switch, device in menu.items()}
            for switch, size in choices.items():
                self._equal_if(switch, number | {numbers[size]: -1}, len(ranked))

    def _equal_if(self, switch: int, difference: dict[int, float], widest: float) -> None:
        self._milp.require(difference | {switch: widest}, high=widest)
        self._milp.require(difference | {switch: -widest}, low=-widest)


def _near(
    catalogue: Sequence[CatalogueDevice], force: float, stroke: float
) -> list[CatalogueDevice]:
    """The cheapest device that covers a need, if any does, and then those nearest to it."""

    def distance(device: CatalogueDevice) -> float:
        too_short = max(math.log(stroke / device.stroke), 0)
        return abs(math.log(force / device.rated_force)) + 5 * too_short

    def outdone(device: CatalogueDevice) -> bool:
        return any(
            other._cost < device._cost
            and other.coefficient in (None, device.coefficient)
            and other.rated_force >= device.rated_force
            and other.stroke >= min(device.stroke, 1.3 * stroke)
            for other in catalogue
        )

    covering = [d for d in catalogue if d.rated_force >= force and d.stroke >= stroke]
    offer = sorted(covering, key=lambda device: device._cost)[:1]
    for device in sorted(catalogue, key=distance):
        if len(offer) <= _MENU and device not in offer and not outdone(device):
            offer.append(device)
    return offer
