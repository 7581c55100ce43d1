"""Snap-back tests: damping measured from a free vibration, beside the complex mode's."""

from dashpot.snap_back._free_vibration import SnapBackBrief, snap_back, snap_back_with_histories
from dashpot.snap_back._results import Cycle, SnapBack, StoreyDecay
from dashpot.snap_back.workflow import SnapBackRequest

__all__ = [
    "Cycle",
    "SnapBack",
    "SnapBackBrief",
    "SnapBackRequest",
    "StoreyDecay",
    "snap_back",
    "snap_back_with_histories",
]
