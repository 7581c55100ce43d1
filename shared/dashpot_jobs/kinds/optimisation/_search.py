"""An optimisation's search: its batches as units, and its rounds in the job's shared values."""

import functools
import math
from collections.abc import Sequence

from dashpot.analysis.structure import structure_of
from dashpot.engines import Shaking
from dashpot.engines.native_size import check_native_size
from dashpot.errors import InputError
from dashpot.optimisation import Margins, Optimum
from dashpot.optimisation.driver import advance
from dashpot.optimisation.problem import DesignSpace
from dashpot.optimisation.search import Search
from dashpot.optimisation.sizes import sizing_designs
from dashpot.optimisation.trials import Batch, Outcome, Trial
from dashpot_jobs.encoding import from_json, to_json
from dashpot_jobs.kinds._kept import keep, kept, shared
from dashpot_jobs.kinds.base import Json, Workspace
from dashpot_jobs.kinds.verification import MAX_FIGURES, suite_source
from dashpot_jobs.ledger.work import MAX_UNITS
from dashpot_jobs.schemas.optimisation import OptimisationRequest

MAX_RECORDS = 100
MAX_SAMPLES = 5_000_000  # each solver keeps the suite in memory
MAX_RUNS = 50_000  # before the first proof; what later ones add must fit in the job's units too

_UNIT_SECONDS = 0.3  # the queue's cost is about 1% of this
_MIN_UNITS = 16  # in a stage with that many runs, so that no worker idles for long


class JobSearch:
    """What one solver knows of a job's search. It holds only values that can never change."""

    def __init__(self, request: OptimisationRequest) -> None:
        self._wanted = wanted = request.verification
        motions = wanted.motions
        paired = bool(motions.generate and motions.generate.pairs)
        paired |= any(use.orthogonal for use in motions.records or ())
        self.problem = DesignSpace(wanted.building, request.brief, motions.count, paired=paired)
        self._shakings: dict[int, Shaking] = {}
        self._rounds: list[list[Trial]] = []
        self._latest: tuple[int, Batch] | None = None

    def check_size(self) -> None:
        """Refuse a search that a job could not hold."""
        problem = self.problem
        positions = len(problem.positions)
        try:
            check_native_size(structure_of(problem.building), problem.dampers((1.0,) * positions))
        except InputError as error:
            need = error.detail.partition(":")[0]  # without the advice to use another engine
            detail = f"is too large to search: {need}"
            raise InputError(detail, "building") from None
        # The largest batch measures a slope for each position.
        figures = (positions + 1) * (len(problem.places) * len(problem.limits) + 2 * positions)
        most = min(MAX_RECORDS, MAX_FIGURES // (figures * len(problem.factors)))
        if problem.records > most:
            detail = f"this search can run on at most {most} records, got {problem.records}"
            raise InputError(detail, "motions")
        designs = problem.max_designs + sizing_designs(problem)
        if designs * problem.runs_each > MAX_RUNS:
            detail = (
                f"up to {designs} designs of {problem.runs_each} runs each would pass the limit of"
                f" {MAX_RUNS} runs: allow fewer designs, or use fewer records"
            )
            raise InputError(detail, "max_designs")

    def shaking(self, record: int, workspace: Workspace) -> Shaking:
        if record not in self._shakings:
            source = suite_source(self._wanted, workspace.records)
            self._shakings[record] = source.shaking(record, self.problem.direction, workspace)
        return self._shakings[record]

    def next(
        self, rounds: int, tightenings: Sequence[Margins], workspace: Workspace
    ) -> Batch | Optimum:
        """What follows that many rounds. A batch is stored, for its units to read."""
        while len(self._rounds) < rounds:
            self._rounds.append(kept(workspace, f"round-{len(self._rounds)}", list[Trial]))
        step = advance(self.problem, self._rounds[:rounds], tightenings)
        if isinstance(step, Optimum):
            return step
        return shared(workspace, f"batch-{rounds}", lambda: step, Batch)

    def units(self, number: int, batch: Batch, run_seconds: float | None) -> list[Json]:
        """A batch's runs, design by design. How they are cut up changes no figure."""
        runs = len(batch.designs) * self.problem.runs_each
        size = min(int(_UNIT_SECONDS / run_seconds), runs // _MIN_UNITS) if run_seconds else 1
        size = max(size, math.ceil(runs / MAX_UNITS))
        return [
            {"step": "search", "round": number, "runs": [first, min(first + size, runs)]}
            for first in range(0, runs, size)
        ]

    def run(self, unit: Json, workspace: Workspace) -> Json:
        problem, designs = self.problem, self._batch(unit["round"], workspace).designs
        outcomes, slowest = [], 0.0
        for index in range(*unit["runs"]):
            design = designs[index // problem.runs_each]
            run = problem.run(
                design,
                index % problem.runs_each,
                functools.partial(self.shaking, workspace=workspace),
                self._wanted.time_step,
                self._wanted.collapse_drift_ratio,
            )
            outcomes.append(to_json(problem.outcome_of(design, run)))
            slowest = max(slowest, run.solve_seconds)
        return {"outcomes": outcomes, "run_seconds": slowest}

    def finish_round(self, number: int, outputs: Sequence[Json], workspace: Workspace) -> None:
        outcomes = from_json([o for output in outputs for o in output["outcomes"]], list[Outcome])
        count = self.problem.runs_each
        trials = [
            Trial(design, self.problem.on_suite(outcomes[index * count : (index + 1) * count]))
            for index, design in enumerate(self._batch(number, workspace).designs)
        ]
        keep(workspace, f"round-{number}", trials)

    def phase(self, rounds: int, batch: Batch, tightenings: Sequence[Margins]) -> str:
        """For the job's progress. Call it after ``next``."""
        line = f"Searching, round {rounds + 1} ({batch.stage.replace('_', ' ')})"
        if not rounds:
            return line
        search = Search(self.problem)
        search.margins = tightenings[-1] if tightenings else search.margins
        best = search.best(trial for trials in self._rounds[:rounds] for trial in trials)
        if best.outcome.failure is not None:
            return f"{line}: no design has completed its runs yet"
        if not search.passes(best):
            return f"{line}: the nearest so far is at {search.worst(best):.1%} of a limit"
        brief = self.problem.brief
        unit = "kN" if brief.objective == "total_force" else f"kN (s/m)^{brief.exponent:g}"
        cost = f"{search.cost(best) / 1000:,.0f} {unit}"
        return f"{line}: the least so far inside the limits is {cost}"

    def _batch(self, number: int, workspace: Workspace) -> Batch:
        if self._latest is None or self._latest[0] != number:
            self._latest = number, kept(workspace, f"batch-{number}", Batch)
        return self._latest[1]


search_of = functools.lru_cache(maxsize=4)(JobSearch)
