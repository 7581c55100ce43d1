"""The report of an optimisation: its answer, how it was found, and its verification."""

from dashpot.core.units import Units
from dashpot.core.wording import GOVERNING_NAMES, words
from dashpot.model import Position
from dashpot.optimisation import OptimisationRequest, OptimisationResult
from dashpot_reports import drawings, sections
from dashpot_reports.framework.document import Cell, Context, Paragraph, Report, Section
from dashpot_reports.kinds.optimisation import _answer, _order, _progress, _verification
from dashpot_reports.kinds.optimisation._verdict import verdict
from dashpot_reports.parts.limits import limit_facts


def report(request: OptimisationRequest, result: OptimisationResult, context: Context) -> Report:
    u, brief, wanted, proof = (
        context.units,
        request.brief,
        request.verification,
        result.verification,
    )
    building, generate = wanted.building, wanted.motions.generate
    places: list[Position] = [*result.dampers] or [
        place for entry in brief.layout for place in entry.positions(building)
    ]
    drawn = drawings.sections(
        building,
        places,
        drawings.marks_of(result.schedule),
        direction=result.direction,
        units=u,
        about="with the chosen dampers" if result.dampers else "with the positions on offer",
    )
    options: list[tuple[str, Cell]] = [
        ("Minimise", words(result.objective)),
        ("Damper exponent α", u.number(brief.exponent)),
        *limit_facts(brief.limits, u),
        ("Limits hold for", GOVERNING_NAMES[result.governing]),
        ("Most sizes", brief.max_sizes),
        ("Most designs to try", brief.max_designs),
    ]
    fresh = proof.fresh_suite if proof else None
    suite = proof.suite if proof else result.suite
    return Report(
        title="Damper optimisation",
        subject=building.name,
        verdict=verdict(result, building, brief.exponent, u),
        warnings=result.warnings,
        schedule=_schedule(result, u),
        sections=[
            sections.inputs(
                u,
                building=building,
                hazard=wanted.hazard,
                layout=brief.layout,
                motions=wanted.motions,
                options=options,
                extra=[_order.catalogue(brief, u), Section("Arrangement", drawn)],
            ),
            sections.suite(suite, u, proof.period if proof else None) if suite else None,
            _answer.section(brief, result, u),
            _order.section(result, brief.exponent, u),
            _progress.section(result, brief.exponent, u),
            _verification.attempts(result, u),
            *(sections.verification(proof, building, u) if proof else ()),
            _verification.fresh_suite(result, u),
            sections.schedule_basis(result.schedule, u),
            sections.assumptions(
                "The search is local: a cheaper design may exist, and finding none that passes does"
                " not prove that none can.",
                "Every design was run on the whole suite, on the native engine. One with a run that"
                " collapsed or did not converge has no results, and never passes.",
                "The answer is tuned to the search's records. Other records will give other peaks.",
                "A brace with no stiffness in the layout follows its damper, as 10·c·ω₁.",
                building=building,
                time_history=True,
            ),
            sections.reproduction(
                context,
                engine=proof.engine if proof else None,
                suite=suite,
                seed=generate.seed if generate and not suite else None,
                facts=[
                    ("Engine of the search", "native"),
                    ("Seed of the independent records", fresh.suite.seed if fresh else None),
                ],
            ),
        ],
    )


def _schedule(result: OptimisationResult, u: Units) -> Section:
    if section := sections.schedule(result.schedule, u):
        return section
    said = Paragraph("There is nothing to order: no design is shown to meet the limits.", "fail")
    if result.verdict == "bare_passes":
        said = Paragraph("There is nothing to order: the search chose no dampers.")
    elif result.verdict == "optimised":
        said = Paragraph("This result holds no schedule. The dampers are listed with the answer.")
    return Section("Device schedule", [said])
