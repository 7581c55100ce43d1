"""Undamped modes, as results."""

from dataclasses import dataclass

import numpy as np

from dashpot.analysis.main_mode import MainMode
from dashpot.analysis.structure import Structure, structure_of
from dashpot.core.numeric import Array
from dashpot.model import Building, Direction


@dataclass(frozen=True, kw_only=True)
class Mode:
    """One undamped mode of a building without dampers.

    Attributes:
        period [s]: Natural period.
        shape [-]: The displacement of each mass centre, from the bottom up. In 3D: all x, all y,
            then all rotations. The roof's largest part is +1, a rotation counting as the motion at
            one radius of gyration.
        mass_ratio [-]: Effective mass along the direction asked for, over the total mass.
        damping_ratio [-]: Inherent damping ratio.
    """

    period: float
    shape: tuple[float, ...]
    mass_ratio: float
    damping_ratio: float


def undamped_modes(building: Building, direction: Direction | None = None) -> tuple[Mode, ...]:
    """Every undamped mode, longest period first, with P-delta if the building asks for it.

    Args:
        building: It must have frames.
        direction: Of the effective masses. By default x, or the plane of a 2D building.
    """
    structure = structure_of(building)
    ratios = structure.mass_ratios(building.resolve_direction(direction))
    return tuple(
        Mode(
            period=structure.period(index),
            shape=_scaled(structure, shape),
            mass_ratio=float(ratios[index]),
            damping_ratio=float(structure.damping_ratios[index]),
        )
        for index, shape in enumerate(structure.shapes.T)
    )


def as_mode(structure: Structure, main: MainMode) -> Mode:
    """A direction's main mode, as a result."""
    return Mode(
        period=main.period,
        shape=_scaled(structure, main.vector),
        mass_ratio=main.mass_ratio,
        damping_ratio=main.damping,
    )


def _scaled(structure: Structure, shape: Array) -> tuple[float, ...]:
    roof = slice(structure.storeys - 1, None, structure.storeys)
    at_roof = shape[roof] * np.sqrt(structure.mass[roof] / structure.mass[roof][0])
    if np.abs(at_roof).max() < 1e-9 * np.abs(shape).max():  # the roof is a node of this mode
        at_roof = shape
    return tuple((shape / at_roof[np.argmax(np.abs(at_roof))]).tolist())
