"""How long capacity spectrum assessments of the ten-storey frame take through gunicorn."""

import statistics
import time

from benchmarks.common import Json, report, run_job, service, ten_storey_building

_REQUESTS = 60


def main() -> None:
    building = ten_storey_building()
    dampers = [
        {"storey": storey, "bay": 2, "coefficient": 4e5, "exponent": 0.15, "stiffness": 6e7}
        for storey in range(1, 11)
    ]
    with service(workers=1) as http:
        curve = {"curve": run_job(http, "pushovers", {"building": building})["curve"]}
        job = {"job": http.get("/v1/jobs").json()["jobs"][0]["id"]}
        cases: dict[str, Json] = {
            "a curve and nonlinear dampers": {"capacity": curve, "dampers": dampers},
            "inelastic spectra": {
                "capacity": curve,
                "added_damping": 0.2,
                "method": "inelastic_spectra",
            },
            "a job and a drift target": {"capacity": job, "target": {"drift_ratio": 0.007}},
        }
        for name, case in cases.items():
            answers, pings = [], []
            for index in range(_REQUESTS):
                # So that no cache helps. A job is good only for the building that was pushed.
                building["storeys"][0]["mass"] = 60_000 + index * (case["capacity"] is curve)
                hazard = {"kind": "ec8", "ag": "0.35 g", "ground": "C"}
                body = {"building": building, "hazard": hazard, **case}
                started = time.perf_counter()
                http.post("/v1/analyses/capacity-spectrum", json=body).raise_for_status()
                between = time.perf_counter()
                http.get("/healthz").raise_for_status()
                answers.append(between - started)
                pings.append(time.perf_counter() - between)
            median, ping = statistics.median(answers), statistics.median(pings)
            measured = f"median {1e3 * median:.1f} ms, {median / ping:.0f} times an empty request"
            report(f"Capacity spectrum, {name}", measured, "under 25 ms", median < 0.025)


if __name__ == "__main__":
    main()
