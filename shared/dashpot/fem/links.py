"""Dampers as links between nodes, condensed onto the floors.

A link pulls on its two nodes, and the elements deform under it. With tensions F and floor
displacements u, the links lengthen by ``stroke·u − flexibility·F``, and the floors feel
``−strokeᵀ·F``.
"""

import functools
from dataclasses import dataclass

import numpy as np

from dashpot.core.numeric import Array, Indices
from dashpot.errors import InputError
from dashpot.fem.assembly import Assembly
from dashpot.fem.mesh import MEMBER_FORCES
from dashpot.fem.terms import Matrix, Terms

NONE = -1  # in place of the number of a node or of an element
_BATCH = 16  # links solved for at once, so that a large part's memory stays small


@dataclass(frozen=True, kw_only=True, eq=False)
class Links:
    """Where dampers stand in a mesh. The first index of each array is the link.

    Attributes:
        nodes [-]: Its foot and its head. A foot of ``NONE`` is a point that moves with the ground.
        axes [-]: Its lengthening for a unit x, y and z of its head. That is its direction, times
            whatever its mounting gains or loses.
        beams [-]: The elements that take its level thrust at its foot and at its head, or ``NONE``.
    """

    nodes: Indices
    axes: Array
    beams: Indices


class CondensedLinks:
    """Links, and the matrices of the module's docstring.

    Attributes:
        links: Where they stand.
        assembly: The one given or, if a link joins two parts, one in which they are a single part.
        horizontal [-]: The links' lengthening from the floors alone, with every joint held.
        stroke [-]: The same with the joints free.
        by_part: For each part whose joints some links pull on: those links, and their lengthening
            from its joints.
    """

    def __init__(self, assembly: Assembly, links: Links) -> None:
        mesh, count, self.links = assembly.mesh, len(links.nodes), links
        weights = links.axes[:, None] * [[-1], [1]] * (links.nodes != NONE)[:, :, None]
        link, end, freedom = places = weights.nonzero()
        terms = Terms(link, 6 * links.nodes[link, end] + freedom, weights[places])
        tied = mesh.tied[terms.columns]
        on_joints = terms.only(~tied & ~mesh.held[terms.columns])

        parts = assembly.part_of[on_joints.columns]
        if (parts < 0).any():
            loose = on_joints.only(parts < 0)
            detail = f"pulls on {mesh.describe(loose.columns[0])} in a way that nothing resists"
            raise InputError(detail, int(loose.rows[0]))
        across = (parts[1:] != parts[:-1]) & (on_joints.rows[1:] == on_joints.rows[:-1])
        if across.any():
            assembly = Assembly(mesh, links.nodes[on_joints.rows[1:][across]])
            parts = assembly.part_of[on_joints.columns]
        self.assembly = assembly

        self.horizontal = np.zeros((count, mesh.floors.size))
        on_floors = mesh.on_floors(terms.only(tied))
        np.add.at(self.horizontal, (on_floors.rows, on_floors.columns), on_floors.values)
        self.stroke = self.horizontal.copy()
        self.by_part: dict[int, tuple[Indices, Matrix]] = {}
        for number in sorted(set(parts.tolist())):
            part, own = assembly.parts[number], on_joints.only(parts == number)
            which = np.flatnonzero(np.bincount(own.rows))
            own = Terms(which.searchsorted(own.rows), assembly.joint_of[own.columns], own.values)
            from_joints = own.matrix(len(which), len(part.joints))
            self.by_part[number] = which, from_joints
            self.stroke[which] += from_joints @ part.joints_from_floors @ part.sway

    @functools.cached_property
    def flexibility(self) -> Array:
        """That of the elements along the links, with the floors held, in m/N."""
        flexibility = np.zeros((len(self.stroke),) * 2)
        for number, (which, from_joints) in self.by_part.items():
            for start in range(0, len(which), _BATCH):
                batch = slice(start, start + _BATCH)
                pulls = from_joints[batch] if len(which) > _BATCH else from_joints
                joints = self.assembly.parts[number].solve_joints(pulls.toarray().T)
                flexibility[np.ix_(which, which[batch])] = from_joints @ joints
        return flexibility

    def basic_forces(self, displacements: Array, tensions: Array) -> Array:
        """``Assembly.basic_forces``, with these tensions in the links, in N."""
        loads = {n: -(pulls.T @ tensions[which]) for n, (which, pulls) in self.by_part.items()}
        return self.assembly.basic_forces(displacements, loads)

    def member_forces(self, outputs: Array, tensions: Array) -> Array:
        """``Outputs.largest`` of the mesh's outputs, with ``beam_axial_forces`` added."""
        table = self.assembly.mesh.outputs.largest(outputs)
        table[:, MEMBER_FORCES.index("axial")] += self.beam_axial_forces(tensions)
        return table

    def beam_axial_forces(self, tensions: Array) -> Array:
        """For each member, the axial force that links put in it through a rigid floor, in N.

        The floor leaves this force undetermined. A beam is given the level force of the diagonals
        in its bay (Palermo et al. 2018, Eq. 19), from the storey below or the storey above,
        whichever is greater: which of the two it carries depends on where the floor's inertia
        enters.
        """
        thrusts = np.abs(tensions) * np.hypot(self.links.axes[:, 0], self.links.axes[:, 1])
        mesh = self.assembly.mesh
        # A link with no beam counts in an entry before the first element's.
        at_feet, at_heads = (
            np.bincount(beams - NONE, thrusts, len(mesh.labels) + 1) for beams in self.links.beams.T
        )
        greater: Array = np.maximum(at_feet, at_heads)[mesh.outputs.elements - NONE]
        return greater
