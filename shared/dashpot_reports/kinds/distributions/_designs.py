"""One distribution's calculation: its constants, one damper worked through, and all in a table."""

from collections.abc import Iterator

from dashpot.core.units import Unit, Units, Value
from dashpot.core.wording import words
from dashpot.distributions import DistributionDesign, Distributions, PositionSizing
from dashpot.model import Building, Damper
from dashpot.model.distributions import parse_distribution
from dashpot_reports.framework.coherent import length_unit
from dashpot_reports.framework.document import (
    Block,
    Bullets,
    Column,
    Paragraph,
    Section,
    Step,
    Table,
)
from dashpot_reports.framework.equations import rich
from dashpot_reports.parts.dampers import (
    brace_column,
    coefficient_column,
    detailed_place_columns,
    predicted,
)
from dashpot_reports.parts.places import place_of
from dashpot_reports.parts.sources import LANDI

# What γ is, its equation, and the terms that it needs.
_RULES = {
    "uniform": ("the same everywhere", "Eq. 12", ()),
    "mass": ("the floor's mass times the frame's share of it", "Eq. 13", ("m", "ρ")),
    "stiffness": ("the frame's shear-type stiffness in the storey", "Eq. 14", ("k",)),
    "shear": ("the storey's modal shear times the frame's share of it", "Eq. 15", ("S", "ρ")),
    "drift": ("the frame's modal drift", "Eq. 16, for a roof at 1", ("φ_r",)),
    "energy": ("the frame's modal shear times its drift", "Eq. 17", ("S", "ρ", "φ_r")),
    "efficient_storeys": (
        "the frame's modal shear times its drift, kept only where that reaches the mean",
        "Eqs. 17 and 18",
        ("S", "ρ", "φ_r"),
    ),
}


def design_section(
    design: DistributionDesign, result: Distributions, building: Building, twists: bool, u: Units
) -> Section:
    name, least = parse_distribution(design.distribution)
    terms = _RULES[name][2]
    gamma = u.mass if {"m", "S"} & set(terms) else u.stiffness if "k" in terms else u.number
    worked = max(
        range(len(design.dampers)),
        key=lambda index: (design.dampers[index].coefficient, design.sizing[index].unit_stroke),
    )
    damper, sizing = design.dampers[worked], design.sizing[worked]
    rule = f"Each coefficient is in proportion to γ: {_RULES[name][0]}"
    rule += f", and in each frame's best {least} storeys." if least else "."
    return Section(
        words(design.distribution).capitalize(),
        [
            Paragraph(rule),
            Bullets([notice.message for notice in design.warnings]) if design.warnings else None,
            *_constants(design, result, twists, gamma, u),
            Paragraph(
                f"The largest damper, number {worked + 1} in {place_of(damper)}, shows how"
                " each row of the table is found."
            ),
            _proportion(name, damper, sizing, building, gamma, u),
            *_device_steps(design, worked, result, gamma, u),
            _sizes(design, result, building, terms, gamma, twists, u),
            _demands(design, u),
        ],
    )


def _per(gamma: Unit, exponent: float, u: Units) -> Unit:
    """Of p = C/γ."""
    unit = u.coefficient(exponent)
    return Unit(f"{unit.label} per {gamma.label}", unit.size / gamma.size) if gamma.label else unit


def _constants(
    design: DistributionDesign, result: Distributions, twists: bool, gamma: Unit, u: Units
) -> Iterator[Block]:
    if design.unit_work is None:
        return
    required = {mode.direction: mode.required_work for mode in result.modes}
    coupled = twists and len(required) > 1
    values: dict[str, Value] = {}
    for mode, works in zip(result.modes, design.unit_work, strict=True):
        values[f"W_{mode.direction}"] = u.coefficient(result.exponent)(mode.required_work, 5)
        for along in required:
            # A mode that leaves dampers at rest gives them round-off.
            own, work = getattr(works, mode.direction), getattr(works, along)
            values[f"A_{mode.direction}{along}"] = gamma(work if work > 1e-9 * own else 0.0, 5)
    for along in required:
        other = "y" if along == "x" else "x"
        a, b = along * 2, other * 2
        equation = f"W_{along} / A_{a}"
        note = rich(f"$A_{a} = Σ(n * γ * (f * φ_r)**(1 + α))$, over the devices along {along}.")
        if coupled:
            equation = f"(W_{along} * A_{b} - W_{other} * A_{along}{other})"
            equation += " / (A_xx * A_yy - A_xy * A_yx)"
            note = rich(
                "$A_ij = Σ(n * γ * (f * φ_r)**(1 + α))$, in the mode along $i$, over the devices"
                " along $j$. Eq. 11 is misprinted, so the two equations are solved together."
            )
        source = "Eqs. 9 and 10" if coupled else f"Eq. {'9' if twists else '5'}"
        yield Step(
            title=f"The constant along {along}",
            equation=f"p_{along} = {equation}",
            source=f"{LANDI}, {source}",
            values={name: value for name, value in values.items() if name in equation},
            result=_per(gamma, result.exponent, u)(getattr(design.constant, along)),
            note="" if coupled and along == "y" else note,
        )


def _terms(
    damper: Damper, sizing: PositionSizing, building: Building, u: Units
) -> dict[str, Value]:
    return {
        "m": u.mass(building.storeys[damper.storey - 1].mass),
        "k": u.stiffness(sizing.frame_stiffness),
        "S": u.mass(sizing.storey_shear),
        "ρ": u.number(abs(sizing.frame_share)),
        "φ_r": u.number(sizing.frame_drift),
        "s": u.number(sizing.share),
        "n_f": u.number(sizing.devices),
    }


def _proportion(
    name: str, damper: Damper, sizing: PositionSizing, building: Building, gamma: Unit, u: Units
) -> Step | None:
    _, source, terms = _RULES[name]
    if not terms or sizing.share is None:
        return None
    used, notes = [*terms], ["$S$ is $Σ(m * φ)$ from this floor up."] * ("S" in terms)
    if sizing.share != 1:
        used.insert(0, "s")
        notes.append("$s$ is the layout's share.")
    equation = " * ".join(used)
    if sizing.devices != 1 and name != "drift":
        used.append("n_f")
        equation += " / n_f"
        notes.append("$n_f$ devices share this storey of the frame.")
    known = _terms(damper, sizing, building, u)
    return Step(
        title="Proportion",
        equation=f"γ = {equation}",
        source=f"{LANDI}, {source}",
        values={term: known[term] for term in used} if used[1:] else {},
        result=gamma(sizing.proportion),
        note=rich(" ".join(notes)),
    )


def _device_steps(
    design: DistributionDesign, index: int, result: Distributions, gamma: Unit, u: Units
) -> Iterator[Step]:
    damper, sizing, alpha = design.dampers[index], design.sizing[index], result.exponent
    along, coefficient = sizing.direction, u.coefficient(alpha)(damper.coefficient)
    mode = next(mode for mode in result.modes if mode.direction == along)
    yield Step(
        title="Coefficient",
        equation=f"C = p_{along} * γ",
        source=f"{LANDI}, Eq. {7 if along == 'x' else 8}",
        values={
            f"p_{along}": _per(gamma, alpha, u)(getattr(design.constant, along)),
            "γ": gamma(sizing.proportion),
        },
        result=coefficient,
    )
    peaks = damper.predicted
    if peaks is None or peaks.velocity is None:
        return
    yield Step(
        title="Peak velocity, from δ, the stroke for a roof at 1",
        equation="v = 2 * π / T * D * δ",
        source="Harmonic motion in the mode",
        values={
            "T": u.time(mode.period),
            "D": length_unit(u)(mode.roof_displacement),
            "δ": sizing.unit_stroke,
        },
        result=u.velocity(peaks.velocity),
    )
    yield Step(
        title="Peak force",
        equation="F = C * v**α",
        source="The device's law",
        values={"C": coefficient, "v": u.velocity(peaks.velocity), "α": alpha},
        result=u.force(peaks.force),
    )


def _sizes(
    design: DistributionDesign,
    result: Distributions,
    building: Building,
    terms: tuple[str, ...],
    gamma: Unit,
    twists: bool,
    u: Units,
) -> Table:
    dampers, sizing = design.dampers, design.sizing
    known = [_terms(*pair, building, u) for pair in zip(dampers, sizing, strict=True)]
    optional = [term for term in ("s", "n_f") if any(each[term].si != 1 for each in known)]
    columns = detailed_place_columns(dampers)
    for term in (*terms, *optional):
        columns.append(Column(rich(f"${term}$"), [k[term].si for k in known], known[0][term].unit))
    columns.append(Column(rich("$γ$"), [each.proportion for each in sizing], gamma))
    if twists and len(result.modes) > 1:
        for along in ("x", "y"):
            values = [round(getattr(each.modal_deformation, along), 9) for each in sizing]
            columns.append(Column(f"Mode {along}", values, u.number, rich("$f * φ_r$")))
    else:
        values = [getattr(each.modal_deformation, each.direction) for each in sizing]
        columns.append(Column(rich("$f * φ_r$"), values, u.number))
    columns.append(coefficient_column(dampers, u))
    if design.total_force is None:
        columns.append(brace_column(dampers, u))
    caption = f"The {words(design.distribution)} design's sizes, for one device."
    return Table(caption, columns, rich("$f = cos(θ)$, for a damper at $θ$ to the floor."))


def _demands(design: DistributionDesign, u: Units) -> Table | None:
    if design.total_force is None:
        return None
    dampers, schedule = design.dampers, design.schedule
    sizes = {p.damper: size for size in (schedule.sizes if schedule else ()) for p in size.places}
    ordered = [sizes[index] for index in sorted(sizes)]
    peak, bought = "Predicted peak", "Its size's design"
    return Table(
        f"The {words(design.distribution)} design's demands, for one device.",
        [
            *detailed_place_columns(dampers, schedule),
            Column(rich("$δ$"), [each.unit_stroke for each in design.sizing], u.number),
            Column("Stroke", predicted(dampers, "stroke"), u.displacement, peak),
            Column("Velocity", predicted(dampers, "velocity"), u.velocity, peak),
            Column("Force", predicted(dampers, "force"), u.force, peak),
            Column("Force", [size.force for size in ordered], u.force, bought),
            Column("Stroke ±", [size.stroke for size in ordered], u.displacement, bought),
            brace_column(dampers, u),
        ],
        "Unless the layout gives it, a brace is 10·c·ω (Palermo et al. 2018, Eq. 15), where c is"
        " the linear coefficient that loses as much energy in a cycle.",
    )
