"""A mesh's elements as OpenSees' own, which makes a run a second opinion on their modelling.

A kind of element is one function here, and its line in ``COUNTERPARTS``.
"""

import math
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from dashpot.analysis.structure import Structure
from dashpot.engines._opensees.domain import SWAY, Domain, unsupported
from dashpot.engines._opensees.library import ops
from dashpot.fem.elements import NORMALS, Elements, PlaneMembers, StoreySprings

# A section with no hardening at all has no flexibility matrix once it yields.
_MIN_HARDENING = 1e-6
# A plane member's stiffness out of its plane, as a share of that in its plane.
_OUT_OF_PLANE = 1e-10


class Counterpart(NamedTuple):
    """How OpenSees models a kind of element.

    Attributes:
        build: Adds one element of a group, by its index, and returns its tag. The element's first
            ``basicForce`` and ``basicDeformation`` entries must be the group's, sign included.
        widths [-]: How many entries those responses have, in 2D and in 3D.
    """

    build: Callable[[Domain, Any, int], int]
    widths: tuple[int, int]


def _storey_spring(domain: Domain, springs: StoreySprings, index: int) -> int:
    stiffness, strength = springs.lateral_stiffness[index], springs.yield_shear[index]
    if strength == math.inf:
        material = domain.material("Elastic", stiffness)
    else:
        material = domain.material("Steel01", strength, stiffness, springs.hardening[index])
    return domain.sway_link(springs.nodes[index], springs.axis, material)


def _plane_member(domain: Domain, members: PlaneMembers, index: int) -> int:
    """Three Lobatto points integrate an elastic member exactly, and only the ends yield."""
    if not domain.is_3d and members.normal != NORMALS[domain.structure.directions[0]]:
        raise unsupported("a member of a 2D building whose rotations are not anticlockwise")
    tag = domain.tag()
    nodes = [domain.node(node) for node in members.nodes[index].tolist()]
    transformation = domain.transformation(members.normal)
    axial, bending = float(members.axial_rigidity[index]), float(members.flexural_rigidity[index])
    shear, strength = members.shear_rigidity[index], members.plastic_moment[index]
    slight = bending * _OUT_OF_PLANE
    if strength == shear == math.inf:
        rigidities = (1.0, slight, slight, bending) if domain.is_3d else (bending,)
        ops.element("elasticBeamColumn", tag, *nodes, axial, 1.0, *rigidities, transformation)
        return tag

    rigidities_by_code = {"P": axial, "Mz": bending}
    if shear < math.inf:
        rigidities_by_code["Vy"] = shear
    if domain.is_3d:
        rigidities_by_code |= {"My": slight, "T": slight}
    materials = {code: domain.material("Elastic", k) for code, k in rigidities_by_code.items()}
    middle = end = _section(domain, materials)
    if strength < math.inf:
        hardening = max(members.hardening[index], _MIN_HARDENING)
        hinge = domain.material("Steel01", strength, bending, hardening)
        end = _section(domain, materials | {"Mz": hinge})
    places, weights = (0.0, 0.5, 1.0), (1 / 6, 2 / 3, 1 / 6)
    ops.beamIntegration("UserDefined", tag, 3, end, middle, end, *places, *weights)
    ops.element("forceBeamColumn", tag, *nodes, transformation, tag)
    return tag


def _section(domain: Domain, materials: dict[str, int]) -> int:
    tag = domain.tag()
    ops.section("Aggregator", tag, *(x for code, m in materials.items() for x in (m, code)))
    return tag


# By exact class: a subclass may behave otherwise than its parent's counterpart does.
COUNTERPARTS: dict[type[Elements], Counterpart] = {
    StoreySprings: Counterpart(_storey_spring, widths=(1, 1)),
    PlaneMembers: Counterpart(_plane_member, widths=(3, 6)),
}


class Model(Domain):
    """The structure without dampers, built in the current domain.

    Attributes:
        elements [-]: The tag of each of the mesh's elements.
        widths [-]: For each, how many entries its basic responses have.
    """

    def __init__(self, structure: Structure) -> None:
        super().__init__(structure)
        tags: list[int] = []
        widths: list[int] = []
        for group in self.mesh.groups:
            if type(group) not in COUNTERPARTS:
                raise unsupported(f"the elements of the kind {type(group).__name__}")
            counterpart, count = COUNTERPARTS[type(group)], len(group.nodes)
            tags += [counterpart.build(self, group, index) for index in range(count)]
            widths += [counterpart.widths[self.is_3d]] * count
        self.elements, self.widths = np.array(tags), np.array(widths)
        if structure.building.p_delta:
            self._leaning_columns()

    def _leaning_columns(self) -> None:
        softening = -self.structure.gravity_loads() / self.structure.heights
        for index, stiffness in enumerate(softening.tolist()):
            point, stiffnesses, dofs, sway = (0.0, 0.0), [stiffness], [SWAY], [1.0]
            if self.is_3d:
                centre, radius_squared = self.structure.carried_weight(index)
                point, sway = tuple(centre.tolist()), [1.0, 0.0]
                stiffnesses, dofs = [stiffness, stiffness, stiffness * radius_squared], [2, 3, 4]
            nodes = self.station(point, index), self.station(point, index + 1)
            self.vertical_link(
                nodes, [self.material("Elastic", k) for k in stiffnesses], dofs, sway
            )
