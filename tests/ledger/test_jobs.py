"""A job's life, as the API sees it."""

import json
import threading
import time
from datetime import UTC, datetime, timedelta

import pytest

from dashpot.errors import InputError
from dashpot_jobs.kinds.base import Split
from dashpot_jobs.ledger import (
    Failure,
    JobError,
    Jobs,
    LedgerUnavailableError,
    Progress,
    Status,
    Store,
    Work,
)
from dashpot_jobs.settings import Settings
from tests.ledger.servers import running_server


def test_a_job_goes_from_queued_to_its_result(ledger):
    metadata = {"project": "Città 7", "number": 2**60 + 1, "tags": []}
    job_id = ledger.submit(2, metadata=metadata)
    job = ledger.job(job_id)
    assert (job.status, job.progress) == (Status.QUEUED, Progress(done=0, total=2))
    assert (job.kind, job.metadata, job.started_at) == ("probe", metadata, None)
    assert abs(job.created_at - datetime.now(UTC)) < timedelta(minutes=1)
    assert ledger.jobs.request("ann", job_id) == b'{"a": 1}'

    first, second = ledger.work.claim(), ledger.work.claim()
    ledger.finish(second)
    assert ledger.work.claim() is None  # nothing is combined until every unit is done
    ledger.finish(first)
    job = ledger.job(job_id)
    assert (job.status, job.progress) == (Status.RUNNING, Progress(done=2, total=2))
    assert ledger.jobs.result("ann", job_id) is None

    ledger.finish(ledger.work.claim())
    job = ledger.job(job_id)
    assert (job.status, job.progress) == (Status.SUCCEEDED, Progress(done=2, total=2))
    assert job.created_at <= job.started_at <= job.finished_at
    assert json.loads(ledger.jobs.result("ann", job_id)) == [{"n": 0}, {"n": 1}]


def test_a_job_with_no_units_is_still_combined(ledger):
    job_id = ledger.submit(0)
    assert ledger.tickets == 1
    ledger.drain()
    assert ledger.jobs.result("ann", job_id) == b"[]"


def test_a_job_may_have_more_units_than_lua_can_unpack(ledger):
    job_id = ledger.submit(10_000)
    assert ledger.outstanding == 10_000
    ledger.jobs.cancel("ann", job_id)
    assert ledger.outstanding == 0


@pytest.mark.parametrize("ending", ["succeeded", "failed", "cancelled"])
def test_a_finished_job_leaves_nothing_in_the_queue(ledger, ending):
    job_id = ledger.submit(4)
    ledger.finish(ledger.work.claim())
    running = ledger.work.claim()
    ledger.work.shared(job_id, "suite", lambda: b"x")
    if ending == "succeeded":
        ledger.finish(running)
        ledger.drain()
    elif ending == "failed":
        ledger.work.fail(running, JobError(code=Failure.INTERNAL_ERROR, message="no"))
    else:
        ledger.jobs.cancel("ann", job_id)
    kept = {f"job:{job_id}", f"job:{job_id}:request", "jobs:all:ann", f"jobs:{ending}:ann"}
    kept |= {f"job:{job_id}:result"} if ending == "succeeded" else set()
    celerys = {"tickets", "_kombu.binding.tickets"}
    assert ledger.stored() - celerys == kept | {"finished", "last-job"}


def test_a_finished_job_cannot_be_cancelled(ledger):
    job_id = ledger.submit()
    ledger.drain()
    before = ledger.job(job_id)
    assert ledger.jobs.cancel("ann", job_id) == before


def test_only_its_owner_sees_a_job(ledger):
    job_id = ledger.submit()
    assert ledger.jobs.cancel("bob", job_id) is None
    ledger.drain()
    assert ledger.job(job_id).status == Status.SUCCEEDED
    for look in (ledger.jobs.get, ledger.jobs.request, ledger.jobs.result):
        assert look("bob", job_id) is None
    assert ledger.jobs.wait("bob", job_id, 30) is None


def test_an_id_that_is_not_a_jobs_finds_nothing(ledger):
    job_id = ledger.submit()
    for wrong in ("", "0" * 32, f"{job_id}:request", f"{job_id}\n", "é"):
        assert ledger.jobs.get("ann", wrong) is None
        assert ledger.jobs.cancel("ann", wrong) is None


def test_a_job_that_names_a_missing_record_is_not_stored(ledger):
    with pytest.raises(InputError, match="no record"):
        ledger.submit(record_ids=["0" * 32])
    assert ledger.stored() == set()


def test_a_job_from_a_later_release_is_refused_rather_than_misread(ledger):
    job_id = ledger.submit()
    ledger.redis.hset(f"dashpot:v1:job:{job_id}", "format", 999)
    with pytest.raises(RuntimeError, match="later release"):
        ledger.job(job_id)


def test_waiting_ends_when_the_job_does(ledger):
    job_id = ledger.submit()
    worker = threading.Timer(0.2, ledger.drain)
    worker.start()
    began = time.monotonic()
    assert ledger.jobs.wait("ann", job_id, 60).status == Status.SUCCEEDED
    assert time.monotonic() - began < 30  # woken, not timed out
    worker.join()


def test_waiting_ends_when_the_time_is_up(ledger):
    job_id = ledger.submit()
    began = time.monotonic()
    assert ledger.jobs.wait("ann", job_id, 0.2).status == Status.QUEUED
    assert time.monotonic() - began >= 0.2


def test_a_full_server_refuses_a_job_whole_and_lets_running_ones_end(ledger):
    accepted = ledger.submit(2)
    before = ledger.stored()
    ledger.redis.config_set("maxmemory", 1)
    try:
        with pytest.raises(LedgerUnavailableError):
            ledger.submit(2)
        assert ledger.stored() == before
        ledger.drain()
    finally:
        ledger.redis.config_set("maxmemory", 0)
    assert ledger.job(accepted).status == Status.SUCCEEDED


def test_an_accepted_job_outlives_a_killed_server(tmp_path):
    with running_server(tmp_path) as url:
        store = Store(Settings(redis_url=url))
        job = Jobs(store).submit("ann", kind="probe", body=b"{}", split=Split(units=[{}]))
        claim = Work(store).claim()
    with pytest.raises(LedgerUnavailableError):
        Jobs(store).get("ann", job.id)
    with running_server(tmp_path) as url:
        store = Store(Settings(redis_url=url))
        assert Work(store).commit(claim, b"{}")
        assert Jobs(store).get("ann", job.id).progress.done == 1


def test_with_no_server_named_the_ledger_says_which_setting_is_missing():
    with pytest.raises(LedgerUnavailableError, match="DASHPOT_REDIS_URL"):
        Store(Settings()).ping()
