"""A design by distributions against time histories: predicted peaks over the records' mean.

The six-storey example, at 20% added damping by the extended method, on seven generated records.
In brackets is the same, had the prediction been given the roof displacement that the records gave.
"""

import numpy as np

from dashpot.capacity import CapacitySource
from dashpot.core.numeric import GRAVITY, Array
from dashpot.distributions import Capacities, DistributionBrief, distribute
from dashpot.engines import Shaking, time_history
from dashpot.hazard import Ntc2018Spectrum
from dashpot.model import Direction
from dashpot.motions import generate_channel
from dashpot.pushover import PushoverBrief, push_over
from dashpot_jobs.examples import EXAMPLES
from dashpot_jobs.schemas.distributions import DistributionsSchema

HAZARD = Ntc2018Spectrum(ag=0.293 * GRAVITY, f0=2.4, tc_star=0.35, ground="C")
DIRECTIONS: tuple[Direction, ...] = ("x", "y")


def spread(predicted: Array, found: Array) -> str:
    ratios = predicted / found
    return f"{ratios.min():.2f} to {ratios.max():.2f}, sum {predicted.sum() / found.sum():.2f}"


def main() -> None:
    request = DistributionsSchema().load(EXAMPLES["distributions-six-storey"].load())
    building = request.building
    brief = DistributionBrief(layout=request.brief.layout, added_damping=0.2, exponent=0.5)
    x, y = (
        CapacitySource(pushover=push_over(building, PushoverBrief(direction=direction)))
        for direction in DIRECTIONS
    )
    result = distribute(building, brief, hazard=HAZARD, capacity=Capacities(x=x, y=y))
    suite = [generate_channel(HAZARD, seed=1, index=index) for index in range(7)]
    for mode in result.modes:
        for design in result.designs:
            runs = [
                time_history(
                    building, design.dampers, Shaking(each, mode.direction), engine="native"
                )
                for each in suite
            ]
            if any(run.status != "completed" for run in runs):
                print(f"{mode.direction} {design.distribution}: a run did not complete")
                continue
            roof = np.mean([run.storeys[-1].displacement for run in runs])
            excess = mode.roof_displacement / roof
            line = f"{mode.direction} {design.distribution:18} roof {excess:.2f}"
            along = [sizing.direction == mode.direction for sizing in design.sizing]
            for figure, scale in (("stroke", excess), ("force", excess**brief.exponent)):
                peaks = [[getattr(each, figure) for each in run.dampers] for run in runs]
                found = np.mean(peaks, axis=0)[along]
                predicted = np.array([getattr(d.predicted, figure) for d in design.dampers])[along]
                line += (
                    f"  {figure} {spread(predicted, found)} ({spread(predicted / scale, found)})"
                )
            print(line, flush=True)


if __name__ == "__main__":
    main()
