"""How long a five-step design of the ten-storey frame takes through gunicorn."""

import statistics
import time

from benchmarks.common import report, service, ten_storey_building


def main() -> None:
    body = {
        "building": ten_storey_building(),
        "hazard": {"kind": "ec8", "ag": "0.35 g", "ground": "C"},
        "layout": [{"bay": 2}],
        "target": {"added_damping": "25 %"},
        "exponent": 0.15,
    }
    designs, pings = [], []
    with service(workers=1) as http:
        time.sleep(3)  # the solver is still loading, on the same cores
        for index in range(300):
            body["building"]["storeys"][0]["mass"] = 60_000 + index  # so that no cache helps
            started = time.perf_counter()
            http.post("/v1/designs/five-step", json=body).raise_for_status()
            between = time.perf_counter()
            http.get("/healthz").raise_for_status()
            designs.append(between - started)
            pings.append(time.perf_counter() - between)
    median, ping = statistics.median(designs), statistics.median(pings)
    measured = f"median {1e3 * median:.1f} ms, {median / ping:.0f} times an empty request"
    report("Five-step design", measured, "under 25 ms", median < 0.025)


if __name__ == "__main__":
    main()
