"""An optimisation: a stage for the records, one for each round of the search, then the proof."""

import importlib
import time
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Literal

from dashpot.engines.running import load_engine
from dashpot.errors import EngineUnavailableError, InputError
from dashpot.model import Damper
from dashpot.optimisation import Margins, Optimum
from dashpot.schedule import NoScheduleError, Schedule, ScheduleOptions
from dashpot_jobs.encoding import from_json, result_json, to_json
from dashpot_jobs.kinds._kept import keep, kept, shared
from dashpot_jobs.kinds._unverified import with_suite
from dashpot_jobs.kinds.base import JobKind, Json, Records, Split, Stage, Workspace, refuse_case
from dashpot_jobs.kinds.optimisation import proof
from dashpot_jobs.kinds.optimisation._search import MAX_SAMPLES, JobSearch, search_of
from dashpot_jobs.kinds.optimisation.result import (
    ENGINE_NAMES,
    OptimisationResult,
    ProofAttempt,
    concluded,
    result_of,
)
from dashpot_jobs.kinds.verification import (
    VerificationKind,
    suite_source,
    verification_result,
    verification_units,
)
from dashpot_jobs.ledger.work import MAX_STAGES
from dashpot_jobs.schemas.optimisation import OptimisationRequest, OptimisationSchema

MAX_PROOFS = 3
_MAX_ROUNDS = MAX_STAGES - MAX_PROOFS - 2
_FRESH = "fresh-"
_VERIFICATION = VerificationKind()


@dataclass(frozen=True, kw_only=True)
class _State:
    """``step`` is the stage that is running."""

    step: Literal["prepare", "search", "prove", "complete"] = "prepare"
    rounds: int = 0  # of the search, finished
    tightenings: tuple[Margins, ...] = ()
    proofs: tuple[ProofAttempt, ...] = ()
    run_seconds: float | None = None  # the slowest run of the latest round
    search_seconds: float = 0.0
    clock: float = 0.0  # when ``search_seconds`` was last brought up to date

    def timed(self) -> "_State":
        now = time.time()
        spent = max(0.0, now - self.clock)  # workers' clocks may differ
        return replace(self, search_seconds=self.search_seconds + spent, clock=now)


class OptimisationKind(JobKind[OptimisationRequest]):
    name = "optimisation"
    route = "optimisations"
    summary = "Find the least costly dampers that meet the limits, and prove them."
    schema = OptimisationSchema
    result_type = OptimisationResult

    def split(self, request: OptimisationRequest, records: Records) -> Split:
        search, motions = JobSearch(request), request.verification.motions
        search.check_size()
        suite_source(request.verification, records).check(MAX_SAMPLES)
        most = search.problem.dampers((1.0,) * len(search.problem.positions))
        record_ids = _VERIFICATION.split(proof.full_proof(request, most), records).record_ids
        # Made here, each record is made once, and not by every worker that first needs it.
        made = range(motions.count if motions.generate else 1)
        units: list[Json] = [{"step": "record", "record": index} for index in made]
        return Split(units=[{"step": "engine"}, *units], record_ids=record_ids)

    def run(self, request: OptimisationRequest, unit: Json, workspace: Workspace) -> Json:
        match unit["step"]:
            case "engine":
                _check_engine(request.verification.engine)
                return {}
            case "record":
                search_of(request).shaking(unit["record"], workspace)
                return {}
            case "search":
                return search_of(request).run(unit, workspace)
        dampers = kept(workspace, f"dampers-{unit['proof']}", list[Damper])
        if unit["step"] == "fresh" and (fresh := proof.fresh_proof(request, dampers)):
            output = _VERIFICATION.run(fresh, unit["unit"], proof.Aside(workspace, _FRESH))
        else:
            output = _VERIFICATION.run(proof.full_proof(request, dampers), unit["unit"], workspace)
        return {"step": unit["step"], "output": output}

    def combine(
        self, request: OptimisationRequest, outputs: Sequence[Json], workspace: Workspace
    ) -> Json | Stage:
        state = from_json(workspace.state, _State)
        match state.step:
            case "search":
                search_of(request).finish_round(state.rounds, outputs, workspace)
                slowest = max(output["run_seconds"] for output in outputs)
                state = replace(state, rounds=state.rounds + 1, run_seconds=slowest)
                return _search_on(request, state, workspace)
            case "prove":
                return _judge(request, state, _outputs(outputs, "prove"), workspace)
            case "complete":
                return _result(request, state, outputs, workspace)
        return _search_on(request, replace(state, clock=time.time()), workspace)

    def concluded(
        self, request: OptimisationRequest, result: OptimisationResult
    ) -> OptimisationResult:
        return concluded(request.verification, result)

    def schedule(
        self, request: OptimisationRequest, result: Json, options: ScheduleOptions, case: str | None
    ) -> Schedule:
        refuse_case(case)
        wanted = replace(request.verification, schedule=options)
        schedule = concluded(wanted, from_json(result, OptimisationResult)).schedule
        if schedule is None:
            raise NoScheduleError(f"The optimisation gave no dampers. {result['message']}")
        return schedule

    def warm_up(self) -> None:
        _VERIFICATION.warm_up()
        importlib.import_module("scipy.optimize")


def _check_engine(engine: str) -> None:
    """Before the search, so that it is not run in vain."""
    try:
        load_engine(engine)
    except EngineUnavailableError as error:
        if engine == "native":
            raise
        hint = 'The search has not begun. To prove it without OpenSees, send "engine": "native".'
        raise EngineUnavailableError(f"{error} {hint}") from None


def _search_on(request: OptimisationRequest, state: _State, workspace: Workspace) -> Json | Stage:
    """The search's next round or, once it has an answer, the runs that decide the proof."""
    search = search_of(request)
    step = search.next(state.rounds, state.tightenings, workspace)
    state = state.timed()
    if not isinstance(step, Optimum):
        if state.rounds >= _MAX_ROUNDS:
            detail = f"the search did not end within {_MAX_ROUNDS} rounds: allow fewer designs"
            raise InputError(detail, "max_designs")
        return Stage(
            units=search.units(state.rounds, step, state.run_seconds),
            state=to_json(replace(state, step="search")),
            phase=search.phase(state.rounds, step, state.tightenings),
        )
    if step.verdict == "infeasible":
        result = result_of(step, None, None, state.proofs, state.search_seconds)
        result = with_suite(result, request.verification, workspace)
        return result_json(concluded(request.verification, result))
    number = len(state.tightenings)
    dampers = shared(workspace, f"optimum-{number}", lambda: step, Optimum).dampers
    keep(workspace, f"dampers-{number}", dampers)
    what = "the design" if dampers else "that the bare building passes"
    again = f", attempt {number + 1} of at most {MAX_PROOFS}" if number else ""
    return Stage(
        units=_units("prove", number, verification_units(proof.deciding_proof(request, dampers))),
        state=to_json(replace(state, step="prove")),
        phase=f"Proving {what} in {ENGINE_NAMES[request.verification.engine]}{again}",
    )


def _judge(
    request: OptimisationRequest, state: _State, outputs: list[Json], workspace: Workspace
) -> Json | Stage:
    """Search on with wider margins, or else run the rest of the proof."""
    number = len(state.tightenings)
    optimum = kept(workspace, f"optimum-{number}", Optimum)
    deciding = proof.deciding_proof(request, optimum.dampers)
    verification = verification_result(deciding, outputs, proof.Aside(workspace))
    failed = proof.shortfalls(optimum, verification)
    checks = tuple(dict.fromkeys([*verification.checks, *failed]))
    attempt = ProofAttempt(margins=optimum.margins, passed=not failed, checks=checks)
    state = replace(state, proofs=(*state.proofs, attempt))
    if number + 1 < MAX_PROOFS and (margins := proof.wider_margins(optimum, verification)):
        state = replace(state, tightenings=(*state.tightenings, margins), clock=time.time())
        return _search_on(request, state, workspace)

    keep(workspace, "proved", outputs)
    done = verification_units(deciding)
    full = verification_units(proof.full_proof(request, optimum.dampers))
    units = _units("prove", number, [unit for unit in full if unit not in done])
    what = ["the bare building"] if units else []
    if not failed and (fresh := proof.fresh_proof(request, optimum.dampers)):
        # The slower runs go first, so that the workers end together.
        units = _units("fresh", number, verification_units(fresh)) + units
        what.insert(0, "a fresh suite")
    if not units:
        return _result(request, state, (), workspace)
    phase = f"The proof {'failed' if failed else 'passed'}; running {' and '.join(what)}"
    return Stage(units=units, state=to_json(replace(state, step="complete")), phase=phase)


def _result(
    request: OptimisationRequest, state: _State, outputs: Sequence[Json], workspace: Workspace
) -> Json:
    optimum = kept(workspace, f"optimum-{len(state.tightenings)}", Optimum)
    proved = kept(workspace, "proved", list[Json]) + _outputs(outputs, "prove")
    own = workspace if state.proofs[-1].passed else proof.Aside(workspace)
    verification = verification_result(proof.full_proof(request, optimum.dampers), proved, own)
    fresh, wanted = None, proof.fresh_proof(request, optimum.dampers)
    if wanted and (runs := _outputs(outputs, "fresh")):
        fresh = verification_result(wanted, runs, proof.Aside(workspace, _FRESH))
    result = result_of(optimum, verification, fresh, state.proofs, state.search_seconds)
    return result_json(concluded(request.verification, result))


def _units(step: str, number: int, units: Sequence[Json]) -> list[Json]:
    return [{"step": step, "proof": number, "unit": unit} for unit in units]


def _outputs(outputs: Sequence[Json], step: str) -> list[Json]:
    return [output["output"] for output in outputs if output["step"] == step]
