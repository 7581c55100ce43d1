"""Undamped modes, as results."""

from dataclasses import dataclass

import numpy as np

from dashpot.analysis._structure import structure_of
from dashpot.model import Building, Direction


@dataclass(frozen=True, kw_only=True)
class Mode:
    """One undamped mode of the bare building."""

    period: float  # s
    # At the mass centres. In 3D: all x, all y, then all rotations. The roof's largest part is +1,
    # a rotation counting as the motion at one radius of gyration.
    shape: tuple[float, ...]
    mass_ratio: float  # effective mass along the direction asked for, over the total
    damping_ratio: float  # inherent


def undamped_modes(building: Building, direction: Direction | None = None) -> tuple[Mode, ...]:
    """Every mode, longest period first, with P-delta if the building asks for it."""
    structure = structure_of(building)
    ratios = structure.mass_ratios(building.resolve_direction(direction))
    roof = slice(structure.storeys - 1, None, structure.storeys)
    weights = np.sqrt(structure.mass[roof] / structure.mass[roof][0])
    modes = []
    for index, shape in enumerate(structure.shapes.T):
        at_roof = shape[roof] * weights
        if np.abs(at_roof).max() < 1e-9 * np.abs(shape).max():  # the roof is a node of this mode
            at_roof = shape
        modes.append(
            Mode(
                period=structure.period(index),
                shape=tuple((shape / at_roof[np.argmax(np.abs(at_roof))]).tolist()),
                mass_ratio=float(ratios[index]),
                damping_ratio=float(structure.damping_ratios[index]),
            )
        )
    return tuple(modes)
