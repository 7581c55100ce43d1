"""A schedule's estimates at the bounds, and its closed-form peaks, beside real runs.

python -m benchmarks.schedule_bounds [seed ...]
"""

import itertools
import sys

import numpy as np

from dashpot.core.numeric import GRAVITY
from dashpot.design import FiveStepBrief, Target, five_step
from dashpot.engines import Shaking, time_history
from dashpot.hazard import Ec8Spectrum
from dashpot.model import LayoutEntry
from dashpot.motions import generate_channel
from dashpot.schedule import ScheduleOptions
from dashpot.schedule.equations import estimated_force, estimated_motion
from dashpot.verification import scaled_dampers
from tests.buildings import ten_storey_frame, three_storey_frame

HAZARD = Ec8Spectrum(ag=0.35 * GRAVITY, ground="C")
OPTIONS = ScheduleOptions()


def ratios(exponent: float, suites: list[list[Shaking]]) -> dict[str, np.ndarray]:
    """Force, stroke and velocity, in a row for each device of each design on each suite."""
    found: dict[str, list[np.ndarray]] = {"mean": [], "worst": [], "predicted": []}
    frames = (three_storey_frame(), ten_storey_frame())
    for building, damping, suite in itertools.product(frames, (0.1, 0.2, 0.3), suites):
        target = Target(added_damping=damping)
        brief = FiveStepBrief(layout=(LayoutEntry(bay=2),), target=target, exponent=exponent)
        dampers = five_step(building, HAZARD, brief).dampers
        peaks = np.array(
            [
                [
                    [(each.force, each.stroke, each.velocity) for each in run.dampers]
                    for run in (time_history(building, scaled, s, engine="native") for s in suite)
                ]
                for factor in (1, OPTIONS.lower, OPTIONS.upper)
                for scaled in [scaled_dampers(dampers, factor)]
            ]
        )
        for name, governing in (("mean", peaks.mean(axis=1)), ("worst", peaks.max(axis=1))):
            found[name].append(governing.max(axis=0) / governing[0])
        predicted = [(p.force, p.stroke, p.velocity) for d in dampers if (p := d.predicted)]
        found["predicted"].append(np.array(predicted) / peaks[0].mean(axis=0))
    return {name: np.vstack(rows) for name, rows in found.items()}


def main() -> None:
    suites = [
        [Shaking(generate_channel(HAZARD, seed=int(seed), index=index)) for index in range(7)]
        for seed in sys.argv[1:] or [2]
    ]
    for exponent in (1, 0.5, 0.3, 0.15):
        estimates = [
            estimated_force(1, OPTIONS),
            estimated_motion(1, exponent, OPTIONS),
            estimated_motion(1, exponent, OPTIONS),
        ]
        print(f"α = {exponent}: force, stroke, velocity; estimated {np.round(estimates, 3)}")
        for name, values in ratios(exponent, suites).items():
            least, median, most = np.percentile(values, [0, 50, 100], axis=0).round(3)
            print(f"  {name:9} least {least} median {median} most {most}")


if __name__ == "__main__":
    main()
