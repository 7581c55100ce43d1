"""Section 10 of Palermo et al. (2018): the whole procedure for an ideal, uniform frame.

The frame is elastic, has equal storeys and one damper in each, and sways in a straight line, with
λ = M = 1. It is a check by hand on a real design, and shows what more damping would cost.
"""

import math
from dataclasses import dataclass

from dashpot.hazard import damping_reduction

_CURVE = tuple(percent / 100 for percent in range(2, 61, 2))  # added damping


@dataclass(frozen=True, kw_only=True)
class UniformFrame:
    """The uniform frame with a building's mass, period, storey count and mean damper angle."""

    angle_deg: float
    linear_coefficient: float  # N·s/m, Eq. 22
    displacements: tuple[float, ...]  # m, Eq. 23
    drift: float  # m, Eq. 24
    drift_velocity: float  # m/s, Eq. 25
    damper_velocity: float  # m/s, Eq. 26
    linear_force: float  # N, Eq. 27
    coefficient: float  # N·(s/m)^α, Eq. 28
    esa1_forces: tuple[float, ...]  # N, Eq. 29
    esa2_roof_force: float  # N, Eq. 30
    column_axial_forces: tuple[float, ...]  # N, Eq. 31; the first is Eq. 32


@dataclass(frozen=True, kw_only=True)
class CostBenefit:
    """One point of the uniform frame's curves. Ratios are to the base shear at 5% damping."""

    added_damping: float
    base_shear_ratio: float  # ηξ, Eq. 21
    damper_force_ratio: float  # Eq. 33
    column_force_ratio: float  # Eq. 32
    cost_benefit_ratio: float | None  # damper force over base shear removed, if any is; Eq. 34


def uniform_drift(*, acceleration: float, frequency: float, storeys: int) -> float:
    """Every storey's peak drift, in m. Eq. 24; the factor printed in Eq. 23 is N times less."""
    return acceleration / frequency**2 * 2 / (storeys + 1)


def uniform_frame(
    *,
    storeys: int,
    mass: float,
    frequency: float,
    acceleration: float,
    damping: float,
    angle: float,
    exponent: float,
) -> UniformFrame:
    """Eqs. 22 to 32, for the total mass, the damped ordinate, ξv and an angle in radians."""
    cos, floors = math.cos(angle), range(1, storeys + 1)
    linear = damping * frequency * mass * (storeys + 1) / cos**2
    drift = uniform_drift(acceleration=acceleration, frequency=frequency, storeys=storeys)
    velocity = frequency * drift * cos
    thrust = 2 * damping * mass * acceleration
    return UniformFrame(
        angle_deg=math.degrees(angle),
        linear_coefficient=linear,
        displacements=tuple(drift * i for i in floors),
        drift=drift,
        drift_velocity=frequency * drift,
        damper_velocity=velocity,
        linear_force=thrust / cos,
        coefficient=linear * (0.8 * velocity) ** (1 - exponent),
        esa1_forces=tuple(2 * mass / storeys / (storeys + 1) * acceleration * i for i in floors),
        esa2_roof_force=thrust,
        column_axial_forces=tuple(thrust * math.tan(angle) * (storeys - i + 1) for i in floors),
    )


def cost_benefit(*, storeys: int, inherent: float, angle: float) -> tuple[CostBenefit, ...]:
    """The curves of Figs. 8 and 9, from Eqs. 21, 27 and 32.

    Eqs. 33 and 34 as printed take ξ in percent and count the inherent damping as the dampers'.
    """
    points = []
    for added in _CURVE:
        eta = damping_reduction(inherent + added)
        force = 2 * added * eta / math.cos(angle)
        points.append(
            CostBenefit(
                added_damping=added,
                base_shear_ratio=eta,
                damper_force_ratio=force,
                column_force_ratio=force * math.sin(angle) * storeys,
                cost_benefit_ratio=force / (1 - eta) if eta < 1 - 1e-9 else None,
            )
        )
    return tuple(points)
