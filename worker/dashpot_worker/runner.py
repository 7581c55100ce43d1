"""What a worker process does with a ticket: claim a unit, see it through, record how it ended."""

import functools
import logging
import time
from collections.abc import Callable
from contextlib import suppress
from typing import TypeVar

from dashpot_jobs.ledger import Claim, LedgerUnavailableError, Work
from dashpot_worker.messages import Crashed, Done, Failed, Interrupted, Outcome
from dashpot_worker.solver_process import SolverProcess

T = TypeVar("T")

_RENEW_EVERY = 0.5  # s; also how long a cancelled unit may go on computing

_log = logging.getLogger(__name__)


class Runner:
    """Keeps one warm solver, and starts the next as soon as that one is gone."""

    def __init__(self, work: Work, stopping: Callable[[], bool]) -> None:
        self._work = work
        self._stopping = stopping
        self._solver = SolverProcess()

    def run_next_unit(self) -> None:
        claim = None if self._stopping() else self._patiently(self._work.claim)
        if claim is None:
            return
        if not self._solver.alive:
            self._replace_solver()
        self._solver.begin(claim)
        while (reply := self._solver.reply(_RENEW_EVERY)) is None:
            if self._stopping():
                self._solver.kill()
                self._record(claim, Interrupted("the worker is stopping"))
                return
            if not self._still_held(claim):
                _log.info("%s: stopped, because it is no longer this worker's", _name(claim))
                self._replace_solver()
                return
        self._record(claim, reply.outcome)
        if reply.worn_out or not self._solver.alive:
            self._replace_solver()

    def _still_held(self, claim: Claim) -> bool:
        try:
            return self._work.renew(claim)
        except LedgerUnavailableError:
            return True  # no lease lapses until Redis has been back for a while

    def _record(self, claim: Claim, outcome: Outcome) -> None:
        name = _name(claim)
        match outcome:
            case Done(output):
                _log.debug("%s: done", name)
                record = functools.partial(self._work.commit, claim, output)
            case Failed(error, traceback):
                level = logging.ERROR if traceback else logging.INFO
                _log.log(level, "%s: %s: %s", name, error.code, traceback or repr(error.message))
                record = functools.partial(self._work.fail, claim, error)
            case Crashed(cause, last_words):
                _log.error("%s: the solver %s. It last printed:\n%s", name, cause, last_words)
                record = functools.partial(self._work.crashed, claim, cause)
            case Interrupted(reason):
                _log.info("%s: handed back: %s", name, reason or "the job is over")
                record = functools.partial(self._work.hand_back, claim)
        if self._patiently(record) and claim.combines is not None and isinstance(outcome, Done):
            _log.info("job %s: succeeded", claim.job_id)

    def _patiently(self, call: Callable[[], T]) -> T | None:
        """Wait for Redis to come back, unless the worker is stopping."""
        while True:
            with suppress(LedgerUnavailableError):
                return call()
            if self._stopping():
                return None
            time.sleep(_RENEW_EVERY)

    def _replace_solver(self) -> None:
        self._solver.kill()
        self._solver = SolverProcess()


def _name(claim: Claim) -> str:
    return f"job {claim.job_id}, unit {claim.unit}, attempt {claim.attempt}"
