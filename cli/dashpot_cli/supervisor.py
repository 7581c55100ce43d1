"""Runs the parts of the service as child processes, restarts any that dies, and stops them all."""

import logging
import os
import signal
import subprocess
import sys
import time
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from typing import Any, Self

import click
import psutil

from dashpot_cli.parts import Part
from dashpot_jobs.logs import configure_logging
from dashpot_jobs.processes import describe_exit, tied_to
from dashpot_jobs.settings import Settings

_TICK = 0.1  # s
_SLOW_START = 20.0  # s before saying that the service is not yet ready
_LONGEST_PAUSE = 5.0  # s between restarts of a part that keeps dying
_STEADY = 10.0  # s; a part that ran this long is restarted at once
_GRACE = 6.0  # s from SIGTERM to SIGKILL

_log = logging.getLogger(__name__)


class _Child:
    def __init__(self, part: Part, environment: Mapping[str, str]) -> None:
        self.part = part
        self._environment = environment
        self._pause = 0.0
        self._restart_at: float | None = None
        self._start()

    def _start(self) -> None:
        self._started = time.monotonic()
        self.process = subprocess.Popen(
            self.part.command,
            stdin=subprocess.DEVNULL,
            stdout=sys.stderr,
            env=self._environment,
            pass_fds=self.part.descriptors,
            start_new_session=True,  # Ctrl-C reaches only the supervisor, which keeps the order
            preexec_fn=tied_to(os.getpid()),
        )

    def restart_if_dead(self) -> None:
        now = time.monotonic()
        if self._restart_at is None and (status := self.process.poll()) is not None:
            steady = now - self._started > _STEADY
            self._pause = 0 if steady else min(2 * self._pause + 0.2, _LONGEST_PAUSE)
            self._restart_at = now + self._pause
            _log.warning("Starting %s again: it %s", self.part.name, describe_exit(status))
        if self._restart_at is not None and now >= self._restart_at:
            self._restart_at = None
            self._start()


class Supervisor:
    """``tiers`` start in order and stop in reverse, so that Redis outlasts its clients."""

    def __init__(self, tiers: Sequence[Sequence[Part]], environment: Mapping[str, str]) -> None:
        self._parts = tiers
        self._environment = environment
        self._tiers: list[list[_Child]] = []
        self._stopping = False
        self._handlers: dict[int, Any] = {}

    def __enter__(self) -> Self:
        configure_logging(Settings.from_environment(self._environment), "supervisor")
        stops = [signal.SIGINT, signal.SIGTERM]
        if signal.getsignal(signal.SIGHUP) != signal.SIG_IGN:  # as it is under nohup
            stops.append(signal.SIGHUP)
        self._handlers = {each: signal.signal(each, self._ask_to_stop) for each in stops}
        return self

    def __exit__(self, *_: object) -> None:
        for tier in reversed(self._tiers):
            stop([child.process for child in tier], _GRACE)
        for each, handler in self._handlers.items():
            signal.signal(each, handler)

    def start(self, ready: Callable[[], bool]) -> bool:
        """Start every part and wait until ``ready``. False if asked to stop before then."""
        for parts in self._parts:
            self._tiers.append([])
            for part in parts:
                self._tiers[-1].append(_Child(part, self._environment))
        slow_at = time.monotonic() + _SLOW_START
        while not self._stopping:
            answered = ready()
            for child in self._children():
                if (status := child.process.poll()) is not None:
                    fault = f"{child.part.name} {describe_exit(status)}"
                    raise click.ClickException(f"Dashpot could not start: {fault}.")
            if answered:
                return True
            if time.monotonic() > slow_at:
                _log.warning("Still waiting for the API to answer and to reach Redis")
                slow_at += _SLOW_START
            time.sleep(_TICK)
        return False

    def keep_running(self) -> None:
        """Until a signal asks to stop."""
        while not self._stopping:
            for child in self._children():
                child.restart_if_dead()
            time.sleep(_TICK)

    def _children(self) -> list[_Child]:
        return [child for tier in self._tiers for child in tier]

    def _ask_to_stop(self, *_: object) -> None:
        self._stopping = True


def stop(processes: Sequence["subprocess.Popen[Any]"], grace: float) -> None:
    """Ask the processes to stop. After ``grace`` seconds, kill what is left of their families."""
    running = [process for process in processes if process.poll() is None]
    descendants = []
    for process in running:
        with suppress(psutil.NoSuchProcess):
            descendants += psutil.Process(process.pid).children(recursive=True)
        process.terminate()
    deadline = time.monotonic() + grace
    for process in running:
        with suppress(subprocess.TimeoutExpired):
            process.wait(max(0, deadline - time.monotonic()))
        process.kill()
        process.wait()
    for descendant in descendants:
        with suppress(psutil.NoSuchProcess):
            descendant.kill()
            # Another process reaps an orphan, so all there is to wait for is its death.
            while descendant.status() != psutil.STATUS_ZOMBIE and time.monotonic() < deadline + 2:
                time.sleep(0.01)
