"""The capacity spectrum methods against mean time histories, on two frames at six intensities.

Every figure is the method's over the mean of the suite's peaks. A drift or a force is that of
the storey where the time histories have their largest, and then the range over all storeys.
"""

import functools
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from benchmarks.capacity_frames import concrete_frame, steel_frame
from benchmarks.common import report
from dashpot.capacity import Assessment, CapacityBrief, CapacitySource, assess
from dashpot.core.numeric import GRAVITY, Array
from dashpot.engines import Run, Shaking, time_history
from dashpot.hazard import Ec8Spectrum
from dashpot.model import Building, Damper
from dashpot.motions import Channel, generate_channel, pseudo_accelerations
from dashpot.pushover import PushoverBrief, push_over

HAZARD = Ec8Spectrum(ag=0.24 * GRAVITY, ground="C")
SCALES = (1.0, 1.25, 1.5, 1.75, 2.0, 3.0)
SEED, RECORDS = 11, 14  # not a seed that the velocity factor was fitted to
TARGET = (0.8, 1.2)  # for the mean over the intensities
FIGURES = {"roof": "roof", "drift": "drifts", "force": "forces"}
METHODS = {
    "inelastic_spectra": CapacityBrief(method="inelastic_spectra"),
    "inelastic_spectra, adaptive": CapacityBrief(method="inelastic_spectra", adaptive_damping=True),
    "inelastic_spectra, modal": CapacityBrief(method="inelastic_spectra", velocity_shape="modal"),
    "equivalent_damping, qh 0.5": CapacityBrief(),
    "equivalent_damping, qh 1": CapacityBrief(hysteresis_factor=1.0),
}


@dataclass(frozen=True)
class Peaks:
    """Of one analysis, or the mean of several."""

    roof: Array
    drifts: Array
    forces: Array


def mean_peaks(results: Sequence[Run] | Sequence[Assessment]) -> Peaks:
    return Peaks(
        np.mean([[each.storeys[-1].displacement] for each in results], axis=0),
        np.mean([[storey.drift for storey in each.storeys] for each in results], axis=0),
        np.mean([[damper.force for damper in each.dampers] for each in results], axis=0),
    )


def shaken(
    building: Building, dampers: Sequence[Damper], suite: Sequence[Channel], scale: float
) -> Peaks:
    """The suite's mean. A run that fails ends the study, since the rest would be biased."""
    runs = []
    for channel in suite:
        scaled = replace(channel, accelerations=scale * channel.accelerations)
        run = time_history(building, dampers, Shaking(scaled), engine="native")
        if run.status != "completed":
            raise RuntimeError(f"{channel.name} at ×{scale:g}: {run.failure}")
        runs.append(run)
    return mean_peaks(runs)


def extremes(ratios: Array) -> str:
    """The least and the greatest of ratios by intensity and storey, each with its storey."""
    low, high = ratios.min(axis=0), ratios.max(axis=0)
    return f"{low.min():.2f} ({low.argmin() + 1}) to {high.max():.2f} ({high.argmax() + 1})"


@dataclass(frozen=True)
class Ratios:
    """A method's figures over the time histories'."""

    governing: Array  # by intensity, in the storey where the time histories have their largest
    all_storeys: Array  # by intensity and storey


def study(
    building: Building, dampers: Sequence[Damper], suite: Sequence[Channel]
) -> dict[tuple[str, str], Ratios]:
    """By method and figure."""
    source = CapacitySource(pushover=push_over(building, PushoverBrief(roof_drift_ratio=0.03)))
    hazards = [replace(HAZARD, ag=scale * HAZARD.ag) for scale in SCALES]
    histories = [shaken(building, dampers, suite, scale) for scale in SCALES]
    found = {}
    for method, brief in METHODS.items():
        results = [
            assess(building, hazard, source, replace(brief, dampers=tuple(dampers)))
            for hazard in hazards
        ]
        if not all(result.within_capacity for result in results):
            raise RuntimeError(f"{method}: the demand is off the curve")
        for figure, field in FIGURES.items():
            exact = np.array([getattr(peaks, field) for peaks in histories])
            ratios = np.array([getattr(mean_peaks([each]), field) for each in results]) / exact
            governing = ratios[np.arange(len(SCALES)), exact.argmax(axis=1)]
            found[method, figure] = Ratios(governing, ratios)
    return found


@functools.cache
def records() -> list[Channel]:
    return [generate_channel(HAZARD, seed=SEED, index=index) for index in range(RECORDS)]


@functools.cache
def studies() -> dict[str, dict[tuple[str, str], Ratios]]:
    """By frame."""
    frames = {"concrete": concrete_frame(), "steel": steel_frame()}
    return {name: study(*frame, records()) for name, frame in frames.items()}


def suite_damping_factor(period: float, damping: float) -> float:
    """The B that would have been exact: the hazard over the suite's mean damped spectrum."""
    damped = [pseudo_accelerations(each, np.array([period]), damping=damping) for each in records()]
    return HAZARD.at(period) / float(np.mean(damped))


def main() -> None:
    """Every intensity, where the manual gives their mean and range."""
    print(f"The suite's own B at 0.61 s and 21%: {suite_damping_factor(0.61, 0.21):.2f}")
    print("Intensities:", *(f"×{scale:g}" for scale in SCALES))
    for frame, found in studies().items():
        for (method, figure), ratios in found.items():
            mean = ratios.governing.mean()
            cells = " ".join(f"{ratio:.2f}" for ratio in ratios.governing)
            measured = f"{cells}; any storey {extremes(ratios.all_storeys)}; mean {mean:.2f}"
            target = f"{TARGET[0]} to {TARGET[1]}"
            report(f"{frame}, {method}, {figure}", measured, target, TARGET[0] <= mean <= TARGET[1])


if __name__ == "__main__":
    main()
