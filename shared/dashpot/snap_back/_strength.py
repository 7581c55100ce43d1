"""The greatest demand in an elastic run, over the strength of the real building."""

from dashpot.core.values import pick
from dashpot.engines import Run
from dashpot.model import Building, MomentFrame, ShearFrame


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
