"""gunicorn's settings for the API."""

from typing import Any

from dashpot_jobs.processes import tied_to
from dashpot_jobs.settings import Settings

worker_class = "gthread"
workers = 2
threads = 32  # most of them only wait, for a job to finish
preload_app = True
keepalive = 75  # longer than clients and proxies keep a connection, so that they close it first
graceful_timeout = 3
loglevel = Settings.from_environment().log_level.lower()
control_socket_disable = True
chdir = "/"  # gunicorn imports from its directory first, and the user's may hold anything


def post_fork(server: Any, worker: Any) -> None:
    tied_to(worker.ppid)()
