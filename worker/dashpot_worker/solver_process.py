"""A worker process's hold on its solver.

OpenSees keeps the interpreter's lock while it computes and takes the process down when it crashes.
In a child it can do neither to the code that renews the lease, and it can be stopped at once.
"""

import os
import subprocess
import tempfile
from contextlib import suppress
from multiprocessing import Pipe

import psutil

from dashpot_jobs.ledger import Claim
from dashpot_jobs.processes import ONE_THREAD, describe_exit, python_module, tied_to
from dashpot_worker.messages import WARM, Crashed, Reply

_LAST_WORDS = 2000  # bytes


class SolverProcess:
    """One solver, from its start to its death."""

    def __init__(self) -> None:
        # OpenSees prints at every step that fails. That is of use only to explain a crash.
        self._printed = tempfile.TemporaryFile("a+b", buffering=0)  # noqa: SIM115
        self._warm = False
        self._connection, theirs = Pipe()
        with theirs:
            self._process = subprocess.Popen(
                python_module("dashpot_worker.solver", str(theirs.fileno())),
                stdin=subprocess.DEVNULL,
                stdout=self._printed,
                stderr=self._printed,
                pass_fds=[theirs.fileno()],
                env={**os.environ, **ONE_THREAD, "PYTHONFAULTHANDLER": "1"},
                start_new_session=True,  # a terminal's Ctrl-C must not look like a crash
                preexec_fn=tied_to(os.getpid()),
            )

    @property
    def alive(self) -> bool:
        return self._process.poll() is None

    @property
    def memory_mb(self) -> float:
        """What it has resident."""
        try:
            return float(psutil.Process(self._process.pid).memory_info().rss / 2**20)
        except psutil.NoSuchProcess:
            return 0.0

    def warm(self, timeout: float) -> bool:
        """Whether it has finished starting, after waiting up to ``timeout`` seconds for that."""
        with suppress(EOFError, OSError):
            if not self._warm and self._connection.poll(timeout):
                self._warm = self._connection.recv_bytes() == WARM
        return self._warm

    def begin(self, claim: Claim) -> None:
        """Call it once the solver is warm, or dead."""
        if self._warm:  # or else what it printed says why it could not start
            self._printed.truncate(0)
        with suppress(ConnectionError):  # ``reply`` reports the death
            self._connection.send(claim)

    def reply(self, timeout: float) -> Reply | None:
        """How the unit ended, or None if it is still running after ``timeout`` seconds."""
        with suppress(EOFError, OSError):
            if self._connection.poll(timeout):
                reply: Reply = self._connection.recv()
                return reply
            if self.alive:
                return None
        with suppress(subprocess.TimeoutExpired):
            self._process.wait(1)
        self._process.kill()
        return Reply(Crashed(describe_exit(self._process.wait()), self._last_words()))

    def kill(self) -> None:
        self._process.kill()
        self._process.wait()
        self._connection.close()
        self._printed.close()

    def _last_words(self) -> str:
        size = self._printed.seek(0, os.SEEK_END)
        self._printed.seek(max(0, size - _LAST_WORDS))
        return self._printed.read().decode(errors="replace").strip()
