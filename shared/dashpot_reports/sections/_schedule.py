"""The devices to order, and how their design values follow from their peaks."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from dashpot.core.conclusion import STATUS_NAMES, tone_of
from dashpot.core.units import Unit, Units
from dashpot.core.wording import PEAK_SOURCES, counted, spans
from dashpot.schedule import DeviceSize, Schedule
from dashpot_reports.framework.document import (
    Bullets,
    Column,
    Mark,
    Paragraph,
    Section,
    Step,
    Table,
)
from dashpot_reports.framework.equations import rich
from dashpot_reports.parts.dampers import brace_column, coefficient_column
from dashpot_reports.parts.places import mounting

_MAX_SIZES = 1500  # all that there can be: an order is never cut short


def schedule(schedule: Schedule | None, u: Units) -> Section | None:
    if schedule is None:
        return None
    sizes, totals, basis = schedule.sizes, schedule.totals, schedule.basis
    framed = len({place.frame for size in sizes for place in size.places}) > 1
    columns = [
        Column("Mark", [size.mark for size in sizes]),
        Column("Device", [size.device for size in sizes]),
        Column("Where", [_where(size, framed) for size in sizes]),
        Column("Qty", [size.count for size in sizes]),
        coefficient_column(sizes, u),
        Column(rich("$α$"), [u.number(size.exponent) for size in sizes]),
        _design_values("Force", [size.force for size in sizes], u.force, "not sized"),
        _design_values(
            "Stroke\N{NO-BREAK SPACE}±", [size.stroke for size in sizes], u.displacement
        ),
        _design_values("Velocity", [size.velocity for size in sizes], u.velocity),
        brace_column(sizes, u),
        Column("Conclusion", [_conclusion(size) for size in sizes]),
    ]
    caption = f"{counted(totals.devices, 'device')} in {counted(totals.sizes, 'size')}"
    note = rich(
        "Each row is one device, whose force is $C * abs(v)**α$. Design values come from {}, with"
        " $C$ between {:g} and {:g} times nominal ({}).",
        PEAK_SOURCES[basis.source],
        basis.lower_bound,
        basis.upper_bound,
        basis.bounds,
    )
    if basis.stroke_basis == "greatest" and basis.source == "mean_of_runs":
        note += " The stroke covers the worst run."
    unsized = dict.fromkeys(size.note for size in sizes if size.note)
    return Section(
        "Device schedule",
        [
            *_cautions(schedule),
            Table(
                caption + (f": {schedule.name}" if schedule.name else ""),
                columns,
                note + "".join(f" Not sized: {why}" for why in unsized),
                _MAX_SIZES,
            ),
        ],
    )


def schedule_basis(schedule: Schedule | None, u: Units) -> Section | None:
    sizes = [size for size in schedule.sizes if size.sized] if schedule else []
    if schedule is None or not sizes:
        return None
    size = max(sizes, key=lambda each: each.force or 0)
    columns = [Column("Mark", [size.mark for size in sizes])]
    for name, unit in (("force", u.force), ("stroke", u.displacement), ("velocity", u.velocity)):
        for head, field in (("Peak", "peak"), ("Bounds", "at_bounds")):
            values = [getattr(getattr(size, field), name) for size in sizes]
            columns.append(Column(head, values, unit, name.capitalize()))
        if name == "stroke":
            columns.append(Column("Worst run", [s.greatest_stroke for s in sizes], unit, "Stroke"))
    columns.append(Column(rich("$γ_v$"), [size.reliability_factor for size in sizes], u.number))
    columns.append(
        Column("Design force", [u.force.at_least(size.force or 0) for size in sizes], u.force)
    )
    return Section(
        "From peaks to design values",
        [
            Paragraph(
                f"Worked for {size.mark}, which has the greatest design force. Tables round up."
            ),
            *_steps(schedule, size, u),
            Table(
                "Each size's peaks at nominal properties, and within the bounds",
                columns,
                forces=[each.force or 0 for each in sizes],
            ),
            Bullets(schedule.basis.notes),
        ],
    )


def _design_values(
    head: str, values: Sequence[float | None], unit: Unit, lacking: str | None = None
) -> Column:
    cells = [lacking if value is None else unit.at_least(value) for value in values]
    return Column(head, cells, unit, "Design values, rounded up")


def _conclusion(size: DeviceSize) -> Mark | None:
    conclusion = size.conclusion
    return Mark(STATUS_NAMES[conclusion.status], tone_of(conclusion)) if conclusion else None


def _cautions(schedule: Schedule) -> Iterator[Paragraph]:
    """A schedule gets printed alone, so it repeats a conclusion that is against ordering."""
    conclusion = schedule.conclusion
    if conclusion and conclusion.status == "failed":
        yield Paragraph(f"Do not order from this schedule. {conclusion.summary}", "fail")
    elif conclusion and conclusion.status == "not_verified":
        short = "".join(
            f" {r.message}" for r in conclusion.reasons if r.code == "stroke_below_runs"
        )
        yield Paragraph(
            f"Not verified, so do not order yet. {conclusion.summary}{short}", "unproven"
        )
    said = conclusion.reasons if conclusion else ()
    others = ("checks_failed", "see_analysis_warnings")
    if messages := [n.message for n in schedule.warnings if n.code not in others and n not in said]:
        yield Paragraph(" ".join(messages), "unproven")


def _where(size: DeviceSize, framed: bool) -> str:
    storeys: dict[tuple[str | None, str], set[int]] = defaultdict(set)
    for place in size.places:
        storeys[place.frame, mounting(place)].add(place.storey)
    frames: dict[str, list[str]] = defaultdict(list)
    for (frame, mounted), numbers in storeys.items():
        frames[f"storey{'s' * (len(numbers) > 1)} {spans(numbers)}, {mounted}"].append(frame or "")
    return "; ".join(
        f"{', '.join(names)}: {where}" if framed else where for where, names in frames.items()
    )


def _steps(schedule: Schedule, size: DeviceSize, u: Units) -> Iterator[Step]:
    basis, peak, bounded = schedule.basis, size.peak, size.at_bounds
    assert peak is not None
    assert bounded is not None
    if basis.velocity_factor is not None:
        yield Step(
            title="Reliability factor",
            equation="γ_v = (1 + t_d) * k_v**α",
            source="NTC 2018, §11.9.6",
            values={"t_d": basis.tolerance, "k_v": basis.velocity_factor, "α": size.exponent},
            result=u.number(size.reliability_factor),
        )
    yield Step(
        title="Design force",
        equation="F_d = γ_v * max(F_peak, F_bounds / (1 + t_d))",
        values={
            "γ_v": size.reliability_factor,
            "F_peak": u.force(peak.force),
            "F_bounds": u.force(bounded.force),
            "t_d": basis.tolerance,
        },
        result=u.force(size.force),
    )
    strokes = {"s_peak": peak.stroke, "s_bounds": bounded.stroke}
    if basis.stroke_basis == "greatest" and size.greatest_stroke:
        strokes["s_worst"] = size.greatest_stroke
    yield Step(
        title="Design stroke, each way from rest",
        equation=f"s_d = γ_s * max({', '.join(strokes)})",
        values={"γ_s": basis.stroke_factor}
        | {name: u.displacement(stroke) for name, stroke in strokes.items()},
        result=u.displacement(size.stroke),
    )
