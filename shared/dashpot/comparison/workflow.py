"""A whole comparison: records and capacity, then the designs, then each case on each record."""

import itertools
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from dashpot.capacity import CapacitySource
from dashpot.comparison import _plan as planning
from dashpot.comparison._candidates import Candidate, compare, first_alike
from dashpot.comparison._files import comparison_files
from dashpot.comparison._notices import roof_notices
from dashpot.comparison._results import Comparison
from dashpot.comparison.conclusion import conclude
from dashpot.comparison.request import ComparisonRequest
from dashpot.comparison.schedules import by_merit, case_schedule, with_schedules
from dashpot.comparison.study import DesignBasis, DesignedCases, UnsolvedCase
from dashpot.core.wording import nearest
from dashpot.distributions import Capacities
from dashpot.engines import Run, time_history
from dashpot.errors import InputError
from dashpot.model import Direction
from dashpot.motions import Record
from dashpot.pushover import PushoverBrief, push_over
from dashpot.schedule import NoScheduleError, Schedule, ScheduleOptions
from dashpot.suites import UsedSuite
from dashpot.suites.damped import MAX_COMPARED
from dashpot.suites.summary import damped_ratios
from dashpot.verification.ground_motions import GroundMotions
from dashpot.verification.suite import suite_evidence
from dashpot.workflow import (
    Folder,
    LocalWorkspace,
    Workflow,
    Workspace,
    attach_files,
    for_each,
    once,
    precheck,
    run_batch,
    run_both,
    run_here,
)

# These describe where the comparison's own pushover stopped, which is far beyond the runs.
_PUSHOVER_END_CODES = ("large_drift", "p_delta_ignored")


@dataclass(frozen=True, kw_only=True)
class ComparisonResult(Comparison):
    """Designs and given sets of dampers on one suite of records, measured, tabulated and ranked.

    Attributes:
        designs: The modes, roof displacements and damping behind the designs, for each level and
            method.
        unsolved: The requested designs that have no solution, and were not run.
        engine: The engine that ran the analyses.
        suite: The records as they were used, and how they meet the codes' rules.
        files: Names of the CSV files that were kept with the result.
    """

    designs: tuple[DesignBasis, ...]
    unsolved: tuple[UnsolvedCase, ...]
    engine: str
    suite: UsedSuite
    files: tuple[str, ...]


def run_comparison(
    request: ComparisonRequest,
    *,
    records: Mapping[str, Record] | None = None,
    folder: Folder | None = None,
) -> ComparisonResult:
    """Run several designs or sets of dampers on one suite and rank them, as the job does.

    Args:
        request: The building, the designs and sets of dampers, and the records.
        records: The recorded motions that ``request.motions`` names, by id.
        folder: Where to write the result's tables. Without one, no file is made.
    """
    return run_here(comparison(request, LocalWorkspace(records, folder)))


def comparison(
    request: ComparisonRequest, workspace: Workspace, designed: DesignedCases | None = None
) -> Workflow[ComparisonResult]:
    """Run several designs, or your own sets of dampers, on one suite, and rank them.

    This is the workflow of ``run_comparison``.

    Args:
        request: The building, the designs and sets of dampers, and the records.
        workspace: Where the records are found, and the files are kept.
        designed: The designed cases, if they are already known.
    """
    building = request.building
    motions = GroundMotions(building, request.direction, request.motions, request.hazard, workspace)
    yield from precheck(lambda: planning.check(request, motions))

    def push(direction: Direction) -> CapacitySource:
        return CapacitySource(pushover=push_over(building, PushoverBrief(direction=direction)))

    along = planning.to_push(request)
    curves, _ = yield from run_both(for_each(along, push, CapacitySource), motions.preparation())
    pushed = dict(zip(along, curves, strict=True))
    # Designed once, so that every run has the very dampers that the result lists.
    plan = yield from once(lambda: designed or _plan(request, pushed), DesignedCases)
    candidates = yield from _with_runs(request, plan.candidates, motions)
    return _result(request, plan, candidates, motions, workspace)


def concluded(request: ComparisonRequest, result: ComparisonResult) -> ComparisonResult:
    """The result with its conclusions and its cases' schedules.

    Args:
        request: The request that was run.
        result: Its result, of any release.
    """
    return with_schedules(_judged(request, result), request.engine, request.schedule)


def schedule_of(
    request: ComparisonRequest,
    result: ComparisonResult,
    options: ScheduleOptions,
    case: str | None = None,
) -> Schedule:
    """The schedule of a case, by default the best, under ``options``. Raises NoScheduleError."""
    judged = _judged(request, result)
    cases = {each.name: each for each in judged.cases}
    if case is not None and case not in cases:
        raise InputError(f"there is no such case; {nearest(case, list(cases))}", "case")
    if not (chosen := by_merit(judged) if case is None else [cases[case]]):
        raise NoScheduleError("No case with dampers completed all its runs.")
    return case_schedule(judged, chosen[0], request.engine, options)


def _plan(request: ComparisonRequest, pushed: Mapping[Direction, CapacitySource]) -> DesignedCases:
    if not pushed:
        return planning.plan(request, request.capacity)
    try:
        plan = planning.plan(request, Capacities(x=pushed.get("x"), y=pushed.get("y")))
    except InputError as error:
        if error.path[:1] != ("capacity",):
            raise
        detail = f"is needed, because the job's own pushover gives none: {error.detail}"
        raise InputError(detail, "roof_displacement") from None
    return replace(
        plan, warnings=tuple(n for n in plan.warnings if n.code not in _PUSHOVER_END_CODES)
    )


def _with_runs(
    request: ComparisonRequest, candidates: Sequence[Candidate], motions: GroundMotions
) -> Workflow[list[Candidate]]:
    """The cases with their time histories. Cases with the same dampers share them."""

    def analyse(item: tuple[int, int]) -> Run:
        case, record = item
        run = time_history(
            request.building,
            candidates[case].dampers,
            motions.shaking(record),
            engine=request.engine,
            time_step=request.time_step,
            collapse_drift_ratio=request.collapse_drift_ratio,
        )
        return replace(run, members=None)

    twins, records = first_alike(candidates), range(request.motions.count)
    items = list(itertools.product(sorted(set(twins)), records))
    runs = dict(zip(items, (yield from run_batch(for_each(items, analyse, Run))), strict=True))
    return [
        replace(candidate, runs=tuple(runs[twin, record] for record in records))
        for candidate, twin in zip(candidates, twins, strict=True)
    ]


def _result(
    request: ComparisonRequest,
    plan: DesignedCases,
    candidates: Sequence[Candidate],
    motions: GroundMotions,
    workspace: Workspace,
) -> ComparisonResult:
    named = planning.references(request)
    levels = dict.fromkeys(c.design.added_damping for c in candidates if c.design)
    comparison = compare(
        request.building,
        candidates,
        direction=request.direction,
        limits=request.limits,
        governing=request.governing,
        reference=[named[level] for level in levels] if named and levels else request.reference,
        rank_by=request.rank_by,
    )
    damping = next((case.total_damping for case in by_merit(comparison)), None)
    suite, notices = motions.summary(damping)
    comparison = _with_damped_ratios(comparison, motions)
    assumed = {
        basis.added_damping: mode.roof_displacement
        for basis in plan.bases
        for mode in basis.modes
        if mode.direction == request.direction and mode.roof_displacement
    }
    notices += roof_notices(comparison.cases, assumed)
    warnings = tuple(dict.fromkeys([*comparison.warnings, *notices, *plan.warnings]))
    result = ComparisonResult(
        **{**vars(comparison), "warnings": warnings},
        designs=plan.bases,
        unsolved=plan.unsolved,
        engine=request.engine,
        suite=suite,
        files=attach_files(workspace, lambda: comparison_files(comparison)),
    )
    return concluded(request, result)


def _with_damped_ratios(comparison: Comparison, motions: GroundMotions) -> Comparison:
    """Compare the records' spectrum with the hazard's at each case's own total damping."""
    # To the nearest 1%, so that cases which were sized alike share their spectra.
    totals = {case.name: case.total_damping for case in comparison.cases}
    dampings = {name: round(min(each, MAX_COMPARED), 2) for name, each in totals.items() if each}
    ratios = damped_ratios(motions, dampings.values())
    by_case = {name: ratios.get(damping) for name, damping in dampings.items()}
    cases = (replace(case, damped_ratio=by_case.get(case.name)) for case in comparison.cases)
    return replace(comparison, cases=tuple(cases))


def _judged(request: ComparisonRequest, result: ComparisonResult) -> ComparisonResult:
    return conclude(request.building, result, suite_evidence(result.suite, request.hazard))
