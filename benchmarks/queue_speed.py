"""How throughput grows with a second worker process, and what the queue adds to each unit."""

import statistics
import time

from benchmarks.common import Json, report, run_job
from benchmarks.queue_common import WITH_PROBE, Service, size, warm_service

ROUNDS = 7


def seconds(service: Service, route: str, body: Json) -> float:
    started = time.perf_counter()
    run_job(service.http, route, body)
    return time.perf_counter() - started


def main(units: int) -> None:
    with warm_service(1, WITH_PROBE) as one, warm_service(2) as two:
        for service in (one, two):
            run_job(service.http, "verifications", service.verification(2, seconds=1))
        # The stacks take turns, so that a slow spell of the machine falls on both.
        ratios = []
        for _ in range(ROUNDS):
            slow, fast = (
                seconds(each, "verifications", each.verification(units // 2, seconds=10))
                for each in (one, two)
            )
            print(f"{units} OpenSees units: {slow:.1f} s on one process, {fast:.1f} s on two")
            ratios.append(slow / fast)
        ratio = statistics.median(ratios)
        report("Two worker processes against one", f"{ratio:.2f} times", ">= 1.8", ratio >= 1.8)

        count = 10 * units
        empty = {"units": [{}] * count}
        each = (
            1000 * statistics.median(seconds(one, "probes", empty) for _ in range(ROUNDS)) / count
        )
        report(f"Queue overhead over {count} empty units", f"{each:.1f} ms", "< 20 ms", each < 20)


if __name__ == "__main__":
    main(size(__doc__, "units", 40))
