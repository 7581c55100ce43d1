"""Two optimisations through a warm service with two workers, each with its proof.

The six-storey building is also given the paper's distributions, each scaled until it just meets
the same limit on the same records.
"""

import argparse
import math
import time

import httpx

from benchmarks.common import Json, benchmark_optimisation, example, report, run_job
from benchmarks.queue_common import warm_service

_CLOSE = 0.005  # of a scaled distribution's factor, between passing and failing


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
    print(f"On independent records: {drift_check(proof['fresh_suite'])['message']}")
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


def compared(http: httpx.Client, shaking: Json, sets: dict[str, list[Json]]) -> list[Json]:
    listed = [{"name": name, "dampers": dampers} for name, dampers in sets.items()]
    cases: list[Json] = run_job(http, "comparisons", shaking | {"sets": listed})["cases"]
    return cases


def summed_force(case: Json) -> float:
    """Zero if a run did not complete."""
    pairs = zip(case["dampers"], case["damper_peaks"], strict=False)
    return float(sum(damper["count"] * peak["force"] for damper, peak in pairs))


def best_distribution(http: httpx.Client, study: Json, shaking: Json) -> Json:
    """The case with the least summed force, once each is bisected to its least passing size."""
    designed = run_job(http, "comparisons", study | {"added_damping": "20 %", "further": None})
    along = {f["name"] for f in study["building"]["frames"] if f.get("direction") == "y"}
    sets = {
        case["name"].removesuffix(", 20%"): [d for d in case["dampers"] if d["frame"] in along]
        for case in designed["cases"]
        if case["dampers"]
    }
    brackets = dict.fromkeys(sets, (1 / 8, 4.0))
    passing: list[Json] = []
    while brackets:
        factors = {name: math.sqrt(low * high) for name, (low, high) in brackets.items()}
        cases = compared(http, shaking, {n: scaled(sets[n], f) for n, f in factors.items()})
        passing += [case for case in cases if drift_check(case)["passed"]]
        least = min(map(summed_force, passing), default=math.inf)
        for case in cases:
            name, passed = case["name"], drift_check(case)["passed"]
            low, high = brackets.pop(name)
            low, high = (low, factors[name]) if passed else (factors[name], high)
            # One that fails with more force than another needs to pass cannot be the best.
            if high / low > 1 + _CLOSE and (passed or summed_force(case) < least):
                brackets[name] = low, high
        print(f"  {least / 1e3:.0f} kN so far, with {len(brackets)} still in play", flush=True)
    return min(passing, key=summed_force)


def ten_storey(http: httpx.Client, engine: str) -> None:
    body = benchmark_optimisation() | {"engine": engine}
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
    suite = {name: study[name] for name in ("building", "hazard", "motions")}
    shaking = suite | {"bare": False, "limits": {"drift_ratio": limit}}
    stored = run_job(http, "motion-suites", suite)["motions"]
    best = best_distribution(http, study, shaking | {"motions": stored | {"direction": "y"}})
    force, drift = summed_force(best), drift_check(best)["value"]
    print(f"The best is {best['name']}: {force / 1e3:.0f} kN, at a drift of {drift:.3%}")
    saving = 1 - result["best"]["total_force"] / force
    report("Summed force, on that", f"{saving:.1%} less", "less", saving > 0)
    seed = result["verification"]["fresh_suite"]["suite"]["seed"]
    fresh = study["motions"] | {"generate": study["motions"]["generate"] | {"seed": seed}}
    sets = {best["name"]: best["dampers"], "uniform": result["uniform"]["dampers"]}
    for case in compared(http, shaking | {"motions": fresh}, sets):
        print(f"On independent records, {case['name']}: {drift_check(case)['value']:.3%}")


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
