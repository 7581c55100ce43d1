"""A mesh's nodes and floors in OpenSees, and the small things that elements are built of.

Each floor has one node with its mass. Every other node of the floor follows it directly, never
through a second constraint, which OpenSees would silently drop.
"""

import itertools
from collections.abc import Sequence

import numpy as np

from dashpot.analysis.structure import Structure
from dashpot.core.numeric import Array, Indices
from dashpot.core.values import DIRECTIONS
from dashpot.engines._opensees.library import ops
from dashpot.errors import InputError
from dashpot.fem.elements import RX, RY, UX, UY, UZ

Point = tuple[float, float]  # in plan

# ARPACK skips modes of equal period, so a floor's three inertias are set apart by this share.
_DETUNING = 1e-6
# Modal damping reads a floor's mode shapes from the last node tied to it, and those of a follower
# are not the floor's. So the floors' own nodes come last.
_FLOOR_TAGS = 1_000_000_000
_IN_PLAN = (0, 0, 1, 1, 1, 0)  # the fixity of a point that moves only with its floor, in 3D
_IN_PLANE = {"x": [UX, UZ, RY], "y": [UY, UZ, RX]}  # the freedoms of a node, in 2D
SWAY = 2  # a vertical link's local y


def unsupported(what: str) -> InputError:
    """The refusal of something in a mesh that this engine cannot build."""
    return InputError(f"OpenSees has no model of {what}: use the native engine", "engine")


class Domain:
    """Makes the floors in the current domain, and each other node when it is first asked for.

    Attributes:
        tag: Gives a tag that is not yet in use.
        floors [-]: The tag of each floor's own node.
        floor_dofs [-]: The freedoms of those nodes that are the structure's, from 1.
    """

    def __init__(self, structure: Structure) -> None:
        self.structure, self.mesh, self.is_3d = structure, structure.mesh, structure.is_3d
        self.tag = itertools.count(1).__next__
        self._levels: list[float] = self.mesh.floors.levels.tolist()
        self._axes = [0, 1, 2] if self.is_3d else [DIRECTIONS.index(structure.directions[0]), 2]
        self._is_joint = (structure.assembly.part_of >= 0).reshape(-1, 6)
        fixed = ~(self._is_joint | self.mesh.tied.reshape(-1, 6))
        self._fixed = fixed if self.is_3d else fixed[:, _IN_PLANE[structure.directions[0]]]
        self._nodes: dict[int, int] = {}
        self._stations: dict[tuple[Point, int], int] = {}
        self._transformations: dict[tuple[float, ...], int] = {}
        ops.model("basic", "-ndm", len(self._axes), "-ndf", self._fixed.shape[1])
        self.floor_dofs = (1, 2, 6) if self.is_3d else (1,)
        self.floors = [self._floor(index) for index in range(structure.storeys)]

    def node(self, number: int) -> int:
        """A node of the mesh."""
        if number not in self._nodes:
            fixity = self._fixed[number].astype(int).tolist()
            point, floor = self.mesh.points[number], int(self.mesh.floor_of[number])
            self._nodes[number] = self._follower(point, floor, fixity)
        return self._nodes[number]

    def station(self, point: Point, floor: int) -> int:
        """A point of a floor that moves only with the floor. Floor 0 is the ground."""
        if not self.is_3d and floor:
            return self.floors[floor - 1]
        if (point, floor) not in self._stations:
            at = (*point, self._levels[floor])
            tag = self._follower(at, floor, _IN_PLAN) if floor else self.anchor(at)
            self._stations[point, floor] = tag
        return self._stations[point, floor]

    def anchor(self, point: Sequence[float] | Array) -> int:
        """A point that moves with the ground, by its x, y and z."""
        return self._node(point, [1] * self._fixed.shape[1])

    def material(self, kind: str, *properties: float) -> int:
        """A uniaxial material."""
        tag = self.tag()
        ops.uniaxialMaterial(kind, tag, *map(float, properties))
        return tag

    def transformation(self, normal: tuple[float, ...]) -> int:
        """The axes of members whose local z is this normal."""
        if normal not in self._transformations:
            self._transformations[normal] = tag = self.tag()
            ops.geomTransf("Linear", tag, *(normal if self.is_3d else ()))
        return self._transformations[normal]

    def sway_link(self, nodes: Indices, axis: Sequence[float] | Array, material: int) -> int:
        """A link that feels only the relative sway of two floors, along a level unit vector."""
        (x, y, _), above = self.mesh.points[nodes].tolist()
        if self._is_joint[nodes].any() or [x, y] != above[:2] or axis[2]:
            raise unsupported("a spring or a damper that acts across its length, between joints")
        foot, head = (self.station((x, y), int(floor)) for floor in self.mesh.floor_of[nodes])
        along = np.asarray(axis, float)[self._axes[:-1]].tolist()
        return self.vertical_link((foot, head), [material], [SWAY], along)

    def vertical_link(
        self, nodes: tuple[int, int], materials: list[int], dofs: list[int], sway: list[float]
    ) -> int:
        """A link between two stations. ``sway`` is its local y in plan, with one entry in 2D."""
        tag = self.tag()
        # In 2D the local y that is given is ignored: it is a left turn from the link's axis.
        axes = (0.0, 0.0, 1.0, *sway, 0.0) if self.is_3d else (0.0, -sway[0], 0.0, *sway, 0.0, 0.0)
        ops.element("twoNodeLink", tag, *nodes, "-mat", *materials, "-dir", *dofs, "-orient", *axes)
        return tag

    def _node(self, point: Sequence[float] | Array, fixity: Sequence[int], tag: int = 0) -> int:
        tag = tag or self.tag()
        ops.node(tag, *(float(point[axis]) for axis in self._axes))
        if any(fixity):
            ops.fix(tag, *fixity)
        return tag

    def _floor(self, index: int) -> int:
        masses = self.structure.mass[index :: self.structure.storeys].tolist()
        tag, level = _FLOOR_TAGS + index, self._levels[index + 1]
        if self.is_3d:
            self._node((*self.structure.centres[index], level), _IN_PLAN, tag)
            x, y, polar = (mass * (1 + _DETUNING * n) for n, mass in enumerate(masses))
            ops.mass(tag, x, y, 0.0, 0.0, 0.0, polar)
        else:
            self._node((0.0, 0.0, level), [0, 1, 1], tag)
            ops.mass(tag, masses[0], 0.0, 0.0)
        return tag

    def _follower(self, point: Sequence[float] | Array, floor: int, fixity: Sequence[int]) -> int:
        tag = self._node(point, fixity)
        if floor and self.is_3d:
            ops.rigidDiaphragm(3, self.floors[floor - 1], tag)
        elif floor:
            ops.equalDOF(self.floors[floor - 1], tag, 1)
        return tag
