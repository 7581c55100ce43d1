"""The capacity spectrum method: how far a building moves, and the damping that a limit needs."""

from dashpot.capacity._assess import assess
from dashpot.capacity._exact_results import (
    DirectResponse,
    DirectRun,
    DuctilitySpectrum,
    ExactSpectra,
)
from dashpot.capacity._lookup import TableLevel, TableReading
from dashpot.capacity.brief import (
    CapacityBrief,
    CapacitySource,
    Method,
    PerformanceTarget,
    ReductionRule,
    VelocityShape,
)
from dashpot.capacity.curve_file import read_curve
from dashpot.capacity.request import CapacityAssessmentRequest, CapacitySpectrumRequest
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
from dashpot.capacity.workflow import CapacityAssessmentResult, assess_on_records

__all__ = [
    "Assessment",
    "CapacityAssessmentRequest",
    "CapacityAssessmentResult",
    "CapacityBrief",
    "CapacityCurves",
    "CapacitySource",
    "CapacitySpectrumRequest",
    "CleanCapacity",
    "DamperDamping",
    "DamperDemand",
    "DamperTerm",
    "DampingTarget",
    "DirectResponse",
    "DirectRun",
    "DuctilitySpectrum",
    "EquivalentOscillator",
    "ExactSpectra",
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
    "assess_on_records",
    "read_curve",
]
