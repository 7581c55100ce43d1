"""The demo's 14 runs on the native engine, through a warm service, with its records made before."""

import statistics
import time

from benchmarks.common import example, report, run_job
from benchmarks.queue_common import warm_service


def main() -> None:
    body = example("verification-3s90") | {"engine": "native"}
    with warm_service(2) as service:
        suite = {name: body[name] for name in ("building", "hazard", "motions")}
        body["motions"] = run_job(service.http, "motion-suites", suite)["motions"]
        times = []
        for _ in range(7):
            started = time.perf_counter()
            result = run_job(service.http, "verifications", body)
            times.append(time.perf_counter() - started)
    assert result["passed"]
    measured = f"median {statistics.median(times):.2f} s"
    report("14 native runs", measured, "under 1.5 s", statistics.median(times) < 1.5)
    report("The first of them", f"{times[0]:.2f} s", "no compilation", times[0] < 1.5)


if __name__ == "__main__":
    main()
