"""Shears, plastic rotations and energies, from OpenSees' own member forces and deformations."""

import numpy as np
from scipy import sparse

from dashpot.analysis.frame import Entry, sparse_of
from dashpot.analysis.hinges import Hinges
from dashpot.core.numeric import Array
from dashpot.engines._opensees.model import Model

# Less plastic deformation than this share of the elastic one at yield is the element's tolerance.
_NOISE = 1e-4


class Members:
    """Works on basic forces, a column for each step: three rows a member, then one a spring."""

    def __init__(self, model: Model) -> None:
        structure = model.structure
        self._count = len(model.members)
        self._lengths = np.array([m.length for frame in structure.frames for m in frame.members])
        blocks: list[Array] = []
        rows: list[int] = []
        strengths: list[float] = []
        shears: list[Entry] = []
        row = 0
        for index in np.argsort([not frame.members for frame in structure.frames], kind="stable"):
            frame, first = structure.frames[index], int(index) * structure.storeys
            hinges = Hinges(structure.building.frames[index], frame)
            rows += (row + hinges.rows).tolist()
            strengths += hinges.strengths.tolist()
            size = 3 if frame.members else 1
            blocks += list(np.linalg.inv(frame.basic_stiffness.tobsr((size, size)).data))
            shears += [
                (first + member.storey - 1, row + 3 * number + end, 1 / member.length)
                for number, member in enumerate(frame.members)
                for end in (1, 2)
                if member.kind == "column"
            ] or [(first + storey, row + storey, 1.0) for storey in range(structure.storeys)]
            row += frame.basic_stiffness.shape[0]
        self._flexibility = sparse.csr_array(sparse.block_diag(blocks))
        self._shears = sparse_of(shears, (len(structure.frames) * structure.storeys, row))
        self._rows = np.array(rows, dtype=np.intp)
        self._noise = _NOISE * self._flexibility.diagonal()[self._rows] * strengths
        self._last = np.zeros((2, len(rows), 1))  # the hinges' forces and plastic deformations
        self._work = 0.0

        # The elements whose deformations are needed.
        ends, springs = np.split(self._rows, [np.searchsorted(self._rows, 3 * self._count)])
        self.hinged = [model.members[index] for index in ends[::2] // 3]
        self.yielding_springs = [model.springs[index] for index in springs - 3 * self._count]

    def follow(self, forces: Array, deformations: Array) -> dict[str, Array]:
        """The fields of a stretch that come from the members. ``deformations`` are the hinges'."""
        steps, elastic = forces.shape[1], self._flexibility @ forces
        plastic = deformations - elastic[self._rows]
        plastic[np.abs(plastic) < self._noise[:, None]] = 0.0
        loads = np.hstack([self._last[0], forces[self._rows]])
        flow = np.diff(plastic, prepend=self._last[1])
        work = self._work + np.einsum("ht,ht->t", loads[:, 1:] + loads[:, :-1], flow).cumsum() / 2
        self._last, self._work = np.array([loads[:, -1:], plastic[:, -1:]]), float(work[-1])

        rotations = np.zeros(len(forces))
        rotations[self._rows] = np.abs(plastic).max(axis=1)
        basic = forces[: 3 * self._count].reshape(-1, 3, steps)
        peaks = np.abs(basic).max(axis=2)
        shears = np.abs(basic[:, 1] + basic[:, 2]).max(axis=1) / self._lengths
        return {
            "shears": (self._shears @ forces).T,
            "member_peaks": np.column_stack([peaks[:, 0], shears, peaks[:, 1:].max(axis=1)]),
            "plastic_peaks": rotations[: 3 * self._count].reshape(-1, 3).max(axis=1),
            "strain_energies": np.einsum("rt,rt->t", forces, elastic) / 2,
            "hysteretic_energies": work,
        }
