"""The kinds of element. A new kind is one subclass of ``Elements``.

An element is a set of springs on its *basic deformations* v, which are linear in the displacements
of its nodes and are zero when it moves as a rigid body. Its *basic forces* are

    s = k·(v − q),

where q is the plastic part of v. A *hinge* is a basic deformation that has a strength. It turns
while |s − hardening·q| is at that strength, and never goes beyond it.
"""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

import numpy as np

from dashpot.core.numeric import Array, Indices

# A node's six freedoms: along x, y and z, and about them by the right-hand rule. z is up.
UX, UY, UZ, RX, RY, RZ = range(6)
# Of a vertical plane along x or y: seen with that axis to the right, rotations are anticlockwise.
NORMALS = {"x": (0.0, -1.0, 0.0), "y": (1.0, 0.0, 0.0)}

MemberKind = Literal["column", "beam"]
ElementKind = Literal[MemberKind, "storey"]
DeformationKind = Literal["elongation", "rotation", "drift"]
MemberForce = Literal["axial", "shear", "moment"]


class Label(NamedTuple):
    """What results call an element. No stiffness or strength depends on it.

    Attributes:
        frame: The name of its frame.
        kind: Its role in the building.
        storey [-]: From 1. A beam is at the top of its storey.
        line [-]: Its column line or bay, from 1 at the left, or 0 if it has neither.
    """

    frame: str
    kind: ElementKind
    storey: int
    line: int = 0


class Deformation(NamedTuple):
    """What one basic deformation measures.

    Attributes:
        kind: A ``rotation`` is in rad. An ``elongation`` and a storey's ``drift`` are in m.
        end [-]: The element's node at which it is concentrated, from 0, if there is one.
    """

    kind: DeformationKind
    end: int | None = None


@dataclass(frozen=True, kw_only=True, eq=False)
class Elements(ABC):
    """Any number of elements of one kind. The first index of every array is the element.

    Each method is given ``points``: the coordinates in m, by element, node and axis.

    Attributes:
        nodes [-]: Each element's nodes, by their numbers in the mesh.
        labels: One for each element.
    """

    nodes: Indices
    labels: Sequence[Label]

    @property
    @abstractmethod
    def deformations(self) -> tuple[Deformation, ...]:
        """The basic deformations that each of these elements has."""

    @abstractmethod
    def compatibility(self, points: Array) -> Array:
        """v for a unit displacement, by element, basic deformation, node and freedom."""

    @abstractmethod
    def stiffness(self, points: Array) -> Array:
        """k, a symmetric positive definite matrix for each element.

        An end that is released has no basic deformation, rather than one with no stiffness.
        """

    @abstractmethod
    def outputs(self, points: Array) -> dict[MemberForce, Array]:
        """Internal forces by name, as weights on s: by element, section and basic force.

        A result holds the largest absolute value at any of the sections, and zero for a force that
        is left out. Elements that have any outputs are the building's *members*.
        """

    def hinges(self, points: Array) -> tuple[Array, Array]:
        """Each basic deformation's strength and hardening. An infinite strength is elastic."""
        shape = len(points), len(self.deformations)
        return np.full(shape, np.inf), np.zeros(shape)

    def lengths(self, points: Array) -> Array:
        """From the first node to the last, in m. It turns an elongation or a drift into a ratio."""
        chords = points[:, -1] - points[:, 0]
        lengths: Array = np.sqrt((chords * chords).sum(axis=1))
        return lengths


@dataclass(frozen=True, kw_only=True, eq=False)
class PlaneMembers(Elements):
    """Straight members that stretch, and bend in one plane, with a hinge at each end.

    Attributes:
        normal [-]: The unit vector about which they bend.
        axial_rigidity [N]: EA.
        flexural_rigidity [N·m²]: EI.
        shear_rigidity [N]: G times the shear area. It is infinite for no shear deformation.
        plastic_moment [N·m]: It is infinite for a member that stays elastic.
        hardening [-]: The post-yield slope of moment against curvature, over EI.
    """

    normal: tuple[float, float, float]
    axial_rigidity: Array
    flexural_rigidity: Array
    shear_rigidity: Array
    plastic_moment: Array
    hardening: Array

    deformations = Deformation("elongation"), Deformation("rotation", 0), Deformation("rotation", 1)

    def compatibility(self, points: Array) -> Array:
        """The elongation, and each end's rotation less the chord's."""
        lengths = self.lengths(points)[:, None]
        along = (points[:, 1] - points[:, 0]) / lengths
        if np.abs(along @ self.normal).max() > 1e-9:
            raise ValueError("a plane member must lie in the plane that it bends in")
        x, y, z = self.normal
        chord_rotation = along @ [[0, z, -y], [-z, 0, x], [y, -x, 0]] / lengths  # normal × along
        rows = np.zeros((len(points), 3, 2, 6))
        rows[:, 0, 1, :RX], rows[:, 1:, 1, :RX] = along, -chord_rotation[:, None]
        rows[:, :, 0] = -rows[:, :, 1]
        rows[:, 1, 0, RX:] = rows[:, 2, 1, RX:] = self.normal
        return rows

    def stiffness(self, points: Array) -> Array:
        """Timoshenko's beam, which is Euler's when φ = 12·EI/(G·As·L²) is zero."""
        length, bending = self.lengths(points), self.flexural_rigidity
        phi = 12 * bending / (self.shear_rigidity * length**2)
        k = np.zeros((len(points), 3, 3))
        k[:, 0, 0] = self.axial_rigidity / length
        k[:, 1, 1] = k[:, 2, 2] = bending / length * (4 + phi) / (1 + phi)
        k[:, 1, 2] = k[:, 2, 1] = bending / length * (2 - phi) / (1 + phi)
        return k

    def hinges(self, points: Array) -> tuple[Array, Array]:
        """One at each end. The axial force neither yields nor weakens them."""
        strengths, slopes = super().hinges(points)
        # An end section stands for a sixth of the length, as Lobatto's rule has it.
        elastic = 6 * self.flexural_rigidity / self.lengths(points)
        strengths[:, 1:] = self.plastic_moment[:, None]
        slopes[:, 1:] = (self.hardening / (1 - self.hardening) * elastic)[:, None]
        return strengths, slopes

    def outputs(self, points: Array) -> dict[MemberForce, Array]:
        """The axial force, the shear, and the moment at each end."""
        each = np.ones((len(points), 1, 1))
        return {
            "axial": each * [[1, 0, 0]],
            "shear": each * [[0, 1, 1]] / self.lengths(points)[:, None, None],
            "moment": each * [[0, 1, 0], [0, 0, 1]],
        }


@dataclass(frozen=True, kw_only=True, eq=False)
class StoreySprings(Elements):
    """Springs that resist the sway of a node past the node below it: elastic, or bilinear.

    Attributes:
        axis [-]: The level unit vector along which they act.
        lateral_stiffness [N/m]: Before yield.
        yield_shear [N]: It is infinite for a spring that stays elastic.
        hardening [-]: Post-yield stiffness over initial stiffness.
    """

    axis: tuple[float, float, float]
    lateral_stiffness: Array
    yield_shear: Array
    hardening: Array

    deformations = (Deformation("drift"),)

    def compatibility(self, points: Array) -> Array:
        """The upper node's motion along the axis, less the lower one's."""
        rows = np.zeros((len(points), 1, 2, 6))
        rows[:, 0, :, :RX] = np.outer([-1, 1], self.axis)
        return rows

    def stiffness(self, points: Array) -> Array:
        """The lateral stiffness."""
        return self.lateral_stiffness[:, None, None]

    def outputs(self, points: Array) -> dict[MemberForce, Array]:
        """None: a spring is no member, and its force is reported as its storey's shear."""
        return {}

    def hinges(self, points: Array) -> tuple[Array, Array]:
        """The drift yields. In series with the spring, the hinge gives the post-yield slope."""
        slopes = self.hardening / (1 - self.hardening) * self.lateral_stiffness
        return self.yield_shear[:, None], slopes[:, None]
