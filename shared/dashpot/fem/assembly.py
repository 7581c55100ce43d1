"""A mesh, split into parts that touch only through the floors.

Each part is condensed alone, so time and memory follow the size of the parts and not that of the
building. A plane frame is one part, and two frames that share a joint are one.
"""

import functools

import numpy as np
from scipy.sparse.csgraph import connected_components

from dashpot.core.numeric import Array, Indices, Mask
from dashpot.fem.mesh import MEMBER_FORCES, Mesh
from dashpot.fem.part import Part, ShearLine
from dashpot.fem.terms import Terms, joined


class Assembly:
    """A mesh and its condensed parts.

    Args:
        mesh: The building.
        ties [-]: Pairs of nodes whose parts are to be one, as a damper between them needs.

    Attributes:
        parts: In the order of their first elements.
        part_of [-]: For each freedom of the mesh, its part, or −1 if it is not a joint freedom.
        joint_of [-]: For each joint freedom, its place among its part's.
    """

    def __init__(self, mesh: Mesh, ties: Indices | None = None) -> None:
        self.mesh = mesh
        terms = mesh.compatibility()
        counts = [len(group.nodes) for group in mesh.groups]
        of_element = _split(mesh, terms, counts, ties)
        of_row, by_group = of_element[mesh.element_of], np.split(of_element, np.cumsum(counts[:-1]))
        blocks: list[list[Array]] = [[] for _ in range(of_element.max() + 1)]
        for parts, stiffness in zip(by_group, mesh.stiffness, strict=True):
            for part in set(parts.tolist()):
                blocks[part].append(stiffness[parts == part])
        order = of_row[terms.rows].argsort(kind="stable")
        starts = of_row[terms.rows[order]].searchsorted(np.arange(1, len(blocks)))
        self.parts = tuple(
            Part(mesh, np.flatnonzero(of_row == part), blocks[part], terms.only(own))
            for part, own in enumerate(np.split(order, starts))
        )
        self.part_of, self.joint_of = np.full((2, len(mesh.tied)), -1, np.intp)
        for number, each in enumerate(self.parts):
            self.part_of[each.joints] = number
            self.joint_of[each.joints] = np.arange(len(each.joints))

    def stiffness(self) -> Array:
        """The elastic stiffness on the degrees of freedom."""
        stiffness = np.zeros((self.mesh.floors.size,) * 2)
        for part in self.parts:
            stiffness += part.sway.T @ part.stiffness @ part.sway
        return stiffness

    def basic_forces(
        self, displacements: Array, joint_loads: dict[int, Array] | None = None
    ) -> Array:
        """Every basic force with no hinge turned, a row for each.

        Args:
            displacements: Of the degrees of freedom, perhaps with a column for each of many cases.
            joint_loads: For each part that has any, by its number.
        """
        forces = np.empty((len(self.mesh.element_of), *displacements.shape[1:]))
        for number, part in enumerate(self.parts):
            forces[part.rows] = part.basic_forces(displacements, (joint_loads or {}).get(number))
        return forces

    @functools.cached_property
    def shear_lines(self) -> tuple[ShearLine, ...]:
        """Those of every part. Together they hold all that the elements do to the floors."""
        return tuple(line for part in self.parts for line in part.storey_shears[0])

    def storey_shears(self) -> Terms:
        """The storey shears of each of ``shear_lines`` in turn, from the basic forces."""
        pieces, first = [], 0
        for part in self.parts:
            lines, terms = part.storey_shears
            pieces.append(Terms(first + terms.rows, part.rows[terms.columns], terms.values))
            first += len(lines) * self.mesh.floors.count
        return joined(pieces)

    def in_floor(self) -> Mask:
        """For each member, whether it lies in a rigid floor, which leaves its axial force open."""
        stressed = np.zeros(len(self.mesh.element_of))
        for part in self.parts:
            stressed[part.rows] = part.stressed
        outputs = self.mesh.outputs
        weights = outputs.weights._replace(values=np.abs(outputs.weights.values))
        carried = outputs.largest(weights.times(stressed, len(outputs.members)))
        open_force: Mask = carried[:, MEMBER_FORCES.index("axial")] == 0
        return open_force


def _split(mesh: Mesh, terms: Terms, counts: list[int], ties: Indices | None) -> Indices:
    """Each element's part. Those of one group that move only with the floors stay together."""
    joints = terms.only(~mesh.tied[terms.columns])
    group_of = np.arange(len(counts)).repeat(counts)
    if not len(joints.rows):
        return np.unique(group_of, return_inverse=True)[1]
    # A graph whose vertices are the elements, then the groups, then the nodes.
    first_group, first_node = len(group_of), len(group_of) + len(counts)
    jointed = mesh.element_of[joints.rows]
    others = np.flatnonzero(np.bincount(jointed, minlength=first_group) == 0)
    edges = [(jointed, first_node + joints.columns // 6), (others, first_group + group_of[others])]
    if ties is not None:
        edges.append((first_node + ties[:, 0], first_node + ties[:, 1]))
    size = first_node + len(mesh.points)
    graph = joined(Terms(one, other, np.ones(len(one))) for one, other in edges).matrix(size, size)
    return connected_components(graph, directed=False)[1][:first_group].astype(np.intp)
