"""One pool process: it runs a unit for each ticket, reports that it is ready, and looks for work
by itself when no ticket comes.

A full Redis takes no tickets and lets no Celery worker subscribe, yet the jobs in it must finish.
"""

import logging
import threading
import time
from collections.abc import Callable
from contextlib import suppress

from dashpot_jobs.ledger import LedgerUnavailableError, Store, presence
from dashpot_worker.runner import Runner

_TICK = 0.25  # s
_ANNOUNCE_EVERY = 2.0  # s
_LOOK_AFTER = 3.0  # s without work; the reconciler replaces a lost ticket well before then
_CLOSE_PATIENCE = 5.0  # s for a unit to be handed back

_log = logging.getLogger(__name__)


class Slot:
    def __init__(self, store: Store, stopping: Callable[[], bool]) -> None:
        self._store = store
        self._closed = threading.Event()
        self._stopping: Callable[[], bool] = lambda: stopping() or self._closed.is_set()
        self._runner = Runner(store, self._stopping)
        self._turn = threading.Lock()  # one thread at a time has the runner
        self._look_at = time.monotonic() + _LOOK_AFTER

    def open(self) -> None:
        for duty in (self._announce, self._tend):
            threading.Thread(target=duty, daemon=True).start()

    def use_ticket(self) -> None:
        with self._turn:
            self._runner.run_next_unit()
            self._look_at = time.monotonic() + _LOOK_AFTER

    def close(self) -> None:
        self._closed.set()
        self._turn.acquire(timeout=_CLOSE_PATIENCE)
        with suppress(LedgerUnavailableError):
            presence.withdraw(self._store, "worker")

    def _announce(self) -> None:
        self._runner.ready.wait()
        _log.info("Ready: the solver is warm")
        while not self._stopping():
            try:
                with suppress(LedgerUnavailableError):
                    presence.announce(self._store, "worker")
            except Exception:
                _log.exception("Could not report to Redis")
            time.sleep(_ANNOUNCE_EVERY)

    def _tend(self) -> None:
        """It never returns, because a solver dies with the thread that started it."""
        while True:
            try:
                if self._run_without_ticket():
                    continue
            except Exception:
                _log.exception("Could not look for work")
            time.sleep(_TICK)

    def _run_without_ticket(self) -> bool:
        with self._turn:
            self._runner.warm(0)
            if time.monotonic() < self._look_at:
                return False
            due, self._look_at = self._look_at, time.monotonic() + _LOOK_AFTER
            if ran := self._runner.run_next_unit():
                self._look_at = due
            return ran
