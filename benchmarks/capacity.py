"""How long capacity spectrum assessments of the ten-storey frame take through gunicorn."""

from benchmarks.common import Json, report_latency, run_job, service, ten_storey_building

_REQUESTS = 60
_HAZARD = {"kind": "ec8", "ag": "0.35 g", "ground": "C"}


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
            # A job is good only for the building that was pushed.
            nudges = range(_REQUESTS) if case["capacity"] is curve else [0] * _REQUESTS
            bodies = (
                {"building": ten_storey_building(nudge), "hazard": _HAZARD, **case}
                for nudge in nudges
            )
            route = "/v1/analyses/capacity-spectrum"
            report_latency(f"Capacity spectrum, {name}", http, route, bodies)


if __name__ == "__main__":
    main()
