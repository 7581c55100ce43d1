"""The service's settings, read once from ``DASHPOT_*`` environment variables."""

import math
import os
import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Self
from urllib.parse import urlsplit

from dashpot.errors import InputError
from dashpot_jobs.webhooks import signing_key

_NAME = re.compile(r"[A-Za-z0-9._-]{1,64}")
_KEY = re.compile(r"[!-~]{1,256}")
_HOST = re.compile(r"([a-z0-9._-]+|\[[0-9a-f:]+\])(:[0-9]{1,5})?")
_LOG_LEVELS = ("DEBUG", "INFO", "WARNING", "ERROR")


class SettingsError(ValueError):
    """A setting that cannot be used. The message names its variable."""


@dataclass(frozen=True, kw_only=True)
class Settings:
    """The settings that the API, the workers and the reconciler share.

    Each is read from ``DASHPOT_`` and its name in capitals. A unit is one task of a job, such as
    one time history.

    Attributes:
        redis_url: Address of the Redis server, with its password. Without it there are no jobs or
            stored records.
        lease_seconds [s]: How long a silent worker keeps its unit before another may take it.
        solver_growth_mb [MB]: Growth in memory after which a solver process is replaced.
        unit_seconds [s]: Longest time that one unit may compute.
        unit_memory_mb [MB]: Most memory that a solver process may hold.
        log_level: DEBUG, INFO, WARNING or ERROR.
        api_keys: Pairs of an owner's name and a key. With none, requests need no key.
        retention_days [days]: How long a finished job is kept, and a record that no job uses.
        unfinished_jobs [-]: Maximum number of unfinished jobs for each owner.
        webhook_hosts: Hosts to which webhooks may be posted, each as host or host:port.
        webhook_secret: Key that signs the webhooks that bring none of their own.
        webhook_retry_seconds [s]: First pause before a webhook is tried again. Later ones grow from
            it.
    """

    redis_url: str | None = field(default=None, repr=False)
    lease_seconds: float = 15.0
    solver_growth_mb: float = 512.0
    unit_seconds: float = 4 * 3600.0
    unit_memory_mb: float = 4096.0
    log_level: str = "INFO"
    api_keys: tuple[tuple[str, str], ...] = field(default=(), repr=False)
    retention_days: float = 30.0
    unfinished_jobs: int = 1000
    webhook_hosts: tuple[str, ...] = ()
    webhook_secret: str | None = field(default=None, repr=False)
    webhook_retry_seconds: float = 5.0

    @classmethod
    def from_environment(cls, environment: Mapping[str, str] = os.environ) -> Self:
        """Read the settings from environment variables. One that is empty counts as unset.

        >>> Settings.from_environment({"DASHPOT_LEASE_SECONDS": "30"}).lease_seconds
        30.0
        """
        level = environment.get("DASHPOT_LOG_LEVEL") or cls.log_level
        if level.upper() not in _LOG_LEVELS:
            choices = ", ".join(_LOG_LEVELS)
            raise SettingsError(f"DASHPOT_LOG_LEVEL must be one of {choices}, got {level!r}")
        return cls(
            redis_url=_redis_url(environment.get("DASHPOT_REDIS_URL")),
            lease_seconds=_number(environment, "DASHPOT_LEASE_SECONDS", cls.lease_seconds, 2, 3600),
            solver_growth_mb=_number(
                environment, "DASHPOT_SOLVER_GROWTH_MB", cls.solver_growth_mb, 16, 65536
            ),
            unit_seconds=_number(environment, "DASHPOT_UNIT_SECONDS", cls.unit_seconds, 1, 604800),
            unit_memory_mb=_number(
                environment, "DASHPOT_UNIT_MEMORY_MB", cls.unit_memory_mb, 128, 1048576
            ),
            log_level=level.upper(),
            api_keys=_api_keys(environment.get("DASHPOT_API_KEYS")),
            retention_days=_number(
                environment, "DASHPOT_RETENTION_DAYS", cls.retention_days, 0.00001, 36500
            ),
            unfinished_jobs=round(
                _number(environment, "DASHPOT_UNFINISHED_JOBS", cls.unfinished_jobs, 1, 100000)
            ),
            webhook_hosts=_webhook_hosts(environment.get("DASHPOT_WEBHOOK_HOSTS")),
            webhook_secret=_webhook_secret(environment.get("DASHPOT_WEBHOOK_SECRET")),
            webhook_retry_seconds=_number(
                environment, "DASHPOT_WEBHOOK_RETRY_SECONDS", cls.webhook_retry_seconds, 0.01, 60
            ),
        )


def _number(
    environment: Mapping[str, str], name: str, default: float, low: float, high: float
) -> float:
    text = environment.get(name)
    try:
        value = float(text or default)
    except ValueError:
        value = math.nan
    if not low <= value <= high:
        raise SettingsError(f"{name} must be a number from {low} to {high}, got {text!r}")
    return value


def _api_keys(text: str | None) -> tuple[tuple[str, str], ...]:
    """No message shows an entry, since any part of it may be a key."""
    if not text:
        return ()
    names: dict[str, str] = {}
    for number, entry in enumerate(text.split(","), start=1):
        name, _, key = (part.strip() for part in entry.partition(":"))
        if not _NAME.fullmatch(name) or not _KEY.fullmatch(key):
            raise SettingsError(
                f"DASHPOT_API_KEYS must be name:key,name:key, but entry {number} is not. A name is"
                " up to 64 letters, digits, '.', '_' or '-', and a key up to 256 visible ASCII"
                " characters other than a comma"
            )
        if names.setdefault(key, name) != name:
            raise SettingsError(f"DASHPOT_API_KEYS gives the key of entry {number} to two names")
    return tuple((name, key) for key, name in names.items())


def _webhook_hosts(text: str | None) -> tuple[str, ...]:
    hosts = tuple(host.strip().lower() for host in (text or "").split(",") if host.strip())
    for host in hosts:
        if not _HOST.fullmatch(host):
            raise SettingsError(
                "DASHPOT_WEBHOOK_HOSTS must list whole names or addresses, each with a port or"
                f" without, such as hooks.example.com,10.0.0.5:8443; got {host!r}"
            )
    return hosts


def _webhook_secret(secret: str | None) -> str | None:
    try:
        if secret:
            signing_key(secret)
    except InputError as error:
        raise SettingsError(f"DASHPOT_WEBHOOK_SECRET {error.detail}") from None
    return secret or None


def _redis_url(url: str | None) -> str | None:
    if url and not _is_redis_url(url):
        raise SettingsError(
            "DASHPOT_REDIS_URL must look like redis://:password@host:6379/0, "
            "rediss://:password@host:6379/0 or unix:///path/to/socket"
        )
    return url or None


def _is_redis_url(url: str) -> bool:
    try:
        parts = urlsplit(url)
        if url.startswith("unix://"):
            return bool(parts.path)
        database = parts.path.removeprefix("/") or "0"
        return (
            url.startswith(("redis://", "rediss://"))
            and bool(parts.hostname)
            and parts.port != 0
            and database.isdecimal()
        )
    except ValueError:
        return False
