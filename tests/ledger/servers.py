"""Real Redis servers for tests: the embedded Valkey, or another binary with the same options."""

import os
import subprocess
from contextlib import contextmanager

from dashpot_cli.valkey import embedded_valkey
from dashpot_jobs.ledger import LedgerUnavailableError, Store
from dashpot_jobs.processes import tied_to
from dashpot_jobs.settings import Settings
from tests.service.harness import eventually


@contextmanager
def running_server(data_dir, binary=None):
    """Yields the server's URL, and ends by killing it without warning."""
    with embedded_valkey(data_dir) as (part, url):
        command = [binary or part.command[0], *part.command[1:]]
        with subprocess.Popen(command, preexec_fn=tied_to(os.getpid())) as server:
            try:
                eventually(lambda: _answers(url))
                yield url
            finally:
                server.kill()


def _answers(url):
    try:
        Store(Settings(redis_url=url)).ping()
    except LedgerUnavailableError:
        return False
    return True
