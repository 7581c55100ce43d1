"""The original five-step procedure, which sizes dampers on time histories."""

from dashpot.calibration._brief import CalibrationBrief, Measure, ReductionTarget
from dashpot.calibration._results import Calibration, LinearBasis, StoreyFactors, Trial
from dashpot.calibration.procedure import calibrate

__all__ = [
    "Calibration",
    "CalibrationBrief",
    "LinearBasis",
    "Measure",
    "ReductionTarget",
    "StoreyFactors",
    "Trial",
    "calibrate",
]
