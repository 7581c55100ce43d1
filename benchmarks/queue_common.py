"""What the queue's benchmarks share: a stack whose processes can be reached, and small jobs."""

import argparse
import math
import time
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path

import httpx
import psutil

from benchmarks.common import Json, example
from dashpot_cli.stack import Stack, temporary_stack

# Adds the tests' kind of job, whose units do nothing but what they are told.
WITH_PROBE = {"PYTHONPATH": str(Path(__file__).parents[1] / "tests/service/probe")}


@dataclass(frozen=True)
class Service:
    stack: Stack
    http: httpx.Client

    def family(self) -> list[psutil.Process]:
        return psutil.Process(self.stack.pid).children(recursive=True)

    def part(self, word: str) -> psutil.Process:
        """The supervisor's child with ``word`` in its command line, as soon as there is one."""
        while True:
            for child in psutil.Process(self.stack.pid).children():
                with suppress(psutil.NoSuchProcess):
                    if word in " ".join(child.cmdline()):
                        return child
            time.sleep(0.05)

    def worker(self) -> psutil.Process:
        return self.part("dashpot_worker.worker")

    def warmed(self) -> int:
        """How many pool processes have become ready so far."""
        return self.stack.log.read_text().count("Ready: the solver is warm")

    def verification(self, records: int, seconds: float) -> Json:
        """The three-storey example in OpenSees, under a pulse: two units for each record."""
        rows = "".join(
            f"{step / 100},{math.sin(step / 12) * math.sin(math.pi * step / 100 / seconds):.6f}\n"
            for step in range(round(100 * seconds) + 1)
        )
        record = self.http.post("/v1/records?units=m/s2", content=rows).raise_for_status().json()
        scaled = [{"id": record["id"], "scale": 1 + each / records} for each in range(records)]
        return example("verification-3s90") | {"engine": "opensees", "motions": {"records": scaled}}


@contextmanager
def warm_service(workers: int, environment: Mapping[str, str] | None = None) -> Iterator[Service]:
    with (
        temporary_stack(workers, environment=environment) as stack,
        httpx.Client(base_url=stack.url, timeout=120, trust_env=False) as http,
    ):
        service = Service(stack, http)
        while service.warmed() < workers:
            time.sleep(0.1)
        yield service


def size(description: str | None, name: str, default: int) -> int:
    """The benchmark's one argument."""
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument(f"--{name}", type=int, default=default, help=f"default: {default}")
    return int(getattr(parser.parse_args(), name))
