"""How dampers at given positions move with a structure, and load it."""

from collections.abc import Sequence

import numpy as np

from dashpot.analysis.structure import Structure
from dashpot.fem.frames import damper_links
from dashpot.fem.links import CondensedLinks
from dashpot.model import Position
from dashpot.model.dampers import mount


class DamperKinematics(CondensedLinks):
    """A link at each position. Devices side by side count as one here.

    With tensions F and floor displacements u, the links lengthen by ``stroke·u − flexibility·F``.
    An error's path starts at the position's index.

    Attributes:
        structure: What they stand in.
        positions: Where they stand.
        mountings: Each position's frame and angle.
        counts [-]: How many devices each position holds.
    """

    def __init__(self, structure: Structure, positions: Sequence[Position]) -> None:
        self.structure = structure
        self.positions = tuple(positions)
        self.mountings = mount(structure.building, positions)
        self.counts = np.array([position.count for position in positions], dtype=float)
        super().__init__(
            structure.assembly, damper_links(structure.mesh, positions, self.mountings)
        )
