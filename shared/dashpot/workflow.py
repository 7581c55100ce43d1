"""Workflows: analyses that run many things side by side, and go on from what they find.

A workflow is a generator. It yields each step that it needs done, is sent the step's value, and
returns its result. It never says where a step is done: ``run_here`` does them all in this
process, and the service shares them among its workers.

>>> def sum_of_squares(count):
...     squares = yield from run_batch(for_each(range(count), lambda n: n * n, int))
...     return sum(squares)
>>> run_here(sum_of_squares(4))
14

A worker reaches its part of a job by replaying the generator on the values of the earlier steps.
So the code between steps must be quick, and must take the same path on every machine. Anything
slow, or decided by rounding or by the clock, goes through ``once``.
"""

import hashlib
import os
from collections.abc import Callable, Generator, Iterable, Mapping, MutableMapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, Generic, Protocol, TypeAlias, TypeVar, cast

from dashpot.motions import Record

T = TypeVar("T")
U = TypeVar("U")

Folder: TypeAlias = str | os.PathLike[str]


@dataclass(frozen=True)
class Precheck:
    """A step that refuses bad input. The service runs it when the job is submitted."""

    check: Callable[[], object]


@dataclass(frozen=True)
class Once:
    """A step whose value is computed once in a job, and is then the same for every worker."""

    compute: Callable[[], Any]
    value_type: Any


@dataclass(frozen=True, kw_only=True)
class Batch(Generic[T]):
    """Independent analyses, one for each item. ``for_each`` makes one.

    Attributes:
        items: What tells the analyses apart, such as the index of a record.
        work: Does one analysis. It may be called again for the same item, on any worker.
        output_type: What ``work`` returns, which must have a JSON form.
        reduce: Turns the outputs, in the order of the items, into the batch's value.
        value_type: What ``reduce`` returns. A job stores this value until it ends.
        short: The analyses may be so quick that a worker should take several at a time.
    """

    items: Sequence[Any]
    work: Callable[[Any], Any]
    output_type: Any
    reduce: Callable[[list[Any]], T]
    value_type: Any
    short: bool = False

    def reduced(self, reduce: Callable[[T], U], value_type: Any) -> "Batch[U]":
        """The same analyses, of which only what ``reduce`` returns is kept."""
        return replace(
            cast(Batch[U], self),
            reduce=lambda outputs: reduce(self.reduce(outputs)),
            value_type=value_type,
        )


@dataclass(frozen=True)
class Round:
    """A step that runs batches side by side. ``phase`` describes it in the job's progress."""

    batches: tuple[Batch[Any], ...]
    phase: str | None = None


Step: TypeAlias = Precheck | Once | Round
Workflow: TypeAlias = Generator[Step, Any, T]


def precheck(check: Callable[[], object]) -> Workflow[None]:
    """Have ``check`` raise InputError for what can be foreseen. It goes before the first batch."""
    yield Precheck(check)


def once(compute: Callable[[], T], value_type: Any) -> Workflow[T]:
    """The value of ``compute``, which is not called again on replay."""
    value: T = yield Once(compute, value_type)
    return value


def for_each(
    items: Iterable[U], work: Callable[[U], T], output_type: Any, *, short: bool = False
) -> Batch[list[T]]:
    """The batch that does ``work`` on each item. Its value is the list of the outputs."""
    return Batch(
        items=tuple(items),
        work=work,
        output_type=output_type,
        reduce=list,
        value_type=list[output_type],
        short=short,
    )


def run_batch(batch: Batch[T], phase: str | None = None) -> Workflow[T]:
    """The value of a batch."""
    (value,) = yield from _run((batch,), phase)
    return cast(T, value)


def run_both(first: Batch[T], second: Batch[U], phase: str | None = None) -> Workflow[tuple[T, U]]:
    """The values of two batches that can run at the same time. The first starts first."""
    one, other = yield from _run((first, second), phase)
    return one, other


def _run(batches: tuple[Batch[Any], ...], phase: str | None) -> Workflow[Sequence[Any]]:
    if not any(batch.items for batch in batches):
        return [batch.reduce([]) for batch in batches]
    values: Sequence[Any] = yield Round(batches, phase)
    return values


def at_once(value: T) -> Workflow[T]:
    """A workflow with no steps, for where one is expected and the answer is at hand."""
    yield from ()
    return value


def run_here(workflow: Workflow[T]) -> T:
    """Do a workflow's steps in this process, one after another, and return its result."""
    value: Any = None
    while True:
        try:
            step = workflow.send(value)
        except StopIteration as stop:
            return cast(T, stop.value)
        match step:
            case Precheck(check):
                value = check()
            case Once(compute):
                value = compute()
            case Round(batches):
                value = [each.reduce([each.work(item) for item in each.items]) for each in batches]


class Workspace(Protocol):
    """Where a workflow finds its records, and leaves its files."""

    @property
    def keeps_files(self) -> bool: ...

    def record(self, record_id: str) -> Record | None:
        """The stored record of that id, if there is one."""

    def store(self, record: Record) -> str:
        """Store a record for later requests, and return its id."""

    def shared(self, name: str, compute: Callable[[], bytes]) -> bytes:
        """A value that several analyses need. Whichever is first computes it for all."""

    def attach(self, name: str, content: bytes) -> None:
        """Keep a .csv or .zip file with the result."""


def attach_files(workspace: Workspace, make: Callable[[], Mapping[str, bytes]]) -> tuple[str, ...]:
    """Make files and attach them, if the workspace keeps any. Returns their names."""
    files = make() if workspace.keeps_files else {}
    for name, content in files.items():
        workspace.attach(name, content)
    return tuple(files)


class LocalWorkspace:
    """The workspace of one call in this process: records in a mapping, and files in a folder."""

    def __init__(
        self, records: Mapping[str, Record] | None = None, folder: Folder | None = None
    ) -> None:
        self._records = {} if records is None else records
        self._folder = None if folder is None else Path(folder)
        self._shared: dict[str, bytes] = {}
        if self._folder:  # now, so that a path that cannot be written costs no analysis
            self._folder.mkdir(parents=True, exist_ok=True)

    @property
    def keeps_files(self) -> bool:
        return self._folder is not None

    def record(self, record_id: str) -> Record | None:
        return self._records.get(record_id)

    def store(self, record: Record) -> str:
        samples = b"".join(channel.accelerations.tobytes() for channel in record.channels)
        record_id = hashlib.sha256(samples).hexdigest()[:32]
        cast(MutableMapping[str, Record], self._records)[record_id] = record
        return record_id

    def shared(self, name: str, compute: Callable[[], bytes]) -> bytes:
        if name not in self._shared:
            self._shared[name] = compute()
        return self._shared[name]

    def attach(self, name: str, content: bytes) -> None:
        if self._folder:
            (self._folder / name).write_bytes(content)
