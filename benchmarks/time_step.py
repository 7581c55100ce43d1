"""Halving the default time step must move peak drifts and forces by under 1%.

python -m benchmarks.time_step [part of a case's name ...]
"""

import math
import sys
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from dashpot.engines import Run, Shaking, time_history
from dashpot.hazard import Ec8Spectrum
from dashpot.model import Building, Damper, ShearFrame
from dashpot.motions import generate_channel
from tests.buildings import ten_storey_dampers, ten_storey_frame, three_storey_frame
from tests.engines.cases import eccentric, oscillator, plane

LIMIT = 0.01


def cases() -> dict[str, tuple[Building, Sequence[Damper], float]]:
    """Each building, its dampers, and the design ground acceleration in m/s²."""
    three, ten = three_storey_frame(), ten_storey_frame()
    linear = [Damper(storey=n, bay=2, coefficient=3131e3, stiffness=127e6) for n in (1, 2, 3)]
    rigid = [Damper(storey=n, bay=2, coefficient=800e3, exponent=0.15) for n in (1, 2, 3)]
    in_plan = [
        Damper(frame=frame, storey=n, coefficient=2e5, exponent=0.3, stiffness=1e8)
        for frame in ("south", "west")
        for n in (1, 2)
    ]
    shear = ShearFrame(name="A", stiffness=(9e7, 7e7, 4e7), yield_shear=(6e5, 5e5, 3e5))
    small = [Damper(storey=1, coefficient=3e5, exponent=0.3)]
    return {
        "1 storey, 0.1 s, bare": (oscillator(0.1, damping=0.05), (), 3.0),
        "1 storey, 0.2 s, rigid braces": (oscillator(0.2, damping=0.05), small, 3.0),
        "1 storey, 0.3 s, yielding": (oscillator(0.3, damping=0.05, yield_shear=3e5), (), 3.0),
        "1 storey, 0.3 s, 1% damping": (oscillator(0.3, damping=0.01), (), 3.0),
        "1 storey, 1 s, 1% damping": (oscillator(1.0, damping=0.01), (), 3.0),
        "3 shear storeys, yielding": (plane(shear, p_delta=True), (), 2.5),
        "3S-90, bare, elastic": (three, (), 0.5),
        "3S-90, bare, yielding": (three, (), 4.0),
        "3S-90, linear dampers": (three, linear, 3.0),
        "3S-90, rigid braces, yielding": (three, rigid, 6.0),
        "3S-90, rigid braces, sticking": (three, rigid, 0.5),
        "10 storeys, bare, elastic": (ten, (), 0.5),
        "10 storeys, bare, yielding": (ten, (), 4.0),
        "10 storeys, damped, yielding": (ten, ten_storey_dampers(), 8.0),
        "3D, bare, elastic": (eccentric(), (), 2.0),
        "3D, damped, yielding": (eccentric(2.35e8, p_delta=True), in_plan, 4.0),
    }


def shaking(building: Building, ag: float, index: int) -> Shaking:
    spectrum = Ec8Spectrum(ag=ag, ground="C")
    along = Shaking(generate_channel(spectrum, seed=1, index=index))
    if building.is_3d:
        return replace(along, orthogonal=generate_channel(spectrum, seed=2, index=index))
    return along


def changes(coarse: Run, fine: Run) -> list[float]:
    """The largest relative change in a drift, in a force, and in a floor's acceleration."""

    def peaks(run: Run) -> list[list[float]]:
        storeys = [*run.storeys, *(storey for frame in run.frames for storey in frame.storeys)]
        forces = [run.base_shear or math.nan, *(damper.force for damper in run.dampers)]
        return [
            [storey.drift for storey in storeys],
            [storey.shear for storey in storeys] + forces,
            [storey.acceleration for storey in storeys],
        ]

    if coarse.failure or fine.failure:
        return [math.inf] * 3
    pairs = zip(peaks(coarse), peaks(fine), strict=True)
    return [float(np.abs(np.divide(first, second) - 1).max()) for first, second in pairs]


def main(wanted: Sequence[str]) -> int:
    print(f"{'':32}{'step, ms':>9}{'drift':>8}{'force':>8}{'accel.':>8}{'solve, s':>10}")
    worst = 0.0
    for index, (name, (building, dampers, ag)) in enumerate(cases().items()):
        if wanted and not any(part in name for part in wanted):
            continue
        motion = shaking(building, ag, index)
        coarse = time_history(building, dampers, motion)
        fine = time_history(building, dampers, motion, time_step=coarse.time_step / 2)
        drift, force, acceleration = changes(coarse, fine)
        worst = max(worst, drift, force)
        print(
            f"{name:32}{1e3 * coarse.time_step:9.2f}{drift:8.2%}{force:8.2%}{acceleration:8.2%}"
            f"{coarse.solve_seconds:10.1f}",
            flush=True,
        )
    print(f"Largest change in a drift or force: {worst:.2%}. The limit is {LIMIT:.0%}.")
    return int(worst >= LIMIT)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
