"""Step 5: the two equivalent static analyses, and the checks that take the frames."""

import math
from dataclasses import dataclass

import numpy as np

from dashpot.analysis.complex_roots import mode_damping
from dashpot.analysis.kinematics import DamperKinematics
from dashpot.analysis.plausibility import p_delta_notices
from dashpot.analysis.statics import solve_bare, solve_braced, solve_held
from dashpot.core.numeric import Array, from_top
from dashpot.damping.layout import Devices
from dashpot.design import _notices as notices
from dashpot.design import equations as eq
from dashpot.design._members import esa2_forces, member_designs, truss_forces
from dashpot.design._results import MemberDesign
from dashpot.design._target import DampingDemand
from dashpot.design.brief import Combination, FiveStepBrief
from dashpot.errors import Notice
from dashpot.model import Damper, Direction


@dataclass(frozen=True, kw_only=True)
class FrameResults:
    """Member forces and complex-mode damping. Empty for a building without frames."""

    members: tuple[MemberDesign, ...] = ()
    added_damping: float | None = None
    total_damping: float | None = None
    warnings: tuple[Notice, ...] = ()


@dataclass(frozen=True, kw_only=True)
class Forces:
    """The equivalent static forces, in N. Arrays have one entry for each storey."""

    base_shear: float
    esa1: Array
    esa2: Array
    in_columns: Array
    in_beams: Array
    combination: Combination
    frames: FrameResults


def static_forces(
    devices: Devices,
    kinematics: DamperKinematics | None,
    brief: FiveStepBrief,
    demand: DampingDemand,
    dampers: tuple[Damper, ...],
    damper_forces: Array,
) -> Forces:
    """Eqs. 16 to 20 and, if the building has frames, their members' forces."""
    masses, heights = devices.building.masses, devices.building.heights
    base_shear = eq.design_base_shear(
        mass_factor=demand.mass_factor,
        acceleration=demand.eta_total * demand.ordinate,
        mass=float(masses.sum()),
    )
    esa1 = eq.lateral_forces(base_shear=base_shear, masses=masses, heights=heights)
    in_columns, in_beams = truss_forces(devices, damper_forces)
    ductility = max(1.0, demand.eta / demand.eta_total)
    first, second = eq.peak_force_factors(
        damping=demand.added, exponent=brief.exponent, ductility=ductility
    )
    combination = brief.combination or Combination(esa1=first, esa2=second)
    frames = FrameResults()
    if kinematics:
        direction, q = devices.direction, brief.behaviour_factor
        frames = _analyse(kinematics, direction, dampers, esa1, combination, ductility, q)
    return Forces(
        base_shear=base_shear,
        esa1=esa1,
        esa2=esa2_forces(devices, damper_forces),
        in_columns=in_columns,
        in_beams=in_beams,
        combination=combination,
        frames=frames,
    )


def _analyse(
    kinematics: DamperKinematics,
    direction: Direction,
    dampers: tuple[Damper, ...],
    lateral_forces: Array,
    combination: Combination,
    ductility: float,
    behaviour_factor: float,
) -> FrameResults:
    structure = kinematics.structure
    predicted = [damper.predicted for damper in dampers if damper.predicted]
    linear = np.array([each.linear_coefficient for each in predicted])
    tensions = kinematics.counts * np.array([each.force for each in predicted])

    displacements, esa1 = solve_bare(structure, structure.centre_line(direction).T @ lateral_forces)
    # Each frame takes the Eq. 18 forces of its own dampers, which matters in 3D.
    esa2 = solve_braced(kinematics, kinematics.horizontal.T @ tensions, tensions)
    members = member_designs(structure, esa1, esa2, solve_held(kinematics, tensions), combination)

    # EC8's θ sets the inelastic drift against the design shear.
    drifts = ductility * np.abs(structure.centre_drift(direction) @ displacements)
    shears = from_top(lateral_forces)
    stability = structure.gravity_loads() * drifts / (shears * structure.heights)

    inherent = structure.main_mode(direction).damping
    flexibilities = np.array([1 / (damper.stiffness or math.inf) for damper in dampers])
    total = mode_damping(kinematics, linear, flexibilities, direction)
    return FrameResults(
        members=members,
        added_damping=None if total is None else total - inherent,
        total_damping=total,
        warnings=(
            *p_delta_notices(structure.building, stability),
            *notices.member_warnings(members),
            *notices.strength_warnings(structure, displacements, behaviour_factor),
        ),
    )
