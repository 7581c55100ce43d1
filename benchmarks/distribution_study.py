"""The whole study of Landi et al. (2020) as one job, and its conclusions beside our figures.

31 cases on seven artificial records, shaken along y. The paper gives ag and the ground; F0, Tc* and
the members' strengths are our own choice.
"""

import time
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass

from benchmarks.common import Json, example, report, run_job
from benchmarks.queue_common import size, warm_service

LEVELS = ("10%", "20%")
METHODS = ("simplified", "extended")
PLAIN = ("mass", "stiffness", "shear")
EFFICIENT = "efficient_storeys"
SHAPED = ("drift", "energy", EFFICIENT)
DISTRIBUTIONS = ("uniform", *PLAIN, *SHAPED)
SUMMARIES = ("max", "sum_of_max", "max_of_sum", "sum")


class Study:
    """The percentage tables of a result. Case names are "distribution, method, level"."""

    def __init__(self, result: Json) -> None:
        self._ratios = {
            (level, row["measure"], case): None if difference is None else 1 + difference
            for level, table in zip(LEVELS, result["tables"], strict=True)
            for row in table["rows"]
            for case, difference in zip(table["cases"], row["differences"], strict=True)
        }

    def change(self, measure: str, case: str, base: str, level: str) -> float:
        """Of a case from another at the same level, in percent."""
        ours, theirs = (
            self._ratios[level, measure, name if name == "bare" else f"{name}, {level}"]
            for name in (case, base)
        )
        return 100 * (ours / theirs - 1)


Figures = Callable[[Study], Iterable[float]]
REFERENCE = f"{EFFICIENT}, extended"
EVERY = [f"{distribution}, {method}" for method in METHODS for distribution in DISTRIBUTIONS]


def changes(
    measures: Sequence[str], pairs: Sequence[tuple[str, str]], levels: Sequence[str] = LEVELS
) -> Figures:
    return lambda study: (
        study.change(measure, *pair, level)
        for measure in measures
        for pair in pairs
        for level in levels
    )


def on_uniform(*distributions: str) -> list[tuple[str, str]]:
    return [(f"{d}, {method}", f"uniform, {method}") for d in distributions for method in METHODS]


def on_simplified(*distributions: str) -> list[tuple[str, str]]:
    return [(f"{d}, extended", f"{d}, simplified") for d in distributions]


def on_reference(*cases: str) -> list[tuple[str, str]]:
    return [(case, REFERENCE) for case in cases if case != REFERENCE]


def four(quantity: str) -> list[str]:
    return [f"{quantity}_{summary}" for summary in SUMMARIES]


def narrowing(study: Study) -> Iterator[float]:
    for pair in on_reference(*EVERY):
        low, high = (study.change("total_force_along", *pair, level) for level in LEVELS)
        yield high - low


def forces_less_coefficients(study: Study) -> Iterator[float]:
    for pair in on_reference(*EVERY):
        for level in LEVELS:
            coefficient, force = (study.change(m, *pair, level) for m in (*C_ALONG, *F_ALONG))
            yield force - coefficient


@dataclass(frozen=True)
class Claim:
    """``paper`` is the range that follows from Tables 6 and 7, in percent."""

    text: str
    paper: str
    figures: Figures


C_ALONG, F_ALONG = ["total_coefficient_along"], ["total_force_along"]
OTHERS = on_reference(*EVERY)
TWO, FOUR = (on_reference(f"{EFFICIENT}({n}), extended") for n in (2, 4))
PLOTTED = "plotted only"
TOP = LEVELS[1:]
CLAIMS = {
    "The energy distributions need the least coefficient (ΣC along y, on uniform)": [
        Claim("mass, stiffness, shear", "-11 to +3", changes(C_ALONG, on_uniform(*PLAIN))),
        Claim("drift", "-28 to -13", changes(C_ALONG, on_uniform("drift"))),
        Claim("energy", "-29 to -19", changes(C_ALONG, on_uniform("energy"))),
        Claim("efficient storeys", "-38 to -28", changes(C_ALONG, on_uniform(EFFICIENT))),
    ],
    "The extended method needs less (ΣC along y, on simplified)": [
        Claim("the first four", "-4 to +2", changes(C_ALONG, on_simplified("uniform", *PLAIN))),
        Claim("the last three", "-21 to -17", changes(C_ALONG, on_simplified(*SHAPED))),
    ],
    "The responses differ little (four measures, on efficient storeys, extended)": [
        Claim("drift at 10%", "-12 to +6", changes(four("drift"), OTHERS, LEVELS[:1])),
        Claim("drift at 20%", "-21 to +9", changes(four("drift"), OTHERS, TOP)),
        Claim("residual drift", "-15 to +17", changes(four("residual_drift"), OTHERS)),
        Claim("acceleration", "-15 to +5", changes(four("acceleration"), OTHERS)),
    ],
    "All are well below the bare building's (greatest, on bare)": [
        Claim(name, PLOTTED, changes([f"{name}_max"], [(c, "bare") for c in EVERY]))
        for name in ("drift", "residual_drift", "acceleration")
    ],
    "Drift and the energy distributions save force (ΣF along y, on uniform)": [
        Claim("mass, stiffness, shear", "-5 to +9", changes(F_ALONG, on_uniform(*PLAIN))),
        Claim("drift", "-21 to -4", changes(F_ALONG, on_uniform("drift"))),
        Claim("energy", "-21 to -6", changes(F_ALONG, on_uniform("energy"))),
        Claim("efficient storeys", "-29 to -14", changes(F_ALONG, on_uniform(EFFICIENT))),
    ],
    "The extended method saves force (ΣF along y, on simplified)": [
        Claim("the first four", "-4 to +2", changes(F_ALONG, on_simplified("uniform", *PLAIN))),
        Claim("the last three", "-18 to -16", changes(F_ALONG, on_simplified(*SHAPED))),
    ],
    "Efficient storeys, extended, costs least (every other case, on it)": [
        Claim("ΣC in all", "+8 to +48", changes(["total_coefficient"], OTHERS)),
        Claim("ΣF in all", "+10 to +51", changes(["total_force"], OTHERS)),
    ],
    "Two dampers in each frame cut its drift cheaply, and four add only cost (on it, at 20%)": [
        Claim("2T, greatest drift", "-8", changes(["drift_max"], TWO, TOP)),
        Claim("2T, ΣF in all", "+2", changes(["total_force"], TWO, TOP)),
        Claim("4T, greatest drift", "-7", changes(["drift_max"], FOUR, TOP)),
        Claim("4T, ΣF in all", "+8", changes(["total_force"], FOUR, TOP)),
    ],
    "The gaps in ΣF along y are narrower (points)": [
        Claim("at 20% than at 10%", "-7 to 0", narrowing),
        Claim("than those in ΣC", "-27 to 0", forces_less_coefficients),
    ],
}


def span(figures: Iterable[float]) -> str:
    values = list(figures)
    return " to ".join(dict.fromkeys(f"{round(v):+d}" for v in (min(values), max(values))))


def run_studies(seeds: int) -> list[Study]:
    """One job for each seed from 1, and its time."""
    body = example("comparison-six-storey")
    studies = []
    with warm_service(2) as service:
        for seed in range(1, seeds + 1):
            body["motions"]["generate"]["seed"] = seed
            started = time.perf_counter()
            result = run_job(service.http, "comparisons", body)
            seconds = time.perf_counter() - started
            runs = [
                run for case in result["cases"] if "same_as" not in case for run in case["runs"]
            ]
            assert all(run["status"] == "completed" for run in runs)
            what = f"Seed {seed}: {len(result['cases'])} cases, {len(runs)} analyses"
            report(what, f"{seconds:.1f} s", "under 60 s", seconds < 60)
            studies.append(Study(result))
    return studies


def main() -> None:
    seeds = size(__doc__, "seeds", 1)
    studies = run_studies(seeds)
    heads = "".join(f"{f'seed {seed}':>13}" for seed in range(1, seeds + 1))
    print(f"\n{'Changes in %':26}{'paper':>16}{heads}")
    for conclusion, claims in CLAIMS.items():
        print(conclusion)
        for claim in claims:
            ours = "".join(f"{span(claim.figures(study)):>13}" for study in studies)
            print(f"  {claim.text:24}{claim.paper:>16}{ours}")


if __name__ == "__main__":
    main()
