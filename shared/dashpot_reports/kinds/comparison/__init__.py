"""The report of a comparison: several sets of dampers on one suite."""

from dashpot.comparison import ComparedCase, ComparisonRequest, ComparisonResult
from dashpot.comparison.schedules import by_merit
from dashpot.core.units import Units
from dashpot.core.wording import GOVERNING_NAMES, counted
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
from dashpot_reports.kinds.comparison import _designs, _plots, _tables
from dashpot_reports.kinds.comparison._measures import measure_name, measure_unit, name_of
from dashpot_reports.parts.limits import limit_facts


def report(request: ComparisonRequest, result: ComparisonResult, context: Context) -> Report:
    u, building, study = context.units, request.building, request.study
    lead = next(iter(by_merit(result)), None)
    shown = lead or next((case for case in result.cases if case.dampers), result.cases[0])
    schedule = lead.schedule if lead else None
    drawn = drawings.sections(
        building,
        shown.dampers,
        drawings.marks_of(schedule),
        direction=result.direction,
        units=u,
        about=f"of “{name_of(shown)}”",
    )
    options: list[tuple[str, Cell]] = [
        ("Cases", len(result.cases)),
        ("Ranked by", measure_name(result.ranking.by)),
        *limit_facts(request.limits, u),
        ("Limits hold for", GOVERNING_NAMES[result.governing]),
        ("A run collapses at a drift ratio of", u.percent(request.collapse_drift_ratio)),
    ]
    if study:
        options += [
            ("Added damping", ", ".join(str(u.percent(level)) for level in study.levels)),
            ("Exponent α of the designs", u.number(study.exponent)),
        ]
    return Report(
        title="Comparison of damper designs",
        subject=building.name,
        verdict=_verdict(result, u),
        warnings=result.warnings,
        schedule=_schedule(result, lead, u),
        sections=[
            Section(
                "Ranking",
                [
                    _tables.ranking(result, u),
                    _tables.failures(result),
                    *_plots.cost_and_performance(result, request.limits, u),
                ],
            ),
            sections.inputs(
                u,
                building=building,
                hazard=request.hazard,
                layout=study.layout if study else (),
                motions=request.motions,
                options=options,
                extra=[*_designs.given_sets(request, u), Section("Arrangement", drawn)],
            ),
            sections.suite(result.suite, u, result.period),
            _designs.section(request, result, u),
            Section("Response up the height", _plots.profiles(result, request.limits, u)),
            _tables.percentages(result, u),
            _designs.case_warnings(result),
            sections.schedule_basis(schedule, u),
            sections.assumptions(
                "Figures, tables and ranks are the suite's mean of each run's peak, over the frames"
                f" along {result.direction}.",
                "A case with a run that collapsed or did not converge has no response at all, since"
                " its worst would be missing. Only a case that meets every limit has a rank.",
                "Every device has its nominal properties.",
                building=building,
                time_history=True,
            ),
            sections.reproduction(context, engine=result.engine, suite=result.suite),
        ],
    )


def _verdict(result: ComparisonResult, u: Units) -> Verdict:
    by, order = result.ranking.by, result.ranking.order
    standings = [case.standing for case in result.cases]
    tally = [
        (standings.count("fails_limits"), "over a limit"),
        (standings.count("collapsed"), "collapsed"),
        (standings.count("not_converged"), "did not converge"),
    ]
    troubles = ", ".join(f"{count} {what}" for count, what in tally if count)
    records = counted(len(result.cases[0].runs), "record")
    detail = f"{counted(len(standings), 'case')} on {records} along {result.direction}"
    detail += f": {troubles}." if troubles else "."
    if result.unsolved:
        detail += f" {len(result.unsolved)} more had no design."
    if order[0].rank is None:
        return Verdict(result.conclusion, finding=detail)
    best = next(case for case in result.cases if case.name == order[0].case)
    if tied := sum(placing.rank == 1 for placing in order) - 1:
        detail += f" It shares first place with {counted(tied, 'other case')}."
    key_values: dict[str, Cell] = {
        measure_name(by).capitalize(): measure_unit(by, best.totals.exponent, u)(order[0].value)
    }
    if best.measures:
        key_values["Greatest drift ratio"] = u.percent(best.measures.drift_ratio.max)
        key_values["In the worst run"] = u.percent(max(run.drift_ratio or 0 for run in best.runs))
    key_values["Devices"] = best.totals.devices
    if stopped := tally[1][0] + tally[2][0]:
        del key_values["Devices"]
        key_values["Cases with a failed run"] = Mark(str(stopped), "fail")
    return Verdict(result.conclusion, list(key_values.items()), detail)


def _schedule(result: ComparisonResult, lead: ComparedCase | None, u: Units) -> Section:
    section = sections.schedule(lead.schedule, u) if lead else None
    if lead is None:
        text = "There is no schedule: no case with dampers completed all its runs."
        return Section("Device schedule", [Paragraph(text, "fail")])
    said = Paragraph(f"Of “{name_of(lead)}”, the best case with dampers.")
    if lead.standing != "sound":
        text = (
            f"No case with dampers meets the limits. This is “{name_of(lead)}”, which fails them."
        )
        said = Paragraph(text, "fail")
    more = Paragraph("For another case's, ask for the job's schedule with that case's name.")
    return Section("Device schedule", [said, *(section.blocks if section else ()), more])
