"""A block, laid out for the accumulators: a row for each quantity and a column for each step."""

import dataclasses

import numpy as np

from dashpot.core.numeric import Array
from dashpot.engines.problem import StepBlock, TransientModel

_BY_STEP = [
    field.name
    for field in dataclasses.fields(StepBlock)
    if field.name not in ("output_peaks", "plastic_peaks", "retried_steps")
]


def head(block: StepBlock, steps: int) -> StepBlock:
    """A block's first steps. The peaks stay those of the whole."""
    return dataclasses.replace(block, **{n: getattr(block, n)[:steps] for n in _BY_STEP})


def finite_steps(block: StepBlock) -> int:
    """How many steps come before the first that holds a figure which is not finite."""
    steps = len(block.times)
    for name in _BY_STEP:
        finite = np.isfinite(getattr(block, name))
        if not finite.all():
            steps = min(steps, int(np.argwhere(~finite)[0, 0]))
    peaks_are_finite = np.isfinite(block.output_peaks.sum() + block.plastic_peaks.sum())
    return steps if peaks_are_finite or steps < len(block.times) else 0


class Steps:
    """A block by quantity. Each array starts a step earlier, so that differences span it whole."""

    def __init__(self, problem: TransientModel, block: StepBlock, before: StepBlock | None) -> None:
        def joined(name: str) -> Array:
            rows = getattr(block, name).reshape(len(block.times), -1)
            columns = np.empty((rows.shape[1], len(rows) + 1))
            columns[:, 0] = getattr(before, name)[-1].ravel() if before else 0.0
            columns[:, 1:] = rows.T
            return columns

        self.block = block
        self.times: Array = joined("times")[0]
        self.ground = np.array([np.interp(self.times, problem.times, g) for g in problem.ground.T])
        self.displacements, self.velocities = joined("displacements"), joined("velocities")
        self.shears, self.forces, self.strokes = map(joined, ("shears", "forces", "strokes"))
        self.strain, self.hysteretic = joined("strain_energies"), joined("hysteretic_energies")
        self.travel = self.strokes[:, 1:] - self.strokes[:, :-1]
        self.absolute_accelerations = joined("accelerations")
        storeys = problem.structure.storeys
        for index, ground in enumerate(self.ground):
            self.absolute_accelerations[index * storeys : (index + 1) * storeys] += ground
