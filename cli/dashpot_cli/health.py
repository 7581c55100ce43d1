"""``dashpot health``: whether a part of the service is working on this host."""

import http.client
from contextlib import closing
from typing import TYPE_CHECKING, Literal

import click

from dashpot_jobs.settings import Settings, SettingsError

if TYPE_CHECKING:
    from dashpot_jobs.ledger.presence import Role

_LOOPBACK_OF = {"0.0.0.0": "127.0.0.1", "::": "::1"}
_PATIENCE = 3.0  # s


@click.command()
@click.argument("part", type=click.Choice(["api", "worker", "reconciler"]))
@click.option(
    "--host",
    default="127.0.0.1",
    envvar="DASHPOT_HOST",
    show_default=True,
    show_envvar=True,
    help="The address that the API listens on.",
)
@click.option(
    "--port",
    type=click.IntRange(1, 65535),
    default=8000,
    envvar="DASHPOT_PORT",
    show_default=True,
    show_envvar=True,
    help="The port that the API listens on.",
)
def health(part: Literal["api", "worker", "reconciler"], host: str, port: int) -> None:
    """Exit with 0 if a part is working on this host, and with 1 if it is not.

    The API must answer, with or without Redis. A worker whose solver is warm, or a reconciler,
    must have reported to DASHPOT_REDIS_URL in the last ten seconds.
    """
    if part == "api":
        _check_api(_LOOPBACK_OF.get(host, host), port)
    else:
        _check_presence(part)
    click.echo(f"The {'API' if part == 'api' else part} is healthy.")


def _check_api(host: str, port: int) -> None:
    try:
        with closing(http.client.HTTPConnection(host, port, timeout=_PATIENCE)) as connection:
            connection.request("GET", "/healthz")
            status = connection.getresponse().status
    except (OSError, http.client.HTTPException) as error:
        raise click.ClickException(f"No answer from {host}, port {port}: {error}") from None
    if status != http.client.OK:
        raise click.ClickException(f"The API answered {status}.")


def _check_presence(role: "Role") -> None:
    # The ledger loads Celery, which no other command should wait for.
    from dashpot_jobs.ledger import LedgerUnavailableError, Store, presence

    try:
        running = presence.count(Store(Settings.from_environment()), role, here=True)
    except (SettingsError, LedgerUnavailableError) as error:
        raise click.ClickException(f"Cannot ask Redis about the {role}: {error}") from None
    if not running:
        raise click.ClickException(f"No {role} on this host is ready.")
