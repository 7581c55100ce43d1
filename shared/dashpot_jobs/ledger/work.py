"""The workers' side of the ledger: claim a unit, hold its lease, and say how it ended."""

import json
import math
import time
from collections.abc import Callable, Sequence
from typing import Any

import msgspec

from dashpot_jobs.ledger.store import LedgerUnavailableError, Store, encode, key, pack, unpack
from dashpot_jobs.ledger.tickets import FIRST_TICKETS, Tickets
from dashpot_jobs.ledger.values import Claim, Failure, JobError

MAX_UNITS = 10_000  # in one stage; Redis does nothing else while it stores them
MAX_UNITS_IN_ALL = 200_000
MAX_STAGES = 1000
MAX_STATE_BYTES = 2**20
MAX_CRASHES = 3
# The first time, the cause may be a slow host, or what earlier units left in the solver.
MAX_OVERRUNS = 2
# Workers come and go through no fault of the unit. Still, one unit may be what kills them.
MAX_LOSSES = 10


class JobOverError(Exception):
    """The job finished, was cancelled or left a stage, while one of its units was still running."""


class Work:
    """The workers' access to the ledger: it hands out units, and records how each one ended.

    A method that takes a claim changes nothing, and returns False, once its lease is gone. That
    makes each safe to repeat. Every method may raise LedgerUnavailableError.

    Args:
        store: The connection to Redis.
        claim: In any method, the worker's hold on the unit.
        job_id: In any method, the job's id.
        name: In any method, the name of the shared value or file, within its job.
    """

    def __init__(self, store: Store) -> None:
        self._store = store
        self._tickets = Tickets(store.settings)
        self._lease = round(store.settings.lease_seconds * 1000)
        self._unreachable_at = -math.inf

    def claim(self, holder: str = "") -> Claim | None:
        """Claim the next unit, taking turns between owners and then between each owner's jobs.

        Args:
            holder: Name of the claimant. If its last claim still stands it gets that one again, so
                a reply that was lost strands no unit.
        """
        reply = self._store.run("claim", self._lease, holder)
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
        """Extend the claim's lease."""
        return bool(self._store.run("renew", claim.job_id, claim.unit, claim.attempt, self._lease))

    def commit(self, claim: Claim, output: bytes, conclusion: bytes = b"") -> bool:
        """Store a unit's output.

        Args:
            output: The output's JSON. That of combining is the job's result.
            conclusion: JSON of that result's conclusion, which is also kept with the job.
        """
        if claim.combines is None:
            return self._end("commit", claim, pack(output))
        return self._end("succeed", claim, pack(output), conclusion)

    def advance(
        self, claim: Claim, units: Sequence[bytes], state: bytes, phase: str | None = None
    ) -> bool:
        """End combining with another stage instead of a result, and free the last one's outputs.

        A stage that passes a limit fails the job: its kind should have refused the request.

        Args:
            units: JSON of each unit of the next stage.
            state: What the combining of that stage will be given.
            phase: What the job is now doing, for people to read.
        """
        if claim.combines is None:
            raise ValueError("only the unit that combines a stage can add the next")
        if not 1 <= len(units) <= MAX_UNITS or len(state) > MAX_STATE_BYTES:
            message = (
                f"The job's next stage has {len(units)} units and {len(state)} bytes of state. A"
                f" stage has from 1 to {MAX_UNITS} units, and at most {MAX_STATE_BYTES} bytes."
            )
            return self.fail(claim, JobError(code=Failure.INTERNAL_ERROR, message=message))
        message = f"The job did not end within {MAX_STAGES} stages and {MAX_UNITS_IN_ALL} units."
        endless = _error(JobError(code=Failure.INTERNAL_ERROR, message=message))
        limits = (MAX_STAGES, MAX_UNITS_IN_ALL, endless)
        return self._end(
            "advance", claim, state, phase or "", *limits, *units, tickets=FIRST_TICKETS
        )

    def fail(self, claim: Claim, error: JobError) -> bool:
        """Fail the whole job, for a reason that another attempt would meet again.

        Args:
            error: The reason.
        """
        return self._end("fail", claim, _error(error))

    def crashed(self, claim: Claim, cause: str) -> bool:
        """Queue the unit again, or fail the job if it has now crashed its solver too often.

        Args:
            cause: What the solver did, to complete "the last time it …".
        """
        what = _unit_name(claim)
        message = f"The solver crashed {MAX_CRASHES} times on {what}; the last time it {cause}."
        error = JobError(code=Failure.SOLVER_CRASHED, message=message)
        return self._end("crashed", claim, "crashes", MAX_CRASHES, _error(error))

    def overran(self, claim: Claim, limit: Failure) -> bool:
        """Queue the unit again, or fail the job if it has now passed a limit too often.

        Args:
            limit: The limit that it passed, on time or on memory.
        """
        settings = self._store.settings
        passed = (
            f"time limit of {settings.unit_seconds:g} s (DASHPOT_UNIT_SECONDS)"
            if limit == Failure.TIME_LIMIT
            else f"memory limit of {settings.unit_memory_mb:.0f} MB (DASHPOT_UNIT_MEMORY_MB)"
        )
        message = (
            f"The solver passed its {passed} {MAX_OVERRUNS} times on {_unit_name(claim)}. "
            "Make the analysis smaller, or ask the operator to raise the limit."
        )
        error = JobError(code=limit, message=message)
        return self._end("crashed", claim, limit.value, MAX_OVERRUNS, _error(error))

    def hand_back(self, claim: Claim) -> bool:
        """Queue the unit again, and count nothing against it."""
        return self._end("hand_back", claim)

    def expire_leases(self) -> int:
        """Queue again the units of workers that fell silent. Returns how many there were."""
        try:
            with self._store.client() as client:
                uptime = client.info("server")["uptime_in_seconds"] - 1  # it may be rounded up
        except LedgerUnavailableError:
            self._unreachable_at = time.monotonic()
            raise
        # No worker could renew while Redis was down, frozen or cut off.
        if min(uptime, time.monotonic() - self._unreachable_at) * 1000 < self._lease:
            return 0
        message = (
            f"A worker was lost {MAX_LOSSES} times while it ran the same unit of this job. "
            "The unit may need more memory than the workers have."
        )
        error = JobError(code=Failure.WORKER_LOST, message=message)
        return int(self._store.run("expire", MAX_LOSSES, _error(error)))

    def top_up_tickets(self, most: int) -> int:
        """Publish a ticket for each waiting unit that has none. Returns how many.

        Args:
            most [-]: Maximum number to publish.
        """
        return self._tickets.publish(min(self._store.run("shortfall"), most))

    def request(self, job_id: str) -> bytes:
        """The body as it was posted."""
        with self._store.client() as client:
            return _unpacked(client.get(key("job", job_id, "request")))

    def outputs(self, job_id: str, count: int) -> list[Any]:
        """The outputs of one stage, in order.

        Args:
            count [-]: Number of units that the job had had by the end of that stage.
        """
        if count == 0:
            return []
        with self._store.client() as client:
            first = int(client.hget(key("job", job_id), "first") or 0)
            if first >= count:
                raise JobOverError
            packed = client.hmget(key("job", job_id, "outputs"), list(range(first, count)))
        return [json.loads(_unpacked(each)) for each in packed]

    def shared(self, job_id: str, name: str, compute: Callable[[], bytes]) -> bytes:
        """A value that the units of one job share. The first to be stored is the one all get.

        Args:
            compute: Makes the value, if none is stored yet.
        """
        with self._store.client() as client:
            packed = client.hget(key("job", job_id, "shared"), name)
        return _unpacked(packed or self._store.run("share", job_id, name, pack(compute())))

    def kept(self, job_id: str, name: str) -> bytes:
        """A shared value that must already be there. KeyError if a live job has none."""
        with self._store.client() as client:
            packed = client.hget(key("job", job_id, "shared"), name)
            if packed is None and client.exists(key("job", job_id, "units")):
                raise KeyError(name)
        return _unpacked(packed)

    def attach(self, job_id: str, name: str, content: bytes) -> None:
        """Store a file that the job's result lists.

        Args:
            content: The file's bytes.
        """
        self._store.run("attach", job_id, name, pack(content))

    def keep_record(self, job_id: str, record_id: str) -> None:
        """Let the job keep one more of its owner's records alive.

        Args:
            record_id: The record's id.
        """
        self._store.run("keep_record", job_id, record_id)

    def _end(
        self, script: str, claim: Claim, *arguments: bytes | str | int, tickets: int = 2
    ) -> bool:
        shortfall = self._store.run(script, claim.job_id, claim.unit, claim.attempt, *arguments)
        if shortfall is None:
            return False
        # By default one more than this unit used: the queue fills, and this worker is not held up.
        self._tickets.publish(min(shortfall, tickets))
        return True


def _unit_name(claim: Claim) -> str:
    return f"unit {int(claim.unit) + 1}" if claim.combines is None else "combining the results"


def _error(error: JobError) -> bytes:
    return encode(msgspec.to_builtins(error))


def _unpacked(packed: bytes | None) -> bytes:
    if packed is None:
        raise JobOverError
    return unpack(packed)
