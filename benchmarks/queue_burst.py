"""A burst of small verifications from 20 clients, while the worker is killed again and again."""

import math
import threading
import time
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from typing import Any

import httpx

from benchmarks.common import Json, report, run_job
from benchmarks.queue_common import Service, size, warm_service

CLIENTS = 20
WORKERS = 2
LIFE = 2.0  # s for which each worker is allowed to compute
PATIENCE = 300.0  # s after which a job counts as lost
OSCILLATOR: Json = {
    "building": {
        "storeys": [{"height": 4, "mass": 1e5}],
        "frames": [{"name": "A", "kind": "shear", "stiffness": 4e6}],
    },
    "dampers": [{"storey": 1, "coefficient": 2e5}],
}


def same(one: Any, other: Any) -> bool:
    """Two runs may differ in their last digits, and in how long they took."""
    if isinstance(one, dict) and isinstance(other, dict):
        names = one.keys() - {"solve_seconds"}
        return one.keys() == other.keys() and all(same(one[name], other[name]) for name in names)
    if isinstance(one, list) and isinstance(other, list):
        return len(one) == len(other) and all(map(same, one, other))
    if isinstance(one, float) and isinstance(other, float):
        return math.isclose(one, other, rel_tol=1e-6, abs_tol=1e-9)
    return bool(one == other)


def kill_workers(service: Service, over: threading.Event) -> int:
    kills = 0
    while not over.wait(LIFE):
        warmed = service.warmed()
        service.worker().kill()
        kills += 1
        while service.warmed() == warmed and not over.wait(0.1):
            pass
    return kills


def client(url: str, body: Json, count: int, expected: Json) -> list[str]:
    """Submit every job at once, then say how each ended."""
    deadline = time.monotonic() + PATIENCE
    endings = []
    with httpx.Client(base_url=url, timeout=120, trust_env=False) as http:
        posts = [http.post("/v1/verifications", json=body) for _ in range(count)]
        for job in (post.raise_for_status().json() for post in posts):
            while job["status"] in ("queued", "running") and time.monotonic() < deadline:
                response = http.get(job["links"]["self"], params={"wait": 10})
                job = response.raise_for_status().json()
            if job["status"] == "succeeded":
                right = same(http.get(job["links"]["result"]).json(), expected)
                endings.append("right" if right else "wrong")
            else:
                endings.append(job["status"])
    return endings


def main(jobs: int) -> None:
    with warm_service(WORKERS) as service, ThreadPoolExecutor(CLIENTS + 1) as threads:
        body = OSCILLATOR | {"motions": service.verification(1, seconds=1)["motions"]}
        expected = run_job(service.http, "verifications", body)
        over = threading.Event()
        started = time.monotonic()
        killer = threads.submit(kill_workers, service, over)
        try:
            shares = [len(range(each, jobs, CLIENTS)) for each in range(CLIENTS)]
            each = threads.map(lambda n: client(service.stack.url, body, n, expected), shares)
            endings = Counter(ending for endings in each for ending in endings)
        finally:
            over.set()
        kills = killer.result()
        print(f"{dict(endings)} in {time.monotonic() - started:.0f} s, through {kills} kills")
        lost = jobs - endings["right"]
        report(f"Jobs lost or changed, of {jobs}", str(lost), "0", lost == 0 and kills > 0)


if __name__ == "__main__":
    main(size(__doc__, "jobs", 500))
