"""Drives a real ``dashpot serve`` over HTTP, and finds its processes."""

import functools
import json
import os
import time
from contextlib import contextmanager, suppress
from pathlib import Path

import httpx
import psutil
import redis

from dashpot_cli.stack import running_stack

PATIENCE = 60  # s; only a test that is failing waits this long
WITH_PROBE = {
    "PYTHONPATH": os.pathsep.join(
        filter(None, [str(Path(__file__).parent / "probe"), os.environ.get("PYTHONPATH")])
    )
}


def eventually(condition, seconds=PATIENCE):
    """The first true value of ``condition()``."""
    deadline = time.monotonic() + seconds
    while True:
        asked = time.monotonic()
        if value := condition():
            return value
        assert time.monotonic() < deadline, f"still not so after {seconds} s"
        # A costly question, asked without a pause, would take a core from what it waits for.
        time.sleep(min(0.02 + 2 * (time.monotonic() - asked), 0.5))


def alive(process):
    try:
        return process.is_running() and process.status() != psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return False


def numbers(result):
    """Which probe units a result has, in its order."""
    return [output["number"] for output in result["outputs"]]


@contextmanager
def frozen(*processes):
    for process in processes:
        process.suspend()
    try:
        yield
    finally:
        for process in processes:
            with suppress(psutil.NoSuchProcess):
                process.resume()


class Service:
    def __init__(self, stack, http):
        self.url = stack.url
        self.log = stack.log
        self.data_dir = stack.data_dir
        self.http = http
        self.process = psutil.Process(stack.pid)

    def submit(self, route, body):
        """Queue a job at POST /v1/{route} and return its id."""
        response = self.http.post(f"/v1/{route}", json=body)
        assert response.status_code == 202, response.text
        return response.json()["id"]

    def job(self, job_id):
        return self.http.get(f"/v1/jobs/{job_id}").raise_for_status().json()

    def finished(self, job_id, seconds=PATIENCE):
        """The job, once it has succeeded, failed or been cancelled."""

        def look():
            job = self.http.get(f"/v1/jobs/{job_id}?wait=5").raise_for_status().json()
            return None if job["status"] in ("queued", "running") else job

        return eventually(look, seconds)

    def result(self, job_id, seconds=PATIENCE):
        """The result of a job that must succeed."""
        job = self.finished(job_id, seconds)
        assert job["status"] == "succeeded", f"{job}\n{self.log.read_text()[-4000:]}"
        return self.http.get(f"/v1/jobs/{job_id}/result").raise_for_status().json()

    def answers(self):
        """Whether the API is up and reaches Redis."""
        with suppress(httpx.TransportError):
            return self.http.get("/readyz").is_success
        return False

    def lines(self, **fields):
        """The lines of the log that have these fields."""
        whole = self.log.read_text().split("\n")[:-1]
        lines = [json.loads(line) for line in whole if line.startswith("{")]
        return [line for line in lines if fields.items() <= line.items()]

    @functools.cached_property
    def redis_url(self):
        return eventually(lambda: self.part("reconciler")).environ()["DASHPOT_REDIS_URL"]

    def broker(self):
        return redis.Redis.from_url(self.redis_url, protocol=2)

    def family(self):
        """The supervisor and all its descendants."""
        return [self.process, *self.process.children(recursive=True)]

    def part(self, word):
        """The supervisor's live child with ``word`` in its command line, or None."""
        for child in self.process.children():
            with suppress(psutil.NoSuchProcess):
                if alive(child) and word in " ".join(child.cmdline()):
                    return child
        return None


@contextmanager
def serving(data_dir, workers=2, environment=None):
    with (
        running_stack(data_dir, workers, environment=environment) as stack,
        httpx.Client(base_url=stack.url, timeout=PATIENCE, trust_env=False) as http,
    ):
        yield Service(stack, http)


class Trace:
    """Where probe units note their attempts, and a gate at which they can be held."""

    def __init__(self, folder):
        self._folder = folder
        self._gate = folder / "gate"
        self.held = {"until": str(self._gate)}

    def body(self, *units):
        return {"units": list(units), "trace": str(self._folder)}

    def attempts(self, unit):
        """The solver's process id for each time that the unit started."""
        path = self._folder / str(unit)
        return [int(pid) for pid in path.read_text().split()] if path.exists() else []

    def starts(self, count):
        """How often each of the first ``count`` units started."""
        return [len(self.attempts(unit)) for unit in range(count)]

    def solver(self, unit):
        """The process that runs the unit, once it has started."""
        return psutil.Process(eventually(lambda: self.attempts(unit))[-1])

    def open_gate(self):
        self._gate.touch()
