"""A whole calibration: the search for the dampers' size, and then step 5, their verification."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, fields, replace
from typing import Any

from dashpot.analysis.structure import structure_of
from dashpot.calibration._brief import CalibrationBrief
from dashpot.calibration._procedure import ElasticSuite, Procedure, search
from dashpot.calibration._results import Calibration
from dashpot.calibration.conclusion import conclusion_of
from dashpot.core.conclusion import having
from dashpot.core.docstrings import with_inherited_attributes
from dashpot.core.ranges import check_choice
from dashpot.engines.native_size import check_native_size
from dashpot.engines.running import ENGINES
from dashpot.errors import InputError, Notice, error_path
from dashpot.hazard import Hazard
from dashpot.motions import Record
from dashpot.schedule import NoScheduleError, Schedule, ScheduleOptions
from dashpot.schedule.build import with_conclusion
from dashpot.suites import UsedSuite
from dashpot.verification import HistoriesWanted, VerificationRequest, VerificationResult
from dashpot.verification import workflow as verifying
from dashpot.verification.request import CheckedRequest
from dashpot.verification.schedule import INCOMPLETE
from dashpot.verification.suite import suite_evidence
from dashpot.workflow import (
    Folder,
    LocalWorkspace,
    Workflow,
    Workspace,
    precheck,
    run_both,
    run_here,
)

_BELOW_TARGET = ("nonlinear_reduction_below_target", "verified_reduction_below_target")


@with_inherited_attributes
@dataclass(frozen=True, kw_only=True)
class CalibrationRequest(CheckedRequest):
    """A request to size dampers on a suite of records, and then to verify them on it.

    Attributes:
        hazard: The elastic spectrum at 5% damping: for the velocity factors M, and to generate,
            scale and check the records.
        engine: The engine of the final verification. With ``both``, the native engine checks the
            runs of OpenSees.
        design: The layout, the target reduction and the options.
        search_engine: The engine of the elastic building's runs, on which the dampers are sized.
        histories: Which response histories of the verification to keep, as CSV files. By default
            none.
        bounds: Whether the verification also runs with every C at the schedule's lower bound, and
            at its upper bound.
    """

    hazard: Hazard = field()
    design: CalibrationBrief
    search_engine: str = "native"
    histories: HistoriesWanted | None = None
    bounds: bool = False

    def __post_init__(self) -> None:
        super().__post_init__()
        check_choice(self.search_engine, ENGINES, "search_engine")
        shaken, designed = self.motions.direction, self.design.direction
        if designed:
            if shaken not in (None, designed):
                detail = f"is {shaken}, but the design is for {designed}"
                raise InputError(detail, "motions", "direction")
            with error_path("design"):
                self.building.resolve_direction(designed)
        _ = self.verification.direction  # each refuses what it cannot take

    def _engine_choices(self) -> tuple[str, ...]:
        return (*ENGINES, "both")

    @property
    def verification(self) -> VerificationRequest:
        """The verification of the final dampers, still without them."""
        shared = {each.name: getattr(self, each.name) for each in fields(CheckedRequest)}
        direction = self.design.direction or self.motions.direction
        shared["motions"] = replace(self.motions, direction=direction)
        return VerificationRequest(**shared, histories=self.histories, bounds=self.bounds)


@with_inherited_attributes
@dataclass(frozen=True, kw_only=True)
class CalibrationResult(Calibration):
    """The result of a calibration: dampers sized on the records, and their verification.

    Attributes:
        search_engine: The engine on which the dampers were sized.
        nonlinear_reduction [-]: Share of the target's response that the final dampers remove, in
            the elastic building. None if a run did not complete.
        verified_reduction [-]: The same in the real building, which may yield. None if a run did
            not complete.
        verification: Time histories of the real building with the final dampers, unless the search
            failed.
        schedule: The devices to order, from that verification.
        nonlinear_response [varies]: The mean peak behind ``nonlinear_reduction``: in N for a shear,
            m for the roof displacement and m/s² for an acceleration, or a drift ratio.
        suite: The records of the search, where there is no verification to list them.
    """

    search_engine: str
    nonlinear_reduction: float | None = None
    verified_reduction: float | None = None
    verification: VerificationResult | None = None
    schedule: Schedule | None = None
    nonlinear_response: float | None = None
    suite: UsedSuite | None = None


def calibrate_and_verify(
    request: CalibrationRequest,
    *,
    records: Mapping[str, Record] | None = None,
    folder: Folder | None = None,
) -> CalibrationResult:
    """Size dampers on time histories for a target reduction and verify them, as the job does.

    Args:
        request: The building, the layout and target of its dampers, the records and the limits.
        records: The recorded motions that ``request.motions`` names, by id.
        folder: Where to write the files of ``request.histories``.
    """
    return run_here(calibration(request, LocalWorkspace(records, folder)))


def calibration(request: CalibrationRequest, workspace: Workspace) -> Workflow[CalibrationResult]:
    """Size dampers on time histories until they give a target reduction, and verify them.

    This is the workflow of ``calibrate_and_verify``.
    """
    wanted, engine = request.verification, request.search_engine
    structure_of(request.building)
    with error_path("design", unless=("building", "hazard")):
        brief = replace(request.design, direction=wanted.direction)
        procedure = Procedure(request.building, request.hazard, brief)
    yield from precheck(lambda: _check(request, procedure, workspace))
    motions = verifying.ground_motions(wanted, workspace)
    suite = ElasticSuite(procedure, wanted.motions.count, motions.shaking, engine, wanted.time_step)
    sized, bare = yield from search(procedure, suite)
    found: dict[str, Any] = {**vars(sized), "search_engine": engine}
    if bare is None or sized.outcome == "run_failed":
        found["suite"], found["warnings"] = motions.unverified(sized.warnings)
        return concluded(request, CalibrationResult(**found))

    verifier = verifying.Verifier(replace(wanted, dampers=sized.dampers), workspace)
    runs, elastic = yield from run_both(verifier.runs(), suite.runs(sized.dampers))
    verification = verifier.result(runs)
    nonlinear = procedure.reduction(elastic.mean, bare)
    verified = getattr(verification.reduction, sized.target.response, None)
    found["warnings"] = (*sized.warnings, *_shortfalls(sized, nonlinear, verified))
    found["failed_runs"] = elastic.failed
    result = CalibrationResult(
        **found,
        nonlinear_reduction=nonlinear,
        nonlinear_response=procedure.response(elastic.mean),
        verified_reduction=verified,
        verification=verification,
    )
    return concluded(request, result)


def _check(request: CalibrationRequest, procedure: Procedure, workspace: Workspace) -> None:
    """Refuse what could not be run, judging by the first size of dampers."""
    with error_path("design", unless=("building", "hazard")):
        size = procedure.next_size(())
        assert size is not None
        linear, likely = procedure.linear_dampers(size), procedure.direct(size).dampers
    verifier = verifying.Verifier(replace(request.verification, dampers=likely), workspace)
    verifier.check()
    verifier.motions.check_runs(procedure.elastic, linear, request.time_step)
    if request.search_engine == "native":
        try:
            check_native_size(structure_of(procedure.elastic), linear)
        except InputError as error:
            raise InputError(error.detail, "search_engine") from None


def concluded(request: CalibrationRequest, result: CalibrationResult) -> CalibrationResult:
    """The result, of any release, with its conclusion and its schedule."""
    verification = result.verification and verifying.concluded(
        request.verification, result.verification
    )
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


def schedule_of(
    request: CalibrationRequest, result: CalibrationResult, options: ScheduleOptions
) -> Schedule:
    """The schedule under other options than the request's. Raises NoScheduleError."""
    result = concluded(replace(request, schedule=options), result)
    if result.verification is None:
        raise NoScheduleError("A run of the search did not complete, so it sized no dampers.")
    if result.schedule is None:
        raise NoScheduleError(INCOMPLETE)
    return result.schedule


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
