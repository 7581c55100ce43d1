"""A comparison's conclusion, which is that of the case that ranks first, and each case's own."""

from dataclasses import replace
from typing import TypeVar

from dashpot.analysis.plausibility import building_notices
from dashpot.comparison._results import ComparedCase, Comparison
from dashpot.core import Conclusion
from dashpot.core.conclusion import failed, having, lowered, shortfalls_among
from dashpot.core.wording import counted, words
from dashpot.errors import Notice
from dashpot.model import Building
from dashpot.suites.damped import MAX_COMPARED
from dashpot.verification import SuiteEvidence
from dashpot.verification.checks import response_limits
from dashpot.verification.conclusion import checked, step_shortfalls
from dashpot.verification.damping import damping_at
from dashpot.verification.model_notices import model_notices
from dashpot.verification.suite import input_shortfalls, suite_shortfalls

C = TypeVar("C", bound=Comparison)

_SUBJECT = "This case"


def conclude(building: Building, comparison: C, suite: SuiteEvidence | None = None) -> C:
    """Give each case and the whole a ``conclusion``. No case can pass without ``suite``."""
    cases = tuple(
        replace(case, conclusion=_case_conclusion(building, comparison, case, suite))
        for case in comparison.cases
    )
    return with_cases(comparison, cases)


def with_cases(comparison: C, cases: tuple[ComparedCase, ...]) -> C:
    """The comparison with these concluded cases, and the overall conclusion that follows."""
    first = comparison.ranking.order[0]
    best = next(case for case in cases if case.name == first.case)
    sound = sum(case.standing == "sound" for case in cases)
    # With limits on the devices alone, the case without dampers passes but has met nothing.
    unmet = any(case.standing == "fails_limits" for case in cases) and not any(
        case.standing == "sound" and response_limits(case.checks) for case in cases
    )
    if not sound:
        summary = (
            f"None of the {counted(len(cases), 'case')} completes every run within the limits."
        )
        conclusion = failed(summary, *_reasons(best))
    elif first.rank is None or unmet:
        summary = "No case with dampers completes every run within the limits."
        damped = next((case for case in cases if case.dampers), best)
        conclusion = failed(summary, *_reasons(damped))
    else:
        assert best.conclusion is not None
        conclusion = best.conclusion
        lead = f'Of {counted(len(cases), "case")}, "{best.name}" ranks first by'
        rest = conclusion.summary.removeprefix(_SUBJECT)
        conclusion = replace(conclusion, summary=f"{lead} {words(comparison.ranking.by)}; it{rest}")
    return replace(comparison, cases=cases, conclusion=conclusion)


def _reasons(case: ComparedCase) -> list[Notice]:
    reasons = case.conclusion.reasons if case.conclusion else ()
    return [Notice(each.code, f'In "{case.name}": ' + each.text) for each in reasons]


def _case_conclusion(
    building: Building, comparison: Comparison, case: ComparedCase, suite: SuiteEvidence | None
) -> Conclusion:
    governing, runs, damped = comparison.governing, case.runs, bool(case.dampers)
    drifts = [run.drift_ratio for run in runs if run.drift_ratio is not None]
    worst = max(drifts, default=None) if governing == "mean" else None
    found = checked(_SUBJECT, case.checks, governing, len(runs), damped=damped, worst_drift=worst)
    # The comparison repeats each case's warnings, and one case does not answer for another's.
    repeated = tuple(f'In "{each.name}": ' for each in comparison.cases)
    warnings = [notice for notice in comparison.warnings if not notice.message.startswith(repeated)]
    warnings += case.warnings
    known = {notice.code for notice in warnings}
    model = building_notices(building)  # a stored comparison may lack some of these
    model += model_notices(building, case.dampers, case.checks, case.frames)
    warnings += [notice for notice in model if notice.code not in known]
    damping = _total_damping(building, comparison, case)
    shortfalls = [
        *shortfalls_among(warnings),
        *input_shortfalls(suite, comparison.period, warnings),
        *suite_shortfalls(suite and _at_damping(suite, case), governing, case.checks, damping),
        *step_shortfalls(building, case.dampers, max(r.time_step for r in runs), case.checks),
        *having(case.warnings, "energy_not_balanced"),
    ]
    return lowered(found, shortfalls)


def _total_damping(building: Building, comparison: Comparison, case: ComparedCase) -> float | None:
    """The case's total damping ratio, worked out again if a stored comparison lacks it."""
    roof = case.roof_displacement
    if case.total_damping or not case.damper_peaks or roof is None:
        return case.total_damping
    reached = damping_at(building, case.dampers, comparison.direction, case.damper_peaks, roof)
    return reached.total or 1.0


def _at_damping(suite: SuiteEvidence, case: ComparedCase) -> SuiteEvidence:
    """The suite's evidence at this case's own damping, in place of that of the best case."""
    if not case.dampers:
        return replace(suite, damped=None)
    if suite.damped is None or case.damped_ratio is None or case.total_damping is None:
        return suite
    damping = min(case.total_damping, MAX_COMPARED)
    return replace(suite, damped=replace(suite.damped, damping=damping, ratio=case.damped_ratio))
