"""Claims, leases, retries, turns and tickets, as workers see them."""

import json
from concurrent.futures import ThreadPoolExecutor

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from dashpot_jobs.ledger import Failure, JobError, Status, Store, Work
from dashpot_jobs.ledger.work import JobOverError
from dashpot_jobs.settings import Settings

REFUSAL = JobError(code=Failure.INVALID_INPUT, message="is too heavy", pointer="/storeys/0")


def test_workers_that_race_never_share_a_unit(ledger):
    ledger.submit(100)
    with ThreadPoolExecutor(8) as pool:
        claims = [each for each in pool.map(lambda _: ledger.work.claim(), range(150)) if each]
    assert sorted(int(claim.unit) for claim in claims) == list(range(100))


def test_a_unit_commits_once(ledger):
    job_id = ledger.submit(2)
    claim = ledger.work.claim()
    assert ledger.finish(claim)
    assert not ledger.finish(claim)
    assert ledger.job(job_id).progress.done == 1


def test_a_worker_whose_lease_lapsed_can_change_nothing(ledger):
    job_id = ledger.submit()
    stale = ledger.hasty.claim()
    assert ledger.hasty.expire_leases() == 1
    current = ledger.work.claim()
    assert (current.unit, current.attempt) == (stale.unit, 2)
    assert not ledger.work.renew(stale)
    assert not ledger.work.commit(stale, b'"stale"')
    assert not ledger.work.fail(stale, REFUSAL)
    assert not ledger.work.crashed(stale, "died")
    assert not ledger.work.hand_back(stale)
    assert ledger.work.commit(current, b'"current"')
    ledger.drain()
    assert json.loads(ledger.jobs.result("ann", job_id)) == ["current"]


def test_a_renewed_lease_stands(ledger):
    ledger.submit()
    claim = ledger.hasty.claim()
    assert ledger.work.renew(claim)
    assert ledger.hasty.expire_leases() == 0


def test_no_lease_lapses_until_the_server_has_been_up_for_one(ledger, server_url):
    ledger.submit()
    ledger.hasty.claim()
    assert Work(Store(Settings(redis_url=server_url, lease_seconds=3600))).expire_leases() == 0
    assert ledger.hasty.expire_leases() == 1


def test_cancelling_ends_the_leases_and_spares_other_jobs(ledger):
    doomed, other = ledger.submit(3), ledger.submit(1)
    claim = ledger.work.claim()
    assert ledger.jobs.cancel("ann", doomed).status == Status.CANCELLED
    assert not ledger.work.renew(claim)
    assert not ledger.finish(claim)
    assert {each.job_id for each in ledger.drain()} == {other}


def test_a_failure_keeps_its_reason(ledger):
    job_id = ledger.submit(3)
    ledger.work.fail(ledger.work.claim(), REFUSAL)
    assert (ledger.job(job_id).status, ledger.job(job_id).error) == (Status.FAILED, REFUSAL)


def test_a_unit_may_crash_its_solver_three_times(ledger):
    job_id = ledger.submit()
    for _ in range(3):
        assert ledger.job(job_id).error is None
        ledger.work.crashed(ledger.work.claim(), "was ended by SIGSEGV")
    error = ledger.job(job_id).error
    assert error.code == Failure.SOLVER_CRASHED
    assert "unit 1" in error.message
    assert "SIGSEGV" in error.message


def test_a_unit_may_lose_its_worker_ten_times(ledger):
    job_id = ledger.submit(2)
    for _ in range(10):
        assert ledger.job(job_id).error is None
        ledger.hasty.claim(), ledger.hasty.claim()
        ledger.hasty.expire_leases()
    assert ledger.job(job_id).error.code == Failure.WORKER_LOST
    assert ledger.work.claim() is None


def test_handing_back_counts_for_nothing(ledger):
    job_id = ledger.submit()
    for _ in range(20):
        ledger.work.hand_back(ledger.work.claim())
    ledger.work.crashed(ledger.work.claim(), "died")
    ledger.drain()
    assert ledger.job(job_id).status == Status.SUCCEEDED


def test_owners_take_turns_and_then_their_jobs_do(ledger):
    a, b, c = ledger.submit(9, "ann"), ledger.submit(9, "ann"), ledger.submit(9, "bob")
    assert [ledger.work.claim().job_id for _ in range(8)] == [a, c, b, c, a, c, b, c]


def test_a_small_job_does_not_wait_for_a_large_one(ledger):
    ledger.submit(200)
    small = ledger.submit(3)
    order = [claim.job_id for claim in ledger.drain()]
    assert order[:7].count(small) == 4  # its three units and its combining


def test_the_first_shared_value_is_the_one_all_get(ledger):
    job_id = ledger.submit(2)

    def overtaken():
        assert ledger.work.shared(job_id, "suite", lambda: b"first") == b"first"
        return b"second"

    assert ledger.work.shared(job_id, "suite", overtaken) == b"first"
    assert ledger.work.shared(job_id, "suite", pytest.fail) == b"first"
    assert ledger.work.shared(ledger.submit(), "suite", lambda: b"") == b""
    ledger.jobs.cancel("ann", job_id)
    with pytest.raises(JobOverError):
        ledger.work.shared(job_id, "suite", lambda: b"late")


def test_tickets_are_topped_up_to_one_for_each_waiting_unit(ledger):
    ledger.submit(50)
    ledger.work.top_up_tickets(1000)
    assert ledger.tickets == 50
    ledger.work.claim()
    ledger.redis.delete("dashpot:v1:tickets")
    assert ledger.work.top_up_tickets(1000) == 49
    assert ledger.work.top_up_tickets(1000) == 0
    assert ledger.outstanding == 50


def test_the_last_unit_brings_a_ticket_for_combining(ledger):
    ledger.submit(1)
    ledger.redis.rpop("dashpot:v1:tickets")
    ledger.finish(ledger.work.claim())
    assert ledger.tickets == 1


STEPS = ["submit", "claim", "claim", "lose", "commit", "commit", "crash", "back", "fail", "cancel"]


@settings(suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(st.lists(st.tuples(st.sampled_from(STEPS), st.integers(0, 11)), min_size=15, max_size=60))
def test_whatever_happens_each_job_ends_once_and_whole(ledger, steps):
    ledger.redis.flushall()
    jobs, claims, ended = [], [], {}
    for step, n in steps:
        if step == "submit" or not jobs:
            owner = ("ann", "bob", "eve")[n % 3]
            jobs.append((owner, ledger.submit(n % 4, owner)))
        elif step in ("claim", "lose"):
            claims += filter(None, [(ledger.work if step == "claim" else ledger.hasty).claim()])
            ledger.hasty.expire_leases()
        elif step == "cancel":
            ledger.jobs.cancel(*jobs[n % len(jobs)])
        elif claims:
            claim = claims[-1 - n % min(len(claims), 3)]  # perhaps one that is long over
            if step == "commit" and (claim.combines is None or ledger.work.renew(claim)):
                ledger.finish(claim)
            elif step == "crash":
                ledger.work.crashed(claim, "died")
            elif step == "back":
                ledger.work.hand_back(claim)
            elif step == "fail":
                ledger.work.fail(claim, REFUSAL)
        for job in (ledger.jobs.get(*each) for each in jobs):
            if job.status.finished or job.id in ended:
                assert ended.setdefault(job.id, job) == job

    for claim in claims:
        ledger.work.hand_back(claim)
    ledger.drain()
    for owner, job_id in jobs:
        job = ledger.jobs.get(owner, job_id)
        assert job == ended[job_id] if job_id in ended else job.status == Status.SUCCEEDED
        if job.status == Status.SUCCEEDED:
            expected = [{"n": n} for n in range(job.progress.total)]
            assert json.loads(ledger.jobs.result(owner, job_id)) == expected
    assert not [
        key for key in ledger.stored() if key.startswith(("turns", "leases", "outstanding"))
    ]
