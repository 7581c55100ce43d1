"""The report of a device schedule by itself."""

from dataclasses import replace

from dashpot.core.units import Units
from dashpot.core.wording import counted
from dashpot.schedule import Schedule, ScheduleRequest
from dashpot_reports import sections
from dashpot_reports.framework.document import (
    Cell,
    Column,
    Context,
    Report,
    Section,
    Table,
    Verdict,
)
from dashpot_reports.parts.dampers import (
    brace_column,
    coefficient_column,
    detailed_place_columns,
    predicted,
)


def report(request: ScheduleRequest | None, result: Schedule, context: Context) -> Report:
    """A job's schedule comes without a request."""
    u = context.units
    return Report(
        title="Device schedule",
        subject=result.name,
        verdict=_verdict(result, u),
        warnings=result.warnings,
        schedule=sections.schedule(replace(result, warnings=()), u),  # they stand just above
        sections=[
            _inputs(request, result, u) if request else None,
            sections.schedule_basis(result, u),
            sections.assumptions(
                "The peaks are taken as they were given: nothing was analysed for this schedule."
                if request
                else "The job's own report holds the building, the records and the checks."
            ),
            sections.reproduction(context),
        ],
    )


def _verdict(schedule: Schedule, u: Units) -> Verdict:
    totals = schedule.totals
    finding = f"{counted(totals.devices, 'device')} in {counted(totals.sizes, 'size')}"
    unsized = sum(size.count for size in schedule.sizes if not size.sized)
    if unsized:
        finding += f"; {unsized} not sized by this analysis"
    sized = [size for size in schedule.sizes if size.sized]
    key_values: list[tuple[str, Cell]] = []
    if sized:
        force = u.force.at_least(max(size.force or 0 for size in sized))
        stroke = u.displacement.at_least(max(size.stroke or 0 for size in sized))
        key_values = [
            ("Largest design force", f"{force} {u.force.label}"),
            ("Largest design stroke, ±", f"{stroke} {u.displacement.label}"),
            ("Total design force", None if totals.force is None else u.force(totals.force)),
        ]
    return Verdict(schedule.conclusion, key_values, f"{finding}.")


def _inputs(request: ScheduleRequest, schedule: Schedule, u: Units) -> Section | None:
    dampers, group = request.dampers, "Predicted peak"
    table = Table(
        "The dampers as given, for one device.",
        [
            *detailed_place_columns(dampers, schedule),
            coefficient_column(dampers, u),
            Column("α", [damper.exponent for damper in dampers], u.number),
            brace_column(dampers, u),
            Column("Stroke", predicted(dampers, "stroke"), u.displacement, group),
            Column("Velocity", predicted(dampers, "velocity"), u.velocity, group),
            Column("Force", predicted(dampers, "force"), u.force, group),
        ],
        "Where no force is given, it follows from the velocity by the device's law.",
    )
    return sections.inputs(u, extra=[table])
