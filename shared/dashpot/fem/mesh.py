"""Nodes, elements and rigid floors, and the tables that follow from them alone.

Freedom f of node n has the number 6·n + f. The basic deformations, and the basic forces that go
with them, are numbered through all the elements in order, and are called *rows*.
"""

import functools
from dataclasses import dataclass, field
from typing import get_args

import numpy as np

from dashpot.core.numeric import Array, Indices, Mask
from dashpot.core.values import DIRECTIONS, Direction
from dashpot.errors import InputError
from dashpot.fem.elements import RX, RY, RZ, UX, UY, DeformationKind, Elements, Label, MemberForce
from dashpot.fem.floors import Floors
from dashpot.fem.terms import Terms, joined

MEMBER_FORCES: tuple[MemberForce, ...] = get_args(MemberForce)


@dataclass(frozen=True, kw_only=True, eq=False)
class FrameLine:
    """A named line in plan, along which results give drifts and storey shears.

    Attributes:
        name: The elements whose labels give this frame carry its storey shears.
        direction: Along which it runs.
        position [m]: The y of a line along x, or the x of a line along y.
        stations [-]: A node on the ground and on each floor, which moves with the floor alone.
        joints [-]: The frame's nodes by level and column line, if it has bays.
        beams [-]: Its beams' numbers among the elements, by storey and bay.
    """

    name: str
    direction: Direction
    position: float
    stations: Indices
    joints: Indices
    beams: Indices


@dataclass(frozen=True, kw_only=True, eq=False)
class Hinges:
    """The basic deformations that can yield, in the order of their rows.

    Attributes:
        rows [-]: Their numbers.
        strengths: In N·m for a rotation, and otherwise in N.
        hardening: The gain in strength for a unit of plastic deformation.
    """

    rows: Indices
    strengths: Array
    hardening: Array


@dataclass(frozen=True, kw_only=True, eq=False)
class Outputs:
    """The members' internal forces. An *output* is one of them at one section.

    Attributes:
        elements [-]: Each member's number among the elements.
        weights: The outputs, from the basic forces.
        members [-]: For each output, its member's number.
        forces [-]: For each output, its place in ``MEMBER_FORCES``.
    """

    elements: Indices
    weights: Terms
    members: Indices
    forces: Indices

    def of(self, basic_forces: Array) -> Array:
        """Every output, from every basic force."""
        return self.weights.times(basic_forces, len(self.members))

    def largest(self, outputs: Array) -> Array:
        """A row of ``MEMBER_FORCES`` for each member: the largest sizes at any of its sections."""
        table = np.zeros(len(self.elements) * len(MEMBER_FORCES))
        np.maximum.at(table, self.members * len(MEMBER_FORCES) + self.forces, np.abs(outputs))
        return table.reshape(-1, len(MEMBER_FORCES))


@dataclass(frozen=True, kw_only=True, eq=False)
class Mesh:
    """A building as nodes and elements.

    A freedom of a node is *held* by a support, or *tied* to the node's floor, or free. A free one
    that some element moves is a *joint freedom*. A 2D mesh is held out of its plane.

    Attributes:
        floors: The rigid floors.
        points [m]: Each node's x, y and z.
        floor_of [-]: Each node's floor, from 1, or 0 for a node on no floor.
        supports: By node and freedom, whether it is held.
        groups: The elements. Each group is of one kind.
        frames: The lines along which results are given.
    """

    floors: Floors
    points: Array
    floor_of: Indices
    supports: Mask
    groups: tuple[Elements, ...]
    frames: tuple[FrameLine, ...]
    _lines: dict[tuple[Direction, float], Array] = field(default_factory=dict, init=False)

    def __post_init__(self) -> None:
        if any(len(group.labels) != len(group.nodes) for group in self.groups):
            raise ValueError("each element needs one label")
        if (both := self.supports.ravel() & self.tied).any():
            node = self.describe(int(both.argmax()))
            raise ValueError(f"{node} is held by a support, and also tied to its floor")
        if not self.floors.is_3d:
            across = self.points[:, 1 - DIRECTIONS.index(self.floors.directions[0])]
            if (across != across[0]).any():
                raise ValueError("the nodes of a 2D mesh must lie in one vertical plane")

    @functools.cached_property
    def tied(self) -> Mask:
        """For each freedom, whether it moves with its floor."""
        in_plan = np.zeros(6, bool)
        in_plan[[DIRECTIONS.index(direction) for direction in self.floors.directions]] = True
        in_plan[RZ] = self.floors.is_3d
        return ((self.floor_of > 0)[:, None] & in_plan).ravel()

    @functools.cached_property
    def held(self) -> Mask:
        """For each freedom, whether it stays still."""
        held = self.supports.copy()
        if not self.floors.is_3d:
            held[:, [UY, RX, RZ] if self.floors.directions == ("x",) else [UX, RY, RZ]] = True
        return held.ravel()

    def describe(self, freedom: int) -> str:
        """The node that has this freedom, in words."""
        return "the node at ({:g}, {:g}, {:g}) m".format(*self.points[freedom // 6])

    def line(self, direction: Direction, position: float) -> Array:
        """``Floors.line``, shared between all that stand on it."""
        if (direction, position) not in self._lines:
            self._lines[direction, position] = self.floors.line(direction, position)
        return self._lines[direction, position]

    def on_floors(self, terms: Terms) -> Terms:
        """Terms whose columns are tied freedoms, as terms on the degrees of freedom."""
        nodes, freedoms = np.divmod(terms.columns, 6)
        floors, count = self.floor_of[nodes] - 1, self.floors.count
        if not self.floors.is_3d:
            return Terms(terms.rows, floors, terms.values)
        x, y = (self.points[nodes, :2] - self.floors.centres[floors]).T
        levers = x * (freedoms == UY) - y * (freedoms == UX)
        direct = Terms(terms.rows, np.minimum(freedoms, 2) * count + floors, terms.values)
        return joined([direct, Terms(terms.rows, 2 * count + floors, terms.values * levers)])

    @functools.cached_property
    def labels(self) -> tuple[Label, ...]:
        """Of every element."""
        return tuple(label for group in self.groups for label in group.labels)

    @functools.cached_property
    def element_of(self) -> Indices:
        """For each row, its element's number."""
        widths = [np.full(len(group.nodes), len(group.deformations)) for group in self.groups]
        return np.arange(sum(map(len, widths))).repeat(np.concatenate(widths))

    @functools.cached_property
    def frame_of(self) -> Indices:
        """For each element, its frame's place in ``frames``, or −1 if it is in none of them."""
        numbers = {frame.name: number for number, frame in enumerate(self.frames)}
        return np.array([numbers.get(label.frame, -1) for label in self.labels], np.intp)

    @functools.cached_property
    def storey_of(self) -> Indices:
        """For each element, the storey in its label, from 0."""
        storeys = np.array([label.storey for label in self.labels], np.intp) - 1
        if not 0 <= storeys.min() <= storeys.max() < self.floors.count:
            raise ValueError("an element's label names a storey that the building does not have")
        return storeys

    @functools.cached_property
    def rows_of(self) -> dict[DeformationKind, Mask]:
        """For each kind of basic deformation, whether each row is one."""
        kinds: tuple[DeformationKind, ...] = get_args(DeformationKind)
        numbers = np.concatenate(
            [
                np.tile([kinds.index(each.kind) for each in group.deformations], len(group.nodes))
                for group in self.groups
            ]
        )
        return {kind: numbers == number for number, kind in enumerate(kinds)}

    def end_names(self) -> list[str | None]:
        """For each row, the end of its element at which it is concentrated, if there is one."""
        names: list[str | None] = []
        for group, points in self.placed_groups:
            ends = [each.end for each in group.deformations]
            for levels in points[..., 2].tolist():
                low, high = min(levels), max(levels)
                by_node = ["bottom" if z == low else "top" for z in levels]
                if low == high:
                    by_node = ["left", *["right"] * (len(levels) - 1)]
                names += [None if end is None else by_node[end] for end in ends]
        return names

    def gauge_lengths(self) -> Array:
        """For each row, what divides it into a rotation, a strain or a drift ratio."""
        lengths = np.concatenate([group.lengths(points) for group, points in self.placed_groups])
        return np.where(self.rows_of["rotation"], 1.0, lengths[self.element_of])

    def compatibility(self) -> Terms:
        """The basic deformations, from the freedoms that are not held."""
        pieces, first = [], 0
        for group, points in self.placed_groups:
            weights = group.compatibility(points)
            _check_shape(group, "compatibility", weights, points.shape[1], 6)
            element, row, node, freedom = places = weights.nonzero()
            rows = first + element * weights.shape[1] + row
            pieces.append(Terms(rows, 6 * group.nodes[element, node] + freedom, weights[places]))
            first += len(weights) * weights.shape[1]
        terms = joined(pieces)
        return terms.only(~self.held[terms.columns])

    @functools.cached_property
    def stiffness(self) -> tuple[Array, ...]:
        """For each group, its elements' basic stiffness."""
        stacks = tuple(group.stiffness(points) for group, points in self.placed_groups)
        for group, stack in zip(self.groups, stacks, strict=True):
            _check_shape(group, "stiffness", stack, len(group.deformations))
            if not _positive_definite(stack):
                detail = f"frame {group.labels[0].frame!r} holds an element whose stiffness is not"
                raise InputError(f"{detail} symmetric and positive definite", "building")
        return stacks

    @functools.cached_property
    def hinges(self) -> Hinges:
        """Every hinge."""
        tables = []
        for group, points in self.placed_groups:
            tables.append(np.stack(group.hinges(points), axis=-1))
            _check_shape(group, "hinges", tables[-1], 2)
        strengths, hardening = np.concatenate([table.reshape(-1, 2) for table in tables]).T
        if not (strengths.min() > 0 and hardening.min() >= 0):
            raise ValueError("a hinge needs a strength above zero, and cannot soften")
        (rows,) = np.isfinite(strengths).nonzero()
        return Hinges(rows=rows, strengths=strengths[rows], hardening=hardening[rows])

    @functools.cached_property
    def outputs(self) -> Outputs:
        """Every member's outputs."""
        none = np.zeros(0, np.intp)
        pieces, elements, members, forces = [], [none], [none], [none]
        first_element = first_row = first_member = first_output = 0
        for group, points in self.placed_groups:
            count, width = len(group.nodes), len(group.deformations)
            named = group.outputs(points)
            for name, weights in named.items():
                if name not in MEMBER_FORCES:
                    raise ValueError(f"results have no place for a member force named {name!r}")
                sections = weights.shape[1]
                _check_shape(group, "outputs", weights.swapaxes(1, 2), sections)
                element, section, force = places = weights.nonzero()
                outputs = first_output + element * sections + section
                pieces.append(Terms(outputs, first_row + element * width + force, weights[places]))
                members.append(first_member + np.arange(count).repeat(sections))
                forces.append(np.full(count * sections, MEMBER_FORCES.index(name)))
                first_output += count * sections
            if named:
                elements.append(first_element + np.arange(count))
                first_member += count
            first_element, first_row = first_element + count, first_row + count * width
        return Outputs(
            elements=np.concatenate(elements),
            weights=joined(pieces),
            members=np.concatenate(members),
            forces=np.concatenate(forces),
        )

    @functools.cached_property
    def members(self) -> tuple[Label, ...]:
        """Each member's label, in the order of all arrays of member forces."""
        return tuple(self.labels[element] for element in self.outputs.elements.tolist())

    @functools.cached_property
    def placed_groups(self) -> list[tuple[Elements, Array]]:
        """Each group, with the ``points`` that its methods take."""
        return [(group, self.points[group.nodes]) for group in self.groups]


def _check_shape(group: Elements, method: str, array: Array, *rest: int) -> None:
    """One group's wrong count would shift the rows of all that follow it."""
    if array.shape != (len(group.nodes), len(group.deformations), *rest):
        detail = "does not answer for each of its elements and basic deformations"
        raise ValueError(f"{type(group).__name__}.{method} {detail}")


def _positive_definite(stack: Array) -> bool:
    try:
        factor = np.linalg.cholesky(stack)  # which reads the lower triangle alone
    except np.linalg.LinAlgError:
        return False
    return bool(np.abs(stack - stack.swapaxes(1, 2)).max() <= 1e-12 * factor.max() ** 2)
