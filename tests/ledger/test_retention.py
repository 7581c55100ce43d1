from dataclasses import replace

import pytest

from dashpot_jobs.kinds.base import Split
from dashpot_jobs.ledger import Idempotency, Jobs, KeyReusedError, Store, TooManyJobsError
from dashpot_jobs.ledger.retention import expire_old
from dashpot_jobs.records import RecordStore
from dashpot_jobs.webhooks import Webhook
from tests.ledger.test_records import RECORD

ONCE = Idempotency.of("key", "probe", {})


def pass_days(ledger, days):
    for index in ("dashpot:v1:finished", "dashpot:v1:records"):
        for member in ledger.redis.zrange(index, 0, -1):
            ledger.redis.zincrby(index, -days * 86_400_000, member)


def after_days(ledger, days):
    pass_days(ledger, days)
    return expire_old(ledger.store)


def traces(ledger):
    unrelated = ("last-job", "tickets", "_kombu", "holder:")
    return {name for name in ledger.stored() if not name.startswith(unrelated)}


@pytest.fixture
def records(ledger):
    return RecordStore(ledger.store, "ann")


def test_a_finished_job_goes_after_thirty_days_and_leaves_nothing(ledger, records):
    webhook = Webhook(url="https://hooks.example/")
    job_id = ledger.submit(record_ids=[records.put(RECORD)], webhook=webhook, idempotency=ONCE)
    ledger.drain()
    assert after_days(ledger, 29.99) == 0
    assert ledger.jobs.admit("ann", ONCE).id == job_id
    assert "webhooks" in traces(ledger)
    assert after_days(ledger, 0.02) == 2
    assert traces(ledger) == set()


def test_an_unfinished_job_stays_and_keeps_its_record(ledger, records):
    record_id = records.put(RECORD)
    first, second = (ledger.submit(record_ids=[record_id]) for _ in range(2))
    assert after_days(ledger, 1000) == 0
    ledger.jobs.cancel("ann", first)
    assert after_days(ledger, 31) == 1
    assert records.get(record_id) == RECORD
    ledger.jobs.delete("ann", second)
    assert after_days(ledger, 0) == 1
    assert traces(ledger) == set()


def test_a_record_lives_from_its_latest_upload_whatever_its_jobs_do(ledger, records):
    job_id = ledger.submit(record_ids=[records.put(RECORD)])
    after_days(ledger, 31)
    record_id = records.put(RECORD)
    ledger.jobs.delete("ann", job_id)
    assert after_days(ledger, 29) == 0
    assert records.get(record_id) == RECORD
    assert after_days(ledger, 2) == 1


def test_one_call_is_bounded_and_records_in_use_hold_up_no_others(ledger, records):
    ledger.submit(record_ids=[records.put(replace(RECORD, title=title)) for title in "ab"])
    pass_days(ledger, 1)
    records.put(RECORD)
    for _ in range(3):
        ledger.jobs.cancel("ann", ledger.submit())
    pass_days(ledger, 31)
    assert [expire_old(ledger.store, most=2) for _ in range(3)] == [2, 2, 0]


def test_a_deleted_jobs_worker_can_store_nothing(ledger):
    job_id = ledger.submit(3, webhook=Webhook(url="https://hooks.example/"), idempotency=ONCE)
    ledger.finish(ledger.work.claim())
    claim = ledger.work.claim()
    assert ledger.jobs.delete("ann", job_id)
    assert not ledger.finish(claim)
    assert traces(ledger) == set()


def test_the_script_that_stores_a_job_has_the_last_word(ledger):
    jobs = Jobs(Store(replace(ledger.store.settings, unfinished_jobs=1)))

    def submit(idempotency):
        split = Split(units=[{}])
        return jobs.submit("ann", kind="probe", body=b"{}", split=split, idempotency=idempotency)

    assert submit(ONCE) == submit(ONCE)
    with pytest.raises(KeyReusedError):
        submit(Idempotency.of("key", "another kind", {}))
    with pytest.raises(TooManyJobsError):
        submit(None)
    assert (ledger.outstanding, ledger.tickets) == (1, 1)
