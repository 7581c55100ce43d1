"""Frames with flexible beams against the shear-type frame: Palermo et al. (2012), section 5.2."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

from dashpot.analysis.structure import structure_of
from dashpot.errors import InputError
from dashpot.model import Building, Direction
from dashpot.model.frames import bay_numbers
from dashpot.model.simplified import family_member
from dashpot.sweeps._curve import NO_GAIN
from dashpot.sweeps._following import ModeTracker
from dashpot.sweeps._layout import SweptLayout, swept_layout
from dashpot.sweeps._results import FlexibleFrame, FrameComparison
from dashpot.sweeps.brief import SweepBrief


def check_family(building: Building, brief: SweepBrief, counts: Sequence[int]) -> None:
    """Refuse what cannot be carried over to other beams and other numbers of storeys."""
    for index, frame in enumerate(building.frames):
        if not bay_numbers(frame):
            detail = "must be moment for a frame_family: a shear frame has no beams to vary"
            raise InputError(detail, "building", "frames", index, "kind")
    if tuple(counts) == (len(building.storeys),):
        return
    for index, entry in enumerate(brief.layout or ()):
        for field in ("storeys", "share"):
            if isinstance(getattr(entry, field), tuple):
                detail = "cannot be a list while the number of storeys varies"
                raise InputError(detail, "layout", index, field)


def comparisons(
    building: Building, direction: Direction, brief: SweepBrief, storeys: int
) -> Iterator[FrameComparison]:
    """Compare each stiffness ratio at each size with the shear-type frame, at one storey count."""
    shear_type = family_member(building, storeys, None, rigid_columns=True)
    layout = swept_layout(shear_type, direction, brief.layout or (), 1)
    coefficients = layout.coefficients(brief)
    period, dampings, doubt = _main_mode(layout, coefficients)

    def flexible(ratio: float, rigid_columns: bool) -> tuple[list[FlexibleFrame], float]:
        variant = family_member(building, storeys, ratio, rigid_columns)
        own_period, own, own_doubt = _main_mode(replace(layout, building=variant), coefficients)
        frames = [
            FlexibleFrame(
                period=own_period,
                damping_ratio=damping,
                rho_period=own_period / period,
                rho_damping=damping / base if damping < 1 and NO_GAIN < base < 1 else None,
            )
            for damping, base in zip(own, dampings, strict=True)
        ]
        return frames, own_doubt

    for ratio in brief.frame_family.stiffness_ratios if brief.frame_family else ():
        (rigid, rigid_doubt), (real, real_doubt) = flexible(ratio, True), flexible(ratio, False)
        for index, coefficient in enumerate(coefficients):
            yield FrameComparison(
                storeys=storeys,
                stiffness_ratio=ratio,
                coefficient=coefficient,
                shear_type_period=period,
                shear_type_damping=dampings[index],
                rigid_columns=rigid[index],
                real_columns=real[index],
                uncertain=coefficient > min(doubt, rigid_doubt, real_doubt),
            )


def _main_mode(layout: SweptLayout, sizes: Sequence[float]) -> tuple[float, list[float], float]:
    """The main mode's period, its damping at each size, and the size past which it is uncertain."""
    main = structure_of(layout.building).main_mode(layout.direction)
    tracker = ModeTracker(layout.growing(), main)
    mode_set, dampings = tracker.undamped, []
    for coefficient in sizes:
        mode_set = tracker.reach(mode_set, coefficient)
        dampings.append(mode_set.damping(main.dominant))
    return main.period, dampings, tracker.uncertain_from or math.inf
