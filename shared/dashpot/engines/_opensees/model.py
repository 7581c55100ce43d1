"""A building as OpenSees nodes and elements.

Each floor has one node with its mass. Every other node of the floor follows it directly, never
through a second constraint, which OpenSees would silently drop.
"""

import itertools
from collections.abc import Sequence

import numpy as np

from dashpot.analysis.frame import Member
from dashpot.analysis.structure import Structure
from dashpot.core.values import pick
from dashpot.engines._opensees.library import ops
from dashpot.model import Frame, MomentFrame, ShearFrame

Point = tuple[float, float]  # in plan

# A section with no hardening at all has no flexibility matrix once it yields.
_MIN_HARDENING = 1e-6
# A plane frame's stiffness out of its plane, as a share of that in its plane.
_OUT_OF_PLANE = 1e-10
# ARPACK skips modes of equal period, so a floor's three inertias are set apart by this share.
_DETUNING = 1e-6
_VERTICAL_LINK_SWAY = 2  # a vertical link's local y
# Modal damping reads a floor's mode shapes from the last node tied to it, and those of a follower
# are not the floor's. So the floors' own nodes come last.
_FLOOR_TAGS = 1_000_000_000


class Model:
    """Builds the bare structure in the current domain, and keeps the tags."""

    def __init__(self, structure: Structure) -> None:
        self.structure = structure
        self.is_3d = structure.is_3d
        self.levels: list[float] = [0.0, *np.cumsum(structure.heights).tolist()]
        self.tag = itertools.count(1).__next__
        self._joints: dict[tuple[str, int, int], int] = {}
        self._stations: dict[tuple[Point, int], int] = {}
        self._transformations: dict[str, int] = {}
        ops.model("basic", "-ndm", 3 if self.is_3d else 2, "-ndf", 6 if self.is_3d else 3)
        self.floor_dofs = (1, 2, 6) if self.is_3d else (1,)
        self.floors = [self._floor(index) for index in range(structure.storeys)]
        self.members: list[int] = []  # in the order of the structure's members
        self.springs: list[int] = []  # storey by storey, for each shear frame
        for frame, condensed in zip(structure.building.frames, structure.frames, strict=True):
            if isinstance(frame, MomentFrame):
                self.members += [self._member(frame, member) for member in condensed.members]
            else:
                self.springs += [self._spring(frame, i) for i in range(structure.storeys)]
        if structure.building.p_delta:
            self._leaning_columns()

    def joint(self, frame: MomentFrame, floor: int, line: int) -> int:
        """A joint of a moment frame, which rises and turns in the frame's plane."""
        key = (frame.name, floor, line)
        if key not in self._joints:
            point = self.on_frame(frame, sum(frame.bays[: line - 1]))
            fixity = [0, 0, 0]
            if self.is_3d:
                fixity = [0, 0, 0, int(frame.direction == "x"), int(frame.direction == "y"), 0]
            self._joints[key] = self._follower(point, floor, fixity)
        return self._joints[key]

    def station(self, point: Point, floor: int) -> int:
        """A point of a floor that moves only with the floor."""
        if not self.is_3d and floor:
            return self.floors[floor - 1]
        if (point, floor) not in self._stations:
            self._stations[point, floor] = self._follower(point, floor, [0, 0, 1, 1, 1, 0])
        return self._stations[point, floor]

    def anchor(self, point: Point, floor: int) -> int:
        """A point at a floor's level that moves with the ground."""
        return self._node(point, floor, [1] * (6 if self.is_3d else 3))

    def on_frame(self, frame: Frame, along: float = 0.0) -> Point:
        if not self.is_3d:
            return along, 0.0
        return (along, frame.position) if frame.direction == "x" else (frame.position, along)

    def sway_link(self, frame: Frame, below: int, above: int, material: int) -> int:
        """A link between two floors that feels only their relative sway along a frame."""
        point = self.on_frame(frame)
        nodes = self.station(point, below), self.station(point, above)
        along_y = self.is_3d and frame.direction == "y"
        return self._vertical_link(nodes, [material], [_VERTICAL_LINK_SWAY], along_y)

    def material(self, kind: str, *properties: float) -> int:
        tag = self.tag()
        ops.uniaxialMaterial(kind, tag, *map(float, properties))
        return tag

    def _node(self, point: Point, floor: int, fixity: Sequence[int], tag: int = 0) -> int:
        tag = tag or self.tag()
        ops.node(tag, *map(float, point if self.is_3d else point[:1]), self.levels[floor])
        if any(fixity):
            ops.fix(tag, *fixity)
        return tag

    def _floor(self, index: int) -> int:
        masses = self.structure.mass[index :: self.structure.storeys].tolist()
        tag = _FLOOR_TAGS + index
        if self.is_3d:
            self._node(tuple(self.structure.centres[index]), index + 1, [0, 0, 1, 1, 1, 0], tag)
            x, y, polar = (mass * (1 + _DETUNING * n) for n, mass in enumerate(masses))
            ops.mass(tag, x, y, 0.0, 0.0, 0.0, polar)
        else:
            self._node((0.0, 0.0), index + 1, [0, 1, 1], tag)
            ops.mass(tag, masses[0], 0.0, 0.0)
        return tag

    def _follower(self, point: Point, floor: int, fixity: Sequence[int]) -> int:
        if floor == 0:
            return self.anchor(point, 0)
        tag = self._node(point, floor, fixity)
        if self.is_3d:
            ops.rigidDiaphragm(3, self.floors[floor - 1], tag)
        else:
            ops.equalDOF(self.floors[floor - 1], tag, 1)
        return tag

    def _vertical_link(
        self, nodes: tuple[int, int], materials: list[int], dofs: list[int], along_y: bool = False
    ) -> int:
        tag = self.tag()
        sway = (0.0, 1.0, 0.0) if along_y else (1.0, 0.0, 0.0)
        # In 2D the local y that is given is ignored: it is a left turn from the link's axis.
        axis = (0.0, 0.0, 1.0) if self.is_3d else (0.0, -1.0, 0.0)
        ops.element(
            "twoNodeLink", tag, *nodes, "-mat", *materials, "-dir", *dofs, "-orient", *axis, *sway
        )
        return tag

    def _spring(self, frame: ShearFrame, index: int) -> int:
        stiffness = pick(frame.stiffness, index)
        if frame.yield_shear is None:
            material = self.material("Elastic", stiffness)
        else:
            strength, hardening = pick(frame.yield_shear, index), pick(frame.hardening, index)
            material = self.material("Steel01", strength, stiffness, hardening)
        return self.sway_link(frame, index, index + 1, material)

    def _leaning_columns(self) -> None:
        softening = -self.structure.gravity_loads() / self.structure.heights
        for index, stiffness in enumerate(softening.tolist()):
            point, stiffnesses, dofs = (0.0, 0.0), [stiffness], [_VERTICAL_LINK_SWAY]
            if self.is_3d:
                centre, radius_squared = self.structure.carried_weight(index)
                point = tuple(centre.tolist())
                stiffnesses, dofs = [stiffness, stiffness, stiffness * radius_squared], [2, 3, 4]
            nodes = self.station(point, index), self.station(point, index + 1)
            self._vertical_link(nodes, [self.material("Elastic", k) for k in stiffnesses], dofs)

    def _member(self, frame: MomentFrame, member: Member) -> int:
        """Three Lobatto points integrate an elastic member exactly, and only the ends yield."""
        tag = self.tag()
        nodes = [self.joint(frame, *joint) for joint in member.joints]
        section, transformation = member.section, self._transformation(frame)
        bending, strength = frame.flexural_rigidity(section), frame.plastic_moment(section)
        axial, shear = frame.elastic_modulus * section.area, frame.shear_rigidity(section)
        slight = bending * _OUT_OF_PLANE
        if strength is None and shear is None:
            rigidities = (1.0, slight, slight, bending) if self.is_3d else (bending,)
            ops.element("elasticBeamColumn", tag, *nodes, axial, 1.0, *rigidities, transformation)
            return tag

        rigidities_by_code = {"P": axial, "Mz": bending}
        if shear is not None:
            rigidities_by_code["Vy"] = shear
        if self.is_3d:
            rigidities_by_code |= {"My": slight, "T": slight}
        materials = {code: self.material("Elastic", k) for code, k in rigidities_by_code.items()}
        middle = end = self._section(materials)
        if strength is not None:
            hardening = max(frame.hardening, _MIN_HARDENING)
            hinge = self.material("Steel01", strength, bending, hardening)
            end = self._section(materials | {"Mz": hinge})
        places, weights = (0.0, 0.5, 1.0), (1 / 6, 2 / 3, 1 / 6)
        ops.beamIntegration("UserDefined", tag, 3, end, middle, end, *places, *weights)
        ops.element("forceBeamColumn", tag, *nodes, transformation, tag)
        return tag

    def _section(self, materials: dict[str, int]) -> int:
        tag = self.tag()
        ops.section("Aggregator", tag, *(x for code, m in materials.items() for x in (m, code)))
        return tag

    def _transformation(self, frame: Frame) -> int:
        """Local z is normal to the frame, so that sway along it turns a column clockwise."""
        if frame.direction not in self._transformations:
            self._transformations[frame.direction] = tag = self.tag()
            normal = (0.0, -1.0, 0.0) if frame.direction == "x" else (1.0, 0.0, 0.0)
            ops.geomTransf("Linear", tag, *(normal if self.is_3d else ()))
        return self._transformations[frame.direction]
