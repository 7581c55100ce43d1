"""A verification: one unit for each record, in each case of the dampers, on each engine."""

import importlib
from collections import defaultdict
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import TypeVar

import msgspec

from dashpot.analysis.structure import first_period, structure_of
from dashpot.design import FiveStepDesign
from dashpot.engines import Run
from dashpot.engines.histories import Recorder
from dashpot.engines.loops import DamperLoop, LoopRecorder
from dashpot.engines.native_size import check_native_size
from dashpot.engines.running import ENGINES, Analysis, load_engine
from dashpot.errors import EngineUnavailableError, InputError, error_path
from dashpot.hazard import Hazard
from dashpot.model import Damper
from dashpot.model.dampers import mount
from dashpot.schedule import NoScheduleError, Schedule, ScheduleOptions
from dashpot.verification import (
    BoundRuns,
    SuiteEvidence,
    Verification,
    conclude,
    scaled_dampers,
    summarise,
    verified_schedule,
)
from dashpot.verification.summary import check_limits
from dashpot_jobs.encoding import from_json, result_json, to_json
from dashpot_jobs.kinds import history_files
from dashpot_jobs.kinds.base import JobKind, Json, Records, Split, Workspace, refuse_case
from dashpot_jobs.kinds.suite import SuiteSource
from dashpot_jobs.kinds.suite_summary import UsedSuite, period_across, summarise_suite
from dashpot_jobs.schemas.verification import VerificationRequest, VerificationSchema

R = TypeVar("R", bound="VerificationResult")

MAX_FIGURES = 10_000_000  # over all runs; one solver holds them all to combine them


@dataclass(frozen=True, kw_only=True)
class VerificationResult(Verification):
    """Peak responses with and without dampers, and the checks on them."""

    engine: str
    suite: UsedSuite
    files: tuple[str, ...] = ()  # the histories, served under the job
    schedule: Schedule | None = None  # if there are dampers, and all their runs completed
    loops: tuple[DamperLoop, ...] | None = None  # of up to three devices, under the first record


class VerificationKind(JobKind[VerificationRequest]):
    name = "verification"
    route = "verifications"
    summary = "Check dampers, given or designed, by nonlinear time histories."
    schema = VerificationSchema
    result_type = VerificationResult

    def split(self, request: VerificationRequest, records: Records) -> Split:
        structure_of(request.building)
        design = request.five_step()
        dampers = design.dampers if design else request.dampers
        with error_path("dampers"):
            mount(request.building, dampers)
        check_limits(request.limits, dampers, len(request.engines) > 1)
        if "native" in request.engines:
            check_native_size(structure_of(request.building), dampers)
        if request.bounds and not dampers:
            raise InputError("there are no dampers to vary", "bounds")
        cases = [_dampers_in(case, request, dampers) for case in _cases(request)]
        _check_size(request, dampers, len(cases) * len(request.engines))
        source = suite_source(request, records)
        record_ids = source.check()
        for each in [case for case in cases if case] or [()]:
            source.check_runs(request.building, each, request.time_step)
        history_files.check_size(request, source, cases)
        return Split(units=verification_units(request), record_ids=record_ids)

    def run(self, request: VerificationRequest, unit: Json, workspace: Workspace) -> Json:
        case, record = unit["case"], unit["record"]
        dampers = (
            () if case == "bare" else _dampers_in(case, request, _design(request, workspace)[1])
        )
        shaking = suite_source(request, workspace.records).shaking(
            record, request.direction, workspace
        )
        engine, wanted = unit["engine"], request.histories
        analysis = Analysis(
            request.building,
            dampers,
            shaking,
            engine,
            request.time_step,
            request.collapse_drift_ratio,
        )
        histories = loops = None
        if wanted and wanted.covers(record):
            histories = Recorder(analysis.problem, wanted.interval)
        if (case, record, engine) == ("damped", 0, request.engines[0]):
            loops = LoopRecorder(analysis.problem)
        run = analysis.run(*(recorder for recorder in (histories, loops) if recorder))
        output = {"case": case, "run": to_json(run)}
        if loops and run.status == "completed":
            output["loops"] = to_json(loops.result(record))
        if histories:
            output["file"] = name = history_files.file_name(case, record, run)
            workspace.attach(name, history_files.histories_csv(histories.result(run.status)))
        return output

    def combine(
        self, request: VerificationRequest, outputs: Sequence[Json], workspace: Workspace
    ) -> Json:
        return result_json(verification_result(request, outputs, workspace))

    def concluded(
        self, request: VerificationRequest, result: VerificationResult
    ) -> VerificationResult:
        return concluded(request, result)

    def schedule(
        self, request: VerificationRequest, result: Json, options: ScheduleOptions, case: str | None
    ) -> Schedule:
        refuse_case(case)
        stored = from_json(result, VerificationResult)
        return verified_schedule(concluded(replace(request, schedule=options), stored), options)

    def warm_up(self) -> None:
        importlib.import_module("scipy.signal")  # for spectra
        for engine in ENGINES:
            with suppress(EngineUnavailableError):  # a job that asks for it is told so
                load_engine(engine)


def verification_units(request: VerificationRequest) -> list[Json]:
    """For any kind of job that ends in a verification. ``VerificationKind.run`` runs them."""
    return [
        {"case": case, "record": index, "engine": engine}
        for engine in request.engines
        for case in _cases(request)
        for index in range(request.motions.count)
    ]


def verification_result(
    request: VerificationRequest, outputs: Sequence[Json], workspace: Workspace
) -> VerificationResult:
    runs: dict[str, list[Run]] = defaultdict(list)
    second: dict[str, list[Run]] = defaultdict(list)
    for output in outputs:
        run = from_json(output["run"], Run)
        (runs if run.engine == request.engines[0] else second)[output["case"]].append(run)
    design, dampers = _design(request, workspace)
    bounds = {
        case: BoundRuns(factor=factor, runs=runs[case], second=second[case])
        for case, factor in _bound_factors(request).items()
    }
    verification = summarise(
        request.building,
        dampers,
        damped=runs["damped"],
        bare=runs["bare"],
        direction=request.direction,
        design=design,
        limits=request.limits,
        governing=request.governing,
        second_damped=second["damped"],
        second_bare=second["bare"],
        lower_bound=bounds.get("lower_bound"),
        upper_bound=bounds.get("upper_bound"),
    )
    source, reached = suite_source(request, workspace.records), verification.damping
    damping = (reached.total or 1.0) if reached else _inherent_damping(request)
    across = period_across(request.building, request.direction)
    suite, notices = summarise_suite(source, workspace, damping, across)
    warnings = tuple(dict.fromkeys([*verification.warnings, *notices]))
    files = tuple(output["file"] for output in outputs if "file" in output)
    fields = {**vars(verification), "warnings": warnings, "files": files}
    traced = [from_json(loop, DamperLoop) for each in outputs for loop in each.get("loops", ())]
    loops = tuple(traced) or None
    result = VerificationResult(**fields, engine=request.engine, suite=suite, loops=loops)
    return concluded(request, result)


def concluded(request: VerificationRequest, result: R) -> R:
    """With its conclusion and its schedule. For any kind of job that ends in a verification."""
    evidence = suite_evidence(result.suite, request.hazard)
    result = conclude(request.building, result, evidence, request.schedule)
    with suppress(NoScheduleError):
        return replace(result, schedule=verified_schedule(result, request.schedule))
    return result


def suite_evidence(suite: UsedSuite, hazard: Hazard | None) -> SuiteEvidence:
    different = min(  # a file may be listed twice, or uploaded twice
        len({(each.id, each.channel or 1) if each.id else each.sha256 for each in suite.records}),
        len({each.sha256 for each in suite.records}),
    )
    return SuiteEvidence(
        hazard=hazard,
        rules=suite.rules,
        damped=suite.damped,
        spectral_ratio=suite.spectral_ratio,
        orthogonal_ratio=suite.orthogonal_ratio,
        different_records=different if different < len(suite.records) else None,
        generated=suite.seed is not None,
    )


def _inherent_damping(request: VerificationRequest) -> float:
    structure = structure_of(request.building)
    return float(structure.damping_ratios[structure.dominant_mode(request.direction)])


def _bound_factors(request: VerificationRequest) -> dict[str, float]:
    if not (request.bounds and (request.dampers or request.design)):
        return {}
    return {"lower_bound": request.schedule.lower, "upper_bound": request.schedule.upper}


def _dampers_in(
    case: str, request: VerificationRequest, dampers: tuple[Damper, ...]
) -> tuple[Damper, ...]:
    if factor := _bound_factors(request).get(case):
        return scaled_dampers(dampers, factor)
    return dampers if case == "damped" else ()


def _cases(request: VerificationRequest) -> list[str]:
    damped = ["damped", *_bound_factors(request)] if request.dampers or request.design else []
    return [*damped, "bare"] if request.bare else damped


def suite_source(request: VerificationRequest, records: Records) -> SuiteSource:
    period = first_period(request.building, request.direction)
    return SuiteSource(request.motions, request.hazard, period, records)


def _design(
    request: VerificationRequest, workspace: Workspace
) -> tuple[FiveStepDesign | None, tuple[Damper, ...]]:
    """Designed once, so that every run has the very dampers that the result lists."""
    if request.design is None:
        return None, request.dampers
    stored = workspace.shared("design", lambda: msgspec.json.encode(to_json(request.five_step())))
    design = from_json(msgspec.json.decode(stored), FiveStepDesign)
    return design, design.dampers


def _check_size(request: VerificationRequest, dampers: Sequence[Damper], cases: int) -> None:
    structure = structure_of(request.building)
    storeys = structure.storeys * (1 + len(structure.frames))
    members = sum(len(frame.members) for frame in structure.frames)
    each = cases * (7 * storeys + 4 * len(dampers) + 3 * members)
    if each * request.motions.count > MAX_FIGURES:
        detail = (
            f"the runs would give more than {MAX_FIGURES} figures: for this building, use at most"
            f" {MAX_FIGURES // each} records in one job"
        )
        raise InputError(detail, "motions")
