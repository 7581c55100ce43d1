"""A capacity assessment on records as a kind of job."""

from dashpot.capacity import CapacityAssessmentRequest, CapacityAssessmentResult
from dashpot.capacity.workflow import assessment, concluded, schedule_of
from dashpot_jobs.kinds._capacity import CapacityKind
from dashpot_jobs.schemas.capacity_assessment import CapacityAssessmentSchema


class CapacityAssessmentKind(CapacityKind[CapacityAssessmentRequest]):
    name = "capacity_assessment"
    route = "capacity-assessments"
    summary = "Find the performance point on exact constant-ductility spectra of your records."
    schema = CapacityAssessmentSchema
    result_type = CapacityAssessmentResult
    workflow = staticmethod(assessment)
    concluded = staticmethod(concluded)
    schedule_of = staticmethod(schedule_of)
