"""Floors that are rigid in plan. They carry all the mass, so theirs are the degrees of freedom.

In 2D there is one displacement a floor. In 3D the order is all x, all y, then all rotations
(anticlockwise seen from above), each at its floor's mass centre.
"""

from dataclasses import dataclass

import numpy as np

from dashpot.core.numeric import Array
from dashpot.core.values import Direction


def drift_matrix(storeys: int) -> Array:
    """Storey drifts from floor displacements."""
    return np.eye(storeys) - np.eye(storeys, k=-1)


@dataclass(frozen=True, kw_only=True, eq=False)
class Floors:
    """A building's floors, from the bottom up.

    Attributes:
        directions: Those in which the floors move: one in 2D, and x and y in 3D.
        heights [m]: Of the storey under each floor.
        masses [kg]: Of each floor.
        centres [m]: The x and y of each mass centre. They count in 3D only.
        radii [m]: Of gyration, about each mass centre. They count in 3D only.
    """

    directions: tuple[Direction, ...]
    heights: Array
    masses: Array
    centres: Array
    radii: Array

    @property
    def is_3d(self) -> bool:
        """Whether the floors sway both ways and turn."""
        return len(self.directions) > 1

    @property
    def count(self) -> int:
        """How many floors there are."""
        return len(self.heights)

    @property
    def size(self) -> int:
        """How many degrees of freedom they have."""
        return self.count * (3 if self.is_3d else 1)

    @property
    def levels(self) -> Array:
        """The z of the ground and then of each floor, in m."""
        return np.concatenate([[0.0], self.heights.cumsum()])

    @property
    def inertias(self) -> Array:
        """The diagonal of the mass matrix, in kg and kg·m²."""
        if not self.is_3d:
            return self.masses
        return np.concatenate([self.masses, self.masses, self.masses * self.radii**2])

    def centre_line(self, direction: Direction) -> Array:
        """Each mass centre's displacement in a direction, from the degrees of freedom."""
        return np.eye(self.count, self.size, k=self.directions.index(direction) * self.count)

    def line(self, direction: Direction, position: float | Array) -> Array:
        """Each floor's displacement along a line in plan, from the degrees of freedom.

        Args:
            direction: Along which the line runs.
            position [m]: The y of a line along x, or the x of a line along y.
        """
        if not self.is_3d:
            return np.eye(self.count)
        x, y = self.centres.T
        line = self.centre_line(direction)
        line[:, 2 * self.count :] = np.diag(y - position if direction == "x" else position - x)
        return line
