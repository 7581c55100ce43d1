"""The Celery worker: ``python -m dashpot_worker.worker PROCESSES``."""

import functools
import mmap
import os
import socket
import sys
import warnings
from typing import Any

from celery import signals
from celery.exceptions import CPendingDeprecationWarning, SecurityWarning

from dashpot_jobs.ledger import Store, Work
from dashpot_jobs.ledger.tickets import TASK, celery_app
from dashpot_jobs.logs import configure_logging
from dashpot_jobs.settings import Settings
from dashpot_worker.runner import Runner


def main(processes: int) -> int:
    settings = Settings.from_environment()
    configure_logging(settings, "worker")
    stopping = mmap.mmap(-1, 1)  # one byte, shared with the processes that Celery forks

    @functools.cache
    def runner() -> Runner:
        return Runner(Work(Store(settings)), stopping=lambda: bool(stopping[0]))

    def run_unit() -> None:
        runner().run_next_unit()

    def start_solver(**_: Any) -> None:
        runner()

    def hand_units_back(**_: Any) -> None:
        stopping[0] = 1

    def keep_our_logging(**_: Any) -> None:
        """Celery sets up no logging of its own once this signal has a receiver."""

    signals.setup_logging.connect(keep_our_logging)
    signals.worker_process_init.connect(start_solver)
    signals.worker_shutting_down.connect(hand_units_back)

    # Celery's warning about root is for pickle, which is refused, and names a flag of its own.
    warnings.filterwarnings("ignore", "You're running the worker with superuser", SecurityWarning)
    warnings.filterwarnings("ignore", category=CPendingDeprecationWarning)
    app = celery_app(settings)
    app.task(run_unit, name=TASK)
    worker = app.Worker(
        hostname=f"dashpot-{os.getpid()}@{socket.gethostname()}",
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
