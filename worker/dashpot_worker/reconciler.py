"""The reconciler: takes units back from silent workers, and replaces tickets that went missing.

It keeps no state of its own, so it can be killed at any moment and several can run at once.
"""

import logging
import signal
import sys
import time

from dashpot_jobs.ledger import LedgerUnavailableError, Store, Work
from dashpot_jobs.logs import configure_logging
from dashpot_jobs.settings import Settings

_PERIOD = 1.0  # s
_TICKETS_A_ROUND = 500

_log = logging.getLogger(__name__)


def reconcile(work: Work) -> None:
    if expired := work.expire_leases():
        _log.warning("Took back %d unit(s) from workers that fell silent", expired)
    if published := work.top_up_tickets(_TICKETS_A_ROUND):
        _log.debug("Published %d ticket(s)", published)


def main() -> None:
    settings = Settings.from_environment()
    configure_logging(settings, "reconciler")
    for each in (signal.SIGINT, signal.SIGTERM):
        signal.signal(each, lambda *_: sys.exit(0))
    work = Work(Store(settings))
    reachable = True
    while True:
        try:
            reconcile(work)
        except LedgerUnavailableError as error:
            if reachable:
                _log.warning("Waiting for Redis: %s", error)
            reachable = False
        else:
            if not reachable:
                _log.info("Redis is back")
            reachable = True
        time.sleep(_PERIOD)


if __name__ == "__main__":
    main()
