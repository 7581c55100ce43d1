"""How a building answers a further push, while a given set of its hinges turn."""

import itertools
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from scipy import linalg, sparse
from scipy.sparse.linalg import splu

from dashpot.analysis.frame import CondensedFrame
from dashpot.analysis.hinges import Hinges
from dashpot.analysis.structure import Structure
from dashpot.core.numeric import Array

Mask = NDArray[np.bool_]

# Every hinge hardens by at least this share of its strength for each radian, or unit drift ratio.
# That settles what statics leaves open, such as the rotation of a joint whose members all hinge.
MIN_HARDENING = 1e-5


@dataclass(frozen=True, kw_only=True)
class Rates:
    """Changes for each unit of roof drift ratio."""

    base_shear: float
    displacements: Array
    rotations: Array  # the basic deformations of all frames; a storey's is its drift ratio
    demands: Array  # of each hinge: its force less its hardening, over its strength
    plastic: Array  # of each hinge, in radians or as a drift ratio
    stable: bool  # whether the determinant has the sign that it had when all was elastic


class _FrameTangent:
    """One frame's condensed stiffness. It is worked out afresh, so rounding never builds up."""

    def __init__(self, frame: CondensedFrame, hinges: Hinges, heights: Array) -> None:
        self._frame, self.hinges = frame, hinges
        self._width = width = 3 if frame.members else 1
        self.rows = frame.floor_map.shape[0]
        self._lengths = np.ones(self.rows) if frame.members else heights
        least = MIN_HARDENING * hinges.strengths / self._lengths[hinges.rows]
        self._slopes = np.maximum(hinges.hardening, least)
        blocks = frame.basic_stiffness @ np.tile(np.eye(width), (self.rows // width, 1))
        self._flexibility = np.linalg.inv(blocks.reshape(-1, width, width))
        self._map = sparse.hstack([frame.joint_map, frame.floor_map], format="csr")
        self._transposed = self._map.T.tocsr()
        self._condense(np.zeros(len(hinges.rows), dtype=bool))

    def set_turning(self, turning: Mask) -> bool:
        """Returns whether the stiffness changed."""
        if changed := not np.array_equal(turning, self._turning):
            self._condense(turning.copy())
        return changed

    def rates(self, floors: Array) -> tuple[Array, Array, Array]:
        """Rotations, demands and plastic rotations, from the floors' displacements."""
        deformations = self._map @ np.concatenate([self._joints @ floors, floors])
        rows = self.hinges.rows
        forces = (self._basic @ deformations)[rows]
        return (
            deformations / self._lengths,
            np.where(self._turning, 0.0, forces / self.hinges.strengths),
            np.where(self._turning, forces / self._slopes / self._lengths[rows], 0.0),
        )

    def _condense(self, turning: Mask) -> None:
        self._turning = turning
        flexibility = self._flexibility.copy()
        block, end = np.divmod(self.hinges.rows[turning], self._width)
        flexibility[block, end, end] += 1 / self._slopes[turning]
        order = np.arange(len(flexibility) + 1)
        self._basic = sparse.bsr_array((np.linalg.inv(flexibility), order[:-1], order)).tocsr()
        whole = self._transposed @ (self._basic @ self._map)
        joints = self._frame.joint_size
        floors = whole[joints:].toarray()
        coupling = floors[:, :joints]
        self._joints = coupling.T
        if joints:
            # The matrix is banded as it stands, and positive definite.
            inner = whole[:joints, :joints].tocsc()
            factor = splu(inner, permc_spec="NATURAL", diag_pivot_thresh=0)
            self._joints = -factor.solve(coupling.T)
        self.stiffness: Array = floors[:, joints:] + coupling @ self._joints


class Tangent:
    """Solves K·u = load·V together with roof·u = height, which holds for a mechanism too."""

    def __init__(self, structure: Structure, load: Array, roof: Array) -> None:
        self.height = float(structure.heights.sum())
        self._structure = structure
        self._frames = [
            _FrameTangent(condensed, Hinges(frame, condensed), structure.heights)
            for frame, condensed in zip(structure.building.frames, structure.frames, strict=True)
        ]
        self._lines = [sparse.csr_array(line) for line in structure.frame_lines]
        starts = np.cumsum([0, *(frame.rows for frame in self._frames)])
        # Where each hinge stands among the rotations.
        self.hinge_rows = np.concatenate(
            [frame.hinges.rows + start for frame, start in zip(self._frames, starts, strict=False)]
        )
        counts = np.cumsum([0, *(len(frame.hinges.rows) for frame in self._frames)])
        self._shares = list(itertools.starmap(slice, itertools.pairwise(counts)))
        self._parts = [self._placed(index) for index in range(len(self._frames))]
        self._scale = float(structure.stiffness.diagonal()[: structure.storeys].mean())
        self._bordered = np.zeros((structure.size + 1, structure.size + 1))
        self._bordered[:-1, -1], self._bordered[-1, :-1] = -load * self._scale, roof * self._scale

    def rates(self, turning: Mask) -> Rates:
        for index, (frame, share) in enumerate(zip(self._frames, self._shares, strict=True)):
            if frame.set_turning(turning[share]):
                self._parts[index] = self._placed(index)
        self._bordered[:-1, :-1] = sum(self._parts, self._structure.geometric_stiffness)
        factors, pivots = linalg.lu_factor(self._bordered, check_finite=False)
        flips = (factors.diagonal() < 0).sum() + (pivots != np.arange(len(pivots))).sum()
        push = np.append(np.zeros(self._structure.size), self.height * self._scale)
        solution = linalg.lu_solve((factors, pivots), push, check_finite=False)
        displacements = solution[:-1]
        frames = zip(self._frames, self._lines, strict=True)
        each = [frame.rates(line @ displacements) for frame, line in frames]
        rotations, demands, plastic = map(np.concatenate, zip(*each, strict=True))
        return Rates(
            base_shear=float(solution[-1] * self._scale),
            displacements=displacements,
            rotations=rotations,
            demands=demands,
            plastic=plastic,
            stable=bool(flips % 2 == 0),
        )

    def _placed(self, index: int) -> Array:
        across = self._lines[index].T
        return np.asarray(across @ (across @ self._frames[index].stiffness.T).T)
