"""The Celery app. Its messages are tickets: each says "claim a unit", and none says which.

So a ticket that is delivered twice does no harm, and one that is lost is simply replaced.
"""

import logging
from urllib.parse import parse_qsl, quote, urlencode, urlsplit

import redis
from celery import Celery
from kombu.exceptions import KombuError

from dashpot_jobs.ledger.store import PREFIX, TICKETS
from dashpot_jobs.settings import Settings

TASK = "dashpot.run_unit"
# Enough to start every worker on a stage. Workers and the reconciler publish the rest.
FIRST_TICKETS = 32

_log = logging.getLogger(__name__)


def celery_app(settings: Settings) -> Celery:
    url = broker_url(settings.redis_url) if settings.redis_url else "memory://"
    app = Celery("dashpot", set_as_current=False, fixups=[])
    app.conf.update(
        # Unlike broker_url, these two do not yield to another application's CELERY_BROKER_URL.
        broker_read_url=url,
        broker_write_url=url,
        broker_transport_options={
            "global_keyprefix": PREFIX,
            "ack_emulation": False,  # leases do this, without Celery's redeliveries
            "priority_steps": [0],
            "socket_connect_timeout": 2,
            "socket_timeout": 3,
            "socket_keepalive": True,
            "max_retries": 0,  # for publishers; a worker reconnects for ever
        },
        broker_connection_retry_on_startup=True,
        broker_connection_max_retries=None,
        broker_channel_error_retry=True,
        task_default_queue=TICKETS,
        task_serializer="json",
        accept_content=["json"],
        task_acks_late=False,
        task_ignore_result=True,
        task_publish_retry=False,
        worker_disable_prefetch=True,
        worker_prefetch_multiplier=1,
        worker_enable_prefetch_count_reduction=False,
        worker_lost_wait=1.0,  # s for which a dead pool process keeps its place
        worker_enable_remote_control=False,
        worker_cancel_long_running_tasks_on_connection_loss=False,
    )
    return app


def broker_url(redis_url: str) -> str:
    """The same server and database, as Celery spells them.

    >>> broker_url("unix:///run/valkey.sock?db=2")
    'redis+socket:///run/valkey.sock?virtual_host=2'
    >>> broker_url("rediss://cache:6380/1")
    'rediss://cache:6380/1?ssl_cert_reqs=required'
    """
    parts = urlsplit(redis_url)
    scheme, path, query = parts.scheme, parts.path, dict(parse_qsl(parts.query))
    netloc = parts.netloc
    if "password" in query:
        user, password = (quote(query.pop(name, ""), safe="") for name in ("username", "password"))
        netloc = f"{user}:{password}@{netloc.rpartition('@')[2]}"
    if scheme == "unix":
        scheme = "redis+socket"
        query = {"virtual_host": query.get("db", "0")}
    elif "db" in query:
        path = "/" + query.pop("db")
    if scheme == "rediss":
        query.setdefault("ssl_cert_reqs", "required")  # Celery's default is not to check
    return f"{scheme}://{netloc}{path}?{urlencode(query)}".removesuffix("?")


class Tickets:
    """Publishes tickets."""

    def __init__(self, settings: Settings) -> None:
        self._app = celery_app(settings)
        self._refused = False

    def publish(self, count: int) -> int:
        """Returns how many went out. The reconciler makes up for any that did not."""
        for published in range(count):
            try:
                self._app.send_task(TASK, ignore_result=True)
            except (KombuError, redis.RedisError, OSError) as error:
                if not self._refused:
                    _log.warning("Cannot publish tickets: %s", error)
                self._refused = True
                return published
            self._refused = False
        return count
