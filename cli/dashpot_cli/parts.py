"""The command line of each part of the service."""

import os
import socket
from dataclasses import dataclass

from dashpot_jobs.processes import python_module

MAX_DEFAULT_WORKERS = 8  # each costs memory, even when idle


@dataclass(frozen=True)
class Part:
    name: str
    command: list[str]
    descriptors: tuple[int, ...] = ()  # the open files that it inherits


def api(listener: socket.socket, *options: str) -> Part:
    command = python_module(
        "gunicorn",
        "--config=python:dashpot_cli.gunicorn_config",
        f"--bind=fd://{listener.fileno()}",
        *options,
        "dashpot_api.app:create_app()",
    )
    return Part("the API", command, (listener.fileno(),))


def worker(processes: int) -> Part:
    return Part("the worker", python_module("dashpot_worker.worker", str(processes)))


def reconciler() -> Part:
    return Part("the reconciler", python_module("dashpot_worker.reconciler"))


def default_workers() -> int:
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return min(cores or 1, MAX_DEFAULT_WORKERS)
