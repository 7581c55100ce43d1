"""A comparison's conclusion, which is that of the case that ranks first, and each case's own."""

from dataclasses import replace
from typing import TypeVar

from dashpot._wording import counted, words
from dashpot.comparison._results import ComparedCase, Comparison
from dashpot.core._conclusion import Conclusion, failed, having, lowered, shortfalls_among
from dashpot.errors import Notice
from dashpot.model import Building
from dashpot.verification import SuiteEvidence
from dashpot.verification._conclusion import checked, step_shortfalls
from dashpot.verification._model_notices import model_notices
from dashpot.verification._suite import suite_shortfalls

C = TypeVar("C", bound=Comparison)

_SUBJECT = "This case"


def conclude(building: Building, comparison: C, suite: SuiteEvidence | None = None) -> C:
    """With a ``conclusion`` for each case and for the whole. None can pass without ``suite``."""
    cases = tuple(
        replace(case, conclusion=_of_case(building, comparison, case, suite))
        for case in comparison.cases
    )
    return with_cases(comparison, cases)


def with_cases(comparison: C, cases: tuple[ComparedCase, ...]) -> C:
    """With these cases, which have their conclusions, and the conclusion that follows."""
    first = comparison.ranking.order[0]
    best = next(case for case in cases if case.name == first.case)
    sound = sum(case.standing == "sound" for case in cases)
    if not sound:
        summary = (
            f"None of the {counted(len(cases), 'case')} completes every run within the limits."
        )
        missed = best.conclusion.reasons if best.conclusion else ()
        reasons = (Notice(each.code, f'In "{best.name}": {each.message}') for each in missed)
        conclusion = failed(summary, *reasons)
    elif first.rank is None:
        summary = "No case with dampers completes every run within the limits."
        conclusion = failed(summary, *having(comparison.warnings, "nothing_ranked"))
    else:
        assert best.conclusion is not None
        conclusion = best.conclusion
        lead = f'Of {counted(len(cases), "case")}, "{best.name}" ranks first by'
        rest = conclusion.summary.removeprefix(_SUBJECT)
        conclusion = replace(conclusion, summary=f"{lead} {words(comparison.ranking.by)}; it{rest}")
    return replace(comparison, cases=cases, conclusion=conclusion)


def _of_case(
    building: Building, comparison: Comparison, case: ComparedCase, suite: SuiteEvidence | None
) -> Conclusion:
    governing, runs, damped = comparison.governing, case.runs, bool(case.dampers)
    drifts = [run.drift_ratio for run in runs if run.drift_ratio is not None]
    worst = max(drifts, default=None) if governing == "mean" else None
    found = checked(_SUBJECT, case.checks, governing, len(runs), damped=damped, worst_drift=worst)
    # The comparison repeats each case's warnings, and one case does not answer for another's.
    own = {notice.code for each in comparison.cases for notice in each.warnings}
    common = [notice for notice in comparison.warnings if notice.code not in own]
    known = {notice.code for notice in case.warnings}
    model = model_notices(building, case.dampers, case.checks, case.frames)
    if suite and not damped:
        suite = replace(suite, damped=None)
    shortfalls = [
        *shortfalls_among([*common, *case.warnings, *(n for n in model if n.code not in known)]),
        *suite_shortfalls(suite, governing, case.checks, case.total_damping),
        *step_shortfalls(building, case.dampers, max(r.time_step for r in runs), case.checks),
        *having(case.warnings, "energy_not_balanced"),
    ]
    return lowered(found, shortfalls)
