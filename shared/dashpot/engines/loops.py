"""A few dampers' force against stroke, thinned until it is small enough to keep with a result."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from dashpot.core.numeric import Array, rounded
from dashpot.engines._steps import Steps
from dashpot.engines.problem import TransientModel

MAX_POINTS = 500


@dataclass(frozen=True, kw_only=True)
class DamperLoop:
    """The force-stroke loop of one device under one record, in order of time.

    It is thinned and rounded to six digits, and its peaks are kept.

    Attributes:
        damper [-]: Index in ``dampers``, from 0.
        record [-]: Index in ``runs``, from 0.
        strokes [m]: Lengthening at each point.
        forces [N]: Tension at each point.
    """

    damper: int
    record: int
    strokes: tuple[float, ...]
    forces: tuple[float, ...]


class LoopRecorder:
    """Follows the largest device of the lowest, a middle and the highest storey that has any."""

    def __init__(self, problem: TransientModel) -> None:
        frames, dampers = problem.structure.frames, problem.dampers
        along = [
            index
            for index, mounting in enumerate(problem.kinematics.mountings)
            if frames[mounting.frame].direction == problem.direction
        ]
        rising = sorted(along or range(len(dampers)), key=lambda i: (dampers[i].coefficient, -i))
        largest = {dampers[index].storey: index for index in rising}
        storeys = sorted(largest)
        chosen = {storeys[0], storeys[len(storeys) // 2], storeys[-1]}
        self._dampers = [largest[storey] for storey in sorted(chosen)]
        self._kept = [np.zeros((2, len(chosen), 1))]

    def add(self, steps: Steps, energies: Array) -> None:
        """Take in a block of steps."""
        rows = self._dampers
        self._kept.append(np.stack([steps.strokes[rows, 1:], steps.forces[rows, 1:]]))

    def result(self, record: int) -> tuple[DamperLoop, ...]:
        """The loops, marked with the index of their record."""
        paths = np.concatenate(self._kept, axis=2).swapaxes(0, 1)
        loops = []
        for damper, path in zip(self._dampers, paths, strict=True):
            strokes, forces = (tuple(rounded(x, 6) for x in r) for r in path[:, thinned(path)])
            loops.append(DamperLoop(damper=damper, record=record, strokes=strokes, forces=forces))
        return tuple(loops)


def thinned(path: Array, most: int = MAX_POINTS) -> NDArray[np.intp]:
    """Which columns of a plane path to keep: its ends, its extremes and its sharpest turns.

    Each pass drops the points nearest to the chord between their neighbours, never two in a row.
    """
    extremes = np.concatenate([path.argmin(axis=1), path.argmax(axis=1)])
    scaled = path / np.maximum(np.abs(path).max(axis=1, keepdims=True), np.finfo(float).tiny)
    kept, first = np.arange(path.shape[1]), 1
    while len(kept) > most:
        places = np.arange(first, len(kept) - 1, 2)
        places = places[~np.isin(kept[places], extremes)]
        before, point, after = (scaled[:, kept[places + shift]] for shift in (-1, 0, 1))
        chord, offset = after - before, point - before
        along = (offset * chord).sum(axis=0) / np.maximum((chord**2).sum(axis=0), 1e-30)
        distances = np.hypot(*(offset - np.clip(along, 0, 1) * chord))
        count = min(len(kept) - most, len(kept) // 6)
        kept, first = (
            np.delete(kept, places[np.argsort(distances, kind="stable")[:count]]),
            3 - first,
        )
    return kept
