"""What the worker and the reconciler both do first."""

import logging

from dashpot_jobs.settings import Settings


def configure_logging(settings: Settings, part: str) -> None:
    logging.basicConfig(
        level=settings.log_level, format=f"%(asctime)s %(levelname)s {part}: %(message)s"
    )
    # At INFO these would write two lines about every ticket.
    if settings.log_level == "INFO":
        for name in ("celery.app.trace", "celery.worker.strategy"):
            logging.getLogger(name).setLevel(logging.WARNING)
