"""Step 5: what the two equivalent static analyses put into the beams and columns."""

from collections import defaultdict

import numpy as np

from dashpot.analysis import Actions
from dashpot.analysis.structure import Structure
from dashpot.core.numeric import Array
from dashpot.damping.layout import Devices
from dashpot.design import equations as eq
from dashpot.design._results import MemberDesign
from dashpot.design.brief import Combination


def esa2_forces(devices: Devices, forces: Array) -> Array:
    """Eq. 18's floor forces, from the force in one device at each position."""
    thrusts = devices.counts * forces * devices.cos
    return eq.damper_floor_forces(
        inter_storey=devices.by_storey(thrusts * ~devices.fixed),
        fixed_point=devices.by_storey(thrusts * devices.fixed),
    )


def truss_forces(devices: Devices, forces: Array) -> tuple[Array, Array]:
    """Each storey's greatest column and beam force from the dampers, by statics alone.

    Eqs. 20 and 19, with the printed sine and cosine exchanged. A diagonal pushes the column at its
    head one way and the column at its foot the other. The devices of one frame that name no bay
    are taken to share one, which is the worst case.
    """
    storeys = len(devices.building.storeys)
    columns: dict[tuple[int, int], Array] = defaultdict(lambda: np.zeros(storeys))
    beams: dict[tuple[int, int], Array] = defaultdict(lambda: np.zeros(storeys))
    for position, mounting, force in zip(
        devices.positions, devices.mountings, devices.counts * forces, strict=True
    ):
        bay, level = position.bay or -1, position.storey - 1
        beams[mounting.frame, bay][level] += force * mounting.cos
        columns[mounting.frame, bay + 1][level] += force * mounting.sin
        if position.placement == "inter_storey" and level > 0:
            columns[mounting.frame, bay][level - 1] -= force * mounting.sin
    in_columns = np.abs([eq.column_forces(vertical) for vertical in columns.values()])
    return in_columns.max(axis=0), np.max(list(beams.values()), axis=0)


def member_designs(
    structure: Structure, esa1: Array, esa2: Array, held: Array, combination: Combination
) -> tuple[MemberDesign, ...]:
    """Each member's design forces, from its axial force, shear and moment in each analysis."""
    # Rigid floors leave a beam's axial force open, so it is Eq. 19's, from the dampers themselves.
    beams = structure.assembly.in_floor()
    esa2 = esa2.copy()
    esa2[beams, 0] = held[beams, 0]
    combined = combination.esa1 * esa1 + combination.esa2 * esa2
    cases = np.stack([esa1, esa2, combined, np.maximum(esa1, esa2), held], axis=1).tolist()
    members = []
    for label, rows in zip(structure.mesh.members, cases, strict=True):
        actions = [Actions(axial=n, shear=v, moment=m) for n, v, m in rows]
        members.append(
            MemberDesign(
                **label._asdict(),
                esa1=actions[0],
                esa2=actions[1],
                peak_acceleration=actions[2],
                envelope=actions[3],
                peak_velocity=actions[4],
            )
        )
    return tuple(members)
