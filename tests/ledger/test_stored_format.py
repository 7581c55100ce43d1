"""Every release must open what earlier ones stored.

``format-1.json`` has the raw keys of a ledger with one small verification in each status. Never
change it: freeze a new format in a new file beside it.
"""

import json
import zlib
from datetime import UTC, datetime
from pathlib import Path

import pytest

from dashpot_jobs.encoding import from_json
from dashpot_jobs.kinds import KINDS
from dashpot_jobs.ledger import ENVELOPE_FIELDS, Failure, Idempotency, JobError, JobFilter, Status
from dashpot_jobs.records import RecordStore
from tests.ledger.frozen import raw, thaw

KEYS = json.loads((Path(__file__).parent / "format-1.json").read_text(encoding="utf-8"))


@pytest.fixture
def frozen(ledger):
    """The jobs, by the status in which each was frozen."""
    thaw(ledger.redis, KEYS)
    return {job.metadata["frozen"]: job for job in ledger.jobs.page("ann", JobFilter(), 50).jobs}


def test_a_job_of_each_status_opens(ledger, frozen):
    assert {name: (job.status, job.progress.done) for name, job in frozen.items()} == {
        "queued": (Status.QUEUED, 0),
        "running": (Status.RUNNING, 1),
        "succeeded": (Status.SUCCEEDED, 2),
        "failed": (Status.FAILED, 0),
        "cancelled": (Status.CANCELLED, 0),
    }
    error = JobError(code=Failure.INVALID_INPUT, message="is too soft", pointer="/building")
    assert frozen["failed"].error == error
    assert frozen["succeeded"].webhook.status == "pending"
    for name, job in frozen.items():
        _, stored = KEYS[f"dashpot:v1:job:{job.id}"]
        for time in ("created", "started", "finished"):
            expected = time in stored and datetime.fromtimestamp(int(stored[time]) / 1000, UTC)
            assert getattr(job, f"{time}_at") == (expected or None)
        assert ledger.jobs.page("ann", JobFilter(statuses={job.status}), 50).jobs == (job,)
        body = json.loads(ledger.jobs.request("ann", job.id))
        assert ledger.jobs.admit("ann", Idempotency.of(name, job.kind, body)) == job
        fields = {field: value for field, value in body.items() if field not in ENVELOPE_FIELDS}
        assert KINDS[job.kind].schema().load(fields).dampers[0].coefficient == 5e5


def test_the_result_opens(ledger, frozen):
    job = frozen["succeeded"]
    result = ledger.jobs.result("ann", job.id)
    assert result == zlib.decompress(raw(KEYS[f"dashpot:v1:job:{job.id}:result"][1]))
    document = json.loads(result)
    value = from_json(document, KINDS[job.kind].result_type)
    assert value.damped.mean.base_shear == document["damped"]["mean"]["base_shear"] > 0


def test_the_record_opens_and_keeps_its_id(ledger, frozen):
    body = json.loads(ledger.jobs.request("ann", frozen["queued"].id))
    record_id, records = body["motions"]["records"][0]["id"], RecordStore(ledger.store, "ann")
    record = records.get(record_id)
    [channel] = record.channels
    assert (record.title, record.warnings[0].message) == ("Città", "It is short.")
    assert (channel.name, channel.dt) == ("north", 0.02)
    assert list(channel.accelerations) == [0, 0.5, 1.5, -2.25, 0.1, 0]
    [listed], _ = records.page(50)
    assert (listed.id, listed.file, listed.channels[0].pga) == (record_id, "citta.txt", 2.25)
    assert records.put(record) == record_id


def test_the_unfinished_jobs_carry_on(ledger, frozen):
    leases = "dashpot:v1:leases"
    ledger.redis.zadd(leases, dict.fromkeys(KEYS[leases][1], 0))  # whatever today's clock says
    ledger.hasty.expire_leases()
    ledger.drain()  # in which a unit's output is the unit itself
    queued, running = (
        json.loads(ledger.jobs.result("ann", frozen[name].id)) for name in ("queued", "running")
    )
    assert queued == [
        {"case": case, "record": 0, "engine": "opensees"} for case in ("damped", "bare")
    ]
    assert (running[0]["run"]["status"], running[1]) == ("completed", queued[1])
