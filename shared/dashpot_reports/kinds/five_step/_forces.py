"""Step 5: the two equivalent static analyses."""

import itertools
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

from dashpot.core.units import Unit, Units, Value
from dashpot.design import FiveStepDesign, MemberDesign
from dashpot.model import Building
from dashpot_reports import drawings
from dashpot_reports.drawings import Geometry
from dashpot_reports.framework import plots
from dashpot_reports.framework.document import (
    Block,
    Column,
    Figure,
    Paragraph,
    Section,
    Step,
    Table,
)
from dashpot_reports.framework.equations import rich
from dashpot_reports.kinds.five_step._sizing import NO_STORED_SUMS, governing_damper, step

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure as Canvas

# In inches.
_FRAME, _ARROW, _LABEL, _GAP, _LINE = 2.05, 0.75, 0.5, 0.07, 0.115
_TALLEST = 7.2


def blocks(d: FiveStepDesign, building: Building, u: Units) -> Iterator[Block | None]:
    storey = max(d.storeys, key=lambda each: each.peak_acceleration_force)
    number = storey.storey
    levels = list(itertools.accumulate(each.height for each in d.storeys))
    yield Paragraph(
        "Two equivalent static analyses stand for two instants. ESA1 is the peak of displacement,"
        " when the dampers are still and the frames alone carry the load. ESA2 is the peak of"
        " velocity, when the dampers push hardest: each is replaced by a rigid brace."
    )
    yield step(
        d, u, "ESA1: base shear", "F_h = λ * m * η_tot * S_e", "Eq. 17", u.force(d.base_shear)
    )
    title, equation = f"ESA1: force on floor {number}", "F_1 = F_h * m_i * z_i / Σ(m_j * z_j)"
    values: dict[str, Value | float]
    if d.sums:
        mass = f"({u.mass.label})" if "/" in u.mass.label else u.mass.label
        moment = Unit(f"{mass}·{u.length.label}", u.mass.size * u.length.size)
        values = {"F_h": u.force(d.base_shear), "m_i": u.mass(storey.mass)}
        values |= {
            "z_i": u.length(levels[number - 1]),
            "Σ(m_j * z_j)": moment(d.sums.mass_by_level),
        }
        yield step(d, u, title, equation, "Eq. 16", u.force(storey.esa1_force), values)
    else:
        yield Step(
            title=title, equation=equation, result=u.force(storey.esa1_force), note=NO_STORED_SUMS
        )
    yield _esa2(d, number, u)
    values = {"CF_1": d.combination.esa1, "F_1": u.force(storey.esa1_force)}
    values |= {"CF_2": d.combination.esa2, "F_2": u.force(storey.esa2_force)}
    yield step(
        d,
        u,
        f"Force on floor {number} at peak acceleration",
        "F_a = CF_1 * F_1 + CF_2 * F_2",
        "Palermo et al. (2018), §9",
        u.force(storey.peak_acceleration_force),
        values,
        "Unless they were given, the two factors are those of the instant in a harmonic cycle at"
        " which frame and dampers together push hardest.",
    )
    yield _diagrams(d, building, u)
    yield _floors(d, levels, u)
    if d.members:
        text = (
            "Each figure is the greatest of any frame, so a row need not be one member; the JSON"
            " lists them all. Held is a check on ESA2: the dampers' own forces, with the floors"
            " held still."
        )
        tables = [_members(d, kind, u) for kind in ("column", "beam")]
        yield Section("Members", [Paragraph(text), *tables])


def _esa2(d: FiveStepDesign, number: int, u: Units) -> Step:
    title, result = f"ESA2: force on floor {number}", u.force(d.storeys[number - 1].esa2_force)
    if d.sums is None:
        return Step(title=title, equation="F_2 = H_i - H_above", result=result, note=NO_STORED_SUMS)
    values: dict[str, Value | float] = {}
    terms = []
    if between := d.sums.inter_storey:
        own, above = (*between.thrusts, 0.0)[number - 1 : number + 1]
        values |= {"H_i": u.force(own, 5), "H_above": u.force(above, 5)}
        terms.append("H_i - H_above")
    if fixed := d.sums.fixed_point:
        values["H_fix"] = u.force(fixed.thrusts[number - 1], 5)
        terms.append("H_fix")
    note = rich("$H = Σ(n * F * cos(θ))$ is the horizontal force of a storey's dampers.")
    return step(d, u, title, f"F_2 = {' + '.join(terms)}", "Eq. 18", result, values, note)


def _floors(d: FiveStepDesign, levels: Sequence[float], u: Units) -> Table:
    def forces(head: str, name: str, group: str) -> Column:
        return Column(head, [getattr(storey, name) for storey in d.storeys], u.force, group)

    between, fixed = (d.sums.inter_storey, d.sums.fixed_point) if d.sums else (None, None)
    return Table(
        "Forces on the whole building",
        [
            Column("Storey", [storey.storey for storey in d.storeys]),
            Column(rich("Level $z$"), levels, u.length),
            Column(rich("$H$"), between.thrusts if between else (), u.force),
            Column(rich("$H_fix$"), fixed.thrusts if fixed else (), u.force),
            forces("ESA1", "esa1_force", "On the floor"),
            forces("ESA2", "esa2_force", "On the floor"),
            forces("Combined", "peak_acceleration_force", "On the floor"),
            forces("Column", "column_axial_force", "Axial, from the dampers"),
            forces("Beam", "beam_axial_force", "Axial, from the dampers"),
        ],
        "Axial forces are those of the worst column and bay, by Eqs. 20 and 19. The paper prints"
        " their sine and cosine the other way round; these agree with statics and with its Eq. 31.",
    )


def _members(d: FiveStepDesign, kind: str, u: Units) -> Table:
    by_storey: dict[int, list[MemberDesign]] = defaultdict(list)
    for member in d.members:
        if member.kind == kind:
            by_storey[member.storey].append(member)
    storeys = sorted(by_storey)
    columns = [Column("Storey", storeys)]
    cases = {"ESA1": "esa1", "ESA2": "esa2", "Combined": "peak_acceleration"}
    for action, unit in (("axial", u.force), ("shear", u.force), ("moment", u.moment)):
        for head, case in (
            cases | ({"Held": "peak_velocity"} if action == "axial" else {})
        ).items():
            values = [
                max(getattr(getattr(member, case), action) for member in by_storey[storey])
                for storey in storeys
            ]
            columns.append(Column(head, values, unit, action.capitalize()))
    return Table(f"The greatest seismic forces in the {kind}s of each storey", columns)


def _diagrams(d: FiveStepDesign, building: Building, u: Units) -> Figure:
    name = d.dampers[governing_damper(d)].frame
    frame = next((each for each in building.frames if each.name == name), None)
    height = float(building.heights.sum())
    tallest = min(_TALLEST, max(2.4, 0.2 * len(d.storeys)))
    scale = min(_FRAME / Geometry.of(building, frame, d.dampers).width, tallest / height)
    esa1, esa2 = ([getattr(s, f"esa{n}_force") for s in d.storeys] for n in (1, 2))
    greatest = max(map(abs, esa1 + esa2))
    braces = [replace(damper, count=1) for damper in d.dampers]  # a count would be lettered
    panels = (("ESA1: peak displacement", esa1, ()), ("ESA2: peak velocity", esa2, braces))
    inches = scale * height + 0.6

    def draw(canvas: "Canvas") -> None:
        canvas.set_layout_engine("none")
        for index, (title, forces, dampers) in enumerate(panels):
            axes = canvas.add_axes((index / 2, 0, 0.5, 1))
            drawn = drawings.draw_elevation(
                axes, building, frame, dampers, scale=scale, lettered=False
            )
            left = -(_ARROW + _LABEL + _GAP) / scale
            axes.set_xlim(left, left + plots.WIDTH / 2 / scale)
            axes.set_ylim(-0.15 / scale, (inches - 0.15) / scale)
            axes.text(
                0.03, 1 - 0.06 / inches, title, transform=axes.transAxes, va="top", weight="bold"
            )
            lengths = [_ARROW * force / greatest for force in forces]
            _arrows(axes, drawn.levels[1:], lengths, u.force.column(forces), scale)

    shown = f", drawn on frame {name}" if len(building.frames) > 1 else ""
    caption = f"Floor forces on the whole building, in {u.force.label} and to one scale{shown}."
    return plots.drawn(draw, caption, height=inches)


def _arrows(
    axes: "Axes",
    levels: Sequence[float],
    lengths: Sequence[float],
    labels: Sequence[str],
    scale: float,
) -> None:
    """From the roof down, so that the roof's is among the labels that have room."""
    last = float("inf")
    for level, length, label in reversed(list(zip(levels, lengths, labels, strict=True))):
        near, far = -_GAP / scale, -(_GAP + abs(length)) / scale
        axes.plot([far, near], [level, level], color=plots.INK, linewidth=0.9)
        if abs(length) > 0.01:
            tip, head = (near, ">") if length > 0 else (far, "<")
            axes.plot(tip, level, marker=head, color=plots.INK, markersize=3.2)
        if (last - level) * scale >= _LINE:
            axes.text(far - _GAP / scale, level, label, ha="right", va="center", size=7.5)
            last = level
