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
    """ξ = factor·c_tot/(2·m_tot·ω), and its inverse."""

    factor: float  # the damping over that of the MPD system of equal total size
    circular_frequency: float  # rad/s
    added_damping: float | None  # at the total size being compared; None without one
    required_total: float | None  # for the target; None without one, or if no size will do


@dataclass(frozen=True, kw_only=True)
class SystemComparison:
    """One row of Table 4 of Palermo et al. (2022)."""

    system: System
    storey: int | None  # the i of IS-i and FP-i
    translational: SystemEstimate
    rotational: SystemEstimate
    nominal: SystemEstimate  # the rotational factor with the exact frequency, as for Table 3
    modal: SystemEstimate  # Eq. 13 on this building's own masses and undamped mode


@dataclass(frozen=True, kw_only=True)
class UniformOscillator:
    """Tables 1 and 2, where the shape is 1 at the first floor and N at the roof."""

    mass: float
    stiffness: float
    circular_frequency: float  # rad/s
    frequency_error: float  # (estimate − exact)/exact


@dataclass(frozen=True, kw_only=True)
class PlacementSizing:
    """Dampers in every storey, sized for the target by Palermo et al. (2012)."""

    total: float  # Eq. 5.6 between storeys; Eq. 4.3 to fixed points
    storeys: tuple[float, ...]  # by stiffness, Eq. 6.2; by mass, Eq. 6.1
    equal: float  # each storey's, if all are equal: Eqs. 6.4 and 6.5 with n = 1
    added_damping: float  # what `storeys` add to this building's undamped mode


@dataclass(frozen=True, kw_only=True)
class ClosedForms:
    """The closed forms, on the uniform shear frame with this building's mass, height and period."""

    storeys: int
    total_mass: float  # kg
    storey_height: float  # m
    storey_stiffness: float  # N/m
    translational: UniformOscillator
    rotational: UniformOscillator
    total_coefficient: float | None  # the size at which the systems are compared
    target_damping: float | None
    systems: tuple[SystemComparison, ...]
    # Palermo et al. (2012), section 5: the building with its joints held, and ρT of Eq. 5.3.
    shear_type_stiffness: tuple[float, ...]  # N/m
    shear_type_period: float | None  # s; None in 3D
    period_ratio: float | None
    inter_storey: PlacementSizing | None  # None without a target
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
