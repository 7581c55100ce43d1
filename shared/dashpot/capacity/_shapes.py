"""The building's mode, and the shape that it takes at each roof displacement."""

from collections.abc import Sequence

import numpy as np

from dashpot.analysis.kinematics import DamperKinematics
from dashpot.analysis.structure import structure_of
from dashpot.core.numeric import Array
from dashpot.damping.linearisation import unit_mode
from dashpot.damping.mode import assumed_mode
from dashpot.errors import InputError, error_path
from dashpot.fem.floors import drift_matrix
from dashpot.model import Building, Direction, Position
from dashpot.model.dampers import mount
from dashpot.pushover import DeformedShape, Pushover


class Shapes:
    """The building's elastic mode and its deformed shapes, with the matrices that give drifts.

    Vectors are on the structure's degrees of freedom, or on the floors if the mode was given.
    """

    def __init__(self, building: Building, direction: Direction, pushover: Pushover | None) -> None:
        self.building, self.direction = building, direction
        # A pushover was made on the frames, so their mode goes with it.
        given = building.fundamental_mode is not None and pushover is None
        self.structure = structure = None if given else structure_of(building)
        self.frame_drifts: dict[str, Array] = {}
        if structure is None:
            sway = assumed_mode(building, direction)
            self.period, self.damping, self.mode = sway.period, sway.damping, sway.shape
            self.mass = building.masses
            self.floors, self.drifts = np.eye(len(self.mode)), drift_matrix(len(self.mode))
        else:
            main = structure.main_mode(direction)
            self.period, self.damping = main.period, main.damping
            self.mode, self.mass = unit_mode(structure, direction), structure.mass
            self.floors = structure.centre_line(direction)
            self.drifts = structure.centre_drift(direction)
            if structure.is_3d:
                lines = zip(building.frames, structure.frame_lines, strict=True)
                self.frame_drifts = {frame.name: structure.drift @ line for frame, line in lines}
        self.modal_mass = float(self.mass @ self.mode**2)

        self._roofs, self._states = np.array([0.0, 1.0]), np.outer([0.0, 1.0], self.mode)
        if pushover is not None:
            sign = 1 if pushover.sense == "positive" else -1
            self._roofs = sign * np.array([shape.roof_displacement for shape in pushover.shapes])
            self._states = sign * np.array([self._vector(shape) for shape in pushover.shapes])

    def at(self, roof: float) -> Array:
        """Displacements at a roof displacement in m, from the pushover or else from the mode.

        Past the end of the pushover, its last shape is scaled up.
        """
        after = int(np.searchsorted(self._roofs, roof))
        if not 0 < after < len(self._roofs):
            return np.asarray(self._states[-1] * roof / self._roofs[-1])
        (low, high), (start, end) = (x[after - 1 : after + 1] for x in (self._roofs, self._states))
        return np.asarray(start + (end - start) * (roof - low) / (high - low))

    def roof_at_drift(self, drift_ratio: float) -> float:
        """The roof displacement at which any storey of any frame first has this drift ratio."""
        lines = np.vstack([self.drifts, *self.frame_drifts.values()])
        heights = np.resize(self.building.heights, len(lines))
        used = self._states @ lines.T / (heights * drift_ratio)
        reached = np.flatnonzero(np.abs(used).max(axis=1) >= 1)
        if not reached.size:
            return float(self._roofs[-1] / np.abs(used[-1]).max())
        after = int(reached[0])
        over = np.abs(used[after]) >= 1
        start, end = used[after - 1, over], used[after, over]
        share = ((np.sign(end) - start) / (end - start)).min()
        return float(self._roofs[after - 1] * (1 - share) + self._roofs[after] * share)

    def strokes(self, positions: Sequence[Position]) -> Array:
        """The matrix from displacements to each device's elongation, with axially rigid columns."""
        with error_path("dampers"):
            if self.structure is not None:
                return DamperKinematics(self.structure, positions).horizontal
            mountings = mount(self.building, positions)
        rows = np.zeros((len(positions), len(self.mode)))
        frames = self.building.frames
        for row, position, mounting in zip(rows, positions, mountings, strict=True):
            if not frames or frames[mounting.frame].direction == self.direction:
                lines = self.drifts if position.placement == "inter_storey" else self.floors
                row[:] = mounting.cos * lines[position.storey - 1]
        return rows

    def _vector(self, shape: DeformedShape) -> tuple[float, ...]:
        along, across = shape.displacements, shape.displacements_across or ()
        vector = (along + across if self.direction == "x" else across + along) + (
            shape.rotations or ()
        )
        if len(vector) != len(self.mode):
            raise InputError("is of another building", "capacity", "pushover")
        return vector
