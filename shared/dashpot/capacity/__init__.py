"""The capacity spectrum method: how far a building moves, and the damping that a limit needs."""

from dashpot.capacity._assess import assess
from dashpot.capacity._brief import CapacityBrief, CapacitySource, PerformanceTarget
from dashpot.capacity._curve_file import read_curve
from dashpot.capacity._results import Assessment, RequiredDamping

__all__ = [
    "Assessment",
    "CapacityBrief",
    "CapacitySource",
    "PerformanceTarget",
    "RequiredDamping",
    "assess",
    "read_curve",
]
