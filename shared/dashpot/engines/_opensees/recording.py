"""Histories out of OpenSees, through binary recorders: asking at each step is far slower."""

import tempfile
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager
from typing import IO

import numpy as np

from dashpot._numeric import Array
from dashpot.engines._opensees.library import ops
from dashpot.engines._opensees.model import Model
from dashpot.engines._problem import Problem, Stretch


class Recording:
    """What one stretch of steps leaves in its recorders."""

    def __init__(self, files: ExitStack, model: Model, links: Sequence[int]) -> None:
        self._files, self._model = files, model
        self._motions = [self._floors(response) for response in ("disp", "vel", "accel")]
        self._members = self._elements(model.members, "localForce", 12 if model.is_3d else 6)
        self._springs = self._elements(model.springs, "basicForce")
        self._forces = self._elements(links, "basicForce")
        self._travel = self._elements(links, "basicDeformation")

    def read(self, problem: Problem, leverages: Array, retried_steps: int) -> Stretch | None:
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
        ends = _rows(*self._members, steps).reshape(steps, -1, 12 if structure.is_3d else 6)
        in_plane = [5, 11] if structure.is_3d else [2, 5]
        peaks = np.abs(ends).max(axis=0)
        return Stretch(
            times=times,
            displacements=displacements,
            velocities=velocities,
            accelerations=accelerations,
            shears=self._shears(ends[:, :, 1], _rows(*self._springs, steps)),
            forces=_rows(*self._forces, steps) * leverages / problem.linkage.counts,
            strokes=_rows(*self._travel, steps) / leverages,
            member_peaks=np.column_stack([peaks[:, :2], peaks[:, in_plane].max(axis=1)]),
            retried_steps=retried_steps,
        )

    def _shears(self, member_shears: Array, spring_forces: Array) -> Array:
        structure = self._model.structure
        steps, storeys = len(member_shears), structure.storeys
        shears = np.empty((steps, len(structure.frames), storeys))
        for index, frame in enumerate(structure.frames):
            if frame.members:
                own, member_shears = np.split(member_shears, [len(frame.members)], axis=1)
                columns = np.array([member.kind == "column" for member in frame.members])
                shears[:, index] = own[:, columns].reshape(steps, storeys, -1).sum(axis=2)
            else:
                shears[:, index], spring_forces = np.split(spring_forces, [storeys], axis=1)
        return shears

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
def recording(model: Model, links: Sequence[int]) -> Iterator[Recording]:
    with ExitStack() as files:
        yield Recording(files, model, links)


def _path(file: IO[bytes]) -> str:
    return f"/dev/fd/{file.fileno()}"


def _rows(file: IO[bytes], width: int, steps: int = 0) -> Array:
    """Each row is ``width`` doubles and a line feed."""
    if not width:
        return np.empty((steps, 0))
    file.seek(0)
    row = np.dtype([("values", "f8", (width,)), ("end", "u1")])
    return np.array(np.frombuffer(file.read(), row)["values"])
