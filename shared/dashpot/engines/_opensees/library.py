"""OpenSeesPy itself: one interpreter, with one model, for the whole process."""

import ctypes
import importlib
import importlib.util
import os
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from dashpot.errors import EngineUnavailableError


def _load() -> Any:
    try:
        # Before 3.8 the wheel carries these libraries, but its loader finds only the system's.
        package = importlib.util.find_spec("openseespylinux")
        if package and package.origin:
            for name in ("libquadmath.so.0", "libblas.so.3"):
                if (library := Path(package.origin).parent / "lib" / name).exists():
                    ctypes.CDLL(str(library))
        return importlib.import_module("openseespy.opensees")
    except (ImportError, OSError, RuntimeError) as error:
        raise EngineUnavailableError(
            f"OpenSeesPy cannot be loaded on this machine: {error}"
        ) from error


ops = _load()
_in_use = threading.Lock()


@contextmanager
def empty_domain() -> Iterator[None]:
    """Sole use of the interpreter, kept quiet: a failed step is reported in the result."""
    with _in_use:
        ops.wipe()
        ops.logFile(os.devnull, "-noEcho")
        try:
            yield
        finally:
            ops.wipe()
