"""Linear static analysis, of the bare building or with devices locked as rigid braces."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy import linalg

from dashpot.analysis.kinematics import DamperKinematics
from dashpot.analysis.structure import Structure, structure_of
from dashpot.core.docstrings import with_inherited_attributes
from dashpot.core.numeric import Array
from dashpot.core.ranges import Range
from dashpot.errors import InputError
from dashpot.fem.elements import MemberKind
from dashpot.model import Building, Direction


@dataclass(frozen=True, kw_only=True)
class MemberPlace:
    """A beam or a column, by its place in the building.

    Attributes:
        frame: The name of its frame.
        kind: Its role in the frame.
        storey [-]: Its storey, from 1 at the bottom. A beam is at the top of its storey.
        line [-]: The line of a column, or the bay of a beam, from 1 at the left.
    """

    frame: str
    kind: MemberKind
    storey: int
    line: int


@dataclass(frozen=True, kw_only=True)
class Actions:
    """A member's internal forces from lateral load, as absolute values. Gravity is not included.

    Attributes:
        axial [N]: Axial force.
        shear [N]: Shear force.
        moment [N·m]: Bending moment, at the end where it is larger.
    """

    axial: float
    shear: float
    moment: float


@with_inherited_attributes
@dataclass(frozen=True, kw_only=True)
class MemberActions(Actions, MemberPlace):
    """One member, and its internal forces."""


@dataclass(frozen=True, kw_only=True)
class StaticResponse:
    """A building's elastic response to a set of floor forces.

    Attributes:
        displacements [m]: Of each floor's mass centre, along the forces, from the bottom up.
        members: The forces in every beam and column.
    """

    displacements: tuple[float, ...]
    members: tuple[MemberActions, ...]


def static_response(
    building: Building, forces: Sequence[float], direction: Direction | None = None
) -> StaticResponse:
    """The elastic response of a building without dampers to a force at each mass centre.

    Args:
        building: It must have frames.
        forces [N]: One for each floor, from the bottom up.
        direction: Of the forces. By default x, or the plane of a 2D building.
    """
    structure = structure_of(building)
    if len(forces) != structure.storeys:
        raise InputError(f"needs {structure.storeys} entries, one for each floor", "forces")
    Range(-1e15, 1e15, "N").check(list(forces), "forces")
    centres = structure.centre_line(building.resolve_direction(direction))
    displacements, actions = solve_bare(structure, centres.T @ np.asarray(forces, dtype=float))
    return StaticResponse(
        displacements=tuple((centres @ displacements).tolist()),
        members=tuple(
            MemberActions(**label._asdict(), axial=axial, shear=shear, moment=moment)
            for label, (axial, shear, moment) in zip(
                structure.mesh.members, actions.tolist(), strict=True
            )
        ),
    )


def solve_bare(structure: Structure, loads: Array) -> tuple[Array, Array]:
    """Displacements, and a row of axial force, shear and moment for each member."""
    displacements = linalg.cho_solve(linalg.cho_factor(structure.stiffness), loads)
    outputs = structure.mesh.outputs
    return displacements, outputs.largest(
        outputs.of(structure.assembly.basic_forces(displacements))
    )


def solve_braced(kinematics: DamperKinematics, loads: Array, sizes: Array) -> Array:
    """Member actions with a rigid brace at each position.

    Braces that tie the same two points share their load in proportion to ``sizes``. For that they
    keep a trace of flexibility, under a ten-millionth of the building's own along them.
    """
    factor = linalg.cho_factor(kinematics.structure.stiffness)
    free = linalg.cho_solve(factor, loads)
    from_braces = linalg.cho_solve(factor, kinematics.stroke.T)
    flexibility = kinematics.stroke @ from_braces + kinematics.flexibility
    trace = 1e-10 * flexibility.diagonal() * np.minimum(sizes.max() / sizes, 1e3)
    tensions = np.linalg.solve(flexibility + np.diag(trace), kinematics.stroke @ free)
    return _actions(kinematics, free - from_braces @ tensions, tensions)


def solve_held(kinematics: DamperKinematics, tensions: Array) -> Array:
    """Member actions under given device forces, with every floor held where it stands."""
    return _actions(kinematics, np.zeros(kinematics.structure.size), tensions)


def _actions(kinematics: DamperKinematics, displacements: Array, tensions: Array) -> Array:
    outputs = kinematics.structure.mesh.outputs
    return kinematics.member_forces(
        outputs.of(kinematics.basic_forces(displacements, tensions)), tensions
    )
