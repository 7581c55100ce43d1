"""How soon an interrupted unit starts again after SIGKILL, at the default lease."""

import tempfile
import time
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

import psutil

from benchmarks.common import report
from benchmarks.queue_common import WITH_PROBE, Service, size, warm_service

PATIENCE = 90.0  # s

Victims = Callable[[Service, psutil.Process], list[psutil.Process]]
FAULTS: dict[str, Victims] = {
    "the solver": lambda _, solver: [solver],
    "a pool process": lambda _, solver: solver.parents()[:1],
    "the worker": lambda service, _: [service.worker()],
    "everything": lambda service, _: service.family(),
}


def solver_of(trace: Path, attempt: int) -> psutil.Process:
    deadline = time.monotonic() + PATIENCE
    while len(pids := trace.read_text().split()) < attempt:
        if time.monotonic() > deadline:
            raise TimeoutError(f"attempt {attempt} did not start")
        time.sleep(0.02)
    return psutil.Process(int(pids[-1]))


def seconds_to_resume(service: Service, victims: Victims) -> float:
    with tempfile.TemporaryDirectory() as folder:
        trace = Path(folder, "0")
        trace.touch()
        body = {"units": [{"block": 600}], "trace": folder}
        job = service.http.post("/v1/probes", json=body).raise_for_status().json()
        doomed = victims(service, solver_of(trace, 1))
        started = time.monotonic()
        for process in doomed:
            with suppress(psutil.NoSuchProcess):
                process.kill()
        solver_of(trace, 2)
        seconds = time.monotonic() - started
        service.http.post(f"/v1/jobs/{job['id']}/cancel").raise_for_status()
        return seconds


def main(workers: int) -> None:
    with warm_service(workers, WITH_PROBE) as service:
        for name, victims in FAULTS.items():
            seconds = seconds_to_resume(service, victims)
            report(f"Resumed after killing {name}", f"{seconds:.1f} s", "< 30 s", seconds < 30)


if __name__ == "__main__":
    main(size(__doc__, "workers", 1))
