"""A motion suite as a kind of job."""

from dashpot.motion_suite import (
    MotionSuiteRequest,
    MotionSuiteResult,
    concluded,
    motion_suite,
)
from dashpot_jobs.kinds.adapter import WorkflowKind
from dashpot_jobs.schemas.motion_suite import MotionSuiteSchema


class MotionSuiteKind(WorkflowKind[MotionSuiteRequest]):
    name = "motion_suite"
    route = "motion-suites"
    summary = "Generate records for a hazard, or scale uploaded ones to it."
    schema = MotionSuiteSchema
    result_type = MotionSuiteResult
    workflow = staticmethod(motion_suite)
    concluded = staticmethod(concluded)
