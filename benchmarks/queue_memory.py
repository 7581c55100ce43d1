"""The resident memory of a worker and its solver over many OpenSees units."""

from benchmarks.common import report, run_job
from benchmarks.queue_common import size, warm_service

UNITS_A_JOB = 20
SETTLING = 5  # jobs before the first reading, in which caches fill
FLAT = 0.05  # of the first reading


def main(units: int) -> None:
    with warm_service(1) as service:
        body = service.verification(UNITS_A_JOB // 2, seconds=2)
        for _ in range(SETTLING):
            run_job(service.http, "verifications", body)
        worker = service.worker()
        (pool,) = worker.children()
        (solver,) = pool.children()
        # A solver that was replaced would hide a leak. Here it raises NoSuchProcess.
        processes = {
            "Celery's main process": worker,
            "The pool process": pool,
            "The solver": solver,
        }
        first = {name: each.memory_info().rss / 2**20 for name, each in processes.items()}
        jobs = max(1, units // UNITS_A_JOB)
        for _ in range(jobs):
            run_job(service.http, "verifications", body)
        for name, process in processes.items():
            last = process.memory_info().rss / 2**20
            report(
                f"{name} over {jobs * UNITS_A_JOB} units",
                f"{first[name]:.1f} to {last:.1f} MB",
                f"< {FLAT:.0%} more",
                last < first[name] * (1 + FLAT),
            )


if __name__ == "__main__":
    main(size(__doc__, "units", 500))
