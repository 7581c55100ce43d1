"""How the kernel's functions are compiled."""

from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba

F = TypeVar("F", bound=Callable[..., Any])

_OPTIONS: dict[str, Any] = {
    # Sums may be reordered, so that they fill vector lanes. NaN and infinity keep their meaning.
    "fastmath": {"reassoc", "contract", "arcp", "nsz"},
    "error_model": "numpy",
    "_nrt": False,  # the kernel allocates nothing, so it need not count references to its arrays
}
_INTERNAL: dict[str, Any] = {"no_cpython_wrapper": True, "no_cfunc_wrapper": True}


def inlined(function: F) -> F:
    return cast(F, numba.njit(forceinline=True, **_INTERNAL, **_OPTIONS)(function))


def entry_point(function: F) -> F:
    """Cached beside the source or, for a read-only install, in the user's cache directory.

    numba renews a cache only when the entry point's own file changes, so all that decides a
    result must stay in that file.
    """
    try:
        return cast(F, numba.njit(cache=True, **_OPTIONS)(function))
    except RuntimeError:  # nowhere to write: each process compiles for itself
        return cast(F, numba.njit(**_OPTIONS)(function))
