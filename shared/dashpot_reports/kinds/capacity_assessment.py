"""The report of a capacity assessment on records."""

from dataclasses import replace
from typing import TYPE_CHECKING

from dashpot.capacity import CapacityAssessmentRequest, CapacityAssessmentResult
from dashpot.core.units import Units
from dashpot_reports import sections
from dashpot_reports.framework import plots
from dashpot_reports.framework.document import (
    Column,
    Context,
    Figure,
    Mark,
    Paragraph,
    Report,
    Section,
    Table,
)
from dashpot_reports.framework.plots import Line
from dashpot_reports.kinds._capacity import assessment_report

if TYPE_CHECKING:
    from matplotlib.figure import Figure as Canvas


def report(
    request: CapacityAssessmentRequest, result: CapacityAssessmentResult, context: Context
) -> Report:
    u = context.units
    whole = assessment_report(
        request,
        result,
        u,
        title="Capacity assessment on records",
        evidence=[
            sections.suite(result.suite, u, result.oscillator.mode_period),
            Section("Spectra of constant ductility", [_spectra(result, u), *_direct(result, u)]),
        ],
        closing=sections.reproduction(
            context,
            engine="native",
            suite=result.suite,
            facts=[("Pushover job", request.capacity.job)],
        ),
    )
    roof = u.displacement(result.direct.roof_displacement)
    finding = f"{whole.verdict.finding} Run under each record, the roof moves {roof} on average."
    return replace(whole, verdict=replace(whole.verdict, finding=finding))


def _spectra(result: CapacityAssessmentResult, u: Units) -> Figure | None:
    spectra, oscillator = result.spectra, result.oscillator
    if len(spectra.periods) < 2:
        return None

    def draw(canvas: "Canvas") -> None:
        for axes, field, y in zip(
            canvas.subplots(1, 2),
            ("yield_accelerations", "velocities"),
            (("Yield acceleration", u.acceleration), ("Velocity", u.velocity)),
            strict=True,
        ):
            lines = [
                Line(f"μ = {u.number(each.ductility, 3)}", spectra.periods, getattr(each, field))
                for each in spectra.mean
            ]
            if field == "yield_accelerations":
                own = [oscillator.period], [oscillator.yield_acceleration]
                lines.append(Line("The building", *own, plots.POINT))
            plots.plot_lines(axes, lines, x=("Period", u.time), y=y)
        plots.legend(canvas)

    damping = u.percent(spectra.damping)
    return plots.drawn(draw, f"Mean spectra of constant ductility, at {damping} damping.")


def _direct(result: CapacityAssessmentResult, u: Units) -> tuple[Paragraph, Table]:
    runs = [*result.direct.records, result.direct]
    end = result.capacity.end
    beyond = [Mark("Beyond", "fail") if run.roof_displacement > end else "Within" for run in runs]
    return (
        Paragraph(
            "The performance point comes from the records’ mean strength at each ductility. As a"
            " check, the building’s own oscillator is also run under each record."
        ),
        Table(
            "Direct runs",
            [
                Column("Record", [*map(str, range(1, len(runs))), "Mean"]),
                Column("Ductility", [run.ductility for run in runs], u.number),
                Column("Roof", [run.roof_displacement for run in runs], u.displacement),
                Column("Oscillator’s velocity", [run.velocity for run in runs], u.velocity),
                Column("Capacity", beyond),
            ],
            max_rows=len(runs),
        ),
    )
