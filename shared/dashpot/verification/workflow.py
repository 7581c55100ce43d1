"""A verification: every record, in each case of the dampers, on each engine."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import TypeVar

from dashpot.analysis.structure import structure_of
from dashpot.core.docstrings import with_inherited_attributes
from dashpot.design import FiveStepDesign
from dashpot.engines import Run
from dashpot.engines.histories import Recorder, histories_csv
from dashpot.engines.loops import DamperLoop, LoopRecorder
from dashpot.engines.native_size import check_native_size
from dashpot.engines.running import Analysis
from dashpot.errors import InputError, error_path
from dashpot.model import Damper
from dashpot.model.dampers import mount
from dashpot.motions import Record
from dashpot.schedule import NoScheduleError, Schedule, ScheduleOptions
from dashpot.suites import UsedSuite
from dashpot.verification import _history_files as history_files
from dashpot.verification._bounds import BoundRuns, scaled_dampers
from dashpot.verification._result import Verification
from dashpot.verification.conclusion import conclude
from dashpot.verification.ground_motions import GroundMotions
from dashpot.verification.request import VerificationRequest
from dashpot.verification.schedule import verified_schedule
from dashpot.verification.suite import suite_evidence
from dashpot.verification.summary import check_limits, summarise
from dashpot.workflow import (
    Batch,
    Folder,
    LocalWorkspace,
    Workflow,
    Workspace,
    for_each,
    once,
    precheck,
    run_batch,
    run_here,
)

R = TypeVar("R", bound="VerificationResult")

MAX_FIGURES = 10_000_000  # over all runs; one process holds them all to summarise them


@with_inherited_attributes
@dataclass(frozen=True, kw_only=True)
class VerificationResult(Verification):
    """The result of a verification: peak responses, their checks, and the device schedule.

    Attributes:
        engine: The engine that was asked for. With ``both``, the runs shown are those of OpenSees.
        suite: The records that were used, and how they compare with the hazard.
        files: Names of the CSV files of response histories.
        schedule: The devices to order, if there are dampers and all their runs completed.
        loops: Force-stroke loops of up to three devices, under the first record.
    """

    engine: str
    suite: UsedSuite
    files: tuple[str, ...] = ()
    schedule: Schedule | None = None
    loops: tuple[DamperLoop, ...] | None = None


@dataclass(frozen=True, kw_only=True)
class CaseRun:
    """One time history of a verification."""

    case: str  # damped, lower_bound, upper_bound or bare
    run: Run
    loops: tuple[DamperLoop, ...] = ()
    file: str | None = None  # of its histories


def verify(
    request: VerificationRequest,
    *,
    records: Mapping[str, Record] | None = None,
    folder: Folder | None = None,
) -> VerificationResult:
    """Check a building and its dampers by nonlinear time histories, as a verification job does.

    Args:
        request: The building, its dampers or a design for them, the records and the limits.
        records: The recorded motions that ``request.motions`` names, by id.
        folder: Where to write the files of ``request.histories``.
    """
    return run_here(verification(request, LocalWorkspace(records, folder)))


def verification(
    request: VerificationRequest, workspace: Workspace
) -> Workflow[VerificationResult]:
    """Check dampers, given or designed, by nonlinear time histories.

    This is the workflow of ``verify``.
    """
    yield from precheck(lambda: structure_of(request.building))
    # Designed once, so that every run has the very dampers that the result lists.
    design = yield from once(request.five_step, FiveStepDesign | None)
    verifier = Verifier(request, workspace, design)
    yield from precheck(verifier.check)
    return verifier.result((yield from run_batch(verifier.runs())))


class Verifier:
    """The parts of a verification, for any workflow that ends in one.

    ``design`` is the request's five-step design, if it asks for one.
    """

    def __init__(
        self,
        request: VerificationRequest,
        workspace: Workspace,
        design: FiveStepDesign | None = None,
    ) -> None:
        self._request, self._workspace, self._design = request, workspace, design
        self._dampers = design.dampers if design else request.dampers
        self.motions = ground_motions(request, workspace)
        self._bounds: dict[str, float] = {}  # the factor on every C, by case
        if request.bounds and self._dampers:
            options = request.schedule
            self._bounds = {"lower_bound": options.lower, "upper_bound": options.upper}
        self.cases = ["damped", *self._bounds] if self._dampers else []
        self.cases += ["bare"] if request.bare else []

    def check(self) -> None:
        """Refuse what could not be run. It runs nothing, and generates no record."""
        request, dampers = self._request, self._dampers
        with error_path("dampers"):
            mount(request.building, dampers)
        check_limits(request.limits, dampers, len(request.engines) > 1)
        if "native" in request.engines:
            check_native_size(structure_of(request.building), dampers)
        if request.bounds and not dampers:
            raise InputError("there are no dampers to vary", "bounds")
        if request.histories and not self._workspace.keeps_files:
            raise InputError("are written to files: give a folder for them", "histories")
        cases = [self._dampers_in(case) for case in self.cases]
        _check_size(request, dampers, len(cases) * len(request.engines))
        self.motions.check()
        for each in [case for case in cases if case] or [()]:
            self.motions.check_runs(request.building, each, request.time_step)
        history_files.check_size(request, self.motions, cases)

    def runs(self, cases: Sequence[str] | None = None) -> Batch[list[CaseRun]]:
        """The time histories of these cases, or of all."""
        items = (
            (engine, case, record)
            for engine in self._request.engines
            for case in (self.cases if cases is None else cases)
            for record in range(self._request.motions.count)
        )
        return for_each(items, lambda item: self._run(*item), CaseRun)

    def result(self, outputs: Sequence[CaseRun]) -> VerificationResult:
        """The peaks, checks, schedule and conclusion, from the runs of every case."""
        request = self._request
        runs: dict[str, list[Run]] = defaultdict(list)
        second: dict[str, list[Run]] = defaultdict(list)
        for each in outputs:
            (runs if each.run.engine == request.engines[0] else second)[each.case].append(each.run)
        bounds = {
            case: BoundRuns(factor=factor, runs=runs[case], second=second[case])
            for case, factor in self._bounds.items()
        }
        summary = summarise(
            request.building,
            self._dampers,
            damped=runs["damped"],
            bare=runs["bare"],
            direction=request.direction,
            design=self._design,
            limits=request.limits,
            governing=request.governing,
            second_damped=second["damped"],
            second_bare=second["bare"],
            lower_bound=bounds.get("lower_bound"),
            upper_bound=bounds.get("upper_bound"),
        )
        reached = summary.damping
        suite, notices = self.motions.summary(
            (reached.total or 1.0) if reached else _inherent_damping(request)
        )
        result = VerificationResult(
            **{**vars(summary), "warnings": tuple(dict.fromkeys([*summary.warnings, *notices]))},
            engine=request.engine,
            suite=suite,
            files=tuple(each.file for each in outputs if each.file),
            loops=tuple(loop for each in outputs for loop in each.loops) or None,
        )
        return concluded(request, result)

    def _dampers_in(self, case: str) -> tuple[Damper, ...]:
        if factor := self._bounds.get(case):
            return scaled_dampers(self._dampers, factor)
        return self._dampers if case == "damped" else ()

    def _run(self, engine: str, case: str, record: int) -> CaseRun:
        request, wanted = self._request, self._request.histories
        analysis = Analysis(
            request.building,
            self._dampers_in(case),
            self.motions.shaking(record),
            engine,
            request.time_step,
            request.collapse_drift_ratio,
        )
        histories = loops = file = None
        if wanted and wanted.covers(record):
            histories = Recorder(analysis.problem, wanted.interval)
        if (case, record, engine) == ("damped", 0, request.engines[0]):
            loops = LoopRecorder(analysis.problem)
        run = analysis.run(*(recorder for recorder in (histories, loops) if recorder))
        if histories:
            file = history_files.file_name(case, record, run)
            self._workspace.attach(file, histories_csv(histories.result(run.status)))
        traced = loops.result(record) if loops and run.status == "completed" else ()
        return CaseRun(case=case, run=run, loops=tuple(traced), file=file)


def ground_motions(request: VerificationRequest, workspace: Workspace) -> GroundMotions:
    """The records that a verification runs on."""
    return GroundMotions(
        request.building, request.direction, request.motions, request.hazard, workspace
    )


def concluded(request: VerificationRequest, result: R) -> R:
    """The result, of any release, with its conclusion and its schedule."""
    evidence = suite_evidence(result.suite, request.hazard)
    result = conclude(request.building, result, evidence, request.schedule)
    with suppress(NoScheduleError):
        return replace(result, schedule=verified_schedule(result, request.schedule))
    return result


def schedule_of(
    request: VerificationRequest, result: VerificationResult, options: ScheduleOptions
) -> Schedule:
    """The schedule under other options than the request's. Raises NoScheduleError."""
    return verified_schedule(concluded(replace(request, schedule=options), result), options)


def _inherent_damping(request: VerificationRequest) -> float:
    structure = structure_of(request.building)
    return float(structure.damping_ratios[structure.dominant_mode(request.direction)])


def _check_size(request: VerificationRequest, dampers: Sequence[Damper], cases: int) -> None:
    structure = structure_of(request.building)
    storeys = structure.storeys * (1 + len(structure.frames))
    members = len(structure.mesh.members)
    each = cases * (7 * storeys + 4 * len(dampers) + 3 * members)
    if each * request.motions.count > MAX_FIGURES:
        detail = (
            f"the runs would give more than {MAX_FIGURES} figures: for this building, use at most"
            f" {MAX_FIGURES // each} records in one job"
        )
        raise InputError(detail, "motions")
