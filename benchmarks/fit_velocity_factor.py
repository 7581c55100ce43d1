"""Fit Eq. 28 of Bantilas et al. (2017), the velocity factor Bv, to our own oscillator runs.

Prints the fit's error, on the records that it was fitted to and on others. With ``--write`` it
also replaces the coefficients that Dashpot uses. Record files given as arguments are one more
check.
"""

import argparse
import itertools
import math
from collections.abc import Sequence
from pathlib import Path

import numpy as np
from scipy.optimize import least_squares

from dashpot.core.numeric import Array
from dashpot.engines import Shaking, time_history
from dashpot.hazard import Ec8Spectrum
from dashpot.model import Building, Damper, ShearFrame, Storey
from dashpot.motions import Channel, generate_channel, pseudo_accelerations, read_record

CORNER = 0.6  # s: EC8 type 1, ground C, as in the paper
PERIODS = (0.2, 0.3, 0.45, 0.7, 1.0, 1.4, 2.0, 3.0)
DAMPINGS = (0.05, 0.1, 0.2, 0.3, 0.5, 0.75, 1.0)
DUCTILITIES = np.array([1.0, 1.5, 2.0, 2.5, 3.0, 4.0])
# The checks fall between the fitted periods and damping levels.
OTHER_PERIODS = (0.25, 0.55, 0.85, 1.7, 2.5)
OTHER_DAMPINGS = (0.07, 0.15, 0.25, 0.4)
TABLE = Path(__file__).parents[1] / "shared/dashpot/capacity/velocity_table.py"
HEADER = '''"""Our own coefficients for Eq. 28 of Bantilas et al. (2017), not the paper's Table 4.

Written by ``python -m benchmarks.fit_velocity_factor --write``.
"""

'''


def peaks(
    channel: Channel, period: float, damping: float, yield_displacement: float | None
) -> tuple[float, float]:
    """Peak displacement and velocity of an elastic-perfectly-plastic oscillator."""
    mass, omega = 1000.0, 2 * math.pi / period
    stiffness = mass * omega**2
    strength = None if yield_displacement is None else stiffness * yield_displacement
    building = Building(
        storeys=(Storey(height=100, mass=mass),),
        frames=(ShearFrame(name="spring", stiffness=stiffness, yield_shear=strength),),
        damping=0.0,
    )
    dashpot = Damper(storey=1, coefficient=2 * damping * omega * mass)
    run = time_history(
        building, [dashpot], Shaking(channel), engine="native", time_step=min(period / 40, 0.01)
    )
    if run.status != "completed":
        raise RuntimeError(f"{channel.name}, {period} s, {damping:.0%}: {run.failure}")
    return run.storeys[0].displacement, run.storeys[0].velocity


def record_factors(channel: Channel, period: float, damping: float) -> Array:
    """Eq. 27 at each ductility, interpolated along a ladder of ever weaker oscillators."""
    omega = 2 * math.pi / period
    elastic, velocity = peaks(channel, period, damping, None)
    ductilities, factors, at_yield = [1.0], [omega * elastic / velocity], elastic
    while ductilities[-1] < DUCTILITIES[-1]:
        at_yield /= 1.25
        displacement, velocity = peaks(channel, period, damping, at_yield)
        if (ductility := displacement / at_yield) > ductilities[-1]:
            ductilities.append(ductility)
            factors.append(omega / math.sqrt(ductility) * displacement / velocity)
    return np.asarray(np.interp(np.log(DUCTILITIES), np.log(ductilities), factors))


def mean_factors(suite: Sequence[Channel], periods: Sequence[float], damping: float) -> Array:
    """The suite's mean Bv, by period and ductility."""
    return np.array(
        [
            np.mean([record_factors(one, period, damping) for one in suite], axis=0)
            for period in periods
        ]
    )


def equation_28(a: Array, periods: Sequence[float]) -> Array:
    scale, exponent = np.polyval(a[:3], DUCTILITIES), np.polyval(a[3:], DUCTILITIES)
    return np.asarray(scale * np.array(periods)[:, None] ** exponent)


def fit(measured: Array) -> Array:
    """The six coefficients with the least squared relative error."""

    def errors(a: Array) -> Array:
        return (equation_28(a, PERIODS) / measured - 1).ravel()

    solution = least_squares(errors, np.array([0.0, 0, 1, 0, 0, 0]))
    if not solution.success:
        raise RuntimeError(solution.message)
    return np.round(solution.x, 5)


def generated(ground: str, seed: int, count: int) -> list[Channel]:
    spectrum = Ec8Spectrum(ag=2.5, ground=ground)
    return [generate_channel(spectrum, seed=seed, index=index) for index in range(count)]


def corner_of(suite: Sequence[Channel]) -> float:
    """Where the plateau meets constant velocity, from the peaks of the suite's mean spectrum."""
    periods = np.geomspace(0.1, 4, 60)
    mean = np.mean([pseudo_accelerations(one, periods) / one.pga for one in suite], axis=0)
    return float((mean * periods).max() / mean.max())


def show(what: str, errors: Array) -> None:
    print(
        f"| {what} | {errors.mean():+.1%} | {np.sqrt(np.mean(errors**2)):.1%}"
        f" | {errors.min():+.1%} to {errors.max():+.1%} |",
        flush=True,
    )


def check(what: str, suite: Sequence[Channel], corner: float) -> None:
    """The factor as Dashpot computes it, against runs that took no part in the fit."""
    # Imported late, so that a table that has just been written is the one checked.
    from dashpot.capacity._bantilas import velocity_factor

    periods = [period * corner / CORNER for period in OTHER_PERIODS]
    measured = np.ravel([mean_factors(suite, periods, damping) for damping in OTHER_DAMPINGS])
    ours = [
        velocity_factor(period=period, corner_period=corner, damping=damping, ductility=ductility)
        for damping, period, ductility in itertools.product(OTHER_DAMPINGS, periods, DUCTILITIES)
    ]
    show(what, ours / measured - 1)


def write(table: dict[float, Array]) -> None:
    rows = "".join(f"    {level}: {tuple(a.tolist())},\n" for level, a in table.items())
    TABLE.write_text(
        f"{HEADER}REFERENCE_CORNER = {CORNER}  # s\n"
        f"PERIODS = ({PERIODS[0]}, {PERIODS[-1]})  # s, the range of the fit\n"
        "# a1 to a6, by damping ratio\n"
        f"COEFFICIENTS: dict[float, tuple[float, ...]] = {{\n{rows}}}\n",
        encoding="utf-8",
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--write", action="store_true", help="replace Dashpot's coefficients")
    parser.add_argument("records", nargs="*", type=Path, help="recorded motions to check against")
    arguments = parser.parse_args()

    print("| Records | Mean error | RMS | Range |\n|---|---|---|---|")
    suite, table = generated("C", seed=1, count=10), {}
    for damping in DAMPINGS:
        measured = mean_factors(suite, PERIODS, damping)
        table[damping] = fit(measured)
        show(f"Fitted, {damping:.0%}", equation_28(table[damping], PERIODS) / measured - 1)
    if arguments.write:
        write(table)
    for ground, corner, seed in (("C", 0.6, 2), ("A", 0.4, 3), ("D", 0.8, 4)):
        check(f"Not fitted: ground {ground}", generated(ground, seed, count=5), corner)
    recorded = [
        channel
        for path in arguments.records
        for channel in read_record(path.read_bytes()).channels
        if not channel.vertical
    ]
    if recorded:
        corner = corner_of(recorded)
        check(f"Not fitted: {len(recorded)} recorded, corner {corner:.2f} s", recorded, corner)


if __name__ == "__main__":
    main()
