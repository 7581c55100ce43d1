"""The original five-step procedure, which sizes dampers on time histories."""

from dashpot.calibration._brief import CalibrationBrief, ReductionTarget
from dashpot.calibration._procedure import calibrate
from dashpot.calibration._results import Calibration, LinearBasis, StoreyFactors, Trial

__all__ = [
    "Calibration",
    "CalibrationBrief",
    "LinearBasis",
    "ReductionTarget",
    "StoreyFactors",
    "Trial",
    "calibrate",
]
