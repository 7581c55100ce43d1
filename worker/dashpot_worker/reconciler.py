"""The reconciler: takes units back from silent workers, replaces tickets that went missing,
removes what has outlived its retention, and runs the courier of webhooks.

It keeps no state of its own, so it can be killed at any moment and several can run at once.
"""

import asyncio
import logging
import signal
import sys
from contextlib import suppress

from dashpot_jobs.ledger import LedgerUnavailableError, Store, Work, presence
from dashpot_jobs.ledger.retention import expire_old
from dashpot_jobs.logs import configure_logging
from dashpot_jobs.settings import Settings
from dashpot_worker.webhooks import Courier

_PERIOD = 1.0  # s
_TICKETS_A_ROUND = 500

_log = logging.getLogger(__name__)


def _reconcile(store: Store, work: Work) -> None:
    if expired := work.expire_leases():
        _log.warning("Took back %d unit(s) from workers that fell silent", expired)
    if published := work.top_up_tickets(_TICKETS_A_ROUND):
        _log.debug("Published %d ticket(s)", published)
    if removed := expire_old(store):
        _log.info("Removed %d old job(s) and record(s)", removed)
    presence.announce(store, "reconciler")


async def _keep_reconciling(store: Store) -> None:
    work, reachable = Work(store), True
    while True:
        try:
            await asyncio.to_thread(_reconcile, store, work)
        except LedgerUnavailableError as error:
            if reachable:
                _log.warning("Waiting for Redis: %s", error)
            reachable = False
        else:
            if not reachable:
                _log.info("Redis is back")
            reachable = True
        await asyncio.sleep(_PERIOD)


async def _run(store: Store) -> None:
    """Until a signal comes. If either half fails, the process ends and is started again."""
    both = asyncio.gather(_keep_reconciling(store), Courier(store).run())
    for each in (signal.SIGINT, signal.SIGTERM):
        asyncio.get_running_loop().add_signal_handler(each, both.cancel)
    with suppress(asyncio.CancelledError):
        await both


def main() -> int:
    settings = Settings.from_environment()
    configure_logging(settings, "reconciler")
    store = Store(settings)
    try:
        asyncio.run(_run(store))
    except Exception:
        _log.exception("The reconciler failed")
        return 1
    with suppress(LedgerUnavailableError):
        presence.withdraw(store, "reconciler")
    return 0


if __name__ == "__main__":
    sys.exit(main())
