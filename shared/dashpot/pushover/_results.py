"""What a pushover returns. Displacements and shears have the signs of the building's axes."""

from dataclasses import dataclass
from typing import Literal

from dashpot.core import Conclusion
from dashpot.core.docstrings import with_inherited_attributes
from dashpot.errors import Notice
from dashpot.fem.elements import ElementKind
from dashpot.model import Direction
from dashpot.pushover._path import Ending
from dashpot.pushover.bilinear import Bilinear

Pattern = Literal["modal", "triangular", "uniform"]
Sense = Literal["positive", "negative"]


@dataclass(frozen=True, kw_only=True)
class Place:
    """An end of a member, or a storey of a shear frame.

    Attributes:
        frame: The name of its frame.
        kind: Whether it is in a column or a beam, or is a whole storey.
        storey [-]: Storey, from 1 at the bottom. A beam is at the top of its storey.
        line [-]: The line of a column, or the bay of a beam, from 1 at the left.
        end: ``bottom`` or ``top`` of a column, ``left`` or ``right`` of a beam.
    """

    frame: str
    kind: ElementKind
    storey: int
    line: int | None = None
    end: str | None = None


@with_inherited_attributes
@dataclass(frozen=True, kw_only=True)
class FormedHinge(Place):
    """A plastic hinge, and where on the capacity curve it first reached its strength.

    Attributes:
        point [-]: Index of that point in the curve, from 0.
        roof_displacement [m]: Roof displacement at that point.
        base_shear [N]: Base shear at that point.
        plastic_rotation [rad]: Its largest in the whole push. For a storey, it is a drift ratio.
        unloaded: Whether it is back below its strength at the end of the curve.
    """

    point: int
    roof_displacement: float
    base_shear: float
    plastic_rotation: float
    unloaded: bool


@dataclass(frozen=True, kw_only=True)
class FrameDrifts:
    """The storey drifts of one frame, along that frame.

    Attributes:
        name: The frame's name.
        drift_ratios [-]: Each storey's drift over its height, from the bottom up.
    """

    name: str
    drift_ratios: tuple[float, ...]


@dataclass(frozen=True, kw_only=True)
class DeformedShape:
    """The building at one point of the capacity curve, at the mass centres and along the push.

    Attributes:
        roof_displacement [m]: Displacement of the roof's mass centre.
        base_shear [N]: The sum of the lateral forces.
        displacements [m]: Displacement of each floor, from the bottom up.
        drifts [m]: Drift of each storey.
        drift_ratios [-]: Each storey's drift over its height.
        displacements_across [m]: Displacement of each floor, across the push. In 3D only.
        rotations [rad]: Rotation of each floor, anticlockwise seen from above. In 3D only.
        frames: Each frame's own drifts. In 3D only.
    """

    roof_displacement: float
    base_shear: float
    displacements: tuple[float, ...]
    drifts: tuple[float, ...]
    drift_ratios: tuple[float, ...]
    displacements_across: tuple[float, ...] | None = None
    rotations: tuple[float, ...] | None = None
    frames: tuple[FrameDrifts, ...] | None = None


@dataclass(frozen=True, kw_only=True)
class LimitStatePoint:
    """Where a limit state is first reached, or how near the building came to it.

    Attributes:
        name: The limit state's name.
        reached: Whether the push reached it.
        governed_by: The first place to reach its capacity, or else the nearest.
        capacity [rad]: Chord rotation capacity there. For a storey, it is a drift ratio.
        utilisation [-]: Demand over that capacity, which is 1 if it is reached.
        roof_displacement [m]: Where it is reached.
        base_shear [N]: Where it is reached.
        shape: The deformed building there.
        bilinear: The idealisation of the curve as far as there.
    """

    name: str
    reached: bool
    governed_by: Place
    capacity: float
    utilisation: float
    roof_displacement: float | None = None
    base_shear: float | None = None
    shape: DeformedShape | None = None
    bilinear: Bilinear | None = None


@dataclass(frozen=True, kw_only=True)
class PushoverMode:
    """The main elastic mode along the push, by its part in that direction.

    Attributes:
        period [s]: Natural period.
        shape [-]: Each floor's displacement, φ, from the bottom up. It is 1 at the roof.
        mass_ratio [-]: Effective mass over the total, of the whole mode: its twist and its sway
            across the push are included.
        participation_factor [-]: Γ = Σmφ / Σmφ².
        equivalent_mass [kg]: m* = Σmφ.
    """

    period: float
    shape: tuple[float, ...]
    mass_ratio: float
    participation_factor: float
    equivalent_mass: float


@dataclass(frozen=True, kw_only=True)
class Pushover:
    """The result of a pushover: a building's capacity under one pattern of lateral forces.

    Attributes:
        curve [m, N]: The capacity curve, as pairs of roof displacement and base shear.
        bilinear: Its idealisation, or none, with a warning, if no such line has the curve's area.
        ending: Why the curve ends: at its target, with no strength left, by turning back, or for
            want of convergence.
        hinges: The plastic hinges, in the order in which they form.
        limit_states: Where each limit state is reached.
        shapes: The deformed building at each point of the curve, or at a selection if many.
        direction: Plan axis of the push.
        sense: Its sign along that axis.
        pattern: The shape that multiplies the floor masses to give the forces.
        force_shares [-]: Each floor's share of the base shear, from the bottom up.
        masses [kg]: Mass of each floor.
        mode: The main elastic mode along the push.
        warnings: What to know before relying on the curve.
        conclusion: Informative, unless the analysis did not converge.
    """

    curve: tuple[tuple[float, float], ...]
    bilinear: Bilinear | None
    ending: Ending
    hinges: tuple[FormedHinge, ...]
    limit_states: tuple[LimitStatePoint, ...]
    shapes: tuple[DeformedShape, ...]
    direction: Direction
    sense: Sense
    pattern: Pattern
    force_shares: tuple[float, ...]
    masses: tuple[float, ...]
    mode: PushoverMode
    warnings: tuple[Notice, ...]
    conclusion: Conclusion | None = None
