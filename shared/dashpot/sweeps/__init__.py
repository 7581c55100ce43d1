"""How a building's complex modes change with its dampers' size, place and braces."""

from dashpot.sweeps._results import (
    Curve,
    FlexibleFrame,
    FrameComparison,
    Optimum,
    RankedPosition,
    Sweep,
    SweepPoint,
    SweptMode,
)
from dashpot.sweeps.brief import FrameFamily, SingleDamper, SweepBrief
from dashpot.sweeps.workflow import SweepRequest, sweep

__all__ = [
    "Curve",
    "FlexibleFrame",
    "FrameComparison",
    "FrameFamily",
    "Optimum",
    "RankedPosition",
    "SingleDamper",
    "Sweep",
    "SweepBrief",
    "SweepPoint",
    "SweepRequest",
    "SweptMode",
    "sweep",
]
