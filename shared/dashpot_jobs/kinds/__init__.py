"""Every kind of job, by name."""

from typing import Any

from dashpot_jobs.kinds.base import JobKind
from dashpot_jobs.kinds.calibration import CalibrationKind
from dashpot_jobs.kinds.capacity_assessment import CapacityAssessmentKind
from dashpot_jobs.kinds.comparison import ComparisonKind
from dashpot_jobs.kinds.motion_suite import MotionSuiteKind
from dashpot_jobs.kinds.optimisation import OptimisationKind
from dashpot_jobs.kinds.pushover import PushoverKind
from dashpot_jobs.kinds.snap_back import SnapBackKind
from dashpot_jobs.kinds.sweep import SweepKind
from dashpot_jobs.kinds.verification import VerificationKind

_ALL: tuple[JobKind[Any], ...] = (
    VerificationKind(),
    MotionSuiteKind(),
    PushoverKind(),
    SnapBackKind(),
    SweepKind(),
    CalibrationKind(),
    CapacityAssessmentKind(),
    ComparisonKind(),
    OptimisationKind(),
)
KINDS = {kind.name: kind for kind in _ALL}
