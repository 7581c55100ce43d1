"""The mode that each direction is designed for."""

import math
from dataclasses import dataclass

import numpy as np

from dashpot._numeric import Array
from dashpot.analysis._structure import Structure, structure_of
from dashpot.design._sway import Sway, check_sways, sway_of
from dashpot.model import Building, Direction

# Modes whose frequencies are this close swing in step: at 5% damping they correlate to over 0.96.
_CLOSE = 0.02
_UNEXCITED = 1e-6  # a mass ratio


@dataclass(frozen=True, kw_only=True)
class SwayMode:
    """With the roof's mass centre at 1 along the direction."""

    direction: Direction
    sway: Sway
    vector: Array | None  # on the structure's degrees of freedom; None if the mode was given
    numbers: tuple[int, ...]
    translating_mass: float  # kg, Σmφ² along the direction, Eq. 5
    whole_mass: float  # kg, with the motion across it and the rotations, Eq. 6
    mass_ratio: float

    @property
    def dominance(self) -> float:
        return self.translating_mass / self.whole_mass


def sway_mode(building: Building, direction: Direction, *, given: bool) -> SwayMode:
    """The building's ``fundamental_mode``, or else the frames' mode that moves the most mass."""
    masses = building.masses
    vector, numbers = None, list[int]()
    if given:
        sway = sway_of(building, direction)
    else:
        structure = structure_of(building)
        numbers, vector, period = _excited(structure, direction)
        shape = structure.centre_line(direction) @ vector
        check_sways(shape, masses, direction)
        vector = vector / shape[-1]
        sway = Sway(
            period=period,
            shape=shape / shape[-1],
            drifts=np.abs(structure.centre_drift(direction) @ vector),
            damping=float(structure.damping_ratios[structure.dominant_mode(direction)]),
            source="frames",
        )
    translating = float(masses @ sway.shape**2)
    whole = translating if vector is None else float(structure.mass @ vector**2)
    return SwayMode(
        direction=direction,
        sway=sway,
        vector=vector,
        numbers=tuple(numbers),
        translating_mass=translating,
        whole_mass=whole,
        mass_ratio=float((masses @ sway.shape) ** 2 / whole / masses.sum()),
    )


def _excited(structure: Structure, direction: Direction) -> tuple[list[int], Array, float]:
    """The dominant mode and those of nearly its frequency, added as shaking excites them.

    In a building that is all but symmetric, the least eccentricity turns such modes by any angle.
    Their sum does not depend on it.
    """
    omega, ratios = structure.frequencies, structure.mass_ratios(direction)
    dominant = structure.dominant_mode(direction)
    close = (np.abs(omega / omega[dominant] - 1) <= _CLOSE) & (ratios > _UNEXCITED)
    modes = np.flatnonzero(close) if structure.is_3d else np.array([dominant])
    shapes = structure.shapes[:, modes]
    factors = (structure.mass * structure.influence(direction)) @ shapes
    frequency = math.sqrt(np.average(omega[modes] ** 2, weights=factors**2))
    return (modes + 1).tolist(), shapes @ factors, 2 * math.pi / frequency
