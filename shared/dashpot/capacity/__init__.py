"""The capacity spectrum method: how far a building moves, and the damping that a limit needs."""

from dashpot.capacity._assess import assess
from dashpot.capacity._lookup import TableLevel, TableReading
from dashpot.capacity._request import CapacitySpectrumRequest
from dashpot.capacity.brief import (
    CapacityBrief,
    CapacitySource,
    Method,
    PerformanceTarget,
    ReductionRule,
    VelocityShape,
)
from dashpot.capacity.curve_file import read_curve
from dashpot.capacity.results import (
    Assessment,
    CapacityCurves,
    CleanCapacity,
    DamperDamping,
    DamperDemand,
    DamperTerm,
    DampingTarget,
    EquivalentOscillator,
    FiveStepFields,
    PerformancePoint,
    RequiredDamping,
    StoreyDemand,
)

__all__ = [
    "Assessment",
    "CapacityBrief",
    "CapacityCurves",
    "CapacitySource",
    "CapacitySpectrumRequest",
    "CleanCapacity",
    "DamperDamping",
    "DamperDemand",
    "DamperTerm",
    "DampingTarget",
    "EquivalentOscillator",
    "FiveStepFields",
    "Method",
    "PerformancePoint",
    "PerformanceTarget",
    "ReductionRule",
    "RequiredDamping",
    "StoreyDemand",
    "TableLevel",
    "TableReading",
    "VelocityShape",
    "assess",
    "read_curve",
]
