"""How devices at given positions are tied to a structure.

A device in a bay pulls on two joints, and the columns give under it. With device tensions F and
floor displacements u, the devices lengthen by ``stroke·u − give·F``, and the floors feel
``−strokeᵀ·F``. Devices side by side count as one here.
"""

import functools
from collections.abc import Sequence

import numpy as np
from scipy import sparse

from dashpot.analysis.frame import Entry, sparse_of
from dashpot.analysis.structure import Structure
from dashpot.core.numeric import Array
from dashpot.model import Position
from dashpot.model.dampers import mount

_BATCH = 16  # devices solved for at once, so that a large frame's memory stays small


class DamperKinematics:
    """The matrices of the module's docstring."""

    def __init__(self, structure: Structure, positions: Sequence[Position]) -> None:
        self.structure = structure
        self.positions = tuple(positions)
        self.mountings = mount(structure.building, positions)
        self.counts = np.array([position.count for position in positions], dtype=float)

        # Lengthening from the floors alone, in each device's own frame and then in the building.
        self.in_frame = np.zeros((len(positions), structure.storeys))
        for row, position, mounting in zip(self.in_frame, positions, self.mountings, strict=True):
            row[position.storey - 1] = mounting.cos
            if position.placement == "inter_storey" and position.storey > 1:
                row[position.storey - 2] = -mounting.cos
        frame_of = np.array([mounting.frame for mounting in self.mountings], dtype=int)
        self.by_frame = [np.flatnonzero(frame_of == i) for i in range(len(structure.frames))]
        # Lengthening from the joints' rise, for each frame's devices.
        self.from_joints = [self._from_joints(index) for index in range(len(structure.frames))]

        self.horizontal = np.zeros((len(positions), structure.size))
        self.stroke = np.zeros_like(self.horizontal)
        for frame, line, devices, from_joints in zip(
            structure.frames, structure.frame_lines, self.by_frame, self.from_joints, strict=True
        ):
            self.horizontal[devices] = self.in_frame[devices] @ line
            through_joints = from_joints @ frame.joints_from_floors @ line
            self.stroke[devices] = self.horizontal[devices] + through_joints

    @functools.cached_property
    def give(self) -> Array:
        """The flexibility of the frames along the devices, with the floors held, in m/N."""
        give = np.zeros((len(self.positions),) * 2)
        for frame, devices, from_joints in zip(
            self.structure.frames, self.by_frame, self.from_joints, strict=True
        ):
            for start in range(0, len(devices), _BATCH):
                batch = slice(start, start + _BATCH)
                rises = frame.solve_joints(from_joints[batch].toarray().T)
                give[np.ix_(devices, devices[batch])] = from_joints @ rises
        return give

    def _from_joints(self, frame_index: int) -> sparse.csr_array:
        frame, devices = self.structure.frames[frame_index], self.by_frame[frame_index]
        entries: list[Entry] = []
        for row, device in enumerate(devices.tolist()):
            position, sin = self.positions[device], self.mountings[device].sin
            if position.bay is None:
                continue
            entries.append((row, frame.rise((position.storey, position.bay + 1)), sin))
            if position.placement == "inter_storey" and position.storey > 1:
                entries.append((row, frame.rise((position.storey - 1, position.bay)), -sin))
        return sparse_of(entries, (len(devices), frame.joint_size))
