"""Typed values that a job keeps for its later stages, or for their units."""

from collections.abc import Callable
from typing import TypeVar

import msgspec

from dashpot_jobs.encoding import to_json
from dashpot_jobs.kinds.base import Workspace

T = TypeVar("T")


def keep(workspace: Workspace, name: str, value: object) -> None:
    """If an earlier attempt stored a value under this name, that one stands."""
    workspace.shared(name, lambda: _encoded(value))


def kept(workspace: Workspace, name: str, value_type: type[T]) -> T:
    return msgspec.json.decode(workspace.kept(name), type=value_type)


def shared(workspace: Workspace, name: str, compute: Callable[[], T], value_type: type[T]) -> T:
    """The value that stands under a name. It is computed only if no attempt has stored one."""
    return msgspec.json.decode(workspace.shared(name, lambda: _encoded(compute())), type=value_type)


def _encoded(value: object) -> bytes:
    return msgspec.json.encode(to_json(value))
