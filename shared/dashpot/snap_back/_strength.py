"""The building with no strengths, and how near a run of it came to them."""

from dataclasses import replace
from typing import Any

from dashpot.engines import Run
from dashpot.model import Building, Frame, MomentFrame, ShearFrame
from dashpot.model._values import pick


def elastic(building: Building) -> Building:
    return replace(building, frames=tuple(map(_elastic_frame, building.frames)))


def strength_ratio(building: Building, run: Run) -> float | None:
    """The greatest moment or storey shear over its strength; None if nothing can yield."""
    ratios = [
        storey.shear / pick(frame.yield_shear, index)
        for frame, response in zip(building.frames, run.frames, strict=True)
        if isinstance(frame, ShearFrame) and frame.yield_shear is not None
        for index, storey in enumerate(response.storeys)
    ]
    frames = {frame.name: frame for frame in building.frames if isinstance(frame, MomentFrame)}
    for member in run.members or ():
        frame = frames[member.frame]
        section_at = frame.column if member.kind == "column" else frame.beam
        if strength := frame.plastic_moment(section_at(member.storey, member.line)):
            ratios.append(member.moment / strength)
    return max(ratios, default=None)


def _elastic_frame(frame: Frame) -> Frame:
    if isinstance(frame, ShearFrame):
        return replace(frame, yield_shear=None)
    return replace(frame, columns=_unhinged(frame.columns), beams=_unhinged(frame.beams))


def _unhinged(sections: Any) -> Any:
    if isinstance(sections, tuple):
        return tuple(map(_unhinged, sections))
    return replace(sections, plastic_modulus=None, plastic_moment=None)
