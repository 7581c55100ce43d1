"""What the reports of the two capacity assessments share."""

from collections.abc import Sequence

from dashpot.capacity import Assessment, CapacityAssessmentRequest, CapacitySpectrumRequest
from dashpot.core.conclusion import having
from dashpot.core.units import Units
from dashpot.core.wording import counted
from dashpot_reports import drawings, sections
from dashpot_reports.framework.document import Cell, Paragraph, Report, Section
from dashpot_reports.kinds._capacity import _damping, _factors, _plot, _response
from dashpot_reports.kinds._capacity._verdict import verdict
from dashpot_reports.parts.bilinear import idealisation
from dashpot_reports.parts.sources import BANTILAS, LANDI

_Request = CapacitySpectrumRequest | CapacityAssessmentRequest
_METHODS = {
    "equivalent_damping": f"Equivalent damping, {LANDI}",
    "inelastic_spectra": f"Inelastic spectra, {BANTILAS}",
}
_RULES = {
    "asce7": "ASCE 7-16, Table 18.7-1",
    "ec8": "EC8’s η, at least 0.55",
    "ec8_unfloored": "EC8’s η, with no floor",
    "bantilas": f"{BANTILAS}, Eqs. 21–22",
    None: "From the records",
}


def assessment_report(
    request: _Request,
    result: Assessment,
    u: Units,
    *,
    title: str,
    evidence: Sequence[Section] = (),
    closing: Section | None,
) -> Report:
    building, brief, capacity = request.building, request.brief, result.capacity
    marks = drawings.marks_of(result.schedule)
    on_records = isinstance(request, CapacityAssessmentRequest)
    pushed = request.capacity.curve is None
    steps = []
    if point := result.performance_point:
        steps = [
            Section("Damping", list(_damping.steps(result, point, brief, building, u))),
            Section("Demand", list(_factors.demand(result, point, request.hazard, u))),
            Section("Velocity", list(_factors.velocity(result, point, request.hazard, u))),
            Section("Response", list(_response.blocks(result, point, brief, building, pushed, u))),
        ]
    return Report(
        title=title,
        subject=building.name,
        verdict=verdict(result, brief, u),
        warnings=result.warnings,
        schedule=sections.schedule(result.schedule, u),
        sections=[
            Section("Capacity and demand", [_plot.capacity_and_demand(result, u)]),
            sections.inputs(
                u,
                building=building,
                hazard=request.hazard,
                dampers=brief.dampers,
                motions=request.motions if isinstance(request, CapacityAssessmentRequest) else None,
                options=_options(request, result, u),
                extra=drawings.sections(
                    building, brief.dampers, marks, direction=result.direction, units=u
                ),
            ),
            Section(
                "Capacity",
                [
                    _plot.capacity_curve(result, u),
                    *(Paragraph(each.message) for each in having(result.warnings, "curve_cleaned")),
                    *idealisation(capacity.bilinear, u, capacity.end),
                ],
            ),
            Section("Equivalent oscillator", list(_response.oscillator(result, building, u))),
            *evidence,
            *steps,
            sections.schedule_basis(result.schedule, u),
            sections.assumptions(
                "The building responds in one mode, as an elastic-perfectly plastic oscillator."
                " Higher modes are left out, so check damper forces by time history.",
                "Drifts follow the pushover’s deformed shape."
                if pushed
                else "Drifts follow the elastic mode, which hides a storey that yields alone.",
                "Supplemental damping is measured in the elastic mode, with rigid braces.",
                "The oscillator’s viscous damping stays the same as it yields."
                if on_records
                else "The velocity factor’s coefficients are Dashpot’s own fit, not the paper’s.",
                building=building,
            ),
            closing,
        ],
    )


def _options(request: _Request, result: Assessment, u: Units) -> list[tuple[str, Cell]]:
    brief, target, source = request.brief, request.brief.target, request.capacity
    equivalent = result.method == "equivalent_damping"
    ratio = brief.added_damping is not None or target is not None
    goal: Cell = None
    if target and target.roof_displacement:
        goal = f"Roof displacement of {u.displacement(target.roof_displacement)}"
    elif target and target.drift_ratio:
        goal = f"Drift ratio of {u.percent(target.drift_ratio)}"
    elif target:
        goal = f"Limit state “{target.limit_state}”"
    end = source.ultimate_displacement
    return [
        ("Method", _METHODS[result.method]),
        ("Direction", result.direction),
        ("Capacity", counted(len(source.curve), "point") if source.curve else "A pushover"),
        ("The curve counts as far as", u.displacement(end) if end else None),
        ("Reduction for damping", _RULES[result.reduction_rule]),
        ("Hysteresis factor", u.number(brief.hysteresis_factor) if equivalent else None),
        ("Added damping", None if brief.added_damping is None else u.percent(brief.added_damping)),
        ("Dampers’ exponent", u.number(brief.exponent or 1) if ratio else None),
        ("Damping grows with ductility", "Yes" if equivalent or brief.adaptive_damping else "No"),
        ("Target", goal),
        ("Most added damping to try", u.percent(target.max_added_damping) if target else None),
        ("Shape of the velocities", None if source.curve else brief.velocity_shape.capitalize()),
    ]
