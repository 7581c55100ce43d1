"""Generating seven records, and a 100-period spectrum beside pyrotd and eqsig."""

import os
import sys
import time
import timeit
from collections.abc import Callable
from importlib import metadata, util
from types import SimpleNamespace

import numpy as np

from benchmarks.common import report
from dashpot.hazard import Asce7Spectrum, Ec8Spectrum, Ntc2018Spectrum, Spectrum
from dashpot.motions import Channel, generate_channel, pseudo_accelerations, response_spectrum

PERIODS = np.geomspace(0.05, 10, 100)
HAZARDS: dict[str, Spectrum] = {
    "EC8": Ec8Spectrum(ag=2.5, ground="C"),
    "NTC 2018": Ntc2018Spectrum(ag=2.5, f0=2.4, tc_star=0.35, ground="C"),
    "ASCE 7": Asce7Spectrum(sds=9.8, sd1=5.9, tl=8),
}


def generation() -> Channel:
    """The first suite also pays for importing the filter, as a new worker does."""
    for name, hazard in HAZARDS.items():
        start, cpu = time.perf_counter(), time.process_time()
        suite = [generate_channel(hazard, seed=0, index=index) for index in range(7)]
        took = time.perf_counter() - start
        measured = f"{took:.2f} s, {time.process_time() - cpu:.2f} s of CPU"
        report(f"Seven 25 s records, {name}", measured, "under 3 s", took < 3)
    return suite[0]


def peers(channel: Channel) -> dict[str, Callable[[], np.ndarray]]:
    # pyrotd asks pkg_resources for its own version, and setuptools no longer ships that module.
    if util.find_spec("pkg_resources") is None:
        sys.modules["pkg_resources"] = SimpleNamespace(get_distribution=metadata.distribution)
    import eqsig.sdof
    import pyrotd

    ground, dt = channel.accelerations.copy(), channel.dt
    return {
        "pyrotd": lambda: pyrotd.calc_spec_accels(dt, ground, 1 / PERIODS, 0.05).spec_accel,
        "eqsig": lambda: eqsig.sdof.pseudo_response_spectra(ground, dt, PERIODS, 0.05)[2],
    }


def fastest(work: Callable[[], object]) -> float:
    return min(timeit.repeat(work, number=1, repeat=15))


def spectra(channel: Channel) -> None:
    ours = pseudo_accelerations(channel, PERIODS)
    for peer, work in peers(channel).items():
        print(f"{peer} differs from us by a median of {np.median(abs(work() / ours - 1)):.2%}")
        theirs = fastest(work)
        for function in (pseudo_accelerations, response_spectrum):
            took = fastest(lambda function=function: function(channel, PERIODS))
            measured = f"{took * 1e3:.1f} ms, {theirs / took:.1f} times as fast as {peer}"
            report(f"{function.__name__}, 100 periods", measured, "at least 1", took <= theirs)


if __name__ == "__main__":
    if os.environ.get("OPENBLAS_NUM_THREADS") != "1":  # as in the service's solvers
        # NumPy has read the variable by now, so only a new interpreter can follow it.
        os.execve(
            sys.executable, [sys.executable, __file__], {**os.environ, "OPENBLAS_NUM_THREADS": "1"}
        )
    spectra(generation())
