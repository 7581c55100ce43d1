"""Simpler versions of a building, for the methods that assume them."""

from dataclasses import replace
from typing import Any

import numpy as np

from dashpot.core.numeric import Array
from dashpot.core.values import Direction, spread
from dashpot.model.building import Building
from dashpot.model.frames import Frame, ShearFrame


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
