"""The real service, for as long as a ``with`` block lasts."""

import os
import select
import signal
import subprocess
import tempfile
from collections.abc import Iterator, Mapping
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from pathlib import Path

import click

from dashpot_cli import parts
from dashpot_cli.listener import listen, url_of
from dashpot_cli.services import READY
from dashpot_cli.supervisor import stop
from dashpot_jobs.processes import ONE_THREAD, python_module, tied_to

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
    arguments = ["serve", "--host=127.0.0.1", "--port=0", f"--data-dir={data_dir}"]
    if workers is not None:
        arguments.append(f"--workers={workers}")
    log = data_dir / "serve.log"
    part = parts.Part("the service", python_module("dashpot_cli", *arguments))
    with _running(part, log, environment or {}) as process:
        yield Stack(url=_announced_url(process, log), pid=process.pid, data_dir=data_dir, log=log)


@contextmanager
def temporary_api() -> Iterator[str]:
    """The URL of one API process, with no store and no worker: enough for closed-form routes.

    It is yielded at once, and requests wait at its socket until the process has loaded.
    """
    with tempfile.TemporaryDirectory(prefix="dashpot-") as folder, ExitStack() as resources:
        log = Path(folder, "api.log")
        # Only the child keeps the socket, so that a request fails at once if the child dies.
        with listen("127.0.0.1", 0, has_keys=False) as listener:
            url = url_of(listener)
            part = parts.api(listener, "--workers=1", "--threads=2", "--keep-alive=0")
            process = resources.enter_context(_running(part, log, {**ONE_THREAD, "TMPDIR": folder}))
        resources.callback(stop, [process], 0)  # it keeps nothing, so it needs no time to stop
        try:
            yield url
        except Exception:
            if process.poll() is None:
                raise
            raise _did_not_start(log) from None


@contextmanager
def _running(
    part: parts.Part, log: Path, environment: Mapping[str, str]
) -> Iterator["subprocess.Popen[bytes]"]:
    inherited = {name: text for name, text in os.environ.items() if not name.startswith("DASHPOT_")}
    with (
        log.open("ab") as errors,
        subprocess.Popen(
            part.command,
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=errors,
            env={**inherited, **environment},
            pass_fds=part.descriptors,
            start_new_session=True,
            preexec_fn=tied_to(os.getpid(), signal.SIGTERM),
        ) as process,
    ):
        try:
            yield process
        finally:
            stop([process], _STOP_PATIENCE)


def _announced_url(process: "subprocess.Popen[bytes]", log: Path) -> str:
    assert process.stdout is not None
    spoke, _, _ = select.select([process.stdout], [], [], _START_PATIENCE)
    line = process.stdout.readline().decode() if spoke else ""
    if not line.startswith(READY):
        raise _did_not_start(log)
    return line.removeprefix(READY).split()[0]


def _did_not_start(log: Path) -> click.ClickException:
    printed = log.read_text(errors="replace")[-4000:]
    return click.ClickException(f"The service did not start. It printed:\n{printed}")
