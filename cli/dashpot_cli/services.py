"""The commands that start the service: all of it, or one part."""

import os
from contextlib import ExitStack
from pathlib import Path
from typing import NoReturn

import click

from dashpot_cli import parts
from dashpot_cli.listener import is_ready, listen, url_of
from dashpot_cli.supervisor import Supervisor
from dashpot_cli.valkey import embedded_valkey
from dashpot_jobs.processes import ONE_THREAD
from dashpot_jobs.settings import Settings, SettingsError

READY = "Dashpot is ready at "

_host = click.option(
    "--host",
    default="127.0.0.1",
    envvar="DASHPOT_HOST",
    show_default=True,
    show_envvar=True,
    help="The address to listen on. Any but loopback needs DASHPOT_API_KEYS.",
)
_port = click.option(
    "--port",
    type=click.IntRange(0, 65535),
    default=8000,
    envvar="DASHPOT_PORT",
    show_default=True,
    show_envvar=True,
    help="The port to listen on; 0 picks a free one.",
)
_workers = click.option(
    "--workers",
    type=click.IntRange(1, 256),
    default=parts.default_workers,
    envvar="DASHPOT_WORKERS",
    show_default=f"one a core, up to {parts.MAX_DEFAULT_WORKERS}",
    show_envvar=True,
    help="How many analyses run at once.",
)


@click.command()
@_host
@_port
@click.option(
    "--data-dir",
    type=click.Path(file_okay=False, path_type=Path),
    default="dashpot-data",
    envvar="DASHPOT_DATA_DIR",
    show_default=True,
    show_envvar=True,
    help="Where jobs and records are kept, unless DASHPOT_REDIS_URL is set.",
)
@_workers
def serve(host: str, port: int, data_dir: Path, workers: int) -> None:
    """Run the whole service, until Ctrl-C or SIGTERM.

    That is the API, a worker, the reconciler and, unless DASHPOT_REDIS_URL names a Redis server,
    an embedded Valkey. A part that dies is started again.
    """
    settings = _settings()
    environment = {**ONE_THREAD, **os.environ}
    with ExitStack() as resources:
        listener = resources.enter_context(listen(host, port, has_keys=bool(settings.api_keys)))
        tiers = [[parts.api(listener), parts.worker(workers), parts.reconciler()]]
        if settings.redis_url is None:
            valkey, environment["DASHPOT_REDIS_URL"] = resources.enter_context(
                embedded_valkey(data_dir)
            )
            tiers.insert(0, [valkey])
        supervisor = resources.enter_context(Supervisor(tiers, environment))
        if supervisor.start(ready=lambda: is_ready(listener)):
            url = url_of(listener)
            click.echo(f"{READY}{url} (documentation: {url}/docs). Ctrl-C stops it.")
            supervisor.keep_running()


@click.command()
@_host
@_port
def api(host: str, port: int) -> None:
    """Run the HTTP API alone, against DASHPOT_REDIS_URL."""
    _require_redis()
    with listen(host, port, has_keys=bool(_settings().api_keys)) as listener:
        _become(parts.api(listener))


@click.command()
@_workers
def worker(workers: int) -> None:
    """Run a worker alone, against DASHPOT_REDIS_URL."""
    _require_redis()
    _become(parts.worker(workers))


@click.command()
def reconciler() -> None:
    """Run the reconciler alone, against DASHPOT_REDIS_URL.

    It queues again the work of any worker that is lost. Every deployment needs one.
    """
    _require_redis()
    _become(parts.reconciler())


def _settings() -> Settings:
    try:
        return Settings.from_environment()
    except SettingsError as error:
        raise click.ClickException(str(error)) from None


def _require_redis() -> None:
    if _settings().redis_url is None:
        raise click.ClickException(
            "Set DASHPOT_REDIS_URL to the Redis server that all parts share, "
            "or use 'dashpot serve', which brings its own."
        )


def _become(part: parts.Part) -> NoReturn:
    """Replace this process, so that a container's signals go straight to the part."""
    for descriptor in part.descriptors:
        os.set_inheritable(descriptor, True)
    os.execve(part.command[0], part.command, {**ONE_THREAD, **os.environ})
