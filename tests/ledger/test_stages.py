"""Jobs of several stages, as workers see them."""

import json

import pytest

from dashpot_jobs.ledger import Failure, Progress, Status, work
from dashpot_jobs.ledger.work import JobOverError


def combining(ledger, worker=None):
    """Run a stage's units, and claim the one that combines them."""
    while (claim := (worker or ledger.work).claim()).combines is None:
        assert ledger.finish(claim)
    return claim


def test_each_stage_combines_its_own_outputs_and_state(ledger):
    job_id = ledger.submit(2)
    first = combining(ledger)
    assert first.payload == b""
    assert ledger.work.advance(first, [b'"a"', b'"b"', b'"c"'], b'{"round":1}')
    assert ledger.job(job_id).progress == Progress(done=2, total=5)
    assert ledger.job(job_id).status == Status.RUNNING
    assert ledger.outstanding == 3
    assert f"job:{job_id}:outputs" not in ledger.stored()
    second = combining(ledger)
    assert second.payload == b'{"round":1}'
    assert ledger.finish(second)
    assert json.loads(ledger.jobs.result("ann", job_id)) == ["a", "b", "c"]
    assert ledger.job(job_id).progress == Progress(done=5, total=5)
    assert ledger.outstanding == 0
    left = {name for name in ledger.stored() if job_id in name}
    assert left == {f"job:{job_id}{part}" for part in ("", ":request", ":result")}


def test_a_phase_lasts_for_its_stage_and_ends_with_success(ledger):
    job_id = ledger.submit(1)
    for phase in ("Round 1: α 0.3", None, "Proving"):
        assert ledger.work.advance(combining(ledger), [b"1"], b"{}", phase)
        assert (ledger.job(job_id).progress.phase or None) == phase
    assert ledger.finish(combining(ledger))
    assert ledger.job(job_id).progress == Progress(done=4, total=4)


def test_a_stage_has_a_ticket_for_each_unit_at_once(ledger):
    ledger.submit(0)
    assert ledger.work.advance(combining(ledger), [b"1"] * 12, b"{}")
    assert ledger.tickets == 12


def test_a_stage_is_added_once(ledger):
    job_id = ledger.submit()
    stale = combining(ledger, ledger.hasty)
    assert ledger.hasty.expire_leases() == 1
    current = ledger.work.claim()
    assert not ledger.work.advance(stale, [b'"stale"'], b"{}")
    assert ledger.work.advance(current, [b'"current"'], b"{}")
    assert not ledger.work.advance(current, [b'"repeat"'], b"{}")
    assert not ledger.work.commit(stale, b'"a result"')
    with pytest.raises(JobOverError):
        ledger.work.outputs(job_id, stale.combines)
    ledger.drain()
    assert json.loads(ledger.jobs.result("ann", job_id)) == ["current"]


def test_combining_again_gets_the_same_state(ledger):
    ledger.submit()
    ledger.work.advance(combining(ledger), [b"1"], b'{"round":1}')
    assert ledger.work.crashed(combining(ledger), "died")
    assert ledger.work.claim().payload == b'{"round":1}'


@pytest.mark.parametrize("advanced", [False, True])
def test_cancelling_leaves_no_stage(ledger, advanced):
    job_id = ledger.submit()
    claim = combining(ledger)
    if advanced:
        ledger.work.advance(claim, [b"1", b"2"], b"{}")
    ledger.jobs.cancel("ann", job_id)
    assert not ledger.work.advance(claim, [b"3"], b"{}")
    assert (ledger.work.claim(), ledger.outstanding) == (None, 0)
    ledger.jobs.delete("ann", job_id)
    assert not [name for name in ledger.stored() if job_id in name]


def test_shared_values_outlast_their_stage_but_not_their_job(ledger):
    job_id = ledger.submit()
    ledger.work.shared(job_id, "design", lambda: b"first")
    ledger.work.advance(combining(ledger), [b"1"], b"{}")
    assert ledger.work.kept(job_id, "design") == b"first"
    with pytest.raises(KeyError):
        ledger.work.kept(job_id, "other")
    ledger.drain()
    with pytest.raises(JobOverError):
        ledger.work.kept(job_id, "design")


@pytest.mark.parametrize(("limit", "value"), [("MAX_STAGES", 3), ("MAX_UNITS_IN_ALL", 5)])
def test_a_job_that_never_ends_is_failed(ledger, monkeypatch, limit, value):
    monkeypatch.setattr(work, limit, value)
    job_id = ledger.submit()
    for _ in range(3):
        assert ledger.job(job_id).error is None
        ledger.work.advance(combining(ledger), [b"1", b"2"], b"{}")
    job = ledger.job(job_id)
    assert (job.error.code, job.progress.total) == (Failure.INTERNAL_ERROR, 5)
    assert ledger.outstanding == 0


@pytest.mark.parametrize(
    ("units", "state", "status"),
    [
        (0, 2, Status.FAILED),
        (work.MAX_UNITS + 1, 2, Status.FAILED),
        (1, work.MAX_STATE_BYTES + 1, Status.FAILED),
        (work.MAX_UNITS, work.MAX_STATE_BYTES, Status.RUNNING),
    ],
)
def test_the_size_of_a_stage_is_bounded(ledger, units, state, status):
    job_id = ledger.submit()
    ledger.work.advance(combining(ledger), [b"1"] * units, b"1" * state)
    assert ledger.job(job_id).status == status
