"""The workers' side of the ledger: claim a unit, hold its lease, and say how it ended."""

import json
from collections.abc import Callable
from typing import Any

import msgspec

from dashpot_jobs.ledger.store import Store, encode, key, pack, unpack
from dashpot_jobs.ledger.tickets import Tickets
from dashpot_jobs.ledger.values import Claim, Failure, JobError

MOST_CRASHES = 3
# Workers come and go through no fault of the unit. Still, one unit may be what kills them.
MOST_LOSSES = 10


class JobOverError(Exception):
    """The job finished, or was cancelled, while one of its units was still running."""


class Work:
    """A method that takes a claim changes nothing, and returns False, once its lease is gone.

    That makes each safe to repeat. Every method may raise LedgerUnavailableError.
    """

    def __init__(self, store: Store) -> None:
        self._store = store
        self._tickets = Tickets(store.settings)
        self._lease = round(store.settings.lease_seconds * 1000)

    def claim(self) -> Claim | None:
        """The next unit, taking turns between owners and then between each owner's jobs."""
        reply = self._store.run("claim", self._lease)
        if reply is None:
            return None
        job_id, unit, attempt, kind, owner, stored_format, payload = reply
        return Claim(
            job_id=job_id.decode(),
            unit=unit.decode(),
            attempt=attempt,
            kind=kind.decode(),
            owner=owner.decode(),
            stored_format=int(stored_format),
            payload=payload,
        )

    def renew(self, claim: Claim) -> bool:
        return bool(self._store.run("renew", claim.job_id, claim.unit, claim.attempt, self._lease))

    def commit(self, claim: Claim, output: bytes) -> bool:
        """Keep the unit's JSON output. The output of combining is the job's result."""
        script = "commit" if claim.combines is None else "succeed"
        return self._end(script, claim, pack(output))

    def fail(self, claim: Claim, error: JobError) -> bool:
        """Fail the whole job, for a reason that another attempt would meet again."""
        return self._end("fail", claim, _error(error))

    def crashed(self, claim: Claim, cause: str) -> bool:
        """Queue the unit again, or fail the job if it has now crashed its solver too often."""
        what = "combining the results" if claim.combines is not None else _unit_name(claim)
        message = f"The solver crashed {MOST_CRASHES} times on {what}; the last time it {cause}."
        error = JobError(code=Failure.SOLVER_CRASHED, message=message)
        return self._end("crashed", claim, MOST_CRASHES, _error(error))

    def hand_back(self, claim: Claim) -> bool:
        """Queue the unit again, and count nothing against it."""
        return self._end("hand_back", claim)

    def expire_leases(self) -> int:
        """Queue again the units of workers that fell silent. Returns how many there were."""
        with self._store.client() as client:
            # No worker could renew while Redis was down. Its uptime is rounded, perhaps upwards.
            if (client.info("server")["uptime_in_seconds"] - 1) * 1000 < self._lease:
                return 0
        message = (
            f"A worker was lost {MOST_LOSSES} times while it ran the same unit of this job. "
            "The unit may need more memory than the workers have."
        )
        error = JobError(code=Failure.WORKER_LOST, message=message)
        return int(self._store.run("expire", MOST_LOSSES, _error(error)))

    def top_up_tickets(self, most: int) -> int:
        """Publish a ticket for each waiting unit that has none. Returns how many."""
        return self._tickets.publish(min(self._store.run("shortfall"), most))

    def request(self, job_id: str) -> bytes:
        """The body as it was posted."""
        with self._store.client() as client:
            return _unpacked(client.get(key("job", job_id, "request")))

    def outputs(self, job_id: str, count: int) -> list[Any]:
        """The outputs of the first ``count`` units, in order."""
        if count == 0:
            return []
        with self._store.client() as client:
            packed = client.hmget(key("job", job_id, "outputs"), list(range(count)))
        return [json.loads(_unpacked(each)) for each in packed]

    def shared(self, job_id: str, name: str, compute: Callable[[], bytes]) -> bytes:
        """A value that the units of one job share. The first to be stored is the one all get."""
        with self._store.client() as client:
            packed = client.hget(key("job", job_id, "shared"), name)
        return _unpacked(packed or self._store.run("share", job_id, name, pack(compute())))

    def _end(self, script: str, claim: Claim, *arguments: bytes | int) -> bool:
        shortfall = self._store.run(script, claim.job_id, claim.unit, claim.attempt, *arguments)
        if shortfall is None:
            return False
        # One more than this unit used, so that the queue fills without holding up this worker.
        self._tickets.publish(min(shortfall, 2))
        return True


def _unit_name(claim: Claim) -> str:
    return f"unit {int(claim.unit) + 1}"


def _error(error: JobError) -> bytes:
    return encode(msgspec.to_builtins(error))


def _unpacked(packed: bytes | None) -> bytes:
    if packed is None:
        raise JobOverError
    return unpack(packed)
