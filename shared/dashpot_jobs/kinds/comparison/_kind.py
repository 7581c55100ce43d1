"""A comparison: a stage for records and capacity, then one unit for each case and record."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from dashpot.analysis.structure import first_period
from dashpot.capacity import CapacitySource
from dashpot.comparison import Comparison, compare
from dashpot.comparison.candidates import first_alike
from dashpot.comparison.conclusion import conclude
from dashpot.comparison.notices import roof_notices
from dashpot.comparison.schedules import by_merit, case_schedule, with_schedules
from dashpot.comparison.study import DesignBasis, Designed, UnsolvedCase
from dashpot.distributions import Capacities
from dashpot.engines import Run, time_history
from dashpot.errors import InputError
from dashpot.model import Damper
from dashpot.pushover import PushoverBrief, push_over
from dashpot.schedule import NoScheduleError, Schedule, ScheduleOptions
from dashpot.suites.damped import MAX_COMPARED
from dashpot_jobs.encoding import from_json, result_json, to_json
from dashpot_jobs.kinds._kept import keep, kept, shared
from dashpot_jobs.kinds.base import JobKind, Json, Records, Split, Stage, Workspace
from dashpot_jobs.kinds.comparison import _plan as planning
from dashpot_jobs.kinds.comparison._files import comparison_files
from dashpot_jobs.kinds.suite import SuiteSource
from dashpot_jobs.kinds.suite_summary import (
    UsedSuite,
    damped_ratios,
    period_across,
    summarise_suite,
)
from dashpot_jobs.kinds.verification import suite_evidence
from dashpot_jobs.ledger import Jobs
from dashpot_jobs.schemas.base import nearest
from dashpot_jobs.schemas.capacity_source import with_pushovers
from dashpot_jobs.schemas.comparison import ComparisonRequest, ComparisonSchema

# These describe where the job's own pushover stopped, which is far beyond the runs.
_OF_THE_END = ("large_drift", "p_delta_ignored")


@dataclass(frozen=True, kw_only=True)
class ComparisonResult(Comparison):
    """Designs and given sets of dampers on one suite, measured, tabulated and ranked."""

    designs: tuple[DesignBasis, ...]
    unsolved: tuple[UnsolvedCase, ...]
    engine: str
    suite: UsedSuite
    files: tuple[str, ...]


class ComparisonKind(JobKind[ComparisonRequest]):
    name = "comparison"
    route = "comparisons"
    summary = "Run several designs, or your own sets of dampers, on one suite, and rank them."
    schema = ComparisonSchema
    result_type = ComparisonResult

    def resolve(self, request: ComparisonRequest, jobs: Jobs, owner: str) -> ComparisonRequest:
        if request.capacity is None:
            return request
        return replace(
            request, source=with_pushovers(request.capacity, request.building, jobs, owner)
        )

    def split(self, request: ComparisonRequest, records: Records) -> Split:
        suite = _suite(request, records)
        record_ids = suite.check()
        planning.check(request, suite)
        units: list[Json] = [
            {"step": "pushover", "direction": direction} for direction in planning.to_push(request)
        ]
        if request.source:
            # The job takes its own copy, so the pushover may be deleted while this one waits.
            field = "capacities" if isinstance(request.source, Capacities) else "capacity"
            units.append({"step": "capacity", field: to_json(request.source)})
        # Made here, each record is made once, and not by every worker that first needs it.
        made = range(request.motions.count if request.motions.generate else 1)
        units += [{"step": "record", "record": index} for index in made]
        return Split(units=units, record_ids=record_ids)

    def run(self, request: ComparisonRequest, unit: Json, workspace: Workspace) -> Json:
        if unit["step"] == "capacity":
            return unit
        if unit["step"] == "pushover":
            pushover = push_over(request.building, PushoverBrief(direction=unit["direction"]))
            return unit | {"source": to_json(CapacitySource(pushover=pushover))}
        suite = _suite(request, workspace.records)
        shaking = suite.shaking(unit["record"], request.direction, workspace)
        if unit["step"] == "record":
            return unit
        run = time_history(
            request.building,
            kept(workspace, f"dampers-{unit['case']}", list[Damper]),
            shaking,
            engine=request.engine,
            time_step=request.time_step,
            collapse_drift_ratio=request.collapse_drift_ratio,
        )
        return unit | {"run": to_json(replace(run, members=None))}

    def combine(
        self, request: ComparisonRequest, outputs: Sequence[Json], workspace: Workspace
    ) -> Json | Stage:
        if outputs[0]["step"] == "run":
            return result_json(_result(request, outputs, workspace))
        # Designed once, so that every run has the very dampers that the result lists.
        candidates = shared(workspace, "plan", lambda: _plan(request, outputs), Designed).candidates
        distinct = sorted(set(first_alike(candidates)))
        for case in distinct:
            keep(workspace, f"dampers-{case}", candidates[case].dampers)
        return Stage(
            units=[
                {"step": "run", "case": case, "record": record}
                for case in distinct
                for record in range(request.motions.count)
            ]
        )

    def concluded(self, request: ComparisonRequest, result: ComparisonResult) -> ComparisonResult:
        return _concluded(request, result)

    def schedule(
        self, request: ComparisonRequest, result: Json, options: ScheduleOptions, case: str | None
    ) -> Schedule:
        comparison = _judged(request, from_json(result, ComparisonResult))
        cases = {each.name: each for each in comparison.cases}
        if case is not None and case not in cases:
            raise InputError(f"there is no such case; {nearest(case, list(cases))}", "case")
        if not (chosen := by_merit(comparison) if case is None else [cases[case]]):
            raise NoScheduleError("No case with dampers completed all its runs.")
        return case_schedule(comparison, chosen[0], request.engine, options)


def _plan(request: ComparisonRequest, outputs: Sequence[Json]) -> Designed:
    if pushed := {o["direction"]: o["source"] for o in outputs if o["step"] == "pushover"}:
        try:
            plan = planning.plan(request, from_json(pushed, Capacities))
        except InputError as error:
            if error.path[:1] != ("capacity",):
                raise
            detail = f"is needed, because the job's own pushover gives none: {error.detail}"
            raise InputError(detail, "roof_displacement") from None
        return replace(plan, warnings=tuple(n for n in plan.warnings if n.code not in _OF_THE_END))
    given = outputs[0]
    if "capacities" in given:
        return planning.plan(request, from_json(given["capacities"], Capacities))
    capacity = from_json(given["capacity"], CapacitySource) if "capacity" in given else None
    return planning.plan(request, capacity)


def _result(
    request: ComparisonRequest, outputs: Sequence[Json], workspace: Workspace
) -> ComparisonResult:
    plan = kept(workspace, "plan", Designed)
    runs: dict[int, list[Run]] = {}
    for output in outputs:
        runs.setdefault(output["case"], []).append(from_json(output["run"], Run))
    candidates = [
        replace(candidate, runs=tuple(runs[twin]))
        for candidate, twin in zip(plan.candidates, first_alike(plan.candidates), strict=True)
    ]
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
    source = _suite(request, workspace.records)
    across = period_across(request.building, request.direction)
    suite, notices = summarise_suite(source, workspace, damping, across)
    comparison = _with_damped_ratios(comparison, source, workspace)
    assumed = {
        basis.added_damping: mode.roof_displacement
        for basis in plan.bases
        for mode in basis.modes
        if mode.direction == request.direction and mode.roof_displacement
    }
    notices += roof_notices(comparison.cases, assumed)
    warnings = tuple(dict.fromkeys([*comparison.warnings, *notices, *plan.warnings]))
    files = comparison_files(comparison)
    for name, content in files.items():
        workspace.attach(name, content)
    result = ComparisonResult(
        **{**vars(comparison), "warnings": warnings},
        designs=plan.bases,
        unsolved=plan.unsolved,
        engine=request.engine,
        suite=suite,
        files=tuple(files),
    )
    return _concluded(request, result)


def _with_damped_ratios(
    comparison: Comparison, source: SuiteSource, workspace: Workspace
) -> Comparison:
    """Records that are fair to one case may flatter another, which has more damping."""
    # To the nearest 1%, so that cases which were sized alike share their spectra.
    totals = {case.name: case.total_damping for case in comparison.cases}
    dampings = {name: round(min(each, MAX_COMPARED), 2) for name, each in totals.items() if each}
    ratios = damped_ratios(source, workspace, dampings.values())
    by_case = {name: ratios.get(damping) for name, damping in dampings.items()}
    cases = (replace(case, damped_ratio=by_case.get(case.name)) for case in comparison.cases)
    return replace(comparison, cases=tuple(cases))


def _judged(request: ComparisonRequest, result: ComparisonResult) -> ComparisonResult:
    return conclude(request.building, result, suite_evidence(result.suite, request.hazard))


def _concluded(request: ComparisonRequest, result: ComparisonResult) -> ComparisonResult:
    return with_schedules(_judged(request, result), request.engine, request.schedule)


def _suite(request: ComparisonRequest, records: Records) -> SuiteSource:
    period = first_period(request.building, request.direction)
    return SuiteSource(request.motions, request.hazard, period, records)
