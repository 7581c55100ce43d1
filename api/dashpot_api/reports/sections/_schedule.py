"""The devices to order, and how their design values follow from their peaks."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from dashpot.schedule import DeviceSize, Schedule
from dashpot_api.reports.document import (
    Bullets,
    Column,
    Paragraph,
    Section,
    Step,
    Table,
    counted,
    spans,
)
from dashpot_api.reports.equations import rich
from dashpot_api.reports.sections._places import mounting
from dashpot_api.reports.units import Units

_MOST_SIZES = 1500  # all that there can be: an order is never cut short
_SOURCES = {
    "closed_form": "closed-form predictions",
    "mean_of_runs": "the mean of the runs",
    "worst_run": "the worst run",
}


def schedule(schedule: Schedule | None, u: Units) -> Section | None:
    if schedule is None:
        return None
    sizes, totals, basis = schedule.sizes, schedule.totals, schedule.basis
    exponents = [size.exponent for size in sizes]
    framed = len({place.frame for size in sizes for place in size.places}) > 1
    design = "Design values"
    columns = [
        Column("Mark", [size.mark for size in sizes]),
        Column("Device", [size.device for size in sizes]),
        Column("Where", [_where(size, framed) for size in sizes]),
        Column("Qty", [size.count for size in sizes]),
        coefficients(rich("$C$"), [size.coefficient for size in sizes], exponents, u),
        Column(rich("$α$"), [u.number(each) for each in exponents]),
        Column("Force", [s.force if s.sized else "not sized" for s in sizes], u.force, design),
        Column(
            "Stroke\N{NO-BREAK SPACE}±", [size.stroke for size in sizes], u.displacement, design
        ),
        Column("Velocity", [size.velocity for size in sizes], u.velocity, design),
        Column("Brace", [size.stiffness or "rigid" for size in sizes], u.stiffness),
    ]
    caption = f"{counted(totals.devices, 'device')} in {counted(totals.sizes, 'size')}"
    note = rich(
        "Each row is one device, whose force is $C * abs(v)**α$. Design values come from {}, with"
        " $C$ between {:g} and {:g} times nominal ({}).",
        _SOURCES[basis.source],
        basis.lower_bound,
        basis.upper_bound,
        basis.bounds,
    )
    unsized = dict.fromkeys(size.note for size in sizes if size.note)
    return Section(
        "Device schedule",
        [
            *_cautions(schedule),
            Table(
                caption + (f": {schedule.name}" if schedule.name else ""),
                columns,
                note + "".join(f" Not sized: {why}" for why in unsized),
                _MOST_SIZES,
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
    columns.append(Column(rich("$γ_v$"), [size.reliability_factor for size in sizes], u.number))
    columns.append(Column("Design force", [size.force for size in sizes], u.force))
    return Section(
        "From peaks to design values",
        [
            Paragraph(f"Worked for {size.mark}, which has the greatest design force."),
            *_steps(schedule, size, u),
            Table(
                "Each size's peaks at nominal properties, and within the bounds",
                columns,
                forces=[each.force or 0 for each in sizes],
            ),
            Bullets(schedule.basis.notes),
        ],
    )


def coefficients(
    head: str, values: Sequence[float], exponents: Sequence[float], u: Units
) -> Column:
    """The unit of C follows α, so it stands in each cell if the exponents differ."""
    if len(set(exponents)) == 1:
        return Column(head, values, u.coefficient(exponents[0]))
    return Column(head, [u.coefficient(a)(c) for c, a in zip(values, exponents, strict=True)])


def _cautions(schedule: Schedule) -> Iterator[Paragraph]:
    for notice in schedule.warnings:
        if notice.code == "checks_failed":
            yield Paragraph(
                "Do not order from this schedule: the design failed its checks.", "fail"
            )
    others = ("checks_failed", "see_analysis_warnings")
    if messages := [notice.message for notice in schedule.warnings if notice.code not in others]:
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
    yield Step(
        title="Design stroke, each way from rest",
        equation="s_d = γ_s * max(s_peak, s_bounds)",
        values={
            "γ_s": basis.stroke_factor,
            "s_peak": u.displacement(peak.stroke),
            "s_bounds": u.displacement(bounded.stroke),
        },
        result=u.displacement(size.stroke),
    )
