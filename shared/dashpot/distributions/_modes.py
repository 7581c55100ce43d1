"""The mode that each direction is designed for."""

from dataclasses import dataclass

from dashpot.analysis.structure import structure_of
from dashpot.core.numeric import Array
from dashpot.damping.linearisation import unit_mode
from dashpot.damping.mode import AssumedMode, assumed_mode, frames_mode
from dashpot.model import Building, Direction


@dataclass(frozen=True, kw_only=True)
class SwayMode:
    """The design mode of one direction, with the roof's mass centre at 1 along it."""

    direction: Direction
    sway: AssumedMode
    vector: Array | None  # on the structure's degrees of freedom; None if the mode was given
    numbers: tuple[int, ...]
    translating_mass: float  # kg, Σmφ² along the direction, Eq. 5
    whole_mass: float  # kg, with the motion across it and the rotations, Eq. 6
    mass_ratio: float

    @property
    def dominance(self) -> float:
        """The fraction of its kinetic energy that is in translation along the direction."""
        return self.translating_mass / self.whole_mass


def sway_mode(building: Building, direction: Direction, *, given: bool) -> SwayMode:
    """The building's ``fundamental_mode`` if ``given``, and otherwise the frames' main mode."""
    masses = building.masses
    vector, numbers = None, tuple[int, ...]()
    if given:
        sway = assumed_mode(building, direction)
    else:
        structure, sway = structure_of(building), frames_mode(building, direction)
        vector, numbers = unit_mode(structure, direction), structure.main_mode(direction).numbers
    translating = float(masses @ sway.shape**2)
    whole = translating if vector is None else float(structure.mass @ vector**2)
    return SwayMode(
        direction=direction,
        sway=sway,
        vector=vector,
        numbers=numbers,
        translating_mass=translating,
        whole_mass=whole,
        mass_ratio=float((masses @ sway.shape) ** 2 / whole / masses.sum()),
    )
