"""What a limit on sizes, or a catalogue, costs and saves."""

from collections.abc import Iterator

from dashpot.core.units import Unit, Units
from dashpot.optimisation import OptimisationBrief, OptimisationResult, Order, Sizing
from dashpot_reports.drawings import marks_of
from dashpot_reports.framework.document import Column, Mark, Paragraph, Section, Step, Table
from dashpot_reports.kinds.optimisation._verdict import cost_unit

_PRICE = Unit("", digits=5)  # in the catalogue's own currency


def catalogue(brief: OptimisationBrief, u: Units) -> Table | None:
    if not (offered := brief.catalogue):
        return None
    return Table(
        "The catalogue.",
        [
            Column("Device", [device.name for device in offered]),
            Column("Rated force", [device.rated_force for device in offered], u.force),
            Column("Stroke ±", [device.stroke for device in offered], u.displacement),
            Column(
                "C", [d.coefficient or "to order" for d in offered], u.coefficient(brief.exponent)
            ),
            Column("Price", [device.price for device in offered], _PRICE),
        ],
    )


def section(result: OptimisationResult, exponent: float, u: Units) -> Section | None:
    if (sizing := result.sizing) is None:
        return None
    unit = cost_unit(result, exponent, u)
    named = {"Chosen": sizing.chosen, "Every C free": sizing.free, "Uniform": sizing.uniform}
    orders = {name: order for name, order in named.items() if order}
    table = Table(
        "The designs as they would be bought.",
        [
            Column("Design", list(orders)),
            Column("Sizes", [len(order.sizes) for order in orders.values()]),
            Column("Objective", [order.cost for order in orders.values()], unit),
            Column("Force by size", [order.force_by_size for order in orders.values()], u.force),
            Column("Rated force", [order.rated_force for order in orders.values()], u.force),
            Column("Price", [order.price for order in orders.values()], _PRICE),
        ],
        "Force by size counts each device at the largest peak force of its size. A design has a"
        " rated force or a price only if a catalogue covers all its sizes.",
    )
    lacking = Paragraph("No design was found within the sizes and the catalogue.", "fail")
    chosen = _sizes(sizing.chosen, result, exponent, u) if sizing.chosen else lacking
    priced = any(order.price is not None for order in orders.values())
    return Section(
        "Sizes and price" if priced else "Sizes", [chosen, table, *_steps(sizing, unit, u)]
    )


def _sizes(order: Order, result: OptimisationResult, exponent: float, u: Units) -> Table:
    sizes, marks = order.sizes, marks_of(result.schedule)
    rated = any(size.device for size in sizes)
    named = [size.device or Mark("None covers it", "fail") for size in sizes] if rated else []
    return Table(
        "The chosen sizes, with the largest demands in the search.",
        [
            Column("Mark", [marks[size.dampers[0]] if marks else None for size in sizes]),
            Column("Devices", [size.count for size in sizes]),
            Column("C", [size.coefficient for size in sizes], u.coefficient(exponent)),
            Column("Peak", [size.peak_force for size in sizes], u.force, "Force"),
            Column(
                "Design", [u.force.at_least(size.design_force) for size in sizes], u.force, "Force"
            ),
            Column("Rated", [size.rated_force for size in sizes], u.force, "Force"),
            Column("Peak", [size.peak_stroke for size in sizes], u.displacement, "Stroke ±"),
            Column(
                "Design",
                [u.displacement.at_least(s.design_stroke) for s in sizes],
                u.displacement,
                "Stroke ±",
            ),
            Column("Rated", [size.rated_stroke for size in sizes], u.displacement, "Stroke ±"),
            Column("Catalogue", named),
            Column("Price of one", [size.price for size in sizes], _PRICE),
        ],
        "Order from the device schedule, whose demands come from the verification.",
    )


def _steps(sizing: Sizing, unit: Unit, u: Units) -> Iterator[Step]:
    chosen, uniform = sizing.chosen, sizing.uniform
    if chosen is None:
        return
    if sizing.extra_cost is not None:
        yield Step(
            title="What the restriction adds to the objective",
            equation="e = J / J_free - 1",
            values={"J": unit(chosen.cost, 5), "J_free": unit(sizing.free.cost, 5)},
            result=u.percent(sizing.extra_cost),
        )
    if uniform is None:
        return
    bought = ("rated force", "rated_force", u.force)
    if chosen.price is not None:
        bought = ("price", "price", _PRICE)
    for saving, (name, field, shown) in (
        (sizing.force_by_size_saving, ("force by size", "force_by_size", u.force)),
        (sizing.catalogue_saving, bought),
    ):
        if saving is not None:
            yield Step(
                title=f"Saving in {name} on the uniform design",
                equation="s = 1 - P / P_uniform",
                values={
                    "P": shown(getattr(chosen, field), 5),
                    "P_uniform": shown(getattr(uniform, field), 5),
                },
                result=u.percent(saving),
            )
