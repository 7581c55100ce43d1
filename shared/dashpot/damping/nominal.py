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
    """The three terms of ξc, where z is each floor's height above the ground."""

    damping: float  # zᵀ·C·z: m² times the coefficients' unit
    mass: float  # zᵀ·M·z, in kg·m²
    circular_frequency: float  # ω1, in rad/s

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
    """ξc = zᵀ·C·z / (2·ω1·zᵀ·M·z): Eq. 21 for a straight line, with the exact frequency.

    ``coefficients`` are of one linear device at each position, in N·s/m. On a uniform shear frame
    this is Table 4's rotational column. It is proportional to the sizes, so dividing a target by
    it gives the factor on them. Braces and columns count as rigid, and a damper across the
    direction adds nothing.
    """
    return nominal_terms(building, positions, coefficients, direction).ratio


def nominal_terms(
    building: Building,
    positions: Sequence[Position],
    coefficients: Sequence[float] | Array,
    direction: Direction | None = None,
) -> NominalTerms:
    """What `nominal_damping` is the ratio of."""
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
