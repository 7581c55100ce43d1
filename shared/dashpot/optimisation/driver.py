"""The two ways to drive a search: in this process, or batch by batch from stored trials."""

from collections.abc import Sequence
from dataclasses import replace

from dashpot.engines import Shaking
from dashpot.errors import InputError
from dashpot.model import Building
from dashpot.optimisation._procedure import procedure
from dashpot.optimisation._results import Optimum
from dashpot.optimisation.brief import Margins, OptimisationBrief
from dashpot.optimisation.problem import DesignSpace
from dashpot.optimisation.trials import Batch, Design, Steps, T, Trial


def optimise(
    building: Building,
    brief: OptimisationBrief,
    shakings: Sequence[Shaking],
    *,
    time_step: float | None = None,
) -> Optimum:
    """The least costly dampers found that meet the limits on these records, on the native engine.

    The search is local and deterministic. A shaking with no direction takes the brief's.
    """
    paired = any(shaking.orthogonal is not None for shaking in shakings)
    directions = {shaking.direction for shaking in shakings} | {brief.direction}
    directions.discard(None)
    if len(directions) > 1:
        raise InputError("must be the same in the brief and in every shaking", "direction")
    brief = replace(brief, direction=next(iter(directions), None))
    problem = DesignSpace(building, brief, len(shakings), paired=paired)
    return drive(procedure(problem), problem, shakings, time_step)


def drive(
    steps: Steps[T],
    problem: DesignSpace,
    shakings: Sequence[Shaking],
    time_step: float | None = None,
) -> T:
    """Run whatever a part of the search asks for, until it returns."""
    shakings = [replace(shaking, direction=problem.direction) for shaking in shakings]

    def tried(design: Design) -> Trial:
        runs = (
            problem.run(design, number, shakings.__getitem__, time_step)
            for number in range(problem.runs_each)
        )
        return Trial(design, problem.on_suite([problem.outcome_of(design, run) for run in runs]))

    try:
        ask = next(steps)
        while True:
            ask = steps.send(tuple(tried(design) for design in ask.designs()))
    except StopIteration as stop:
        result: T = stop.value
        return result


def advance(
    problem: DesignSpace, rounds: Sequence[Sequence[Trial]], tightenings: Sequence[Margins] = ()
) -> Batch | Optimum:
    """The next batch to run, or the result, given the trials of every batch so far.

    To go on from a result that another engine did not confirm, add wider margins to
    ``tightenings`` and keep the rounds. Replay solves nothing again, and follows the stored
    designs, so round-off cannot lead it astray.
    """
    steps = procedure(problem, tightenings)
    try:
        ask = next(steps)
        for trials in rounds:
            ask = steps.send(tuple(trials))
    except StopIteration as stop:
        result: Optimum = stop.value
        return result
    return Batch(ask.stage, ask.designs())
