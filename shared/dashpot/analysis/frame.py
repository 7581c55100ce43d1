"""One plane frame, condensed onto its floor displacements.

A frame is a set of springs on *basic deformations*: each storey's drift in a shear frame; in a
moment frame each member's elongation and its two end rotations from the chord. With floor
displacements u and joint displacements r (a rise and a rotation at each joint),

    deformations v = Au·u + Ar·r,    basic forces s = k·v,    joint loads = Arᵀ·s.

Joints have no mass, so r follows from u by statics. Rotations are anticlockwise.
"""

from dataclasses import dataclass
from typing import Literal

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import splu

from dashpot.core.numeric import Array
from dashpot.core.values import spread
from dashpot.model import Frame, MomentFrame, Section

Joint = tuple[int, int]  # floor (0 is the ground) and column line (from 1)
Entry = tuple[int, int, float]  # of a matrix: row, column and value


@dataclass(frozen=True)
class Member:
    """A column from its foot to its head, or a beam from left to right."""

    kind: Literal["column", "beam"]
    storey: int
    line: int  # the column line, or the bay of a beam
    length: float
    section: Section

    @property
    def joints(self) -> tuple[Joint, Joint]:
        if self.kind == "column":
            return (self.storey - 1, self.line), (self.storey, self.line)
        return (self.storey, self.line), (self.storey, self.line + 1)


def members_of(frame: Frame, heights: Array) -> tuple[Member, ...]:
    """A frame's members, storey by storey, columns before beams. A shear frame has none."""
    if not isinstance(frame, MomentFrame):
        return ()
    members = []
    for storey, height in enumerate(heights.tolist(), start=1):
        for line in range(1, len(frame.bays) + 2):
            members.append(Member("column", storey, line, height, frame.column(storey, line)))
        for bay, span in enumerate(frame.bays, start=1):
            members.append(Member("beam", storey, bay, span, frame.beam(storey, bay)))
    return tuple(members)


def drift_matrix(storeys: int) -> Array:
    """Storey drifts from floor displacements."""
    return np.eye(storeys) - np.eye(storeys, k=-1)


class CondensedFrame:
    """The matrices of the module's docstring, and what follows from them."""

    def __init__(self, frame: Frame, heights: Array) -> None:
        storeys = len(heights)
        self.members = members_of(frame, heights)
        self._lines = len(frame.bays) + 1 if isinstance(frame, MomentFrame) else 0
        self.joint_size = 2 * storeys * self._lines
        if isinstance(frame, MomentFrame):
            self.floor_map, self.joint_map = self._compatibility(storeys)
            self.basic_stiffness = _member_stiffness(frame, self.members)
        else:
            self.floor_map = sparse.csr_array(drift_matrix(storeys))
            self.joint_map = sparse.csr_array((storeys, 0))
            self.basic_stiffness = sparse.diags_array(spread(frame.stiffness, storeys)).tocsr()

        self.joint_forces = self.basic_stiffness @ self.joint_map  # s for unit r
        if self.joint_size:
            self._factor = splu((self.joint_map.T @ self.joint_forces).tocsc())
        # Only what has a column for each floor is dense, which bounds a large frame's memory.
        floor_rows = self.floor_map.T.tocsr()
        coupling = (floor_rows @ self.joint_forces).toarray()
        self.joints_from_floors = -self.solve_joints(coupling.T)  # r for unit u, joints unloaded
        held = (floor_rows @ self.basic_stiffness @ self.floor_map).toarray()
        stiffness = held + coupling @ self.joints_from_floors
        self.stiffness: Array = (stiffness + stiffness.T) / 2

    def solve_joints(self, loads: Array) -> Array:
        """Joint displacements under joint loads, with the floors held."""
        return self._factor.solve(loads) if loads.size else np.zeros_like(loads)

    def rise(self, joint: Joint) -> int:
        """Where a joint's rise stands in r. Its rotation comes next."""
        floor, line = joint
        return 2 * ((floor - 1) * self._lines + line - 1)

    def basic_forces(self, floor_displacements: Array, joint_loads: Array) -> Array:
        """s: a row of axial force (tension positive) and two end moments for each member."""
        joints = self.joints_from_floors @ floor_displacements + self.solve_joints(joint_loads)
        deformations = self.floor_map @ floor_displacements + self.joint_map @ joints
        forces: Array = self.basic_stiffness @ deformations
        return forces.reshape(-1, 3) if self.members else np.empty((0, 3))

    def _compatibility(self, storeys: int) -> tuple[sparse.csr_array, sparse.csr_array]:
        floors: list[Entry] = []
        joints: list[Entry] = []
        for index, member in enumerate(self.members):
            axial, ends = 3 * index, (3 * index + 1, 3 * index + 2)
            for joint, end, sign in zip(member.joints, ends, (-1.0, 1.0), strict=True):
                if joint[0] == 0:
                    continue
                rise = self.rise(joint)
                joints.append((end, rise + 1, 1.0))
                if member.kind == "column":  # sway to the right turns its chord clockwise
                    joints.append((axial, rise, sign))
                    floors += [(row, joint[0] - 1, sign / member.length) for row in ends]
                else:  # the rigid floor keeps a beam's length
                    joints += [(row, rise, -sign / member.length) for row in ends]
        rows = 3 * len(self.members)
        return sparse_of(floors, (rows, storeys)), sparse_of(joints, (rows, self.joint_size))


def sparse_of(entries: list[Entry], shape: tuple[int, int]) -> sparse.csr_array:
    """The matrix that has these entries."""
    if not entries:
        return sparse.csr_array(shape)
    rows, columns, values = zip(*entries, strict=True)
    return sparse.csr_array((np.array(values), (np.array(rows), np.array(columns))), shape=shape)


def _member_stiffness(frame: MomentFrame, members: tuple[Member, ...]) -> sparse.csr_array:
    """Timoshenko's beam, which is Euler's when φ = 12·EI/(G·As·L²) is zero."""
    blocks = np.zeros((len(members), 3, 3))
    for block, member in zip(blocks, members, strict=True):
        length, bending = member.length, frame.flexural_rigidity(member.section)
        shear = frame.shear_rigidity(member.section)
        phi = 12 * bending / (shear * length**2) if shear else 0.0
        block[0, 0] = frame.elastic_modulus * member.section.area / length
        block[1, 1] = block[2, 2] = bending / length * (4 + phi) / (1 + phi)
        block[1, 2] = block[2, 1] = bending / length * (2 - phi) / (1 + phi)
    diagonal = np.arange(len(members) + 1)
    return sparse.bsr_array((blocks, diagonal[:-1], diagonal)).tocsr()
