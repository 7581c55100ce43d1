"""Histories out of OpenSees, through binary recorders: asking at each step is far slower."""

import tempfile
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager
from typing import IO, NamedTuple

import numpy as np

from dashpot.core.numeric import Array, Indices
from dashpot.engines._opensees.library import ops
from dashpot.engines._opensees.model import Model
from dashpot.engines.problem import StepBlock, TransientModel
from dashpot.fem.terms import Terms, joined

# Less plastic deformation than this share of the elastic one at yield is the element's tolerance.
_NOISE = 1e-4


class ElementResults:
    """Shears, peaks and energies, from OpenSees' own basic forces and deformations."""

    def __init__(self, problem: TransientModel) -> None:
        assembly, mesh = problem.kinematics.assembly, problem.structure.mesh
        count, self._rows = len(mesh.element_of), mesh.hinges.rows
        self._flexibility = joined(
            Terms(part.rows[rows], part.rows[columns], values)
            for part in assembly.parts
            for rows, columns, values in [part.flexibility()]
        ).matrix(count, count)
        shears = len(assembly.shear_lines) * mesh.floors.count
        self._shears = assembly.storey_shears().matrix(shears, count)
        self._outputs = mesh.outputs.weights.matrix(len(mesh.outputs.members), count)
        self._noise = _NOISE * self._flexibility.diagonal()[self._rows] * mesh.hinges.strengths
        self._last = np.zeros((2, len(self._rows), 1))  # the hinges' forces and plastic parts
        self._work = 0.0

    def follow(self, forces: Array, deformations: Array) -> dict[str, Array]:
        """Their fields of a block, from every basic force and each hinge's deformation by step."""
        elastic = self._flexibility @ forces
        plastic = deformations - elastic[self._rows]
        plastic[np.abs(plastic) < self._noise[:, None]] = 0.0
        loads = np.hstack([self._last[0], forces[self._rows]])
        flow = np.diff(plastic, prepend=self._last[1])
        work = self._work + np.einsum("ht,ht->t", loads[:, 1:] + loads[:, :-1], flow).cumsum() / 2
        self._last, self._work = np.array([loads[:, -1:], plastic[:, -1:]]), float(work[-1])
        return {
            "shears": (self._shears @ forces).T,
            "output_peaks": np.abs(self._outputs @ forces).max(axis=1),
            "plastic_peaks": np.abs(plastic).max(axis=1),
            "strain_energies": np.einsum("rt,rt->t", forces, elastic) / 2,
            "hysteretic_energies": work,
        }


class _Source(NamedTuple):
    """A recorder's file and its width, and the columns in it of some of the rows asked for."""

    file: IO[bytes]
    width: int
    columns: Indices
    rows: Indices


class Recording:
    """What one block of steps leaves in its recorders."""

    def __init__(
        self, files: ExitStack, model: Model, results: ElementResults, links: Sequence[int]
    ) -> None:
        self._files, self._model, self._results = files, model, results
        self._motions = [self._floors(response) for response in ("disp", "vel", "accel")]
        self._basic = self._sources(np.arange(len(model.mesh.element_of)), "basicForce")
        self._hinges = self._sources(model.mesh.hinges.rows, "basicDeformation")
        self._forces = self._elements(links, "basicForce")
        self._travel = self._elements(links, "basicDeformation")

    def read(
        self, problem: TransientModel, leverages: Array, retried_steps: int
    ) -> StepBlock | None:
        """The recorded steps, or None if not one converged."""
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
        return StepBlock(
            times=times,
            displacements=displacements,
            velocities=velocities,
            accelerations=accelerations,
            forces=_rows(*self._forces, steps) * leverages / problem.kinematics.counts,
            strokes=_rows(*self._travel, steps) / leverages,
            retried_steps=retried_steps,
            **self._results.follow(_gathered(self._basic, steps), _gathered(self._hinges, steps)),
        )

    def _floors(self, response: str) -> tuple[IO[bytes], int]:
        model, file = self._model, self._file()
        targets = ("-node", *model.floors, "-dof", *model.floor_dofs)
        ops.recorder("Node", "-binary", _path(file), "-time", *targets, response)
        return file, 1 + model.structure.size

    def _sources(self, rows: Indices, response: str) -> list[_Source]:
        """Record these rows of the mesh, with a recorder for each width of response."""
        model, element_of = self._model, self._model.mesh.element_of
        elements = element_of[rows]
        entries, widths = rows - element_of.searchsorted(elements), model.widths[elements]
        sources = []
        for width in set(widths.tolist()):
            own = np.flatnonzero(widths == width)
            tags, places = np.unique(model.elements[elements[own]], return_inverse=True)
            file, size = self._elements(tags.tolist(), response, width)
            sources.append(_Source(file, size, places * width + entries[own], own))
        return sources

    def _elements(self, tags: Sequence[int], response: str, each: int = 1) -> tuple[IO[bytes], int]:
        file = self._file()
        if tags:
            ops.recorder("Element", "-binary", _path(file), "-ele", *tags, response)
        return file, each * len(tags)

    def _file(self) -> IO[bytes]:
        """It has no name, so a solver that is killed leaves nothing on the disk."""
        return self._files.enter_context(tempfile.TemporaryFile())


@contextmanager
def recording(model: Model, results: ElementResults, links: Sequence[int]) -> Iterator[Recording]:
    """Record the steps that are taken inside."""
    with ExitStack() as files:
        yield Recording(files, model, results, links)


def _gathered(sources: list[_Source], steps: int) -> Array:
    """The rows that were asked for, with a column for each step."""
    table = np.empty((sum(len(source.rows) for source in sources), steps))
    for file, width, columns, rows in sources:
        table[rows] = _rows(file, width).T[columns]
    return table


def _path(file: IO[bytes]) -> str:
    return f"/dev/fd/{file.fileno()}"


def _rows(file: IO[bytes], width: int, steps: int = 0) -> Array:
    """Each row is ``width`` doubles and a line feed."""
    if not width:
        return np.empty((steps, 0))
    file.seek(0)
    row = np.dtype([("values", "f8", (width,)), ("end", "u1")])
    return np.array(np.frombuffer(file.read(), row)["values"])
