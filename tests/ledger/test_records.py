import dataclasses
import zlib

import numpy as np
import pytest

from dashpot.errors import InputError, Notice
from dashpot.motions import Channel, Record
from dashpot_jobs.records import RecordStore

RECORD = Record(
    "columns",
    (
        Channel("nord-est ↗", 0.005, np.random.default_rng(1).normal(size=1000)),
        Channel("up", 1 / 30, np.array([0.1, -5e-324, 0.3]), vertical=True),
    ),
    title="L'Aquila, 2009",
    warnings=(Notice("pga_low", "Check the units."),),
)


def test_a_record_comes_back_to_the_last_bit(ledger):
    records = RecordStore(ledger.store, "ann")
    assert records.get(records.put(RECORD)) == RECORD


def test_the_id_follows_the_content(ledger):
    records = RecordStore(ledger.store, "ann")
    first, second = RECORD.channels
    variants = [
        dataclasses.replace(first, dt=0.01),
        dataclasses.replace(first, accelerations=first.accelerations * 9.81),
        first,
    ]
    ids = [records.put(dataclasses.replace(RECORD, channels=(each, second))) for each in variants]
    assert len(set(ids)) == 3
    assert records.put(RECORD) == ids[-1]


def test_only_its_owner_has_a_record(ledger):
    record_id = RecordStore(ledger.store, "ann").put(RECORD)
    assert RecordStore(ledger.store, "bob").get(record_id) is None
    assert RecordStore(ledger.store, "ann").get("no such id") is None
    with pytest.raises(InputError):
        ledger.submit(owner="bob", record_ids=[record_id])


def test_a_record_knows_the_jobs_that_use_it(ledger):
    record_id = RecordStore(ledger.store, "ann").put(RECORD)
    job_id = ledger.submit(record_ids=[record_id])
    assert ledger.redis.smembers(f"dashpot:v1:record-jobs:{record_id}:ann") == {job_id.encode()}
    assert ledger.redis.smembers(f"dashpot:v1:job:{job_id}:records") == {record_id.encode()}


def test_stored_format_1_opens(ledger):
    """Written out in full, so that a change to the writer cannot hide a change to the reader."""
    header = (
        '{"format":"peer_at2","title":"T","warnings":[{"code":"c","message":"m"}],'
        '"channels":[{"name":"N","dt":0.01,"vertical":false,"samples":2}]}'
    )
    samples = zlib.compress(bytes.fromhex("000000000000f03f00000000000000c0"))
    fields = {"format": 1, "created": 0, "header": header, "samples": samples}
    ledger.redis.hset(f"dashpot:v1:record:{'a' * 32}:ann", mapping=fields)
    expected = Record("peer_at2", (Channel("N", 0.01, [1.0, -2.0]),), "T", (Notice("c", "m"),))
    assert RecordStore(ledger.store, "ann").get("a" * 32) == expected
