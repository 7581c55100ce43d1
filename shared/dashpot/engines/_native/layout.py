"""The order of a frame's outputs."""

import numpy as np
from scipy import sparse

from dashpot.analysis.frame import CondensedFrame
from dashpot.analysis.hinges import Hinges
from dashpot.core.numeric import Array

Matrix = sparse.csr_array


class Layout:
    """Where one frame's basic forces stand among its outputs."""

    def __init__(self, frame: CondensedFrame, dampers: int) -> None:
        self.frame, self.members = frame, len(frame.members)
        self.is_column = np.array([member.kind == "column" for member in frame.members], bool)
        self.lengths = np.array([member.length for member in frame.members])
        axial = 3 * np.arange(self.members)
        # The rigid floor leaves a beam no axial force.
        self.kept = np.concatenate([axial + 1, axial + 2, axial[self.is_column]])
        self.first_shear = len(self.kept)
        self.first_stroke = self.first_shear + len(frame.stiffness)
        self.size = self.first_stroke + dampers
        # A storey's shear is the sum of the floor forces above it.
        above = np.triu(np.ones((len(frame.stiffness),) * 2))
        self._shears: Array = above @ frame.floor_map.T

    def outputs(self, basic_forces: Array, strokes: Array) -> Array:
        """A row of outputs for each column of the arguments."""
        shears = self._shears @ basic_forces
        return np.vstack([basic_forces[self.kept], shears, -strokes]).T

    def sparse_outputs(self, basic_forces: Matrix, strokes: Matrix) -> Matrix:
        shears = sparse.csr_array(self._shears) @ basic_forces
        return sparse.csr_array(sparse.vstack([basic_forces[self.kept], shears, -strokes]).T)

    def output_of(self, hinges: Hinges) -> Array:
        if not self.members:
            return hinges.rows.astype(float)
        return np.asarray(hinges.rows // 3 + (hinges.rows % 3 - 1) * self.members, float)

    def energy_weights(self) -> tuple[Array, Array]:
        stiffness = self.frame.basic_stiffness
        if not self.members:
            return 0.5 / stiffness.diagonal(), np.empty(0)
        axial, near, _ = stiffness.diagonal().reshape(-1, 3).T
        far = stiffness.diagonal(1)[1::3]
        ends = 0.5 / (near - far)
        coupling = -0.5 * far / (near**2 - far**2)
        return np.concatenate([ends, ends, 0.5 / axial[self.is_column]]), coupling
