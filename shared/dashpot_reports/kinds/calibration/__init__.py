"""The report of a calibration: the original five steps, on the user's records."""

from dashpot.calibration import CalibrationRequest, CalibrationResult
from dashpot.core.units import Units
from dashpot.core.wording import words
from dashpot.model import Building
from dashpot_reports import drawings, sections
from dashpot_reports.framework.document import (
    Cell,
    Context,
    Mark,
    Paragraph,
    Report,
    Section,
    Verdict,
)
from dashpot_reports.kinds.calibration import _steps as steps
from dashpot_reports.parts.limits import limit_facts


def report(request: CalibrationRequest, result: CalibrationResult, context: Context) -> Report:
    u, wanted, proof = context.units, request.verification, result.verification
    building, layout, target = wanted.building, request.design.layout, result.target
    places = result.dampers or [place for entry in layout for place in entry.positions(building)]
    marks = drawings.marks_of(result.schedule)
    drawn = drawings.sections(building, places, marks, direction=wanted.direction, units=u)
    generate = wanted.motions.generate
    options: list[tuple[str, Cell]] = [
        (f"Target reduction of the {words(target.response)}", u.percent(target.reduction)),
        ("It may be passed by", u.percent(target.tolerance)),
        ("Exponent α of the final dampers", u.number(request.design.exponent)),
        *limit_facts(wanted.limits, u),
    ]
    suite = proof.suite if proof else result.suite
    return Report(
        title="Calibration on time histories",
        subject=building.name,
        verdict=_verdict(result, building, u),
        warnings=[*result.warnings, *(proof.warnings if proof else ())],
        schedule=sections.schedule(result.schedule, u) or _no_schedule(result),
        sections=[
            sections.inputs(
                u,
                building=building,
                hazard=request.hazard,
                layout=layout,
                motions=wanted.motions,
                options=options,
                extra=[Section("Arrangement", drawn)],
            ),
            sections.suite(suite, u, proof.period if proof else None) if suite else None,
            steps.first_guess(result, u),
            steps.search(result, u),
            steps.linear_dampers(result, len(building.storeys), u),
            steps.nonlinear_dampers(request.design, result, u),
            steps.velocity_factors(result, u),
            steps.outcome(result, u),
            *(sections.verification(proof, building, u) if proof else ()),
            sections.schedule_basis(result.schedule, u),
            sections.assumptions(
                "The search makes the building elastic and the dampers linear. Their braces are"
                " rigid unless the layout gives a stiffness.",
                "A reduction compares the suite's means of the peaks, with dampers and without.",
                "The search scales all dampers alike, so their relative sizes are the layout's.",
                building=building,
                time_history=True,
            ),
            sections.reproduction(
                context,
                engine=proof.engine if proof else None,
                suite=suite,
                seed=generate.seed if generate and not suite else None,
                facts=[("Engine of the search", result.search_engine)],
            ),
        ],
    )


def _verdict(result: CalibrationResult, building: Building, u: Units) -> Verdict:
    target, proof = result.target.reduction, result.verification
    if proof is None:
        return Verdict(result.conclusion)

    def reached(reduction: float | None) -> Mark:
        if reduction is None:
            return Mark("a run failed", "fail")
        return Mark(str(u.percent(reduction)), "pass" if reduction >= target else "fail")

    elastic, real = reached(result.nonlinear_reduction), reached(result.verified_reduction)
    key_values: list[tuple[str, Cell]] = [
        ("Added damping, nominal", u.percent(result.added_damping)),
        ("Linear, elastic building", reached(result.linear_reduction)),
        ("Final, elastic building", elastic),
        ("Final, real building", real),
    ]
    return Verdict(result.conclusion, key_values, peaks=sections.peaks(proof, building, u))


def _no_schedule(result: CalibrationResult) -> Section:
    why = "a run of the verification did not complete" if result.dampers else "nothing was sized"
    return Section("Device schedule", [Paragraph(f"There is no schedule: {why}.", "fail")])
