"""The native engine against OpenSees, on seeded random buildings at the default step.

Give seeds as arguments to run only those.
"""

import sys

from benchmarks.common import report
from dashpot.engines import time_history
from dashpot.verification._agreement import gaps
from tests.engines.random_buildings import SEEDS, features, random_case


def main() -> None:
    seeds = [int(seed) for seed in sys.argv[1:]] or SEEDS
    rows, yielded = [], 0
    for seed in seeds:
        case = random_case(seed)
        runs = [time_history(*case, engine=engine) for engine in ("opensees", "native")]
        closures = [run.energy.closure_error for run in runs if run.energy]
        if len(closures) < len(runs):
            print(f"{seed:3d}  {runs[0].status} on OpenSees, {runs[1].status} on native")
            continue
        found = list(gaps(*runs))
        drift = max(gap.share for gap in found if gap.damper is None)
        force = max(gap.share for gap in found if gap.damper is not None)
        rows.append((drift, force, *closures))
        yielded += any(
            run.energy and run.energy.hysteretic > 0.05 * run.energy.input for run in runs
        )
        print(
            f"{seed:3d}  drift {drift:.3%}  force {force:.3%}"
            f"  closure {closures[0]:.0e} {closures[1]:.0e}  {', '.join(sorted(features(*case)))}",
            flush=True,
        )
    report("Completed on both", str(len(rows)), str(len(seeds)), len(rows) == len(seeds))
    print(f"Hinges took over 5% of the input energy in {yielded}.")
    names = ("Peak drifts", "Damper forces", "Energy closure, OpenSees", "Energy closure, native")
    for name, values in zip(names, zip(*rows, strict=True), strict=True):
        report(name, f"{100 * max(values):.2g}%", "1%", max(values) <= 0.01)


if __name__ == "__main__":
    main()
