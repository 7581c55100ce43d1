"""The mode that a closed-form design takes the building to sway in."""

import math
from dataclasses import dataclass
from typing import Literal

import numpy as np

from dashpot._numeric import Array
from dashpot.analysis._linkage import Linkage
from dashpot.analysis._structure import structure_of
from dashpot.design._equations import storey_drifts
from dashpot.errors import InputError
from dashpot.model import Building, Direction, RayleighDamping


@dataclass(frozen=True, kw_only=True)
class Sway:
    """At the mass centres, along the direction of design, with the roof at 1."""

    period: float  # s
    shape: Array
    drifts: Array
    damping: float  # inherent
    source: Literal["frames", "given", "straight_line"]

    @property
    def frequency(self) -> float:
        return 2 * math.pi / self.period


def sway_of(building: Building, direction: Direction) -> Sway:
    """The building's ``fundamental_mode`` if it has one, else its frames' dominant mode."""
    inherent = building.damping
    damping = inherent.ratio if isinstance(inherent, RayleighDamping) else inherent
    if building.frames:
        structure = structure_of(building)
        mode = structure.dominant_mode(direction)
        damping = float(structure.damping_ratios[mode])
    if given := building.fundamental_mode:
        shape = np.array(given.shape, float) if given.shape else np.cumsum(building.heights)
        return Sway(
            period=float(given.period),
            shape=shape / shape[-1],
            drifts=np.abs(storey_drifts(shape / shape[-1])),
            damping=float(damping),
            source="given" if given.shape else "straight_line",
        )
    vector = structure.shapes[:, mode]
    shape = structure.centre_line(direction) @ vector
    if shape[-1] * (building.masses @ shape) <= 0:
        detail = (
            f"the mode that moves the most mass along {direction} does not sway the building one"
            " way, as the procedure assumes; give the mode to design for"
        )
        raise InputError(detail, "building", "fundamental_mode")
    return Sway(
        period=2 * math.pi / float(structure.frequencies[mode]),
        shape=shape / shape[-1],
        drifts=np.abs(structure.centre_drift(direction) @ vector / shape[-1]),
        damping=damping,
        source="frames",
    )


def torsion_ratios(linkage: Linkage, direction: Direction) -> Array:
    """For each device, the peak motion of its frame over that of the mass centres.

    One mode cannot tell this: where sway and twist are coupled, the dominant mode overstates the
    motion of one edge and all but misses that of the other. So all modes are combined, by CQC at
    5% damping, under a spectrum of constant pseudo-velocity.
    """
    structure = linkage.structure
    if not structure.is_3d:
        return np.ones(len(linkage.positions))
    omega = structure.frequencies
    participation = (structure.mass * structure.influence(direction)) @ structure.shapes
    peaks = structure.shapes * participation / omega
    correlation = _correlation(omega[:, None] / omega, damping=0.05)

    def combined(rows: Array) -> Array:
        modal = rows @ peaks
        squares: Array = ((modal @ correlation) * modal).sum(axis=1)
        return np.sqrt(np.maximum(squares, 0))

    centres = {
        "inter_storey": combined(structure.centre_drift(direction)),
        "fixed_point": combined(structure.centre_line(direction)),
    }
    at_centre = [
        centres[position.placement][position.storey - 1] * mounting.cos
        for position, mounting in zip(linkage.positions, linkage.mountings, strict=True)
    ]
    return combined(linkage.horizontal) / np.array(at_centre, dtype=np.float64)


def _correlation(ratio: Array, *, damping: float) -> Array:
    """CQC's correlation of two equally damped modes, from the ratio of their frequencies."""
    numerator = 8 * damping**2 * (1 + ratio) * ratio**1.5
    return numerator / ((1 - ratio**2) ** 2 + 4 * damping**2 * ratio * (1 + ratio) ** 2)
