"""How one of Dashpot's processes starts another, and makes sure that it is not outlived."""

import ctypes
import os
import signal
import sys
from collections.abc import Callable

# Dashpot's matrices are small, and it runs one process a core: threads would only contend.
ONE_THREAD = dict.fromkeys(
    ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "VECLIB_MAXIMUM_THREADS"), "1"
)

_PR_SET_PDEATHSIG = 1
_prctl = ctypes.CDLL(None).prctl if sys.platform == "linux" else None


def python_module(module: str, *arguments: str) -> list[str]:
    """The command that runs a module. No file in the current directory can shadow an import."""
    return [sys.executable, "-P", "-m", module, *arguments]


def tied_to(parent: int, last_signal: int = signal.SIGKILL) -> Callable[[], None]:
    """What a child calls, just after the fork, to be sent ``last_signal`` when its parent dies.

    It takes effect on Linux only, where the parent is the very thread that forked.
    """

    def tie() -> None:
        if _prctl is not None:
            _prctl(_PR_SET_PDEATHSIG, int(last_signal), 0, 0, 0)
        if os.getppid() != parent:
            os._exit(1)

    return tie


def describe_exit(status: int) -> str:
    """A ``Popen.returncode`` in words.

    >>> describe_exit(-11), describe_exit(3)
    ('was ended by SIGSEGV', 'exited with status 3')
    """
    if status >= 0:
        return f"exited with status {status}"
    names = {int(each): each.name for each in signal.Signals}
    return f"was ended by {names.get(-status, f'signal {-status}')}"
