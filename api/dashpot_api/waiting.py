"""Shares out the threads that long polls may hold, so that other requests always find one."""

import threading
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager

MAX_WAITING = 24  # in one process, which has 32 threads


class WaitingRoom:
    """An owner gets a place while it holds fewer than are free, so alone it gets half of them."""

    def __init__(self, places: int = MAX_WAITING) -> None:
        self._places = places
        self._held: Counter[str] = Counter()
        self._lock = threading.Lock()

    @contextmanager
    def place(self, owner: str) -> Iterator[bool]:
        """Yields whether the owner may wait. It never blocks."""
        with self._lock:
            granted = self._held[owner] < self._places - self._held.total()
            self._held[owner] += granted
        try:
            yield granted
        finally:
            with self._lock:
                self._held[owner] -= granted
