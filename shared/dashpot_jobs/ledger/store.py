"""The connection to Redis, the ledger's scripts, and how its values are packed."""

import json
import threading
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from importlib.resources import files
from typing import Any

import redis
from redis.backoff import NoBackoff
from redis.commands.core import Script
from redis.retry import Retry

from dashpot_jobs.settings import Settings

PREFIX = "dashpot:v1:"
TICKETS = "tickets"  # the Celery queue, a list under the prefix
STORED_FORMAT = 1  # written into every job and record
DEFAULT_OWNER = "default"

# These take on new data, so a nearly full Redis refuses them whole. All others help it to empty.
_REFUSED_WHEN_FULL = frozenset({"submit", "put_record"})
_FULL = 0.9  # of maxmemory; the rest is for the jobs that were accepted
_PATIENCE = 3.0  # s for a reply
_PROBE_PATIENCE = 1.0  # s for a sign of life from a server that has stopped replying
_PASSING_FAULTS = (
    redis.ConnectionError,
    redis.TimeoutError,
    redis.OutOfMemoryError,
    redis.ReadOnlyError,
)
_PASSING_REPLIES = ("MISCONF", "BUSY")  # the disk is full; a script is holding the server


class LedgerUnavailableError(RuntimeError):
    """Redis is down, still loading or full. Trying again later may work."""


class Store:
    """The connection to Redis, made on first use. Safe to share between threads and over a fork.

    Args:
        settings: The service's settings.
    """

    def __init__(self, settings: Settings) -> None:
        self.settings = settings
        self._scripts: dict[str, Script] = {}
        url = settings.redis_url
        self._client = None if url is None else _connect(url, _PATIENCE)
        self._prober = None if url is None else _connect(url, _PROBE_PATIENCE)
        self._probing = threading.Lock()
        self._silent = False

    @contextmanager
    def client(self) -> Iterator[Any]:
        """The Redis client. Faults that may pass come out as LedgerUnavailableError."""
        if self._client is None:
            raise LedgerUnavailableError("DASHPOT_REDIS_URL is not set")
        try:
            if self._silent:
                self._probe()
            yield self._client
        except redis.RedisError as error:
            if isinstance(error, redis.TimeoutError):
                self._silent = True
            if isinstance(error, _PASSING_FAULTS) or str(error).startswith(_PASSING_REPLIES):
                raise LedgerUnavailableError(str(error)) from error
            raise

    def run(self, script: str, *arguments: bytes | str | int) -> Any:
        """Run one of the ledger's Lua scripts, and return its reply.

        Args:
            script: Name of the script, as in ``lua/{script}.lua``.
            *arguments [-]: Its ARGV.
        """
        with self.client() as client:
            if script in _REFUSED_WHEN_FULL:
                _check_room(client, sum(len(each) for each in arguments if isinstance(each, bytes)))
            if script not in self._scripts:
                self._scripts[script] = client.register_script(_source(script))
            return self._scripts[script](args=arguments)

    def ping(self) -> None:
        """Raise LedgerUnavailableError unless Redis answers."""
        with self.client() as client:
            client.ping()

    def _probe(self) -> None:
        """One thread at a time waits on a silent server, so that the API keeps the others."""
        if self._prober is None or not self._probing.acquire(blocking=False):
            raise LedgerUnavailableError("Redis is not replying")
        try:
            self._prober.ping()
            self._silent = False
        finally:
            self._probing.release()


def key(*parts: str) -> str:
    return PREFIX + ":".join(parts)


def encode(document: object) -> bytes:
    """As JSON. A number that is not finite raises, where a faster encoder would write null."""
    return json.dumps(document, allow_nan=False, separators=(",", ":")).encode()


def pack(data: bytes) -> bytes:
    return zlib.compress(data, level=1)


def unpack(data: bytes) -> bytes:
    return zlib.decompress(data)


def check_format(stored: int, what: str) -> None:
    """Refuse what a later release stored, rather than misread it."""
    if stored > STORED_FORMAT:
        raise RuntimeError(f"{what} was stored in format {stored} by a later release of Dashpot")


def _check_room(client: Any, size: int) -> None:
    memory = client.info("memory")
    used = memory["used_memory"] - memory.get("mem_not_counted_for_evict", 0)
    if (most := memory.get("maxmemory")) and used + size > _FULL * most:
        raise LedgerUnavailableError(
            f"Redis is nearly full: it holds {used} bytes, and its maxmemory is {most}"
        )


def _connect(url: str, patience: float) -> redis.Redis:
    # No command is sent twice unasked. The pool already replaces a connection that has closed.
    return redis.Redis.from_url(
        url,
        protocol=2,
        socket_connect_timeout=min(2, patience),
        socket_timeout=patience,
        retry=Retry(NoBackoff(), 0),
        max_connections=1000,
    )


def _source(script: str) -> str:
    folder = files(__package__) / "lua"
    return "\n".join(
        [
            "#!lua" if script in _REFUSED_WHEN_FULL else "#!lua flags=allow-oom",
            f"local PREFIX, TICKETS = '{PREFIX}', '{TICKETS}'",
            (folder / "common.lua").read_text(encoding="utf-8"),
            (folder / f"{script}.lua").read_text(encoding="utf-8"),
        ]
    )
