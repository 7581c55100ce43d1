"""The nominal damping ξc of Palermo et al. (2022), for any layout in any building."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from dashpot.analysis.kinematics import DamperKinematics
from dashpot.analysis.structure import structure_of
from dashpot.core.numeric import Array
from dashpot.errors import error_path
from dashpot.model import Building, Direction, Position


@dataclass(frozen=True, kw_only=True)
class NominalTerms:
    """The terms of the nominal damping ratio, ξc = zᵀ·C·z / (2·ω1·zᵀ·M·z).

    z holds each floor's height above the ground. Palermo et al. (2022), Eq. 21.

    Attributes:
        damping [m²]: zᵀ·C·z for a coefficient of 1. Multiply it by the coefficient, in N·s/m.
        mass [kg·m²]: zᵀ·M·z.
        circular_frequency [rad/s]: Circular frequency ω1 of the undamped main mode.
    """

    damping: float
    mass: float
    circular_frequency: float

    @property
    def ratio(self) -> float:
        """ξc."""
        return self.damping / (2 * self.circular_frequency * self.mass)


def nominal_damping(
    building: Building,
    positions: Sequence[Position],
    coefficients: Sequence[float] | Array,
    direction: Direction | None = None,
) -> float:
    """Nominal damping ratio of linear dampers, with the building swaying in a straight line.

    ξc = zᵀ·C·z / (2·ω1·zᵀ·M·z), where z holds the floors' heights: Palermo et al. (2022), Eq. 21,
    with the exact frequency. On a uniform shear frame this is Table 4's rotational column. It is
    proportional to the coefficients, so dividing a target by it gives the factor on them. Braces
    and columns count as rigid, and a damper across the direction adds nothing.

    Args:
        building: The building, with its frames.
        positions: Where the dampers are.
        coefficients [N·s/m]: Coefficient of one device at each position.
        direction: Direction of the sway. By default x, or the plane of a 2D building.

    Returns:
        ξc, as a fraction of critical.
    """
    return nominal_terms(building, positions, coefficients, direction).ratio


def nominal_terms(
    building: Building,
    positions: Sequence[Position],
    coefficients: Sequence[float] | Array,
    direction: Direction | None = None,
) -> NominalTerms:
    """The terms of `nominal_damping`, for the same arguments."""
    structure, direction = structure_of(building), building.resolve_direction(direction)
    with error_path("dampers"):
        kinematics = DamperKinematics(structure, positions)
    line = np.cumsum(structure.heights) @ structure.centre_line(direction)
    damping = (kinematics.counts * np.asarray(coefficients)) @ (kinematics.horizontal @ line) ** 2
    return NominalTerms(
        damping=float(damping),
        mass=float(structure.mass @ line**2),
        circular_frequency=structure.main_mode(direction).frequency,
    )
