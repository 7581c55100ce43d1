"""The Celery worker: ``python -m dashpot_worker.worker PROCESSES``."""

import functools
import logging
import mmap
import os
import socket
import sys
import warnings
from typing import Any

import celery.apps.worker
from celery import signals
from celery.exceptions import CPendingDeprecationWarning, SecurityWarning
from celery.utils.log import get_multiprocessing_logger
from celery.worker.consumer import Consumer
from celery.worker.state import maybe_shutdown

from dashpot_jobs.ledger import Store
from dashpot_jobs.ledger.tickets import TASK, celery_app
from dashpot_jobs.logs import configure_logging
from dashpot_jobs.settings import Settings
from dashpot_worker.slot import Slot

_RECONNECT_EVERY = 2  # s

_log = logging.getLogger(__name__)


class _Consumer(Consumer):  # type: ignore[misc]
    """Celery's own pause between attempts to reconnect grows to half a minute, with no setting."""

    def ensure_connected(self, conn: Any) -> Any:
        def report(error: Exception, pause: float) -> None:
            _log.warning("Waiting for Redis, and trying again in %g s: %s", pause, error)

        conn.ensure_connection(
            report, interval_start=_RECONNECT_EVERY, interval_step=0, callback=maybe_shutdown
        )
        self.first_connection_attempt = False
        return conn


def main(processes: int) -> int:
    settings = Settings.from_environment()
    configure_logging(settings, "worker")
    stopping = mmap.mmap(-1, 1)  # one byte, shared with the processes that Celery forks

    @functools.cache
    def slot() -> Slot:
        return Slot(Store(settings), stopping=lambda: bool(stopping[0]))

    def run_unit() -> None:
        slot().use_ticket()

    def open_slot(**_: Any) -> None:
        slot().open()

    def close_slot(**_: Any) -> None:
        slot().close()

    def hand_units_back(**_: Any) -> None:
        stopping[0] = 1

    def keep_our_logging(**_: Any) -> None:
        """Celery sets up no logging of its own once this signal has a receiver."""
        get_multiprocessing_logger().propagate = True  # it reports the death of a pool process

    signals.setup_logging.connect(keep_our_logging)
    signals.worker_process_init.connect(open_slot)
    signals.worker_process_shutdown.connect(close_slot)
    signals.worker_shutting_down.connect(hand_units_back)

    # Celery's warning about root is for pickle, which is refused, and names a flag of its own.
    warnings.filterwarnings("ignore", "You're running the worker with superuser", SecurityWarning)
    warnings.filterwarnings("ignore", category=CPendingDeprecationWarning)
    # Celery prints its notices of shutting down, past any logger.
    celery.apps.worker.safe_say = lambda message, *_, **__: _log.info("%s", message)
    app = celery_app(settings)
    app.task(run_unit, name=TASK)
    worker = app.Worker(
        hostname=f"dashpot-{os.getpid()}@{socket.gethostname()}",
        consumer_cls=_Consumer,
        pool_cls="prefork",
        concurrency=processes,
        quiet=True,
        redirect_stdouts=False,
        without_gossip=True,
        without_mingle=True,
        without_heartbeat=True,
    )
    worker.start()
    return int(worker.exitcode or 0)


if __name__ == "__main__":
    sys.exit(main(int(sys.argv[1])))
