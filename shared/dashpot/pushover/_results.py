"""What a pushover returns. Displacements and shears have the signs of the building's axes."""

from dataclasses import dataclass
from typing import Literal

from dashpot.core import Conclusion
from dashpot.errors import Notice
from dashpot.model import Direction
from dashpot.pushover._path import Ending
from dashpot.pushover.bilinear import Bilinear

Pattern = Literal["modal", "triangular", "uniform"]
Sense = Literal["positive", "negative"]


@dataclass(frozen=True, kw_only=True)
class Place:
    """An end of a member, or a storey of a shear frame. A beam is at the top of its storey."""

    frame: str
    kind: Literal["column", "beam", "storey"]
    storey: int
    line: int | None = None  # the column line, or the bay of a beam, from 1 at the left
    end: str | None = None  # bottom or top of a column, left or right of a beam


@dataclass(frozen=True, kw_only=True)
class FormedHinge(Place):
    """A hinge, and where on the curve it first reached its strength."""

    point: int  # its place in the curve, from 0
    roof_displacement: float  # m
    base_shear: float  # N
    plastic_rotation: float  # rad, its largest size; for a storey, a drift ratio
    unloaded: bool  # whether it is back below its strength at the end of the curve


@dataclass(frozen=True, kw_only=True)
class FrameDrifts:
    """One frame's storeys, along that frame."""

    name: str
    drift_ratios: tuple[float, ...]


@dataclass(frozen=True, kw_only=True)
class DeformedShape:
    """The building at one point of the curve, at the mass centres and along the push."""

    roof_displacement: float  # m
    base_shear: float  # N
    displacements: tuple[float, ...]  # m
    drifts: tuple[float, ...]  # m
    drift_ratios: tuple[float, ...]
    displacements_across: tuple[float, ...] | None = None  # m; in 3D
    rotations: tuple[float, ...] | None = None  # rad, anticlockwise from above; in 3D
    frames: tuple[FrameDrifts, ...] | None = None  # in 3D


@dataclass(frozen=True, kw_only=True)
class LimitStatePoint:
    """Where a limit state is first reached, or how near the building came."""

    name: str
    reached: bool
    governed_by: Place  # the first to reach its capacity, or else the nearest
    capacity: float  # there, in rad or as a drift ratio
    utilisation: float  # its demand over that capacity: 1 if reached
    roof_displacement: float | None = None  # m
    base_shear: float | None = None  # N
    shape: DeformedShape | None = None
    bilinear: Bilinear | None = None  # of the curve as far as here


@dataclass(frozen=True, kw_only=True)
class PushoverMode:
    """The main elastic mode along the push, by its part in that direction."""

    period: float  # s
    shape: tuple[float, ...]  # 1 at the roof
    mass_ratio: float  # of the whole mode, twist and sway across included
    participation_factor: float  # Γ = Σmφ / Σmφ²
    equivalent_mass: float  # kg, m* = Σmφ


@dataclass(frozen=True, kw_only=True)
class Pushover:
    """A building's capacity under one pattern of lateral forces."""

    curve: tuple[tuple[float, float], ...]  # roof displacement in m and base shear in N
    bilinear: Bilinear | None  # None, with a warning, if no such line has the curve's area
    ending: Ending
    hinges: tuple[FormedHinge, ...]  # in the order in which they form
    limit_states: tuple[LimitStatePoint, ...]
    shapes: tuple[DeformedShape, ...]  # at each point of the curve, or at a selection if many
    direction: Direction
    sense: Sense
    pattern: Pattern
    force_shares: tuple[float, ...]  # each floor's share of the base shear
    masses: tuple[float, ...]  # kg
    mode: PushoverMode
    warnings: tuple[Notice, ...]
    conclusion: Conclusion | None = None
