import json
import shutil

import pytest
import redis

from dashpot_jobs.kinds.base import Split
from dashpot_jobs.ledger import Jobs, Store, Work
from dashpot_jobs.settings import Settings
from tests.ledger.servers import running_server


class Ledger:
    """Both sides of an empty ledger."""

    def __init__(self, url):
        self.redis = redis.Redis.from_url(url, protocol=2)
        self.store = Store(Settings(redis_url=url))
        self.jobs = Jobs(self.store)
        self.work = Work(self.store)
        # A worker whose leases lapse at once, and a reconciler that gives it no grace.
        self.hasty = Work(Store(Settings(redis_url=url, lease_seconds=-60)))

    def submit(self, units=1, owner="ann", record_ids=(), **more):
        split = Split(units=[{"n": n} for n in range(units)], record_ids=frozenset(record_ids))
        return self.jobs.submit(owner, kind="probe", body=b'{"a": 1}', split=split, **more).id

    def job(self, job_id, owner="ann"):
        return self.jobs.get(owner, job_id)

    def finish(self, claim):
        """Commit a unit's own payload, or the list of the outputs."""
        if claim.combines is None:
            return self.work.commit(claim, claim.payload)
        outputs = self.work.outputs(claim.job_id, claim.combines)
        return self.work.commit(claim, json.dumps(outputs).encode())

    def drain(self):
        """Run everything that waits. Returns the claims, in order."""
        claims = []
        while claim := self.work.claim():
            assert self.finish(claim)
            claims.append(claim)
        return claims

    def stored(self):
        return {name.decode().removeprefix("dashpot:v1:") for name in self.redis.scan_iter()}

    @property
    def outstanding(self):
        return self.redis.scard("dashpot:v1:outstanding")

    @property
    def tickets(self):
        return self.redis.llen("dashpot:v1:tickets")


@pytest.fixture(scope="session", params=["valkey", "redis"])
def server_url(request, tmp_path_factory):
    binary = None
    if request.param == "redis" and not (binary := shutil.which("redis-server")):
        pytest.skip("redis-server is not installed")
    with running_server(tmp_path_factory.mktemp("ledger"), binary) as url:
        with redis.Redis.from_url(url, protocol=2) as client:
            client.config_set("appendonly", "no")  # for speed; this server is never restarted
        yield url


@pytest.fixture
def ledger(server_url):
    ledger = Ledger(server_url)
    ledger.redis.flushall()
    return ledger
