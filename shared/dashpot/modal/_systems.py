"""The papers' standard damper systems in a building: compared at one size, and sized for a target.

Every coefficient is horizontal, Σc·cos²θ in N·s/m, and acts at the mass centres through rigid
braces and columns.
"""

import math
from dataclasses import dataclass
from typing import get_args

import numpy as np

from dashpot.analysis.structure import Structure
from dashpot.core.numeric import Array
from dashpot.damping.energy import fixed_point_total, inter_storey_total
from dashpot.modal import _closed_forms as forms
from dashpot.modal._closed_forms import Equilibrium, System
from dashpot.model import Direction
from dashpot.model.simplified import shear_type_stiffness


@dataclass(frozen=True, kw_only=True)
class SystemEstimate:
    """One estimate of a damper system's damping, ξ = factor·c_tot/(2·m_tot·ω), and its inverse.

    Attributes:
        factor [-]: The system's damping over that of the MPD system of the same total coefficient.
        circular_frequency [rad/s]: The frequency ω that this estimate uses.
        added_damping [-]: Damping ratio added at `total_coefficient`, as a fraction of critical.
            Absent if there is no coefficient to compare at.
        required_total [N·s/m]: Total horizontal coefficient Σ c·cos²θ that adds the target damping.
            Absent without a target, or if no size adds any damping.
    """

    factor: float
    circular_frequency: float
    added_damping: float | None
    required_total: float | None


@dataclass(frozen=True, kw_only=True)
class SystemComparison:
    """Four estimates of the damping of one standard damper system.

    This is a row of Table 4 of Palermo et al. (2022). Braces and columns are taken as rigid.

    Attributes:
        system: `MPD` has a damper from every floor to a fixed point, `SPD` one in every storey,
            `IS` a single inter-storey damper, and `FP` a single damper to a fixed point.
        storey [-]: Storey of the single damper, from 1. Absent for `MPD` and `SPD`.
        translational: Estimate by the uniform frame's translational oscillator.
        rotational: Estimate by the uniform frame's rotational oscillator.
        nominal: Estimate by the rotational factor with the exact frequency, as for Table 3.
        modal: Estimate by Eq. 13, on this building's own masses and undamped main mode.
    """

    system: System
    storey: int | None
    translational: SystemEstimate
    rotational: SystemEstimate
    nominal: SystemEstimate
    modal: SystemEstimate


@dataclass(frozen=True, kw_only=True)
class UniformOscillator:
    """Generalised oscillator of a uniform shear frame that sways in a straight line.

    Palermo et al. (2022), Tables 1 and 2. The shape is 1 at the first floor and N at the roof.

    Attributes:
        mass [varies]: Generalised mass, in kg; for the rotational oscillator, in kg·m.
        stiffness [varies]: Generalised stiffness, in N/m; for the rotational oscillator, in N.
        circular_frequency [rad/s]: Natural circular frequency.
        frequency_error [-]: Relative error of the frequency against the undamped main mode's,
            (estimate − exact)/exact.
    """

    mass: float
    stiffness: float
    circular_frequency: float
    frequency_error: float


@dataclass(frozen=True, kw_only=True)
class PlacementSizing:
    """Linear dampers of one placement in every storey, sized for the target damping.

    Coefficients are horizontal, Σ c·cos²θ. Equation numbers are those of Palermo et al. (2012).

    Attributes:
        total [N·s/m]: Total coefficient of all storeys: Eq. 5.6 between storeys, or Eq. 4.3 to
            fixed points.
        storeys [N·s/m]: Total coefficient of each storey, from the bottom: in proportion to
            stiffness between storeys (Eq. 6.2), or to mass to fixed points (Eq. 6.1).
        equal [N·s/m]: Total coefficient of each storey if all are equal (Eqs. 6.4 and 6.5, n = 1).
        added_damping [-]: Damping ratio that the coefficients in `storeys` add to this building's
            undamped main mode, with rigid braces and columns.
    """

    total: float
    storeys: tuple[float, ...]
    equal: float
    added_damping: float


@dataclass(frozen=True, kw_only=True)
class ClosedForms:
    """Closed-form damping of the standard damper systems, on the equivalent uniform shear frame.

    That frame has the building's total mass, height, number of storeys and period.

    Attributes:
        storeys [-]: Number of storeys N.
        total_mass [kg]: Sum of the floor masses.
        storey_height [m]: Mean storey height.
        storey_stiffness [N/m]: Storey stiffness that gives the uniform frame the building's period.
        translational: The uniform frame's oscillator from equilibrium of horizontal forces.
        rotational: The uniform frame's oscillator from equilibrium of moments about the base.
        total_coefficient [N·s/m]: Total horizontal coefficient Σ c·cos²θ at which the systems are
            compared. Absent if none was given and there are no dampers along the direction.
        target_damping [-]: Added damping ratio that the systems are sized for. Absent if none was
            given.
        systems: The MPD and SPD systems, then a single inter-storey damper in each storey, then a
            single fixed-point damper at each floor.
        shear_type_stiffness [N/m]: Stiffness of each of the building's storeys, from the bottom,
            with its joints held against rotation (Palermo et al. 2012, section 5).
        shear_type_period [s]: First period of the building with those stiffnesses. Absent in 3D.
        period_ratio [-]: The building's period over `shear_type_period`, ρT (Palermo et al. 2012,
            Eq. 5.3). Absent in 3D.
        inter_storey: Inter-storey dampers sized for the target. Absent without a target.
        fixed_point: Fixed-point dampers sized for the target. Absent without a target.
    """

    storeys: int
    total_mass: float
    storey_height: float
    storey_stiffness: float
    translational: UniformOscillator
    rotational: UniformOscillator
    total_coefficient: float | None
    target_damping: float | None
    systems: tuple[SystemComparison, ...]
    shear_type_stiffness: tuple[float, ...]
    shear_type_period: float | None
    period_ratio: float | None
    inter_storey: PlacementSizing | None
    fixed_point: PlacementSizing | None


def closed_forms(
    structure: Structure, direction: Direction, total: float | None, target: float | None
) -> ClosedForms:
    """Compare the systems at the size ``total``, and size them for the added damping ``target``."""
    building, n, mode = structure.building, structure.storeys, structure.main_mode(direction)
    mass, height = float(building.masses.sum()), float(structure.heights.mean())
    omega, shape = mode.frequency, mode.vector
    # A uniform shear frame's first frequency is 2·√(k/m)·sin(π/(4N + 2)).
    k = mass / n * (omega / (2 * math.sin(math.pi / (4 * n + 2)))) ** 2
    uniform: dict[Equilibrium, UniformOscillator] = {}
    for kind in get_args(Equilibrium):
        frequency = forms.uniform_frequency(kind, storeys=n, mass=mass / n, stiffness=k)
        uniform[kind] = UniformOscillator(
            mass=forms.uniform_mass(kind, storeys=n, mass=mass / n, height=height),
            stiffness=forms.uniform_stiffness(kind, storeys=n, stiffness=k, height=height),
            circular_frequency=frequency,
            frequency_error=frequency / omega - 1,
        )

    # With φᵀMφ = 1, a single damper's factor is the total mass times its motion squared.
    single = {
        "IS": mass * (structure.centre_drift(direction) @ shape) ** 2,
        "FP": mass * (structure.centre_line(direction) @ shape) ** 2,
    }
    stiffnesses = shear_type_stiffness(building, direction)
    shares = {"SPD": stiffnesses / stiffnesses.sum(), "MPD": building.masses / mass}
    whole = {"SPD": shares["SPD"] @ single["IS"], "MPD": shares["MPD"] @ single["FP"]}

    def estimate(factor: float, frequency: float) -> SystemEstimate:
        terms = {"factor": factor, "total_mass": mass, "frequency": frequency}
        sizable = factor > 1e-12
        return SystemEstimate(
            factor=factor,
            circular_frequency=frequency,
            added_damping=None if total is None else forms.damping_of_total(total=total, **terms),
            required_total=(
                forms.total_for_damping(damping=target, **terms) if target and sizable else None
            ),
        )

    def row(system: System, storey: int | None = None) -> SystemComparison:
        sliding, turning = (
            forms.placement_factor(system, kind, storeys=n, storey=storey) for kind in uniform
        )
        own = whole[system] if storey is None else single[system][storey - 1]
        return SystemComparison(
            system=system,
            storey=storey,
            translational=estimate(sliding, uniform["translational"].circular_frequency),
            rotational=estimate(turning, uniform["rotational"].circular_frequency),
            nominal=estimate(turning, omega),
            modal=estimate(float(own), omega),
        )

    def sizing(system: System, size: float) -> PlacementSizing:
        return PlacementSizing(
            total=size,
            storeys=tuple((size * shares[system]).tolist()),
            equal=size / n,
            added_damping=forms.damping_of_total(
                total=size, factor=float(whole[system]), total_mass=mass, frequency=omega
            ),
        )

    between = fixed = None
    if target is not None:
        between = sizing(
            "SPD", inter_storey_total(damping=target, frequency=omega, mass=mass, storeys=n)
        )
        fixed = sizing("MPD", fixed_point_total(damping=target, frequency=omega, mass=mass))
    held = None if structure.is_3d else _shear_type_frequency(structure, stiffnesses)
    floors = range(1, n + 1)
    return ClosedForms(
        storeys=n,
        total_mass=mass,
        storey_height=height,
        storey_stiffness=k,
        translational=uniform["translational"],
        rotational=uniform["rotational"],
        total_coefficient=total,
        target_damping=target,
        systems=(
            row("MPD"),
            row("SPD"),
            *(row("IS", floor) for floor in floors),
            *(row("FP", floor) for floor in floors),
        ),
        shear_type_stiffness=tuple(stiffnesses.tolist()),
        shear_type_period=None if held is None else 2 * math.pi / held,
        period_ratio=None if held is None else held / omega,
        inter_storey=between,
        fixed_point=fixed,
    )


def _shear_type_frequency(structure: Structure, stiffnesses: Array) -> float:
    matrix = structure.drift.T * stiffnesses @ structure.drift + structure.geometric_stiffness
    scale = 1 / np.sqrt(structure.mass)
    return math.sqrt(np.linalg.eigvalsh(scale[:, None] * matrix * scale)[0])
