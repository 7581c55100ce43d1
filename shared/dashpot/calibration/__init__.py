"""The original five-step procedure, which sizes dampers on time histories."""

from dashpot.calibration._brief import CalibrationBrief, Measure, ReductionTarget
from dashpot.calibration._procedure import calibrate
from dashpot.calibration._results import Calibration, LinearBasis, StoreyFactors, Trial
from dashpot.calibration.workflow import CalibrationRequest, CalibrationResult, calibrate_and_verify

__all__ = [
    "Calibration",
    "CalibrationBrief",
    "CalibrationRequest",
    "CalibrationResult",
    "LinearBasis",
    "Measure",
    "ReductionTarget",
    "StoreyFactors",
    "Trial",
    "calibrate",
    "calibrate_and_verify",
]
