"""Two optimisations through a warm service with two workers, each with its proof.

The six-storey building is also given the paper's distributions, each scaled until it just meets
the same limit on the same records.
"""

import argparse
import math
import time

import httpx

from benchmarks.common import Json, example, report, run_job
from benchmarks.queue_common import warm_service

_CLOSE = 0.002  # of a scaled distribution's factor, between passing and failing


def optimised(http: httpx.Client, name: str, body: Json) -> Json:
    started = time.perf_counter()
    result = run_job(http, "optimisations", body)
    print(f"\n{name}, in {time.perf_counter() - started:.0f} s: {result['message']}")
    best, proof = result["best"], result["verification"]
    if result["verdict"] != "optimised":
        raise SystemExit("There is no design to measure.")
    saved = f"{best['total_force'] / 1e3:.0f} kN in {len(result['dampers'])} positions"
    if uniform := result.get("uniform"):
        saved += f" against {uniform['total_force'] / 1e3:.0f} kN: {result['saving']:.1%} less"
    report("Summed force, on uniform", saved, "20%", result.get("saving", 0) >= 0.2)
    limit = drift_check(proof)["limit"]
    shown = f"{drift_check(proof)['value']:.4%} at attempt {len(result['proofs'])}"
    report(f"Drift in {proof['engine']}", shown, f"{limit:.0%}", drift_check(proof)["passed"])
    print(f"On the fresh suite: {drift_check(proof['fresh_suite'])['message']}")
    return result


def drift_check(verification: Json) -> Json:
    return next(check for check in verification["checks"] if check["name"] == "drift_ratio")


def searched(result: Json) -> str:
    tried = f"{result['designs_tried']} designs and {result['runs']} runs"
    return f"{result['search_seconds']:.1f} s for {tried}"


def scaled(dampers: list[Json], factor: float) -> list[Json]:
    """A brace stays in proportion to its device, as a design would size it."""
    return [
        {name: value for name, value in damper.items() if name != "predicted"}
        | {name: factor * damper[name] for name in ("coefficient", "stiffness") if name in damper}
        for damper in dampers
    ]


def distributions(http: httpx.Client, study: Json, limit: float) -> dict[str, float]:
    """The summed force of each distribution at its least passing size, found by bisection."""
    shared = {name: study[name] for name in ("building", "hazard", "motions")} | {"bare": False}
    designed = run_job(http, "comparisons", study | {"added_damping": "20 %", "further": None})
    along = {f["name"] for f in study["building"]["frames"] if f.get("direction") == "y"}
    sets = {
        case["name"].removesuffix(", 20%"): [d for d in case["dampers"] if d["frame"] in along]
        for case in designed["cases"]
        if case["dampers"]
    }
    brackets = dict.fromkeys(sets, (1 / 16, 4.0))
    forces: dict[str, float] = {}
    while any(high / low > 1 + _CLOSE for low, high in brackets.values()):
        factors = {name: math.sqrt(low * high) for name, (low, high) in brackets.items()}
        tried = [{"name": name, "dampers": scaled(sets[name], factors[name])} for name in sets]
        body = shared | {"sets": tried, "limits": {"drift_ratio": limit}}
        for case in run_job(http, "comparisons", body)["cases"]:
            name = case["name"]
            low, high = brackets[name]
            passed = all(check["passed"] for check in case["checks"])
            brackets[name] = (low, factors[name]) if passed else (factors[name], high)
            if passed:
                pairs = zip(case["dampers"], case["damper_peaks"], strict=True)
                forces[name] = sum(damper["count"] * peak["force"] for damper, peak in pairs)
    for name in sorted(sets, key=lambda name: forces.get(name, math.inf)):
        found = f"{forces[name] / 1e3:.0f} kN" if name in forces else "passes at no size tried"
        print(f"  {name}: {found}, at {brackets[name][1]:.3f} times its size for 20%")
    return forces


def ten_storey(http: httpx.Client, engine: str) -> None:
    body = example("optimisation-ten-storey") | {"engine": engine}
    result = optimised(http, "The ten-storey frame", body)
    report("The search", searched(result), "under 30 s", result["search_seconds"] < 30)


def six_storey(http: httpx.Client, engine: str) -> None:
    study = example("comparison-six-storey")
    names = ("building", "layout", "hazard", "exponent", "motions", "limits")
    body = {name: study[name] for name in names} | {"engine": engine}
    result = optimised(http, "The six-storey building", body)
    print(f"The search: {searched(result)}")
    limit = drift_check(result["verification"])["limit"] * (1 - result["margins"]["drift_ratio"])
    print(f"The distributions, scaled to the drift that the search aimed at, {limit:.3%}:")
    forces = distributions(http, study, limit)
    best = min(forces, key=forces.__getitem__)
    saving = 1 - result["best"]["total_force"] / forces[best]
    report(f"Summed force, on {best}", f"{saving:.1%} less", "less", saving > 0)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--engine", choices=("opensees", "native"), default="opensees")
    parser.add_argument("--only", choices=("ten-storey", "six-storey"))
    options = parser.parse_args()
    with warm_service(2) as service:
        for name, benchmark in (("ten-storey", ten_storey), ("six-storey", six_storey)):
            if options.only in (None, name):
                benchmark(service.http, options.engine)


if __name__ == "__main__":
    main()
