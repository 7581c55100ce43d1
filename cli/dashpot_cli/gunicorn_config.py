"""gunicorn's settings for the API."""

import logging
import os
import shutil
import tempfile
from typing import Any

from gunicorn.glogging import Logger

from dashpot_jobs.logs import configure_logging
from dashpot_jobs.processes import tied_to
from dashpot_jobs.settings import Settings


class _JsonLogger(Logger):  # type: ignore[misc]
    """gunicorn's own lines go the way of all others. The API logs its requests itself."""

    def setup(self, cfg: Any) -> None:
        configure_logging(Settings.from_environment(), "api")
        self.loglevel = logging.getLogger().level
        self.error_log.propagate = True


logger_class = _JsonLogger
worker_class = "gthread"
workers = 2
threads = 32  # most of them only wait, for a job to finish
preload_app = True
keepalive = 75  # longer than clients and proxies keep a connection, so that they close it first
graceful_timeout = 3
control_socket_disable = True
chdir = "/"  # gunicorn imports from its directory first, and the user's may hold anything

# Set before the app is loaded, so that all its processes count their requests together.
_METRICS = os.environ["PROMETHEUS_MULTIPROC_DIR"] = tempfile.mkdtemp(prefix="dashpot-metrics-")


def post_fork(server: Any, worker: Any) -> None:
    tied_to(worker.ppid)()


def on_exit(server: Any) -> None:
    shutil.rmtree(_METRICS, ignore_errors=True)
