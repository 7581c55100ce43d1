"""The solver process: runs one unit after another for the worker process that started it.

It reads from the ledger but decides nothing there, so it can be killed at any moment.
"""

import functools
import json
import sys
import traceback
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from multiprocessing.connection import Connection
from typing import Any

import psutil
from marshmallow import ValidationError

from dashpot.errors import EngineUnavailableError, InputError
from dashpot.motions import Record
from dashpot_jobs.kinds import KINDS
from dashpot_jobs.kinds.base import Json, Stage
from dashpot_jobs.ledger import (
    ENVELOPE_FIELDS,
    Claim,
    Failure,
    JobError,
    LedgerUnavailableError,
    Store,
    Work,
)
from dashpot_jobs.ledger.store import check_format, encode
from dashpot_jobs.ledger.work import JobOverError
from dashpot_jobs.records import RecordStore
from dashpot_jobs.schemas.base import input_errors
from dashpot_jobs.settings import Settings
from dashpot_worker.messages import (
    WARM,
    Advanced,
    Done,
    Failed,
    Interrupted,
    Outcome,
    Overran,
    Reply,
)

_REQUESTS_KEPT = 16  # jobs take turns, so the next unit is often another job's


@dataclass(frozen=True)
class _Workspace:
    records: RecordStore
    work: Work
    claim: Claim

    @property
    def job_id(self) -> str:
        return self.claim.job_id

    @functools.cached_property
    def state(self) -> Json:
        if self.claim.combines is None:
            raise RuntimeError("only combine has a state; a unit must carry what it needs")
        state: Json = json.loads(self.claim.payload or b"{}")
        return state

    def shared(self, name: str, compute: Callable[[], bytes]) -> bytes:
        return self.work.shared(self.job_id, name, compute)

    def kept(self, name: str) -> bytes:
        return self.work.kept(self.job_id, name)

    def attach(self, name: str, content: bytes) -> None:
        self.work.attach(self.job_id, name, content)

    def keep(self, record: Record) -> str:
        record_id = self.records.put(record)
        self.work.keep_record(self.job_id, record_id)
        return record_id


class _Solver:
    def __init__(self, settings: Settings) -> None:
        self._store = Store(settings)
        self._work = Work(self._store)
        self._request = functools.lru_cache(_REQUESTS_KEPT)(self._load_request)

    def attempt(self, claim: Claim) -> Outcome:
        try:
            output = self._compute(claim)
            if isinstance(output, Stage) and claim.combines is not None:
                return Advanced(
                    tuple(map(encode, output.units)), encode(output.state), output.phase
                )
            conclusion = None if claim.combines is None else output.get("conclusion")
            return Done(encode(output), encode(conclusion) if conclusion else b"")
        except (LedgerUnavailableError, JobOverError) as error:
            return Interrupted(str(error))
        except InputError as error:
            pointer = error.pointer or None
            return Failed(
                JobError(code=Failure.INVALID_INPUT, message=error.detail, pointer=pointer)
            )
        except EngineUnavailableError as error:
            return Failed(JobError(code=Failure.ENGINE_UNAVAILABLE, message=str(error)))
        except MemoryError:
            return Overran(Failure.MEMORY_LIMIT)
        except Exception as error:
            message = (
                f"Dashpot met an error of its own ({type(error).__name__}). "
                "The worker's log has the details, under this job's id."
            )
            ours = JobError(code=Failure.INTERNAL_ERROR, message=message)
            return Failed(ours, traceback.format_exc())

    def _compute(self, claim: Claim) -> Any:
        check_format(claim.stored_format, "the job")
        kind = KINDS[claim.kind]
        request = self._request(claim.kind, claim.job_id)
        workspace = _Workspace(RecordStore(self._store, claim.owner), self._work, claim)
        if claim.combines is None:
            return kind.run(request, json.loads(claim.payload), workspace)
        return kind.combine(request, self._work.outputs(claim.job_id, claim.combines), workspace)

    def _load_request(self, kind: str, job_id: str) -> Any:
        body = json.loads(self._work.request(job_id))
        fields = {name: value for name, value in body.items() if name not in ENVELOPE_FIELDS}
        try:
            return KINDS[kind].schema().load(fields)
        except ValidationError as error:
            raise input_errors(error)[0] from None


def _warm_up() -> None:
    for kind in KINDS.values():
        # What cannot be loaded fails again, with its reason, in the first unit that needs it.
        with suppress(Exception):
            kind.warm_up()


def main(descriptor: int) -> None:
    settings = Settings.from_environment()
    solver = _Solver(settings)
    _warm_up()
    process = psutil.Process()
    grown = process.memory_info().rss + settings.solver_growth_mb * 2**20
    most_memory = min(grown, settings.unit_memory_mb * 2**20)
    with Connection(descriptor) as worker, suppress(EOFError, ConnectionError):
        worker.send_bytes(WARM)
        while True:
            outcome = solver.attempt(worker.recv())
            worker.send(Reply(outcome, worn_out=process.memory_info().rss > most_memory))


if __name__ == "__main__":
    main(int(sys.argv[1]))
