"""Finds an owner's jobs, newest first, with a bound on the work of one search.

A place in the list is a job's number, which never changes and is never used again. So jobs that
arrive or go between two pages make the second neither skip nor repeat any other.
"""

import json
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from dashpot_jobs.ledger.store import Store
from dashpot_jobs.ledger.values import Status

MAX_SEARCHED_JOBS = 5000
_MAX_SEARCHED_BYTES = 1_000_000  # of metadata
_BATCH = 100


@dataclass(frozen=True, kw_only=True)
class JobFilter:
    """Which jobs to list. An empty set excludes none.

    Attributes:
        statuses: A job must have any one of these.
        kinds: A job must be of any one of these.
        metadata: A job's metadata must have all of these, each as name:value.
    """

    statuses: frozenset[Status] = frozenset()
    kinds: frozenset[str] = frozenset()
    metadata: frozenset[str] = frozenset()

    def takes(self, status: Status) -> bool:
        """Whether a job may be listed, as far as its status goes.

        Args:
            status: The job's status.
        """
        return not self.statuses or status in self.statuses


def search(
    store: Store, owner: str, wanted: JobFilter, limit: int, before: int | None
) -> tuple[list[str], int | None]:
    """The ids that were found, and the number to go on from, or None at the end of the list."""
    ids: list[str] = []
    size = 0
    for searched, row in enumerate(_rows(store, owner, wanted, before)):
        number, job_id, kind, metadata = row
        if searched == MAX_SEARCHED_JOBS or size > _MAX_SEARCHED_BYTES:
            return ids, before
        if _matches(wanted, kind.decode(), metadata):
            if len(ids) == limit:
                return ids, before
            ids.append(job_id.decode())
        before, size = number, size + len(metadata)
    return ids, None


def _rows(store: Store, owner: str, wanted: JobFilter, before: int | None) -> Iterator[list[Any]]:
    indexes = [status.value for status in wanted.statuses] or ["all"]
    while True:
        rows = store.run(
            "search", owner, "+inf" if before is None else f"({before}", _BATCH, *indexes
        )
        yield from rows
        if len(rows) < _BATCH:
            return
        before = rows[-1][0]


def _matches(wanted: JobFilter, kind: str, metadata: bytes) -> bool:
    if wanted.kinds and kind not in wanted.kinds:
        return False
    return not wanted.metadata or wanted.metadata <= set(_terms(json.loads(metadata)))


def _terms(value: Any, path: tuple[str, ...] = ()) -> Iterator[str]:
    """Every name:value by which this metadata can be found.

    >>> list(_terms({"project": 7, "client": {"name": "Rossi"}, "tags": ["a", True]}))
    ['project:7', 'client.name:Rossi', 'tags:a', 'tags:true']
    """
    if isinstance(value, dict):
        for name, member in value.items():
            yield from _terms(member, (*path, name))
    elif isinstance(value, list):
        for item in value:
            yield from _terms(item, path)
    else:
        yield f"{'.'.join(path)}:{value if isinstance(value, str) else json.dumps(value)}"
