"""Which workers and reconcilers are running. It is for health checks and metrics, and no job's
fate depends on it. Every function may raise LedgerUnavailableError.
"""

import os
import socket
from typing import Literal

from dashpot_jobs.ledger.store import Store

Role = Literal["worker", "reconciler"]

_LASTS = 10_000  # ms


def announce(store: Store, role: Role) -> None:
    """Count this process for the next ten seconds. Call it every second or two."""
    store.run("announce", role, _name(), _LASTS)


def withdraw(store: Store, role: Role) -> None:
    store.run("announce", role, _name(), 0)


def count(store: Store, role: Role, *, here: bool = False) -> int:
    """How many processes have the role: on every host, or only ``here``.

    A worker counts once for each unit that it can run at a time.
    """
    hosts = [name.decode().rpartition(":")[0] for name in store.run("present", role)]
    return hosts.count(socket.gethostname()) if here else len(hosts)


def _name() -> str:
    return f"{socket.gethostname()}:{os.getpid()}"
