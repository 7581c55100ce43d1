"""Histories out of OpenSees, through binary recorders: asking at each step is far slower."""

import tempfile
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager
from typing import IO

import numpy as np

from dashpot.core.numeric import Array
from dashpot.engines._opensees.library import ops
from dashpot.engines._opensees.members import Members
from dashpot.engines._opensees.model import Model
from dashpot.engines.problem import StepBlock, TransientModel


class Recording:
    """What one stretch of steps leaves in its recorders."""

    def __init__(
        self, files: ExitStack, model: Model, members: Members, links: Sequence[int]
    ) -> None:
        self._files, self._model, self._members = files, model, members
        self._motions = [self._floors(response) for response in ("disp", "vel", "accel")]
        self._width = 6 if model.is_3d else 3  # those in the frame's plane come first
        self._basic = self._elements(model.members, "basicForce", self._width)
        self._turns = self._elements(members.hinged, "basicDeformation", self._width)
        self._springs = self._elements(model.springs, "basicForce")
        self._drifts = self._elements(members.yielding_springs, "basicDeformation")
        self._forces = self._elements(links, "basicForce")
        self._travel = self._elements(links, "basicDeformation")

    def read(
        self, problem: TransientModel, leverages: Array, retried_steps: int
    ) -> StepBlock | None:
        """None if not one step converged."""
        ops.remove("recorders")  # closes the files
        structure = problem.structure
        tables = [_rows(*output) for output in self._motions]
        times = tables[0][:, 0]
        steps = len(times)
        if not steps:
            return None
        displacements, velocities, accelerations = (
            table[:, 1:].reshape(steps, structure.storeys, -1).swapaxes(1, 2).reshape(steps, -1)
            for table in tables
        )
        basic, turns = (
            _rows(*output, steps).reshape(steps, -1, self._width)[:, :, first:3].reshape(steps, -1)
            for output, first in ((self._basic, 0), (self._turns, 1))
        )
        members = self._members.follow(
            np.vstack([basic.T, _rows(*self._springs, steps).T]),
            np.vstack([turns.T, _rows(*self._drifts, steps).T]),
        )
        return StepBlock(
            times=times,
            displacements=displacements,
            velocities=velocities,
            accelerations=accelerations,
            shears=members.pop("shears").reshape(steps, -1, structure.storeys),
            forces=_rows(*self._forces, steps) * leverages / problem.kinematics.counts,
            strokes=_rows(*self._travel, steps) / leverages,
            retried_steps=retried_steps,
            **members,
        )

    def _floors(self, response: str) -> tuple[IO[bytes], int]:
        model, file = self._model, self._file()
        targets = ("-node", *model.floors, "-dof", *model.floor_dofs)
        ops.recorder("Node", "-binary", _path(file), "-time", *targets, response)
        return file, 1 + model.structure.size

    def _elements(self, tags: Sequence[int], response: str, each: int = 1) -> tuple[IO[bytes], int]:
        file = self._file()
        if tags:
            ops.recorder("Element", "-binary", _path(file), "-ele", *tags, response)
        return file, each * len(tags)

    def _file(self) -> IO[bytes]:
        """It has no name, so a solver that is killed leaves nothing on the disk."""
        return self._files.enter_context(tempfile.TemporaryFile())


@contextmanager
def recording(model: Model, members: Members, links: Sequence[int]) -> Iterator[Recording]:
    with ExitStack() as files:
        yield Recording(files, model, members, links)


def _path(file: IO[bytes]) -> str:
    return f"/dev/fd/{file.fileno()}"


def _rows(file: IO[bytes], width: int, steps: int = 0) -> Array:
    """Each row is ``width`` doubles and a line feed."""
    if not width:
        return np.empty((steps, 0))
    file.seek(0)
    row = np.dtype([("values", "f8", (width,)), ("end", "u1")])
    return np.array(np.frombuffer(file.read(), row)["values"])
