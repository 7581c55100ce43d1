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
    """Five-step design of the ideal uniform frame that corresponds to a building.

    The frame has the building's total mass, period and number of storeys. It is elastic, has equal
    storeys with one damper in each, and sways in a straight line, with λ = M = 1. Equation numbers
    are those of Palermo et al. (2018), section 10.

    Attributes:
        angle_deg [degrees]: Inclination θ of the dampers to the horizontal: the angle that has the
            mean cos²θ of the design's devices.
        linear_coefficient [N·s/m]: Linear coefficient of each storey's one damper (Eq. 22).
        displacements [m]: Peak displacement of each floor, from the bottom (Eq. 23).
        drift [m]: Peak inter-storey drift, the same in every storey (Eq. 24).
        drift_velocity [m/s]: Peak horizontal inter-storey velocity (Eq. 25).
        damper_velocity [m/s]: Peak velocity along the damper's axis (Eq. 26).
        linear_force [N]: Peak axial force of each storey's linear damper (Eq. 27).
        coefficient [N·(s/m)^α]: Coefficient of each storey's nonlinear damper (Eq. 28).
        esa1_forces [N]: Lateral force on each floor at peak displacement, from the bottom (Eq. 29).
        esa2_roof_force [N]: Lateral force on the roof at peak velocity; the other floors have none
            (Eq. 30).
        column_axial_forces [N]: Column axial force from the linear dampers in each storey, from the
            bottom (Eq. 31). The first is that of Eq. 32.
    """

    angle_deg: float
    linear_coefficient: float
    displacements: tuple[float, ...]
    drift: float
    drift_velocity: float
    damper_velocity: float
    linear_force: float
    coefficient: float
    esa1_forces: tuple[float, ...]
    esa2_roof_force: float
    column_axial_forces: tuple[float, ...]


@dataclass(frozen=True, kw_only=True)
class CostBenefit:
    """Base shear and damper forces of the uniform frame at one level of added damping.

    Forces are divided by the elastic base shear at 5% damping. Equation numbers are those of
    Palermo et al. (2018).

    Attributes:
        added_damping [-]: Added damping ratio ξv, as a fraction of critical.
        base_shear_ratio [-]: Base shear with the dampers over that at 5% damping, ηξ (Eq. 21).
        damper_force_ratio [-]: Axial force of each storey's one linear damper over the base shear
            at 5% damping (Eq. 33).
        column_force_ratio [-]: Axial force that the dampers put in a ground-storey column over the
            base shear at 5% damping (Eq. 32).
        cost_benefit_ratio [-]: Damper force over the base shear that the damping removes (Eq. 34).
            Absent if it removes none.
    """

    added_damping: float
    base_shear_ratio: float
    damper_force_ratio: float
    column_force_ratio: float
    cost_benefit_ratio: float | None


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
