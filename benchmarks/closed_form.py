"""How long a five-step design of the ten-storey frame takes through gunicorn."""

import time

from benchmarks.common import report_latency, service, ten_storey_building


def main() -> None:
    body = {
        "hazard": {"kind": "ec8", "ag": "0.35 g", "ground": "C"},
        "layout": [{"bay": 2}],
        "target": {"added_damping": "25 %"},
        "exponent": 0.15,
    }
    with service(workers=1) as http:
        time.sleep(3)  # the solver is still loading, on the same cores
        bodies = ({"building": ten_storey_building(nudge), **body} for nudge in range(300))
        report_latency("Five-step design", http, "/v1/designs/five-step", bodies)


if __name__ == "__main__":
    main()
