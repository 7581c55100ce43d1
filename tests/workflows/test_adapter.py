"""The adapter from a workflow to stages, on made-up workflows whose answers are known."""

import itertools
from dataclasses import dataclass

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from dashpot.errors import InputError
from dashpot.optimisation.workflow import MAX_ATTEMPTS, MAX_ROUNDS
from dashpot.workflow import Workflow, for_each, once, precheck, run_batch, run_both, run_here
from dashpot_jobs.kinds import adapter
from dashpot_jobs.kinds.adapter import WorkflowKind
from dashpot_jobs.kinds.base import Stage
from dashpot_jobs.ledger.work import MAX_STAGES, MAX_UNITS
from tests.workflows.desk import Desk


@dataclass(frozen=True)
class Total:
    value: int
    files: tuple[str, ...] = ()


def kind_of(workflow):
    workflow.__annotations__["return"] = Workflow[Total]
    return type("Kind", (WorkflowKind,), {"workflow": staticmethod(workflow)})()


def first_stage(kind, request=None):
    return Stage(units=kind.split(request, {}).units)


def sums(rounds, workspace=None):
    """Each round adds 0 + 1 + … + (m − 1), and n times the total so far."""
    total = 1
    for m, n in rounds:
        total += sum(
            (
                yield from run_both(
                    for_each(range(m), int, int, short=True).reduced(sum, int),
                    for_each([total] * n, int, int).reduced(sum, int),
                )
            )
        )
    return Total(total)


@settings(max_examples=60, derandomize=True)
@given(st.lists(st.tuples(st.integers(0, 70), st.integers(0, 3)), max_size=5), st.randoms())
def test_any_order_of_units_restarts_and_repeats_gives_the_answer(rounds, random):
    expected = 1
    for m, n in rounds:
        expected += m * (m - 1) // 2 + n * expected
    assert run_here(sums(rounds)).value == expected

    kind, desk = kind_of(sums), Desk()
    step = first_stage(kind, rounds)
    while isinstance(step, Stage):
        outputs = {}
        for index in random.sample(range(len(step.units)), len(step.units)):
            if random.random() < 0.2:
                adapter._replays.clear()
            outputs[index] = kind.run(rounds, step.units[index], desk)
        for _ in range(random.randint(1, 2)):  # a solver may die after it has combined
            step = kind.combine(rounds, [outputs[n] for n in sorted(outputs)], desk)
    assert step["value"] == expected


def test_every_solver_sees_the_first_value_of_a_once_and_none_repeats_a_precheck():
    clock, checks = itertools.count(10), []

    def workflow(request, workspace):
        yield from precheck(lambda: checks.append(None))
        seen = yield from run_batch(for_each([0], int, int))
        now = yield from once(clock.__next__, int)
        for _ in range(3):
            seen += yield from run_batch(for_each([now], int, int))
        return Total(sum(seen))

    kind = kind_of(workflow)
    assert Desk(forgetful=True).finish(kind, None, first_stage(kind))["value"] == 30
    assert (next(clock), len(checks)) == (11, 1)


def test_submitting_refuses_bad_input_and_runs_no_analysis():
    def refuse():
        raise InputError("is wrong", "field")

    def workflow(bad, workspace):
        yield from precheck(refuse if bad else lambda: workspace.record("needed"))
        yield from run_batch(for_each(range(3), lambda _: 1 / 0, float))

    split = kind_of(workflow).split(False, {})
    assert (len(split.units), split.record_ids) == (3, {"needed"})
    with pytest.raises(InputError, match="/field: is wrong"):
        kind_of(workflow).split(True, {})


def test_a_job_that_another_program_began_uses_none_of_its_values(monkeypatch):
    def workflow(request, workspace):
        start = yield from once(lambda: weight, int)
        shared = int(workspace.shared("weight", lambda: b"%d" % weight))
        first = yield from run_batch(for_each(range(2), lambda _: weight, int))
        second = yield from run_batch(for_each(range(2), lambda _: weight, int))
        return Total(start + shared + sum(first) + sum(second))

    kind, desk, weight = kind_of(workflow), Desk(forgetful=True), 1000
    stage = desk.combine(kind, None, desk.outputs(kind, None, first_stage(kind)))
    begun = kind.run(None, stage.units[0], desk)

    monkeypatch.setattr(adapter, "program", lambda: "the next")
    weight = 1
    restarted = desk.combine(kind, None, [begun, kind.run(None, stage.units[1], desk)])
    assert desk.finish(kind, None, restarted)["value"] == 6


def test_short_analyses_share_units_once_their_time_is_known():
    kind, desk, rounds = kind_of(sums), Desk(), [(64, 2), (64, 2)]
    stage = first_stage(kind, rounds)
    assert len(stage.units) == 66
    outputs = desk.outputs(kind, rounds, stage)
    for seconds, units in ((1e-4, 16 + 2), (0.14, 32 + 2), (5, 64 + 2)):
        timed = [each | {"seconds": seconds} for each in outputs]
        assert len(desk.combine(kind, rounds, timed).units) == units


def test_no_stage_has_more_units_than_the_ledger_takes():
    assert len(first_stage(kind_of(sums), [(MAX_UNITS, 0)]).units) <= MAX_UNITS
    assert len(first_stage(kind_of(sums), [(2 * MAX_UNITS - 1, 1)]).units) <= MAX_UNITS


def test_the_longest_optimisation_fits_in_a_job():
    """One stage makes the records, and one runs the building without dampers."""
    assert 1 + MAX_ROUNDS + MAX_ATTEMPTS + 1 <= MAX_STAGES
