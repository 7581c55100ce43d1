"""Linear static analysis, of the bare building or with devices locked as rigid braces."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np
from scipy import linalg

from dashpot.analysis.kinematics import DamperKinematics
from dashpot.analysis.structure import Structure, structure_of
from dashpot.core.numeric import Array
from dashpot.core.ranges import Range
from dashpot.errors import InputError
from dashpot.model import Building, Direction


@dataclass(frozen=True, kw_only=True)
class MemberPlace:
    """Which beam or column. A beam is at the top of its storey."""

    frame: str
    kind: Literal["column", "beam"]
    storey: int
    line: int  # the column line, or the bay of a beam, from 1 at the left


@dataclass(frozen=True, kw_only=True)
class Actions:
    """The sizes of a member's internal forces from lateral load. Gravity is not included."""

    axial: float  # N
    shear: float  # N
    moment: float  # N·m, at the end where it is larger


@dataclass(frozen=True, kw_only=True)
class MemberActions(Actions, MemberPlace):
    """One member's internal forces."""


@dataclass(frozen=True, kw_only=True)
class StaticResponse:
    """What a set of floor forces does to a building."""

    displacements: tuple[float, ...]  # m, at the mass centres, along the forces
    members: tuple[MemberActions, ...]


def static_response(
    building: Building, forces: Sequence[float], direction: Direction | None = None
) -> StaticResponse:
    """The elastic response of the bare building to one force, in N, at each mass centre."""
    structure = structure_of(building)
    if len(forces) != structure.storeys:
        raise InputError(f"needs {structure.storeys} entries, one for each floor", "forces")
    Range(-1e15, 1e15, "N").check(list(forces), "forces")
    centres = structure.centre_line(building.resolve_direction(direction))
    displacements, actions = solve_bare(structure, centres.T @ np.asarray(forces, dtype=float))
    return StaticResponse(
        displacements=tuple((centres @ displacements).tolist()),
        members=tuple(
            MemberActions(**vars(place), axial=axial, shear=shear, moment=moment)
            for place, (axial, shear, moment) in zip(
                member_places(structure), actions.tolist(), strict=True
            )
        ),
    )


def member_places(structure: Structure) -> list[MemberPlace]:
    """Every member, in the order of all arrays of member forces."""
    return [
        MemberPlace(frame=frame.name, kind=member.kind, storey=member.storey, line=member.line)
        for frame, condensed in zip(structure.building.frames, structure.frames, strict=True)
        for member in condensed.members
    ]


def solve_bare(structure: Structure, loads: Array) -> tuple[Array, Array]:
    """Displacements, and a row of axial force, shear and moment for each member."""
    displacements = linalg.cho_solve(linalg.cho_factor(structure.stiffness), loads)
    return displacements, _actions(DamperKinematics(structure, ()), displacements, np.empty(0))


def solve_braced(kinematics: DamperKinematics, loads: Array, sizes: Array) -> Array:
    """Member actions with a rigid brace at each position.

    Braces that tie the same two points share their load in proportion to ``sizes``. For that they
    keep a trace of flexibility, under a ten-millionth of the building's own along them.
    """
    factor = linalg.cho_factor(kinematics.structure.stiffness)
    free = linalg.cho_solve(factor, loads)
    from_braces = linalg.cho_solve(factor, kinematics.stroke.T)
    flexibility = kinematics.stroke @ from_braces + kinematics.give
    trace = 1e-10 * flexibility.diagonal() * np.minimum(sizes.max() / sizes, 1e3)
    tensions = np.linalg.solve(flexibility + np.diag(trace), kinematics.stroke @ free)
    return _actions(kinematics, free - from_braces @ tensions, tensions)


def solve_held(kinematics: DamperKinematics, tensions: Array) -> Array:
    """Member actions under given device forces, with every floor held where it stands."""
    return _actions(kinematics, np.zeros(kinematics.structure.size), tensions)


def beam_axial_forces(kinematics: DamperKinematics, tensions: Array) -> Array:
    """For each member, the axial force that devices put in it if it is a beam, else zero.

    A rigid floor leaves this force undetermined. A beam is given the horizontal force of the
    diagonals in its bay (Palermo et al. 2018, Eq. 19), from the storey below or the storey above,
    whichever is greater: which of the two it carries depends on where the floor's inertia enters.
    """
    thrusts: dict[tuple[int, int, int | None], float] = {}
    for position, mounting, tension in zip(
        kinematics.positions, kinematics.mountings, tensions.tolist(), strict=True
    ):
        floors = [position.storey]
        if position.placement == "inter_storey":
            floors.append(1 - position.storey)  # negative: it pulls on that floor from above
        for floor in floors:
            key = (mounting.frame, floor, position.bay)
            thrusts[key] = thrusts.get(key, 0.0) + abs(tension) * mounting.cos
    return np.array(
        [
            max(thrusts.get((index, side * member.storey, member.line), 0.0) for side in (1, -1))
            if member.kind == "beam"
            else 0.0
            for index, frame in enumerate(kinematics.structure.frames)
            for member in frame.members
        ]
    )


def _actions(kinematics: DamperKinematics, displacements: Array, tensions: Array) -> Array:
    structure = kinematics.structure
    forces = np.concatenate(
        [
            frame.basic_forces(line @ displacements, -tensions[devices] @ from_joints)
            for frame, line, devices, from_joints in zip(
                structure.frames,
                structure.frame_lines,
                kinematics.by_frame,
                kinematics.from_joints,
                strict=True,
            )
        ]
    )
    lengths = np.array([member.length for frame in structure.frames for member in frame.members])
    axial = np.abs(forces[:, 0]) + beam_axial_forces(kinematics, tensions)
    shear = np.abs(forces[:, 1] + forces[:, 2]) / lengths
    return np.column_stack([axial, shear, np.abs(forces[:, 1:]).max(axis=1)])
