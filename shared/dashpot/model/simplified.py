"""Simpler versions of a building, for the methods that assume them."""

from dataclasses import replace
from typing import Any

import numpy as np

from dashpot.core.numeric import Array
from dashpot.core.values import Direction, spread
from dashpot.model._sections import Section
from dashpot.model.building import Building, Storey
from dashpot.model.frames import Frame, MomentFrame, ShearFrame

_RIGID = 1e6  # m² or m⁴: the most that a section may have


def shear_type_stiffness(building: Building, direction: Direction) -> Array:
    """Each storey's springs, and 12·EI/h³ for each of its columns."""
    stiffness: Array = frame_stiffnesses(building, direction).sum(axis=0)
    return stiffness


def frame_stiffnesses(building: Building, direction: Direction) -> Array:
    """The same with a row for each frame, which is 0 for a frame across the direction."""
    stiffness = np.zeros((len(building.frames), len(building.storeys)))
    for row, frame in zip(stiffness, building.frames, strict=True):
        if frame.direction != direction:
            continue
        if isinstance(frame, ShearFrame):
            row += spread(frame.stiffness, len(row))
            continue
        for index, line in np.ndindex(len(row), len(frame.bays) + 1):
            rigidity = frame.flexural_rigidity(frame.column(index + 1, line + 1))
            row[index] += 12 * rigidity / building.storeys[index].height ** 3
    return stiffness


def column_sizes(frame: Frame, storeys: int) -> Array:
    """Each storey's spring, or the ΣEI of its columns, which a tall storey does not lower."""
    if not isinstance(frame, MomentFrame):
        return spread(frame.stiffness, storeys)
    if not isinstance(frame.columns, tuple):
        return np.ones(storeys)
    lines = range(1, len(frame.bays) + 2)
    return np.array(
        [
            sum(frame.flexural_rigidity(frame.column(storey, line)) for line in lines)
            for storey in range(1, storeys + 1)
        ]
    )


def oscillator(
    *, mass: float, stiffness: float, strength: float | None = None, damping: float = 0.05
) -> Building:
    """One mass on one spring, in a storey so tall that no drift is a collapse.

    Args:
        mass [kg]: Of the floor.
        stiffness [N/m]: Of the spring.
        strength [N]: At which the spring yields, with no hardening. With none it stays elastic.
        damping [-]: Inherent damping ratio.
    """
    frame = ShearFrame(name="A", stiffness=stiffness, yield_shear=strength)
    return Building(storeys=(Storey(height=100, mass=mass),), frames=(frame,), damping=damping)


def family_member(
    building: Building, count: int, ratio: float | None, rigid_columns: bool
) -> Building:
    """An undamped building of moment frames, with other beams and another number of storeys.

    Args:
        building: It gives its lowest storeys, and its top one is repeated if need be.
        count [-]: Number of storeys.
        ratio [-]: Each beam's EI/L over the mean of its two columns'. With none, beams are rigid.
        rigid_columns: Whether the columns are rigid along their length.
    """
    sources = [min(storey, len(building.storeys)) for storey in range(1, count + 1)]

    def rebuilt(frame: MomentFrame) -> MomentFrame:
        def column(storey: int, line: int) -> Section:
            section = frame.column(storey, line)
            return replace(section, area=_RIGID) if rigid_columns else section

        def beam(storey: int, bay: int) -> Section:
            pair = frame.column(storey, bay), frame.column(storey, bay + 1)
            inertia = sum(each.inertia * each.stiffness_factor for each in pair) / 2
            matching = inertia * frame.bays[bay - 1] / building.storeys[storey - 1].height
            return Section(area=1, inertia=min(ratio * matching, _RIGID) if ratio else _RIGID)

        lines = range(1, len(frame.bays) + 2)
        return replace(
            frame,
            columns=tuple(tuple(column(storey, line) for line in lines) for storey in sources),
            beams=tuple(tuple(beam(storey, bay) for bay in lines[:-1]) for storey in sources),
        )

    return Building(
        storeys=tuple(building.storeys[storey - 1] for storey in sources),
        frames=tuple(rebuilt(frame) for frame in building.frames if isinstance(frame, MomentFrame)),
        damping=0.0,
        p_delta=building.p_delta,
    )


def elastic(building: Building) -> Building:
    """With no strengths."""
    return replace(building, frames=tuple(map(_elastic_frame, building.frames)))


def _elastic_frame(frame: Frame) -> Frame:
    if isinstance(frame, ShearFrame):
        return replace(frame, yield_shear=None)
    return replace(frame, columns=_unhinged(frame.columns), beams=_unhinged(frame.beams))


def _unhinged(sections: Any) -> Any:
    if isinstance(sections, tuple):
        return tuple(map(_unhinged, sections))
    return replace(sections, plastic_modulus=None, plastic_moment=None)
