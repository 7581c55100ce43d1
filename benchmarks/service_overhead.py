"""The demo's verification through the service, against the same runs in a plain process pool.

Both are warm and have two processes. The pool is handed its records and returns bare results,
while the service also designs, stores, summarises and answers over HTTP.
"""

import multiprocessing
import os
import statistics
import time
from concurrent.futures import ProcessPoolExecutor

import httpx

from benchmarks.common import example, report, run_job, service
from dashpot.engines import Shaking, time_history
from dashpot.motions import Channel, generate_channel
from dashpot_jobs.schemas.verification import VerificationSchema

ROUNDS = 3


def upload(http: httpx.Client, channel: Channel) -> str:
    rows = (f"{i * channel.dt:.3f},{a!r}\n" for i, a in enumerate(channel.accelerations.tolist()))
    response = http.post("/v1/records?units=m/s2", content="".join(rows))
    return response.raise_for_status().json()["id"]


def main() -> None:
    os.environ["OPENBLAS_NUM_THREADS"] = "1"  # as in the service's solvers
    body = example("verification-3s90")
    del body["metadata"]
    request = VerificationSchema().load(body)
    channels = [generate_channel(request.hazard, seed=1, index=index) for index in range(7)]
    runs = [
        (request.building, dampers, Shaking(channel))
        for dampers in (request.five_step().dampers, ())
        for channel in channels
    ]
    pool = ProcessPoolExecutor(2, mp_context=multiprocessing.get_context("spawn"))
    with service(workers=2) as http, pool:
        body["motions"] = {"records": [{"id": upload(http, channel)} for channel in channels]}
        run_job(http, "verifications", body | {"motions": {"generate": {"count": 1}}})
        list(pool.map(time_history, *zip(*runs[:2], strict=True)))
        plain, served = [], []
        for _ in range(ROUNDS):
            started = time.perf_counter()
            list(pool.map(time_history, *zip(*runs, strict=True)))
            between = time.perf_counter()
            run_job(http, "verifications", body)
            plain.append(between - started)
            served.append(time.perf_counter() - between)
    ours, theirs = statistics.median(served), statistics.median(plain)
    measured = f"{ours:.1f} s against {theirs:.1f} s, {ours / theirs:.2f} times"
    report("Service against a plain pool", measured, "at most 1.15", ours <= 1.15 * theirs)


if __name__ == "__main__":
    main()
