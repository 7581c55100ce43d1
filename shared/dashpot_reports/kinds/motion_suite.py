"""The report of a suite of ground motions."""

from collections.abc import Iterator

from dashpot.core.units import Units
from dashpot.core.wording import STANDARD_NAMES
from dashpot.hazard import Ntc2018Spectrum
from dashpot.motion_suite import MotionSuiteRequest, MotionSuiteResult
from dashpot.suites import Motions, SuiteCheck
from dashpot_reports import sections
from dashpot_reports.framework.document import (
    Block,
    Context,
    Paragraph,
    Report,
    Section,
    Step,
    Verdict,
)
from dashpot_reports.framework.equations import rich
from dashpot_reports.parts.ordinates import ordinate_step

_RULES = {
    "records": "the number of records",
    "lowest_ratio": "the least mean spectrum",
    "highest_ratio": "the greatest mean spectrum",
    "pga": "the mean peak ground acceleration",
    "duration": "the duration",
}


def report(request: MotionSuiteRequest, result: MotionSuiteResult, context: Context) -> Report:
    u, motions = context.units, request.motions
    standard = "ntc2018" if isinstance(request.hazard, Ntc2018Spectrum) else "ec8"
    low, high = (u.time(end, 3) for end in motions.rules.range_for(result.period))
    return Report(
        title="Suite of ground motions",
        subject=request.building.name if request.building else None,
        verdict=_verdict(result, standard, u),
        warnings=result.warnings,
        sections=[
            sections.inputs(
                u,
                building=request.building,
                hazard=request.hazard,
                motions=motions,
                options=[
                    ("First period", u.time(result.period) if result.period else None),
                    ("Periods of the rules", f"{low} to {high}"),
                ],
            ),
            sections.suite(result.suite, u, result.period, decisive=STANDARD_NAMES[standard]),
            Section("Scaling", list(_scaling(motions))),
            Section("The mean against the target", list(_ratios(request, result, standard, u))),
            sections.assumptions(
                "The rules apply at 5% damping. The mean is arithmetic, over all components.",
                "The rules' thresholds are defaults that a request may replace. Meeting them is no"
                " claim that a design complies with a code.",
                *(
                    [
                        "Artificial records match a smooth spectrum at every period at once, so"
                        " they scatter less than real ones."
                    ]
                    if motions.generate
                    else []
                ),
            ),
            sections.reproduction(context, suite=result.suite),
        ],
    )


def _verdict(result: MotionSuiteResult, standard: str, u: Units) -> Verdict:
    rules = result.suite.rules
    checks = [check for check in rules.checks if check.standard == standard]
    lowest = next(check.value for check in checks if check.name == "lowest_ratio")
    at_period = result.suite.spectral_ratio
    shown = [
        ("Records", u.number(len(result.suite.records))),
        ("Mean peak acceleration", u.acceleration(rules.mean[0], 3)),
        ("Least mean over target", None if lowest is None else u.number(lowest)),
        ("At the first period", None if at_period is None else u.number(at_period)),
    ]
    other = next(name for name in STANDARD_NAMES if name != standard)
    return Verdict(result.conclusion, shown, _other(rules, other))


def _other(rules: SuiteCheck, standard: str) -> str:
    outcome = {True: "are met too", False: "are not met", None: "cannot all be checked"}
    return f"Those of {STANDARD_NAMES[standard]} {outcome[getattr(rules, standard)]}."


def _scaling(motions: Motions) -> Iterator[Block]:
    if (scaling := motions.scaling) is None:
        return
    if scaling.method == "period":
        yield Step(title="A record's factor, at the first period", equation="f = S_e / S_record")
    else:
        yield Step(
            title="A record's factor, over a range of periods",
            equation="f = exp(Σ(ln(S_e / S_record)) / n)",
            source="Least squares on logarithms",
            note=rich("The sum is over $n$ periods, each 1.5% longer than the last."),
        )
    yield Paragraph(
        "Two components share one factor, found from their geometric mean."
        + " All factors are then raised alike, if need be, until the mean meets EC8’s rules."
        * scaling.lifts
    )


def _ratios(
    request: MotionSuiteRequest, result: MotionSuiteResult, standard: str, u: Units
) -> Iterator[Block | None]:
    rules = result.suite.rules
    for check in rules.checks:
        if check.standard != standard or check.period is None:
            continue
        index = rules.periods.index(check.period)
        target, lowest = rules.target[index] or 0.0, check.name == "lowest_ratio"
        yield ordinate_step(request.hazard, check.period, target, u)
        yield Step(
            title=f"The {'least' if lowest else 'greatest'} ratio, at {u.time(check.period)}",
            equation="r = S_mean / S_e",
            values={"S_mean": u.acceleration(rules.mean[index]), "S_e": u.acceleration(target)},
            result=u.number(check.value),
            note=f"It must be at {'least' if lowest else 'most'} {u.number(check.limit)}.",
        )
