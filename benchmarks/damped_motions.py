"""Records matched at 5, 15 and 30% damping: their time and fit, over hazards and seeds.

Each hazard gets seeds of its own, one by default, or as many as the argument says.
"""

import itertools
import os
import statistics
import sys
import time

import numpy as np

from benchmarks.common import report
from dashpot.hazard import Asce7Spectrum, Ec8Spectrum, Ntc2018Spectrum, Spectrum, TabulatedSpectrum
from dashpot.motions import Channel, generate_channel, significant_duration, spectrum_fit
from dashpot.suites import check_suite, generate_orthogonal

DAMPINGS = (0.05, 0.15, 0.3)
SOIL_C = Ec8Spectrum(ag=2.5, ground="C")
ASCE = Asce7Spectrum(sds=9.8, sd1=5.9, tl=8)
SITE = TabulatedSpectrum(
    periods=(0, 0.05, 0.1, 0.2, 0.3, 0.5, 0.75, 1, 1.5, 2, 3, 4),
    accelerations=(4, 5.2, 7.4, 9.6, 9.3, 7.6, 5.6, 4.3, 2.7, 1.9, 1.1, 0.75),
)
HAZARDS: dict[str, Spectrum] = {
    **{
        f"EC8 type {kind}, {ground}": Ec8Spectrum(ag=2.5, ground=ground, spectrum_type=kind)
        for kind in (1, 2)
        for ground in "ABCDE"
    },
    "NTC 2018, A": Ntc2018Spectrum(ag=0.8, f0=2.7, tc_star=0.25, ground="A"),
    "NTC 2018, D": Ntc2018Spectrum(ag=2.5, f0=2.2, tc_star=0.4, ground="D"),
    "ASCE 7": ASCE,
    "ASCE 7, soft site": Asce7Spectrum(sds=8, sd1=9.5, tl=6),
    "A site's table": SITE,
}
LONGER = [("EC8 type 1, C", SOIL_C, 6), ("ASCE 7", ASCE, 10), ("EC8 type 1, C", SOIL_C, 20)]


def study(name: str, hazard: Spectrum, seed: int, longest: float = 4, pairs: bool = False) -> float:
    """Print how a suite of seven fits, and return the processor time of one component."""
    which = {"seed": seed, "longest_period": longest, "dampings": DAMPINGS}
    start = time.process_time()
    records: list[list[Channel]] = []
    for index in range(7):
        records.append([generate_channel(hazard, index=index, **which)])
        if pairs:
            records[-1].append(generate_orthogonal(records[-1][0], hazard, index=index, **which))
    channels = [channel for record in records for channel in record]
    took = (time.process_time() - start) / len(channels)

    fits = [spectrum_fit(channels, hazard, longest, damping=damping) for damping in DAMPINGS]
    rules = check_suite(records, hazard, longest / 2, artificial=True)
    spans = ", ".join(f"{fit.lowest_ratio:.3f} to {fit.highest_ratio:.3f}" for fit in fits)
    measured = (
        f"{spans}; {took:.2f} s a component;"
        f" significant duration from {min(map(significant_duration, channels)):.1f} s"
    )
    if pairs:
        worst = max(abs(np.corrcoef(a.accelerations, b.accelerations)[0, 1]) for a, b in records)
        measured += f"; correlation up to {worst:.2f}"
    fitted = all(0.9 <= fit.lowest_ratio <= fit.highest_ratio <= 1.15 for fit in fits)
    met = bool(fitted and rules.ec8 and rules.ntc2018)
    report(f"{name}, to {longest:g} s, seed {seed}", measured, "0.9 to 1.15, and the rules", met)
    return took


def main(repeats: int) -> None:
    generate_channel(SOIL_C, seed=0, index=0)  # imports the filter
    seeds = itertools.count()
    times = [study(*each, next(seeds)) for each in HAZARDS.items() for _ in range(repeats)]
    mean = statistics.fmean(times)
    measured = f"{mean:.2f} s of CPU, from {min(times):.2f} to {max(times):.2f} s by suite"
    report("One record, to 4 s", measured, "about 1 s", mean < 1.25)
    study("Pairs, EC8 type 1, C", SOIL_C, next(seeds), pairs=True)
    for name, hazard, longest in LONGER:
        study(name, hazard, next(seeds), longest)


if __name__ == "__main__":
    if os.environ.get("OPENBLAS_NUM_THREADS") != "1":  # as in the service's solvers
        # NumPy has read the variable by now, so only a new interpreter can follow it.
        os.execve(sys.executable, sys.orig_argv, {**os.environ, "OPENBLAS_NUM_THREADS": "1"})
    main(int(sys.argv[1]) if len(sys.argv) > 1 else 1)
