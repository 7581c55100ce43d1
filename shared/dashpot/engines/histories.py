"""What a run did at each instant, for those who ask."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from dashpot.analysis.structure import Structure
from dashpot.core.numeric import Array
from dashpot.core.ranges import Range
from dashpot.core.tables import csv_bytes
from dashpot.engines._energy import TERMS
from dashpot.engines._response import Status
from dashpot.engines._steps import Steps
from dashpot.engines.problem import TransientModel
from dashpot.errors import InputError

INTERVAL = Range(1e-5, 10, "s")
MAX_FIGURES = 10_000_000  # in the histories of one run


@dataclass(frozen=True, kw_only=True, eq=False)
class Histories:
    """The signed response of a run, a row for each instant until it ended or failed.

    A floor's motion is at its mass centre, and is indexed by instant, axis and floor. Along the
    axis ``rotation`` its unit has rad in place of m.

    Attributes:
        status: That of the run.
        axes: The building's plane in 2D; x, y and rotation in 3D.
        times [s]: Time from the record's first sample.
        ground [m/s²]: Ground acceleration, with a column for each axis but rotation.
        displacements [m]: Displacements of the floors, relative to the ground.
        velocities [m/s]: Velocities of the floors, relative to the ground.
        accelerations [m/s²]: Absolute accelerations of the floors.
        damper_forces [N]: Tension in one device of each damper.
        damper_strokes [m]: Lengthening of each damper.
        energies [J]: Each term of the energy balance, by its name.
    """

    status: Status
    axes: tuple[str, ...]
    times: Array
    ground: Array
    displacements: Array
    velocities: Array
    accelerations: Array
    damper_forces: Array
    damper_strokes: Array
    energies: Mapping[str, Array]

    def columns(self) -> dict[str, Array]:
        """Every history under a heading that gives its unit, as a table would hold them."""
        columns = {"time (s)": self.times}
        for axis, ground in zip(self.axes, self.ground.T, strict=False):
            columns[f"ground acceleration {axis} (m/s2)"] = ground
        for name, per, motion in (
            ("displacement", "", self.displacements),
            ("velocity", "/s", self.velocities),
            ("absolute acceleration", "/s2", self.accelerations),
        ):
            for index, axis in enumerate(self.axes):
                unit = ("rad" if axis == "rotation" else "m") + per
                for floor, values in enumerate(motion[:, index].T, start=1):
                    columns[f"floor {floor} {name} {axis} ({unit})"] = values
        for index in range(self.damper_forces.shape[1]):
            columns[f"damper {index + 1} force (N)"] = self.damper_forces[:, index]
            columns[f"damper {index + 1} stroke (m)"] = self.damper_strokes[:, index]
        return columns | {f"{term} energy (J)": values for term, values in self.energies.items()}


def count_figures(
    structure: Structure, dampers: int, step: float, steps: int, interval: float | None
) -> int:
    """At most how many figures a run's histories hold. Raises InputError past the limit."""
    INTERVAL.check(interval, "interval")
    width = 1 + len(structure.directions) + 3 * structure.size + 2 * dampers + len(TERMS)
    figures = width * (steps // _stride(step, interval) + 2)
    if figures > MAX_FIGURES:
        enough = step * math.ceil(steps / (MAX_FIGURES // width - 2))
        detail = (
            f"the histories of one run would hold {figures} figures, and the limit is"
            f" {MAX_FIGURES}: give an interval of {1.01 * enough:.3g} s or more"
        )
        raise InputError(detail, "interval")
    return figures


def _stride(step: float, interval: float | None) -> int:
    return max(1, math.floor((interval or step) / step + 1e-6))


class Recorder:
    """Keeps evenly spaced steps, and the very last of a run that failed."""

    def __init__(self, problem: TransientModel, interval: float | None) -> None:
        dampers = len(problem.dampers)
        count_figures(problem.structure, dampers, problem.step, problem.steps, interval)
        self._problem, self._stride = problem, _stride(problem.step, interval)
        heights = [len(problem.structure.directions), *[problem.structure.size] * 3, *[dampers] * 2]
        self._breaks = np.cumsum([1, *heights])
        self._kept = [np.empty((self._breaks[-1] + len(TERMS), 0))]
        self._spare = self._kept[0]  # the latest step, if it was not kept

    def add(self, steps: Steps, energies: Array) -> None:
        """Take in a block of steps, with its terms of the energy balance."""
        times = steps.times - self._problem.delay
        motion = steps.displacements, steps.velocities, steps.absolute_accelerations
        table = np.vstack([times, steps.ground, *motion, steps.forces, steps.strokes, energies])
        counts = times / self._problem.step
        whole = np.rint(counts)
        # The parts of a retried step fall between whole steps, by at least 1/256 of one.
        on_step = np.abs(counts - whole) < 1e-3
        table[0, on_step] = whole[on_step] * self._problem.step + 0.0
        keep = on_step & (whole >= 0) & (whole % self._stride == 0)
        keep[0] &= steps.times[0] == 0  # any later one ended the block before
        self._kept.append(table[:, keep])
        self._spare = table[:, :0] if keep[-1] else table[:, -1:]

    def result(self, status: Status) -> Histories:
        """What was kept of a run that ended with this status."""
        structure = self._problem.structure
        table = np.hstack(self._kept if status == "completed" else [*self._kept, self._spare])
        times, ground, *motion, forces, strokes, energies = np.split(table.T, self._breaks, axis=1)
        axes = (*structure.directions, "rotation") if structure.is_3d else structure.directions
        sway, speed, acceleration = (m.reshape(-1, len(axes), structure.storeys) for m in motion)
        return Histories(
            status=status,
            axes=axes,
            times=times[:, 0],
            ground=ground,
            displacements=sway,
            velocities=speed,
            accelerations=acceleration,
            damper_forces=forces,
            damper_strokes=strokes,
            energies=dict(zip(TERMS, energies.T, strict=True)),
        )


def histories_csv(histories: Histories) -> bytes:
    """The histories as a CSV file, with a row for each instant."""
    columns = histories.columns()
    table = np.column_stack(list(columns.values()))
    return csv_bytes(list(columns), (row.tolist() for row in table))
