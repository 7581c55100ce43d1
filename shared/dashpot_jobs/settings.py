"""The service's settings, read once from ``DASHPOT_*`` environment variables."""

import math
import os
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Self
from urllib.parse import urlsplit

_LOG_LEVELS = ("DEBUG", "INFO", "WARNING", "ERROR")


class SettingsError(ValueError):
    """A setting that cannot be used. The message names its variable."""


@dataclass(frozen=True, kw_only=True)
class Settings:
    """What the API, the workers and the reconciler must agree on."""

    redis_url: str | None = field(default=None, repr=False)  # it may hold a password
    lease_seconds: float = 15.0  # how long a silent worker keeps its unit
    solver_growth_mb: float = 512.0  # a solver that has grown by this much is replaced
    log_level: str = "INFO"

    @classmethod
    def from_environment(cls, environment: Mapping[str, str] = os.environ) -> Self:
        """A variable that is empty counts as unset.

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
            log_level=level.upper(),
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
