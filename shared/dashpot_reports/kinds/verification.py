"""The report of a verification."""

from dataclasses import replace

from dashpot.core.units import Units
from dashpot.verification import VerificationRequest, VerificationResult
from dashpot_reports import drawings, sections
from dashpot_reports.framework.document import Cell, Context, Facts, Paragraph, Report, Section
from dashpot_reports.kinds import five_step
from dashpot_reports.parts.limits import basis_of, checked_case


def report(request: VerificationRequest, result: VerificationResult, context: Context) -> Report:
    u, building = context.units, request.building
    marks = drawings.marks_of(result.schedule)
    drawn = drawings.sections(building, result.dampers, marks, direction=result.direction, units=u)
    checks, *findings = sections.verification(result, building, u)
    design = result.design and replace(result.design, schedule=result.schedule)
    brief = five_step.options(request.design, design, u) if request.design and design else []
    return Report(
        title="Verification by time histories",
        subject=building.name,
        verdict=sections.verdict_of(result, building, u),
        warnings=result.warnings,
        schedule=sections.schedule(result.schedule, u) or _why_no_schedule(result),
        sections=[
            checks,
            Section("Arrangement", drawn),
            sections.inputs(
                u,
                building=building,
                hazard=request.hazard,
                layout=request.design.layout if request.design else (),
                dampers=request.dampers,
                motions=replace(request.motions, direction=result.direction),
                options=_options(request, result, u),
                extra=[Section("Design brief", [Facts(brief)]) if brief else None],
            ),
            sections.suite(result.suite, u, result.period),
            *findings,
            sections.schedule_basis(result.schedule, u),
            Section("The five-step design", five_step.steps(design, building, u) if design else ()),
            sections.assumptions(
                *(five_step.ASSUMPTIONS if design else ()), building=building, time_history=True
            ),
            sections.reproduction(context, engine=result.engine, suite=result.suite),
        ],
    )


def _why_no_schedule(result: VerificationResult) -> Section | None:
    if result.damped is None:
        return None
    bounded = (result.bounds.lower, result.bounds.upper) if result.bounds else ()
    why = Paragraph("None was stored with this result. The job's schedule route makes one.")
    if any(case.mean is None for case in (result.damped, *bounded)):
        why = Paragraph("There is nothing to order from: a run did not complete.", "fail")
    return Section("Device schedule", [why])


def _options(
    request: VerificationRequest, result: VerificationResult, u: Units
) -> list[tuple[str, Cell]]:
    steps = sorted({run.time_step for run in checked_case(result).runs})
    span = " to ".join(dict.fromkeys(str(u.time(step, 3)) for step in (steps[0], steps[-1])))
    return [
        ("Engine", sections.ENGINE_LABELS[result.engine]),
        ("Time step", span + ("" if request.time_step else ", by default")),
        ("Limits are checked on", basis_of(result)),
        ("Collapse at a drift ratio of", u.percent(request.collapse_drift_ratio)),
        ("Runs without dampers", "yes" if result.bare else "no"),
        ("Runs at the devices' bounds", "yes" if result.bounds else "no"),
    ]
