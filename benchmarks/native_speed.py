"""The native engine against OpenSees, on one core, and how it grows with a building's height.

Each time is a whole ``time_history`` from cold caches: set-up and results, but not compilation.
"""

import os

os.environ["OPENBLAS_NUM_THREADS"] = "1"  # before numpy loads

import math
import resource
import statistics
import time

from benchmarks.common import example, report
from dashpot.analysis.structure import structure_of
from dashpot.core.numeric import GRAVITY
from dashpot.engines import Run, Shaking, time_history
from dashpot.engines.running import load_engine
from dashpot.hazard import Ec8Spectrum
from dashpot.model import Building, Damper, MomentFrame, Section, Storey
from dashpot.motions import Channel, generate_channel
from dashpot_jobs.schemas.building import BuildingSchema
from tests.buildings import ten_storey_dampers, ten_storey_frame


def shaking(pga: float, seconds: float, index: int = 0) -> Channel:
    channel = generate_channel(Ec8Spectrum(ag=3.0, ground="C"), seed=1, index=index)
    samples = channel.accelerations[: round(seconds / channel.dt)]
    return Channel("", channel.dt, samples * pga / channel.pga)


def timed(engine: str, *case: object) -> tuple[float, Run]:
    structure_of.cache_clear()
    started = time.perf_counter()
    run = time_history(*case, engine=engine, time_step=0.005)
    assert run.status == "completed", run.failure
    return time.perf_counter() - started, run


def compare(name: str, target: int, rounds: int, *case: object) -> None:
    slow, fast = [], []
    for _ in range(rounds):  # in turns, so that a slow spell of the machine falls on both
        seconds, theirs = timed("opensees", *case)
        slow.append(seconds)
        for _ in range(15):
            seconds, ours = timed("native", *case)
            fast.append(seconds)
    ratio = statistics.median(slow) / statistics.median(fast)
    pairs = zip(ours.storeys, theirs.storeys, strict=True)
    apart = max(abs(a.drift / b.drift - 1) for a, b in pairs)
    measured = (
        f"{1e3 * statistics.median(fast):.0f} ms against {statistics.median(slow):.1f} s,"
        f" {ratio:.0f} times; drifts of up to {max(s.drift_ratio for s in ours.storeys):.1%}"
        f" agree to {apart:.3%}"
    )
    report(name, measured, f"{target} times", ratio >= target)


def six_storeys() -> tuple[Building, list[Damper]]:
    """The building of Landi et al. (2020), with member strengths of our own choosing."""
    building = BuildingSchema().load(example("distributions-six-storey")["building"])
    return building, [
        Damper(frame=frame.name, storey=storey, bay=1, coefficient=2e5, exponent=0.5, stiffness=5e7)
        for frame in building.frames
        for storey in range(1, 7)
    ]


def tower(storeys: int) -> tuple[Building, list[Damper]]:
    """Six five-bay frames each way, with a damper in every storey of each."""
    frames = [
        MomentFrame(
            name=f"{direction}{line}",
            direction=direction,
            position=7.0 * line,
            bays=(7.0,) * 5,
            elastic_modulus=210e9,
            yield_stress=235e6,
            columns=Section.named("W36x652"),
            beams=Section.named("W36x150"),
        )
        for direction in "xy"
        for line in range(6)
    ]
    floor = Storey(height=3.6, mass=7e5, mass_centre=(19.0, 16.0), radius_of_gyration=14.0)
    return Building(storeys=(floor,) * storeys, frames=frames), [
        Damper(frame=frame.name, storey=storey, bay=3, coefficient=8e5, exponent=0.4, stiffness=3e8)
        for frame in frames
        for storey in range(1, storeys + 1)
    ]


def growth() -> None:
    both_ways = Shaking(shaking(9.0, 25), "x", shaking(9.0, 25, index=1))
    seconds = {}
    for storeys in (15, 30, 60):
        seconds[storeys], run = timed("native", *tower(storeys), both_ways)
        yielded = sum(member.plastic_rotation > 0 for member in run.members)
        print(
            f"{storeys} storeys: {seconds[storeys]:.2f} s for {run.time_reached:.0f} s of motion;"
            f" {yielded} of {len(run.members)} members yield"
        )
    power = math.log(seconds[60] / seconds[15], 4)
    report("Time against height", f"a power of {power:.2f}", "at most 2", power <= 2)
    memory = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
    report("Peak memory of this process", f"{memory:.0f} MB", "under 1 GB", memory < 1000)


def main() -> None:
    load_engine("native")
    growth()
    # With its free vibration, this is 5000 steps.
    strong = Shaking(shaking(1.1 * GRAVITY, 18.09))
    compare("Ten-storey frame", 150, 3, ten_storey_frame(), ten_storey_dampers(), strong)
    both_ways = Shaking(shaking(5.0, 12), "y", shaking(5.0, 12, index=1))
    compare("Six-storey 3D building", 100, 1, *six_storeys(), both_ways)


if __name__ == "__main__":
    main()
