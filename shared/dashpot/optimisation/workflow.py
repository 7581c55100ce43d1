"""A whole optimisation: the search, its verification, and that on independent records."""

import functools
import time
from collections.abc import Mapping
from dataclasses import dataclass, replace

from dashpot.analysis.structure import structure_of
from dashpot.engines.native_size import check_native_size
from dashpot.engines.running import load_engine
from dashpot.errors import EngineUnavailableError, InputError
from dashpot.motions import Record
from dashpot.optimisation._catalogue_order import rated_rows
from dashpot.optimisation._design_space import DesignSpace
from dashpot.optimisation._optimum import Optimum
from dashpot.optimisation._procedure import Optimiser
from dashpot.optimisation._request import (
    OptimisationRequest,
    deciding,
    on_independent_records,
    on_search_records,
)
from dashpot.optimisation._search import Search, SearchSuite
from dashpot.optimisation._sizes import sizing_designs
from dashpot.optimisation.brief import MARGIN, Margins
from dashpot.optimisation.result import (
    ENGINE_NAMES,
    OptimisationResult,
    ProofAttempt,
    failed_checks,
    shortfalls,
    verified_result,
    with_order,
)
from dashpot.schedule import NoScheduleError, Schedule, ScheduleOptions
from dashpot.verification import VerificationRequest, VerificationResult
from dashpot.verification.workflow import MAX_FIGURES, CaseRun, Verifier, ground_motions
from dashpot.workflow import (
    LocalWorkspace,
    Workflow,
    Workspace,
    for_each,
    once,
    precheck,
    run_batch,
    run_both,
    run_here,
)

MAX_ATTEMPTS = 3  # answers of the search that are verified
MAX_ROUNDS = 995  # of the search: with the other rounds, as many as a job may have
_MAX_RECORDS = 100
_MAX_SAMPLES = 5_000_000  # each worker keeps the suite in memory
_MAX_RUNS = 50_000  # before the first verification; what later ones add must fit in a job too


@dataclass(frozen=True)
class _Judgement:
    """An answer's verification, and the margins to search on with if it failed."""

    attempt: ProofAttempt
    wider: Margins | None


def optimise_and_verify(
    request: OptimisationRequest, *, records: Mapping[str, Record] | None = None
) -> OptimisationResult:
    """Find the least costly dampers that meet the limits and verify them, as the job does.

    Args:
        request: The building, where dampers may go, the limits and the records.
        records: The recorded motions that ``request.motions`` names, by id.
    """
    return run_here(optimisation(request, LocalWorkspace(records)))


def optimisation(
    request: OptimisationRequest, workspace: Workspace
) -> Workflow[OptimisationResult]:
    """Find the least costly dampers that meet the limits, and verify them.

    This is the workflow of ``optimise_and_verify``.

    Args:
        request: The building, where dampers may go, the limits and the records.
        workspace: Where the records are found.
    """
    wanted, problem = request.verification, _design_space(request)
    yield from precheck(lambda: _check(wanted, problem, workspace))
    motions = ground_motions(wanted, workspace)
    yield from run_both(for_each([request.engine], _check_engine, None), motions.preparation())

    shaking = functools.cache(motions.shaking)
    suite = SearchSuite(shaking, request.time_step, request.collapse_drift_ratio)
    procedure = Optimiser(Search(problem, suite, MAX_ROUNDS))
    attempts: list[ProofAttempt] = []
    seconds, wider = 0.0, None
    while True:
        optimum, spent = yield from _timed(procedure.optimum(wider))
        seconds += spent
        if optimum.verdict == "infeasible":
            result = verified_result(optimum, None, None, attempts, seconds)
            used, warnings = motions.unverified(result.warnings)
            return concluded(request, replace(result, suite=used, warnings=warnings))
        full = on_search_records(wanted, optimum.dampers)
        verifier = Verifier(deciding(full), workspace)
        runs = yield from run_batch(verifier.runs(), _verifying(full, len(attempts) + 1))
        judged = yield from once(functools.partial(_judge, optimum, verifier, runs), _Judgement)
        attempts.append(judged.attempt)
        if len(attempts) == MAX_ATTEMPTS or (wider := judged.wider) is None:
            break
    proof, independent = yield from _complete(full, runs, attempts[-1].passed, workspace)
    return concluded(request, verified_result(optimum, proof, independent, attempts, seconds))


def concluded(request: OptimisationRequest, result: OptimisationResult) -> OptimisationResult:
    """The result with its conclusion and its schedule.

    Args:
        request: The request that was run.
        result: Its result, of any release.
    """
    return with_order(request.verification, result)


def schedule_of(
    request: OptimisationRequest, result: OptimisationResult, options: ScheduleOptions
) -> Schedule:
    """The device schedule under other options than the request's.

    Args:
        request: The request that was run.
        result: Its result.
        options: The bounds and factors of the schedule.

    Raises:
        NoScheduleError: The optimisation gave no dampers.
    """
    schedule = with_order(replace(request.verification, schedule=options), result).schedule
    if schedule is None:
        raise NoScheduleError(f"The optimisation gave no dampers. {result.message}")
    return schedule


def _design_space(request: OptimisationRequest) -> DesignSpace:
    motions, brief = request.motions, replace(request.brief, direction=request.direction)
    paired = bool(motions.generate and motions.generate.pairs)
    paired |= any(use.orthogonal for use in motions.records or ())
    return DesignSpace(request.building, brief, motions.count, paired=paired)


def _timed(search: Workflow[Optimum]) -> Workflow[tuple[Optimum, float]]:
    """The search's answer, and its duration by the clock in s."""
    started = yield from once(time.time, float)
    found = yield from search
    # Stored whole, so that every run of the verification has the very dampers that it lists.
    optimum, ended = yield from once(lambda: (found, time.time()), tuple[Optimum, float])
    return optimum, max(0.0, ended - started)  # workers' clocks may differ


def _verifying(full: VerificationRequest, attempt: int) -> str:
    what = "the design" if full.dampers else "the building without dampers"
    again = f", attempt {attempt} of at most {MAX_ATTEMPTS}" if attempt > 1 else ""
    return f"Verifying {what} in {ENGINE_NAMES[full.engine]}{again}"


def _judge(optimum: Optimum, verifier: Verifier, runs: list[CaseRun]) -> _Judgement:
    verification = verifier.result(runs)
    failed = shortfalls(optimum, verification)
    checks = tuple(dict.fromkeys([*verification.checks, *failed]))
    attempt = ProofAttempt(margins=optimum.margins, passed=not failed, checks=checks)
    return _Judgement(attempt, wider_margins(optimum, verification))


def wider_margins(optimum: Optimum, verification: VerificationResult) -> Margins | None:
    """Margins that allow for a failed verification's excess over the search. None if none can."""
    searched = {use.name: use.value for use in optimum.best.limits}
    shares = []  # the search's value over the verification's
    for check in failed_checks(verification):
        if check.value is None or check.name not in searched:
            return None
        shares.append((check.name, searched[check.name] / check.value))
    for size, row, force, stroke in rated_rows(optimum.sizing, verification.schedule):
        if force > 1 and row.force:
            shares.append(("damper_force", size.design_force / row.force))
        if stroke > 1 and row.stroke:
            shares.append(("damper_stroke", size.design_stroke / row.stroke))
    margins = dict(vars(optimum.margins))
    for name, share in shares:
        wanted = round(1 - share * (1 - getattr(Margins(), name)), 5)
        margins[name] = max(margins[name], wanted)
    if margins == vars(optimum.margins) or max(margins.values()) > MARGIN.high:
        return None
    return Margins(**margins)


def _complete(
    full: VerificationRequest, done: list[CaseRun], passed: bool, workspace: Workspace
) -> Workflow[tuple[VerificationResult, VerificationResult | None]]:
    """Run the building without dampers too and, if the design passed, independent records."""
    verifier = Verifier(full, workspace)
    rest = verifier.runs(["bare"] if full.dampers else [])
    what = ["the building without dampers"] if rest.items else []
    line = f"The verification {'passed' if passed else 'failed'}; running "
    if not (passed and (others := on_independent_records(full))):
        return verifier.result(done + (yield from run_batch(rest, line + "".join(what)))), None
    independent = Verifier(others, workspace)
    # The slower runs go first, so that the workers end together.
    line += " and ".join(["independent records", *what])
    fresh, bare = yield from run_both(independent.runs(), rest, line)
    return verifier.result(done + bare), independent.result(fresh)


def _check(wanted: VerificationRequest, problem: DesignSpace, workspace: Workspace) -> None:
    """Refuse what could not be searched or verified, judging by a damper in every position."""
    _check_size(problem)
    ground_motions(wanted, workspace).check(_MAX_SAMPLES)
    everywhere = problem.dampers((1.0,) * len(problem.positions))
    Verifier(on_search_records(wanted, everywhere), workspace).check()


def _check_size(problem: DesignSpace) -> None:
    """Refuse a search that a job could not hold."""
    positions = len(problem.positions)
    try:
        check_native_size(structure_of(problem.building), problem.dampers((1.0,) * positions))
    except InputError as error:
        need = error.detail.partition(":")[0]  # without the advice to use another engine
        detail = f"is too large to search: {need}"
        raise InputError(detail, "building") from None
    # The largest batch measures a slope for each position.
    figures = (positions + 1) * (len(problem.places) * len(problem.limits) + 2 * positions)
    most = min(_MAX_RECORDS, MAX_FIGURES // (figures * len(problem.factors)))
    if problem.records > most:
        detail = f"this search can run on at most {most} records, got {problem.records}"
        raise InputError(detail, "motions")
    designs = problem.max_designs + sizing_designs(problem)
    if designs * problem.runs_each > _MAX_RUNS:
        detail = (
            f"up to {designs} designs of {problem.runs_each} runs each would pass the limit of"
            f" {_MAX_RUNS} runs: allow fewer designs, or use fewer records"
        )
        raise InputError(detail, "max_designs")


def _check_engine(engine: str) -> None:
    """Before the search, so that it is not run in vain."""
    try:
        load_engine(engine)
    except EngineUnavailableError as error:
        if engine == "native":
            raise
        hint = 'The search has not begun. To verify without OpenSees, send "engine": "native".'
        raise EngineUnavailableError(f"{error} {hint}") from None
