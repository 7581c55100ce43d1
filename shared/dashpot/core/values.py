"""What the model's frozen values have in common."""

import dataclasses
from collections.abc import Sequence
from typing import Any, Literal, TypeVar

import numpy as np

from dashpot.core.numeric import Array
from dashpot.errors import InputError

T = TypeVar("T")

Direction = Literal["x", "y"]
DIRECTIONS: tuple[Direction, ...] = ("x", "y")

# One value for all storeys, or one for each from the bottom up.
PerStorey = float | tuple[float, ...]


def freeze(value: Any) -> None:
    """Turn the lists and arrays that a dataclass was given into tuples, so that it hashes."""
    for field in dataclasses.fields(value):
        item = getattr(value, field.name)
        if isinstance(item, list | tuple | np.ndarray):
            object.__setattr__(value, field.name, _as_tuple(item))


def _as_tuple(item: Any) -> Any:
    if isinstance(item, np.ndarray):
        item = item.tolist()
    return tuple(map(_as_tuple, item)) if isinstance(item, list | tuple) else item


def pick(value: T | tuple[T, ...], index: int) -> T:
    """Entry ``index`` of a list, or the one value that stands for all entries."""
    return value[index] if isinstance(value, tuple) else value


def spread(value: PerStorey, count: int) -> Array:
    """A per-storey input as an array."""
    return np.broadcast_to(np.asarray(value, dtype=float), count)


def check_length(value: object, count: int, each: str, *path: str | int) -> None:
    """Refuse a list that has not one entry for each storey, bay or column line."""
    if isinstance(value, Sequence) and not isinstance(value, str) and len(value) != count:
        raise InputError(
            f"has {len(value)} entries but needs {count}, one for each {each}"
            " (or a single value, outside a list, for all)",
            *path,
        )


def check_name(name: str | None, limit: int, *path: str | int) -> None:
    """Refuse a name that is too long, or that could not be shown on one line."""
    if name is not None and len(name) > limit:
        raise InputError(f"must be at most {limit} characters, got {len(name)}", *path)
    if name is not None and any(c < " " or "\ud800" <= c <= "\udfff" for c in name):
        raise InputError("must not hold control characters", *path)
