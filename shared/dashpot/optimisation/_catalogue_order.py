"""From a design that was run to the sizes to buy, and the catalogue's device for each."""

import math
from collections.abc import Iterator

import numpy as np

from dashpot.core.numeric import Array, rounded
from dashpot.core.quantities import quoted, quoted_coefficient
from dashpot.errors import Notice
from dashpot.messages import Text
from dashpot.optimisation._design_space import Design, DesignTrial
from dashpot.optimisation._optimum import Order, Size, Sizing
from dashpot.optimisation._search import Search
from dashpot.optimisation.catalogue import CatalogueDevice
from dashpot.schedule import DeviceSize, Schedule
from dashpot.schedule.equations import design_force, design_stroke, reliability_factor

_MAX_NAMED = 4


def size_groups(design: Design) -> list[list[int]]:
    """The positions of each size, the largest first.

    >>> size_groups((2.0, 0.0, 5.0, 2.0))
    [[2], [0, 3]]
    """
    groups: dict[float, list[int]] = {}
    for index, coefficient in enumerate(design):
        if coefficient:
            groups.setdefault(coefficient, []).append(index)
    return [groups[coefficient] for coefficient in sorted(groups, reverse=True)]


def base_forces(search: Search, trial: DesignTrial) -> Array:
    """Each position's nominal peak force or, if greater, that at the bounds over 1 + td."""
    outcome, tolerance = trial.outcome, search.problem.brief.schedule.tolerance
    forces: Array = np.maximum(
        outcome.nominal_force, np.divide(outcome.damper_force, 1 + tolerance)
    )
    return forces


def _design_factors(search: Search) -> tuple[float, float]:
    """The schedule's design values for a unit of base force, and of the greatest stroke run."""
    brief = search.problem.brief
    exponent, options = brief.exponent, brief.schedule
    if brief.bounds:
        return reliability_factor(exponent, options), options.stroke_factor
    return design_force(1, exponent, options), design_stroke(1, options, exponent=exponent)


def rating_factors(search: Search) -> tuple[float, float]:
    """The rated force and stroke needed per unit of base force and stroke, margins included."""
    (force, stroke), margins = _design_factors(search), search.margins
    return force / (1 - margins.damper_force), stroke / (1 - margins.damper_stroke)


def device_order(search: Search, trial: DesignTrial) -> Order:
    """Group a completed trial's devices by size, each with the cheapest device that covers it."""
    brief, outcome = search.problem.brief, trial.outcome
    on_force, on_stroke = rating_factors(search)
    to_force, to_stroke = _design_factors(search)
    forces = base_forces(search, trial)
    present = [index for index, coefficient in enumerate(trial.design) if coefficient]
    sizes = []
    for group in size_groups(trial.design):
        coefficient = trial.design[group[0]]
        force = float(forces[group].max())
        stroke = max(outcome.ordered_stroke[index] for index in group)
        device = _cheapest(brief.catalogue or (), coefficient, on_force * force, on_stroke * stroke)
        sizes.append(
            Size(
                coefficient=coefficient,
                count=int(search.problem.counts[group].sum()),
                dampers=tuple(map(present.index, group)),
                peak_force=max(outcome.nominal_force[index] for index in group),
                peak_stroke=max(outcome.nominal_stroke[index] for index in group),
                design_force=to_force * force,
                design_stroke=to_stroke * stroke,
                device=device.name if device else None,
                rated_force=device.rated_force if device else None,
                rated_stroke=device.stroke if device else None,
                price=device.price if device else None,
            )
        )
    return Order(
        sizes=tuple(sizes),
        cost=search.cost(trial),
        force_by_size=math.fsum(size.count * size.peak_force for size in sizes),
        rated_force=_total(sizes, [size.rated_force for size in sizes]),
        price=_total(sizes, [size.price for size in sizes]),
    )


def _cheapest(
    catalogue: tuple[CatalogueDevice, ...], coefficient: float, force: float, stroke: float
) -> CatalogueDevice | None:
    """Among equally cheap devices, the strongest and then the longest."""
    covering = (
        device
        for device in catalogue
        if device.rated_force >= force and device.stroke >= stroke
        if device.coefficient is None or rounded(device.coefficient) == coefficient
    )
    return min(covering, key=lambda d: (d._cost, -d.rated_force, -d.stroke), default=None)


def _total(sizes: list[Size], each: list[float | None]) -> float | None:
    if None in each:
        return None
    return math.fsum(size.count * (one or 0) for size, one in zip(sizes, each, strict=True))


def order_cost(order: Order) -> float:
    """The price or, with none, the rated force. Infinite if some size has no device."""
    return order.price or order.rated_force or math.inf


def shortage(search: Search, trial: DesignTrial) -> str:
    """Which positions of a passing design the catalogue cannot fill, and what might help."""
    problem, brief = search.problem, search.problem.brief
    catalogue = brief.catalogue or ()
    present = [index for index, coefficient in enumerate(trial.design) if coefficient]
    needs = []
    for size in device_order(search, trial).sizes:
        if size.device is not None:
            continue
        index = max((present[n] for n in size.dampers), key=trial.outcome.damper_force.__getitem__)
        position = problem.positions[index]
        force = size.design_force / (1 - search.margins.damper_force)
        stroke = size.design_stroke / (1 - search.margins.damper_stroke)
        strongest = max((d.rated_force for d in catalogue if d.stroke >= stroke), default=0)
        if not strongest:
            longest = max(device.stroke for device in catalogue)
            advice = "the longest stroke is " + _stroke(longest) + ", so add a longer device"
        elif strongest < force:
            count = math.ceil(position.count * force / strongest)
            advice = (
                "the strongest device with that stroke is rated "
                + quoted("force", strongest, "kN", ".4g")
                + f", so try count {count} in /layout/{problem.entries[index]}"
            )
        else:
            advice = (
                "no such device has a coefficient near "
                + quoted_coefficient(size.coefficient, brief.exponent)
                + ", so change count, or leave the coefficient for the maker to tune"
            )
        frame = f" of frame {position.frame}" if position.frame else ""
        needs.append(
            f"Storey {position.storey}{frame} needs "
            + quoted("force", size.design_force, "kN", ".4g")
            + " and "
            + _stroke(size.design_stroke)
            + " a device: "
            + advice
            + "."
        )
    more = len(needs) - _MAX_NAMED
    named = Text(" ").join(needs[:_MAX_NAMED])
    return named + (f" {more} more sizes lack one." if more > 0 else "")


def _stroke(stroke: float) -> Text:
    return "±" + quoted("displacement", stroke, "mm", ".4g")


def rated_rows(
    sizing: Sizing | None, schedule: Schedule | None
) -> Iterator[tuple[Size, DeviceSize, float, float]]:
    """Each sized row with its device, and its design force and stroke over the ratings."""
    if sizing and sizing.chosen and schedule:
        by_damper = {index: size for size in sizing.chosen.sizes for index in size.dampers}
        for row in schedule.sizes:
            size = by_damper[row.places[0].damper]
            if size.rated_force and size.rated_stroke and row.force and row.stroke:
                yield size, row, row.force / size.rated_force, row.stroke / size.rated_stroke


def rating_notices(sizing: Sizing | None, schedule: Schedule | None) -> list[Notice]:
    """A warning for each row of a schedule that asks more than its device gives."""
    return [
        Notice(
            "rating_exceeded",
            f"Do not order {size.device!r} for {row.mark}: the schedule asks {force:.1%} of its"
            f" rated force and {stroke:.1%} of its stroke.",
        )
        for size, row, force, stroke in rated_rows(sizing, schedule)
        if max(force, stroke) > 1
    ]
