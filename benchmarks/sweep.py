"""Every single-damper position of a 20-storey frame, at 100 sizes each, through the service.

The bare LAPACK calls find the roots and shapes at the 4,000 points, and do nothing else.
"""

import functools
import statistics
import time
from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

from benchmarks.common import Json, report, run_job
from benchmarks.queue_common import WITH_PROBE, size, warm_service

STOREYS, MASS, STIFFNESS = 20, 1e5, 1e8
BODY: Json = {
    "building": {
        "storeys": [{"height": 3, "mass": MASS}] * STOREYS,
        "frames": [{"name": "A", "kind": "shear", "stiffness": STIFFNESS}],
        "damping": 0,
    },
    "single_damper": {},
    "nominal_damping": {"from": 0.01, "to": 1, "steps": 100},
}


def seconds(work: Callable[[], object]) -> float:
    started = time.perf_counter()
    work()
    return time.perf_counter() - started


def state_matrices(result: Json) -> NDArray[np.float64]:
    """One for each point of the result."""
    floors = np.eye(STOREYS)
    drift = floors - np.eye(STOREYS, k=-1)
    free = np.block([[0 * floors, floors], [-STIFFNESS / MASS * drift.T @ drift, 0 * floors]])
    matrices = []
    for curve in result["curves"]:
        place = curve["position"]
        stroke = (drift if place["placement"] == "inter_storey" else floors)[place["storey"] - 1]
        damper = np.kron([[0, 0], [0, -1]], np.outer(stroke, stroke)) / MASS
        matrices += [free + point["coefficient"] * damper for point in curve["points"]]
    return np.array(matrices)


def main(rounds: int) -> None:
    with warm_service(2) as two:
        for what, body in (("3 modes", BODY), ("all 20 modes", BODY | {"modes": STOREYS})):
            job = functools.partial(run_job, two.http, "sweeps", body)
            taken = statistics.median(seconds(job) for _ in range(rounds))
            report(f"4,000 points with {what}, two workers", f"{taken:.2f} s", "< 5 s", taken < 5)

    # One worker, because the bare calls use one core.
    with warm_service(1, WITH_PROBE) as one:
        matrices = state_matrices(run_job(one.http, "sweeps", BODY))
        units = one.http.get("/v1/jobs").json()["jobs"][0]["progress"]["total"]
        empty: Json = {"units": [{}] * units}
        ratios = []
        for _ in range(rounds):
            bare = seconds(lambda: np.linalg.eig(matrices))
            queue = seconds(lambda: run_job(one.http, "probes", empty))
            taken = seconds(lambda: run_job(one.http, "sweeps", BODY))
            print(f"One worker {taken:.2f} s, LAPACK {bare:.2f} s, queue {queue:.2f} s")
            ratios.append(taken / (2 * bare + queue))
        ratio = statistics.median(ratios)
        report("Over twice the LAPACK calls plus the queue", f"{ratio:.2f}", "≤ 1", ratio <= 1)


if __name__ == "__main__":
    main(size(__doc__, "rounds", 3))
