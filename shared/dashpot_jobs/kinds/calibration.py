"""A calibration: a stage for each size of linear dampers that is tried, then a verification."""

import functools
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from dashpot.analysis.structure import structure_of
from dashpot.calibration import Calibration, Trial
from dashpot.calibration.conclusion import conclusion_of
from dashpot.calibration.procedure import Procedure
from dashpot.core.conclusion import having
from dashpot.engines import Response, Run
from dashpot.engines.native_size import check_native_size
from dashpot.errors import InputError, Notice, error_path
from dashpot.schedule import NoScheduleError, Schedule, ScheduleOptions
from dashpot.schedule.build import with_conclusion
from dashpot.verification.cases import case_of
from dashpot.verification.schedule import INCOMPLETE
from dashpot_jobs.encoding import from_json, result_json, to_json
from dashpot_jobs.kinds._kept import keep, kept
from dashpot_jobs.kinds._unverified import with_suite
from dashpot_jobs.kinds.base import JobKind, Json, Records, Split, Stage, Workspace, refuse_case
from dashpot_jobs.kinds.suite_summary import UsedSuite
from dashpot_jobs.kinds.verification import (
    VerificationKind,
    VerificationResult,
    concluded,
    suite_evidence,
    suite_source,
    verification_result,
    verification_units,
)
from dashpot_jobs.schemas.calibration import CalibrationRequest, CalibrationSchema
from dashpot_jobs.schemas.verification import VerificationRequest

_VERIFICATION = VerificationKind()
_BELOW_TARGET = ("nonlinear_reduction_below_target", "verified_reduction_below_target")


@dataclass(frozen=True, kw_only=True)
class CalibrationResult(Calibration):
    """Dampers sized on the records, and what they then do. No reduction rests on a failed run."""

    search_engine: str
    nonlinear_reduction: float | None = None  # by the final dampers, in the elastic building
    verified_reduction: float | None = None  # by the final dampers, in the real building
    verification: VerificationResult | None = None
    schedule: Schedule | None = None  # the verification's
    nonlinear_response: float | None = None  # the mean peak behind ``nonlinear_reduction``, in SI
    suite: UsedSuite | None = None  # the search's records, where there is no verification


class CalibrationKind(JobKind[CalibrationRequest]):
    name = "calibration"
    route = "calibrations"
    summary = "Size dampers on time histories until they give a target reduction, and verify them."
    schema = CalibrationSchema
    result_type = CalibrationResult

    def split(self, request: CalibrationRequest, records: Records) -> Split:
        wanted = request.verification
        structure_of(wanted.building)
        with error_path("design", unless=("building", "hazard")):
            procedure = _procedure(request)
            size = procedure.next_size(())
            assert size is not None
            linear, likely = procedure.linear_dampers(size), procedure.direct(size).dampers
        record_ids = _VERIFICATION.split(replace(wanted, dampers=likely), records).record_ids
        suite_source(wanted, records).check_runs(procedure.elastic, linear, wanted.time_step)
        if request.search_engine == "native":
            try:
                check_native_size(structure_of(procedure.elastic), linear)
            except InputError as error:
                raise InputError(error.detail, "search_engine") from None
        units = [*_suite(request, "bare"), *_suite(request, "linear", size=size)]
        return Split(units=units, record_ids=record_ids)

    def run(self, request: CalibrationRequest, unit: Json, workspace: Workspace) -> Json:
        procedure, wanted = _procedure(request), request.verification
        match unit["step"]:
            case "verify":
                output = _VERIFICATION.run(_verification(request, workspace), unit, workspace)
                return output | {"step": "verify"}
            case "nonlinear":
                dampers = _verification(request, workspace).dampers
            case "linear":
                dampers = procedure.linear_dampers(unit["size"])
            case _:
                dampers = ()
        source = suite_source(wanted, workspace.records)
        shaking = source.shaking(unit["record"], wanted.direction, workspace)
        run = procedure.run(dampers, shaking, request.search_engine, wanted.time_step)
        return unit | {"run": to_json(run)}

    def combine(
        self, request: CalibrationRequest, outputs: Sequence[Json], workspace: Workspace
    ) -> Json | Stage:
        if workspace.state.get("verifying"):
            return result_json(_result(request, outputs, workspace))
        procedure = _procedure(request)
        history = from_json(workspace.state.get("history", []), list[Trial])

        def stopped(runs: Sequence[Run]) -> Json:
            failed = vars(procedure.failed(history, runs))
            result = CalibrationResult(**failed, search_engine=request.search_engine)
            result = with_suite(result, request.verification, workspace)
            return result_json(self.concluded(request, result))

        if runs := _runs(outputs, "bare"):
            if (bare := case_of(runs).mean) is None:
                return stopped(runs)
            keep(workspace, "bare", bare)
        runs, size = _runs(outputs, "linear"), outputs[-1]["size"]
        mean = case_of(runs).mean
        history.append(procedure.trial(size, mean, kept(workspace, "bare", Response)))
        if mean is None:
            return stopped(runs)
        if procedure.chosen(history)[0] == size:  # one that is not the best now never will be
            keep(workspace, f"linear-{size!r}", mean)
        if (size := procedure.next_size(history)) is not None:
            units = _suite(request, "linear", size=size)
            return Stage(units=units, state={"history": to_json(history)})

        mean = kept(workspace, f"linear-{procedure.chosen(history)[0]!r}", Response)
        keep(workspace, "calibration", procedure.conclude(history, mean))
        checks = verification_units(_verification(request, workspace))
        units = [*(unit | {"step": "verify"} for unit in checks), *_suite(request, "nonlinear")]
        return Stage(units=units, state={"verifying": True})

    def concluded(
        self, request: CalibrationRequest, result: CalibrationResult
    ) -> CalibrationResult:
        return _concluded(request.verification, result)

    def schedule(
        self, request: CalibrationRequest, result: Json, options: ScheduleOptions, case: str | None
    ) -> Schedule:
        refuse_case(case)
        wanted = replace(request.verification, schedule=options)
        calibration = _concluded(wanted, from_json(result, CalibrationResult))
        if calibration.verification is None:
            raise NoScheduleError("A run of the search did not complete, so it sized no dampers.")
        if calibration.schedule is None:
            raise NoScheduleError(INCOMPLETE)
        return calibration.schedule

    def warm_up(self) -> None:
        _VERIFICATION.warm_up()


@functools.lru_cache(maxsize=1)
def _procedure(request: CalibrationRequest) -> Procedure:
    return Procedure(request.verification.building, request.hazard, request.design)


def _suite(request: CalibrationRequest, step: str, **more: float) -> list[Json]:
    count = request.verification.motions.count
    return [{"step": step, "record": record, **more} for record in range(count)]


def _runs(outputs: Sequence[Json], step: str) -> list[Run]:
    return [from_json(output["run"], Run) for output in outputs if output["step"] == step]


def _verification(request: CalibrationRequest, workspace: Workspace) -> VerificationRequest:
    dampers = kept(workspace, "calibration", Calibration).dampers
    return replace(request.verification, dampers=dampers)


def _result(
    request: CalibrationRequest, outputs: Sequence[Json], workspace: Workspace
) -> CalibrationResult:
    calibration = kept(workspace, "calibration", Calibration)
    verification = verification_result(
        replace(request.verification, dampers=calibration.dampers),
        [output for output in outputs if output["step"] == "verify"],
        workspace,
    )
    runs = _runs(outputs, "nonlinear")
    bare = kept(workspace, "bare", Response)
    procedure, mean = _procedure(request), case_of(runs).mean
    nonlinear = procedure.reduction(mean, bare)
    verified = getattr(verification.reduction, calibration.target.response, None)
    fields: Json = vars(calibration) | {
        "warnings": (*calibration.warnings, *_shortfalls(calibration, nonlinear, verified)),
        "failed_runs": tuple(run for run in runs if run.status != "completed"),
    }
    result = CalibrationResult(
        **fields,
        search_engine=request.search_engine,
        nonlinear_reduction=nonlinear,
        nonlinear_response=procedure.response(mean),
        verified_reduction=verified,
        verification=verification,
    )
    return _concluded(request.verification, result)


def _concluded(request: VerificationRequest, result: CalibrationResult) -> CalibrationResult:
    verification = result.verification and concluded(request, result.verification)
    suite = suite_evidence(verification.suite, request.hazard) if verification else None
    conclusion = conclusion_of(result, verification, suite)
    schedule = verification.schedule if verification else None
    if verification and schedule:
        # Whoever orders must know if the dampers miss the target that they were sized for.
        missed = having(result.warnings, *_BELOW_TARGET)
        schedule = replace(schedule, warnings=(*missed, *schedule.warnings))
        schedule = with_conclusion(schedule, conclusion)
        verification = replace(verification, schedule=schedule)
    return replace(result, verification=verification, schedule=schedule, conclusion=conclusion)


def _shortfalls(
    calibration: Calibration, nonlinear: float | None, verified: float | None
) -> Iterator[Notice]:
    target = calibration.target
    name = target.response.replace("_", " ")
    for code, building, reduction, where in (
        ("nonlinear_reduction", "elastic", nonlinear, "failed_runs"),
        ("verified_reduction", "real", verified, "the verification"),
    ):
        if reduction is None:
            message = f"A run of the {building} building did not complete: see {where}."
            yield Notice(f"{code}_unknown", message)
        elif reduction < target.reduction:
            message = (
                f"In the {building} building the final dampers remove {reduction:.1%} of the"
                f" {name}, and the target is {target.reduction:.1%}."
            )
            yield Notice(f"{code}_below_target", message)
