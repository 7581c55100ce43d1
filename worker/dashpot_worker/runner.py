"""What a worker process does with a ticket: claim a unit, see it through, record how it ended."""

import functools
import logging
import secrets
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from typing import TypeVar

from dashpot_jobs.ledger import Claim, Failure, LedgerUnavailableError, Store, Work
from dashpot_worker.messages import (
    Advanced,
    Crashed,
    Done,
    Failed,
    Interrupted,
    Outcome,
    Overran,
    Reply,
)
from dashpot_worker.solver_process import SolverProcess

T = TypeVar("T")

_RENEW_EVERY = 0.5  # s; also how long a cancelled unit may go on computing
_WATCH_EVERY = 0.1  # s between looks at the solver's time and memory

_log = logging.getLogger(__name__)


class Runner:
    """Keeps one warm solver, and starts the next as soon as that one is gone."""

    def __init__(self, store: Store, stopping: Callable[[], bool]) -> None:
        self.ready = threading.Event()  # set once a solver has been seen warm
        self._settings = store.settings
        self._work = Work(store)
        self._stopping = stopping
        self._name = secrets.token_hex(16)
        self._solver = SolverProcess()

    def warm(self, timeout: float) -> bool:
        if warm := self._solver.warm(timeout):
            self.ready.set()
        return warm

    def run_next_unit(self) -> bool:
        """False if there was none to run."""
        if not (claim := self._claim()):
            return False
        _say(logging.DEBUG, claim, "Started")
        self._solver.begin(claim)
        reply = self._watch(claim)
        if reply is None or reply.worn_out:
            self._solver.kill()  # now, since recording may have to wait for Redis
        try:
            if reply is None:
                _say(logging.INFO, claim, "Stopped, because the unit is no longer this worker's")
            else:
                self._record(claim, reply.outcome)
        finally:
            if not self._solver.alive and not self._stopping():
                self._replace_solver()
        return True

    def _claim(self) -> Claim | None:
        """Not while the solver starts: that is not the unit's time, and another may be free."""
        if not self._solver.alive and not self._stopping():
            self._replace_solver()
        while not self._stopping():
            # A solver that cannot start takes a unit too, which then fails and says why.
            if self.warm(_WATCH_EVERY) or not self._solver.alive:
                return self._patiently(functools.partial(self._work.claim, self._name))
        return None

    def _watch(self, claim: Claim) -> Reply | None:
        """How the unit ended, or None if its lease is gone."""
        started = renewed = time.monotonic()
        while (reply := self._solver.reply(_WATCH_EVERY)) is None:
            now = time.monotonic()
            if self._stopping():
                return Reply(Interrupted("the worker is stopping"), worn_out=True)
            if self._solver.memory_mb > self._settings.unit_memory_mb:
                return Reply(Overran(Failure.MEMORY_LIMIT), worn_out=True)
            if now - started > self._settings.unit_seconds:
                return Reply(Overran(Failure.TIME_LIMIT), worn_out=True)
            if now - renewed >= _RENEW_EVERY:
                if not self._still_held(claim):
                    return None
                renewed = time.monotonic()
        return reply

    def _still_held(self, claim: Claim) -> bool:
        try:
            return self._work.renew(claim)
        except LedgerUnavailableError:
            return True  # no lease lapses until Redis has been back for a while

    def _record(self, claim: Claim, outcome: Outcome) -> None:
        match outcome:
            case Done(output, conclusion):
                _say(logging.DEBUG, claim, "Done")
                record = functools.partial(self._work.commit, claim, output, conclusion)
            case Advanced(units, state, phase):
                _say(logging.DEBUG, claim, f"Done, and the next stage has {len(units)} units")
                record = functools.partial(self._work.advance, claim, units, state, phase)
            case Failed(error, traceback):
                level = logging.ERROR if traceback else logging.INFO
                _say(level, claim, f"Failed with {error.code}", detail=traceback or error.message)
                record = functools.partial(self._work.fail, claim, error)
            case Crashed(cause, last_words):
                _say(logging.ERROR, claim, f"Crashed: the solver {cause}", detail=last_words)
                record = functools.partial(self._work.crashed, claim, cause)
            case Overran(limit):
                _say(logging.WARNING, claim, f"Stopped at the {limit.replace('_', ' ')}")
                record = functools.partial(self._work.overran, claim, limit)
            case Interrupted(reason):
                _say(logging.INFO, claim, f"The unit is handed back: {reason or 'the job is over'}")
                record = functools.partial(self._work.hand_back, claim)
        if self._patiently(record) and claim.combines is not None and isinstance(outcome, Done):
            _say(logging.INFO, claim, "The job succeeded")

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


def _say(level: int, claim: Claim, message: str, **more: str) -> None:
    ids = {"job_id": claim.job_id, "unit": claim.unit, "attempt": claim.attempt}
    _log.log(level, "%s", message, extra=ids | more)
