"""A calibration as a kind of job."""

from dashpot.calibration import CalibrationRequest, CalibrationResult
from dashpot.calibration.workflow import calibration, concluded, schedule_of
from dashpot_jobs.kinds.adapter import WorkflowKind
from dashpot_jobs.schemas.calibration import CalibrationSchema


class CalibrationKind(WorkflowKind[CalibrationRequest]):
    name = "calibration"
    route = "calibrations"
    summary = "Size dampers on time histories until they give a target reduction, and verify them."
    schema = CalibrationSchema
    result_type = CalibrationResult
    workflow = staticmethod(calibration)
    concluded = staticmethod(concluded)
    schedule_of = staticmethod(schedule_of)
