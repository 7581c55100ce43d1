"""The steps of Landi et al. (2020) that all distributions share: the modes, and the work to do."""

from collections.abc import Sequence

from dashpot.core.units import Unit, Units
from dashpot.distributions import ByDirection, DesignMode
from dashpot.model import Building
from dashpot_reports.framework.coherent import length_unit
from dashpot_reports.framework.document import (
    Block,
    Cell,
    Column,
    Facts,
    Paragraph,
    Step,
    Table,
)
from dashpot_reports.framework.equations import rich
from dashpot_reports.parts.sources import LANDI

_MODE_SOURCES = {
    "frames": "the frames",
    "given": "given",
    "straight_line": "given period, straight line",
}


def energy_factor_step(exponent: float, factor: float | None, u: Units) -> Step | None:
    if factor is None:
        return None
    return Step(
        title="Energy lost in a cycle, over peak force times amplitude",
        equation="λ = 2**(2 + α) * Γ(1 + α / 2)**2 / Γ(2 + α)",
        source=f"As used in {LANDI}, Eq. 3",
        values={"α": exponent},
        result=u.number(factor, 5),
    )


def mode_blocks(mode: DesignMode, building: Building, twists: bool, u: Units) -> list[Block]:
    storeys = building.storeys
    across = "y" if mode.direction == "x" else "x"
    columns = [
        Column("Floor", range(1, len(storeys) + 1)),
        Column(rich("$m$"), [storey.mass for storey in storeys], u.mass),
        Column(rich(f"$φ_{mode.direction}$"), mode.shape, Unit("", digits=5)),
    ]
    equation = f"M = Σ(m * φ_{mode.direction}**2)"
    if twists and mode.shape_across and mode.rotations:
        equation = "M = Σ(m * (φ_x**2 + φ_y**2 + r**2 * φ_θ**2))"
        turn = Unit(f"rad/{u.length.label}", 1 / u.length.size)
        across_values = [round(value, 9) for value in mode.shape_across]
        columns += [
            Column(rich(f"$φ_{across}$"), across_values, u.number),
            Column(rich("$φ_θ$"), [round(value, 9) for value in mode.rotations], turn),
            Column(rich("$r$"), [storey.radius_of_gyration for storey in storeys], u.length),
        ]
    facts: list[tuple[str, Cell]] = [
        ("Mode", ", ".join(map(str, mode.numbers)) or _MODE_SOURCES[mode.source]),
        (rich("Period $T$"), u.time(mode.period)),
        (f"Share of the mass that moves along {mode.direction}", u.percent(mode.mass_ratio)),
        ("Share of its energy in that sway", u.percent(mode.dominance)),
    ]
    return [
        Facts(facts),
        Table(f"The mode along {mode.direction}, with the roof's mass centre at 1.", columns),
        Step(
            title="Generalised mass",
            equation=equation,
            source=f"{LANDI}, Eq. {6 if twists else 5}",
            result=u.mass(mode.generalised_mass),
        ),
    ]


def roof_paragraph(mode: DesignMode, u: Units) -> Paragraph:
    if mode.roof_displacement is None:
        return Paragraph("Linear dampers come out the same at any roof displacement.")
    said = (
        f"The roof displacement along {mode.direction} is {u.displacement(mode.roof_displacement)}"
    )
    if (found := mode.assessment) is None:
        return Paragraph(f"{said}, as given.")
    return Paragraph(
        f"{said}, by the capacity spectrum method ({LANDI}, section 2): the demand meets the"
        f" capacity at a ductility of {u.number(found.ductility, 3)} and an effective damping of"
        f" {u.percent(found.effective_damping)}. A capacity-spectrum report on the same curve and"
        " added damping sets that out."
    )


def work_step(
    mode: DesignMode, damping: float, exponent: float, factor: float | None, twists: bool, u: Units
) -> Step:
    values = {"ξ_v": u.percent(damping, 4), "M": u.mass(mode.generalised_mass)}
    values["T"] = u.time(mode.period)
    equation = "ξ_v * 4 * π * M / T"
    if exponent != 1:
        equation = "ξ_v * 8 * π**3 * M / ((2 * π)**α * T**(2 - α) * λ * D**(α - 1))"
        values |= {"α": u.number(exponent), "D": length_unit(u)(mode.roof_displacement)}
        if factor is not None:
            values["λ"] = u.number(factor, 5)
    number = (9 if mode.direction == "x" else 10) if twists else 5
    return Step(
        title=f"What the dampers must provide in the mode along {mode.direction}",
        equation=f"W_{mode.direction} = {equation}",
        source=f"{LANDI}, Eq. {number}" + (", at α = 1" if exponent == 1 else ""),
        values=values if exponent == 1 or factor else {},
        result=u.coefficient(exponent)(mode.required_work),
    )


def damping_table(
    head: str,
    names: Sequence[str],
    dampings: Sequence[tuple[ByDirection, ByDirection | None, ByDirection | None]],
    modes: Sequence[DesignMode],
    target: float,
    u: Units,
) -> Table:
    """Each row of ``dampings`` is the estimated, the flexible and the achieved."""

    def cell(damping: ByDirection | None, direction: str) -> float | str | None:
        value: float | None = getattr(damping, direction, None)
        return "overdamped" if damping and value is None else value

    columns = [
        Column(
            name,
            [cell(row[index], mode.direction) for row in dampings],
            u.percent,
            f"Along {mode.direction}",
        )
        for mode in modes
        for index, name in enumerate(("Eq. 6", "Flexible", "Complex"))
    ]
    return Table(
        f"The damping that each design adds, against the target of {u.percent(target)}.",
        [Column(head, names), *columns],
        note="Eq. 6 takes braces and columns as rigid. “Flexible” lets them give, in the same"
        " undamped mode. The complex modes also let the dampers change its shape.",
    )
