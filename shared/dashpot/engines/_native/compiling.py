"""How the kernel's functions are compiled."""

import zlib
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar, cast

import numba

F = TypeVar("F", bound=Callable[..., Any])

SOURCES = zlib.crc32(b"".join(map(Path.read_bytes, sorted(Path(__file__).parent.glob("*.py")))))

_OPTIONS: dict[str, Any] = {
    # Sums may be reordered, so that they fill vector lanes. NaN and infinity keep their meaning.
    "fastmath": {"reassoc", "contract", "arcp", "nsz"},
    "error_model": "numpy",
    "_nrt": False,  # the kernel allocates nothing, so it need not count references to its arrays
}
_INTERNAL: dict[str, Any] = {"no_cpython_wrapper": True, "no_cfunc_wrapper": True}


def inlined(function: F) -> F:
    """Compile a function into those that call it."""
    return cast(F, numba.njit(forceinline=True, **_INTERNAL, **_OPTIONS)(function))


def entry_point(function: F) -> F:
    """Cached beside the source or, for a read-only install, in the user's cache directory."""
    try:
        return cast(F, numba.njit(cache=True, **_OPTIONS)(function))
    except RuntimeError:  # nowhere to write: each process compiles for itself
        return cast(F, numba.njit(**_OPTIONS)(function))
