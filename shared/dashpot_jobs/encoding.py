"""Result values as JSON, and back."""

import dataclasses
import functools
import math
from typing import Any, TypeVar

import msgspec

from dashpot import __version__

T = TypeVar("T")


def to_json(value: Any) -> Any:
    """Dataclasses and tuples as dicts and lists.

    An optional field, one whose default is None, is left out when it has no value. A number that
    is not finite is a bug of ours, so it raises instead of reaching a result.
    """
    if isinstance(value, float):
        if not math.isfinite(value):
            raise ArithmeticError(f"a result holds {value}")
        return float(value)
    if isinstance(value, tuple | list):
        return [to_json(item) for item in value]
    if dataclasses.is_dataclass(value):
        return {
            name: to_json(item)
            for name, optional in _fields(value.__class__)
            if (item := getattr(value, name)) is not None or not optional
        }
    return value


def result_json(value: object) -> dict[str, Any]:
    """A whole result, stamped with the version that computed it."""
    return {**to_json(value), "version": __version__}


def from_json(document: object, value_type: type[T]) -> T:
    """The value that ``to_json`` was given."""
    return msgspec.convert(document, value_type)


@functools.cache
def _fields(value_type: Any) -> tuple[tuple[str, bool], ...]:
    return tuple((field.name, field.default is None) for field in dataclasses.fields(value_type))
