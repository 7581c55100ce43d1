"""The real service, for as long as a ``with`` block lasts."""

import os
import select
import signal
import subprocess
import tempfile
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

import click

from dashpot_cli.services import READY
from dashpot_cli.supervisor import stop
from dashpot_jobs.processes import python_module, tied_to

_START_PATIENCE = 120.0  # s; the first start after an install compiles every module
_STOP_PATIENCE = 20.0  # s


@dataclass(frozen=True, kw_only=True)
class Stack:
    """A running ``dashpot serve``."""

    url: str
    pid: int
    data_dir: Path
    log: Path  # what all its parts have printed


@contextmanager
def temporary_stack(
    workers: int | None = None, *, environment: Mapping[str, str] | None = None
) -> Iterator[Stack]:
    """Serve on a free loopback port, from a directory that is removed afterwards."""
    with (
        tempfile.TemporaryDirectory(prefix="dashpot-") as folder,
        running_stack(Path(folder), workers, environment=environment) as stack,
    ):
        yield stack


@contextmanager
def running_stack(
    data_dir: Path, workers: int | None = None, *, environment: Mapping[str, str] | None = None
) -> Iterator[Stack]:
    """Serve on a free loopback port, from a directory that exists.

    The user's own ``DASHPOT_*`` variables are left out, so this never reaches their real service.
    ``environment`` is added to what remains.
    """
    inherited = {name: text for name, text in os.environ.items() if not name.startswith("DASHPOT_")}
    arguments = ["serve", "--host=127.0.0.1", "--port=0", f"--data-dir={data_dir}"]
    if workers is not None:
        arguments.append(f"--workers={workers}")
    log = data_dir / "serve.log"
    with (
        log.open("ab") as errors,
        subprocess.Popen(
            python_module("dashpot_cli", *arguments),
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=errors,
            env={**inherited, **(environment or {})},
            start_new_session=True,
            preexec_fn=tied_to(os.getpid(), signal.SIGTERM),
        ) as process,
    ):
        try:
            yield Stack(
                url=_announced_url(process, log), pid=process.pid, data_dir=data_dir, log=log
            )
        finally:
            stop([process], _STOP_PATIENCE)


def _announced_url(process: "subprocess.Popen[bytes]", log: Path) -> str:
    assert process.stdout is not None
    spoke, _, _ = select.select([process.stdout], [], [], _START_PATIENCE)
    line = process.stdout.readline().decode() if spoke else ""
    if not line.startswith(READY):
        printed = log.read_text(errors="replace")[-4000:]
        raise click.ClickException(f"The service did not start. It printed:\n{printed}")
    return line.removeprefix(READY).split()[0]
