"""What the benchmarks share: a client of a fresh stack, the example bodies, and the verdict."""

import statistics
import time
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import Any

import httpx

from dashpot_cli.stack import temporary_stack
from dashpot_jobs.examples import EXAMPLES

Json = dict[str, Any]


def example(name: str) -> Json:
    return EXAMPLES[name].load()


def benchmark_optimisation() -> Json:
    """The ten-storey example as its targets were set: no P-delta, and records matched at 5%."""
    body = example("optimisation-ten-storey")
    del body["building"]["p_delta"], body["motions"]["generate"]["dampings"]
    return body


def ten_storey_building(nudge: int = 0) -> Json:
    """The benchmark frame. ``nudge`` kg more on its first floor keeps any cache from helping."""
    frame = {
        "name": "A",
        "kind": "moment",
        "bays": ["6 m"] * 3,
        "elastic_modulus": "210 GPa",
        "yield_stress": "390 MPa",
        "columns": ["HE400B"] * 5 + ["HE300B"] * 5,
        "beams": ["IPE400"] * 5 + ["IPE360"] * 5,
    }
    storeys: list[Json] = [{"height": "3.5 m", "mass": "60 t"} for _ in range(10)]
    storeys[0]["mass"] = 60_000 + nudge
    return {"storeys": storeys, "frames": [frame]}


@contextmanager
def service(workers: int = 2) -> Iterator[httpx.Client]:
    with (
        temporary_stack(workers) as stack,
        httpx.Client(base_url=stack.url, timeout=120, trust_env=False) as http,
    ):
        yield http


def run_job(http: httpx.Client, route: str, body: Json) -> Json:
    """Submit a job, and return its result."""
    job = http.post(f"/v1/{route}", json=body).raise_for_status().json()
    while job["status"] in ("queued", "running"):
        job = http.get(job["links"]["self"], params={"wait": 60}).raise_for_status().json()
    return http.get(job["links"]["result"]).raise_for_status().json()


def report_latency(what: str, http: httpx.Client, route: str, bodies: Iterable[Json]) -> None:
    """Time a closed-form route against its target, with an empty request after each answer."""
    answers, pings = [], []
    for body in bodies:
        started = time.perf_counter()
        http.post(route, json=body).raise_for_status()
        between = time.perf_counter()
        http.get("/healthz").raise_for_status()
        answers.append(between - started)
        pings.append(time.perf_counter() - between)
    median, ping = statistics.median(answers), statistics.median(pings)
    measured = f"median {1e3 * median:.1f} ms, {median / ping:.0f} times an empty request"
    report(what, measured, "under 25 ms", median < 0.025)


def report(what: str, measured: str, target: str, met: bool) -> None:
    print(f"{what}: {measured} (target {target}: {'met' if met else 'MISSED'})", flush=True)
