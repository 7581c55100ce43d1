"""One part of a mesh, condensed onto its floors and its hinges.

With the part's floor displacements u, its joint displacements r and its hinges' plastic
deformations q,

    deformations v = Au·u + Ar·r,    basic forces s = k·(v − q),    joint loads = Arᵀ·s.

Joints have no mass, so r follows from the rest by statics, and s is linear in u, q and the loads.
"""

import functools
from dataclasses import dataclass

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import SuperLU, splu

from dashpot.core.numeric import Array, Indices, Mask
from dashpot.core.values import DIRECTIONS, Direction
from dashpot.errors import InputError
from dashpot.fem.elements import RZ
from dashpot.fem.mesh import Mesh
from dashpot.fem.terms import Matrix, Terms, block_diagonal, dense_rows, joined, split, terms_of

_LOOSE = 1e-14  # of the joints' own stiffnesses: a mode softer than this is a mechanism


@dataclass(frozen=True, kw_only=True, eq=False)
class ShearLine:
    """The storey shears that the elements of one frame, in one part, carry along one line.

    Attributes:
        frame [-]: Its place in the mesh's ``frames``, or −1 for elements that are in none.
        direction: None where the shears are the storeys' torques.
        sway: Each floor's displacement along the line, from the degrees of freedom.
    """

    frame: int
    direction: Direction | None
    sway: Array


class Part:
    """Elements that touch the rest of the mesh only through the floors.

    A part that moves with one line in plan, as a plane frame does, has that line's displacements
    for its u. Any other has all the floors' degrees of freedom.

    Attributes:
        rows: The mesh's rows that are this part's. Its own matrices count only these.
        blocks: Its elements' k, in a stack for each group of them.
        joints: The freedoms that make r, level by level so that their stiffness is banded.
        sway: u, from the degrees of freedom. It is the identity on those in ``freedoms``.
        compatibility: Ar and Au, side by side.
        basic_stiffness: k.
        forces: s for a unit of each r, and then of each u.
        joint_stiffness: The joint loads for a unit r, with the floors held.
        joints_from_floors: r for a unit u, with the joints unloaded.
        stiffness: The floor forces for a unit u, with the joints unloaded.
    """

    def __init__(self, mesh: Mesh, rows: Indices, blocks: list[Array], terms: Terms) -> None:
        """``terms`` are the mesh's compatibility, in these rows."""
        self.mesh, self.rows, self.blocks = mesh, rows, blocks
        terms = terms._replace(rows=rows.searchsorted(terms.rows))
        tied = mesh.tied[terms.columns]
        self._directions, self.sway, self._floor_terms = self._on_floors(terms.only(tied))
        first = int(self.sway[0, : 2 * mesh.floors.count].argmax())
        self.freedoms = slice(first, first + len(self.sway))
        self.joints, on_joints = self._on_joints(terms.only(~tied))
        joints, floors = len(self.joints), self._floor_terms
        terms = joined([on_joints, Terms(floors.rows, joints + floors.columns, floors.values)])
        self.compatibility = terms.matrix(len(rows), joints + len(self.sway))
        self.basic_stiffness = block_diagonal(blocks).matrix(len(rows), len(rows))
        self.forces: Matrix = self.basic_stiffness @ self.compatibility

        # Only what has a row for each floor is dense, which bounds a large part's memory.
        whole = terms.transposed().matrix(joints + len(self.sway), len(rows)) @ self.forces
        self.joint_stiffness, floor_rows = split(whole, joints)
        coupling, stiffness = floor_rows[:, :joints], floor_rows[:, joints:]
        if joints:
            self._factor = self._factorised()
        self.joints_from_floors: Array = -self.solve_joints(coupling.T)
        stiffness = stiffness + coupling @ self.joints_from_floors
        self.stiffness: Array = (stiffness + stiffness.T) / 2

    def solve_joints(self, loads: Array) -> Array:
        """Joint displacements under joint loads, with the floors held."""
        return self._factor.solve(loads) if loads.size else np.zeros_like(loads)

    def basic_forces(self, displacements: Array, joint_loads: Array | None = None) -> Array:
        """s with no hinge turned, from the degrees of freedom. Either may have several columns."""
        floors = self.sway @ displacements
        joints = self.joints_from_floors @ floors
        if joint_loads is not None:
            joints += self.solve_joints(joint_loads)
        forces: Array = self.forces @ np.concatenate([joints, floors])
        return forces

    @functools.cached_property
    def hinges(self) -> Indices:
        """The mesh's hinges that are this part's."""
        return np.flatnonzero(self._owns(self.mesh.hinges.rows))

    @functools.cached_property
    def hinge_rows(self) -> Indices:
        """Where those stand among this part's rows."""
        return self.rows.searchsorted(self.mesh.hinges.rows[self.hinges])

    def from_floors(self) -> Array:
        """s for a unit of each u."""
        forces: Array = self.forces @ np.vstack([self.joints_from_floors, np.eye(len(self.sway))])
        return forces

    def from_joints(self, displacements: Array) -> Array:
        """s for each column of r, with the floors held."""
        floors = np.zeros((len(self.sway), displacements.shape[1]))
        forces: Array = self.forces @ np.vstack([displacements, floors])
        return forces

    def from_hinges(self, which: slice | Indices = slice(None)) -> Array:
        """s for a unit q of each of these of the part's hinges, with the floors held."""
        rows = self.hinge_rows[which]
        forces = -dense_rows(self.basic_stiffness, rows).T
        if joints := len(self.joints):
            forces += self.from_joints(self.solve_joints(dense_rows(self.forces, rows).T[:joints]))
        return forces

    def flexibility(self) -> Terms:
        """The inverse of k."""
        inverses = map(np.linalg.inv, self.blocks)
        return block_diagonal((each + each.swapaxes(1, 2)) / 2 for each in inverses)

    @functools.cached_property
    def stressed(self) -> Mask:
        """For each row, whether it can carry force. A rigid floor keeps a beam from stretching."""
        moves = np.diff(self.compatibility.indptr) > 0
        moves[self.hinge_rows] = True
        stiffness, stressed = terms_of(self.basic_stiffness), np.zeros(len(self.rows), bool)
        stressed[stiffness.rows[moves[stiffness.columns]]] = True
        return stressed

    def outputs(self) -> Terms:
        """The mesh's outputs, from this part's s."""
        terms = self.mesh.outputs.weights
        terms = terms.only(self._owns(terms.columns))
        return terms._replace(columns=self.rows.searchsorted(terms.columns))

    @functools.cached_property
    def storey_shears(self) -> tuple[list[ShearLine], Terms]:
        """The lines along which the part carries shear, and each one's shears in turn, from s.

        A storey's shear is the sum of the floor forces above it.
        """
        mesh, count = self.mesh, self.mesh.floors.count
        terms = self._floor_terms
        frames = mesh.frame_of[mesh.element_of[self.rows[terms.rows]]]
        keys = frames * len(self._directions) + terms.columns // count
        lines: list[ShearLine] = []
        pieces = []
        for key in sorted(set(keys.tolist())):
            frame, axis = divmod(key, len(self._directions))
            own = terms.only(keys == key)
            forces = np.zeros((len(self.rows), count))
            forces[own.rows, own.columns % count] = own.values
            shears = forces[:, ::-1].cumsum(axis=1)[:, ::-1].T
            storeys, rows = shears.nonzero()
            pieces.append(Terms(len(lines) * count + storeys, rows, shears[storeys, rows]))
            sway = self.sway[axis * count : (axis + 1) * count]
            lines.append(ShearLine(frame=frame, direction=self._directions[axis], sway=sway))
        return lines, joined(pieces)

    def _factorised(self) -> SuperLU:
        """The joints' stiffness. A mechanism shows as a huge answer to an arbitrary load."""
        size, terms = len(self.joints), self.joint_stiffness
        stiffness = terms.symmetric_matrix(size)
        scale = np.sqrt(terms.values[terms.rows == terms.columns])
        try:
            factor = splu(stiffness)
        except RuntimeError:  # exactly singular: a trace of support lets the loose node be found
            factor = splu(stiffness + sparse.diags_array(_LOOSE / 30 * scale**2, format="csc"))
        motion = np.abs(scale * factor.solve(scale * np.cos(np.arange(size) ** 2)))
        if not motion.max() < 1 / _LOOSE:
            node = self.mesh.describe(self.joints[motion.argmax()])
            raise InputError(f"is a mechanism: {node} is loose", "building")
        return factor

    def _owns(self, rows: Indices) -> Mask:
        own = np.zeros(len(self.mesh.element_of), bool)
        own[self.rows] = True
        return own[rows]

    def _on_floors(self, terms: Terms) -> tuple[tuple[Direction | None, ...], Array, Terms]:
        mesh, floors = self.mesh, self.mesh.floors
        nodes, freedoms = np.divmod(terms.columns, 6)
        positions = mesh.points[nodes, 1 - freedoms % 2]
        on_one_line = (freedoms == freedoms[:1]).all() and (positions == positions[:1]).all()
        directions: tuple[Direction | None, ...]
        if len(nodes) and on_one_line and freedoms[0] != RZ:
            direction = DIRECTIONS[freedoms[0]]
            directions, sway = (direction,), mesh.line(direction, float(positions[0]))
            terms = terms._replace(columns=mesh.floor_of[nodes] - 1)
        else:
            directions = (*DIRECTIONS, None) if floors.is_3d else floors.directions
            sway, terms = np.eye(floors.size), mesh.on_floors(terms)
        return directions, sway, terms.summed(len(sway))

    def _on_joints(self, terms: Terms) -> tuple[Indices, Terms]:
        freedoms, columns = np.unique(terms.columns, return_inverse=True)
        x, y, z = self.mesh.points[freedoms // 6].T
        order = np.lexsort((x, y, z))
        return freedoms[order], terms._replace(columns=order.argsort()[columns])
