"""A verification as a kind of job."""

from dashpot.verification import VerificationRequest, VerificationResult
from dashpot.verification.workflow import concluded, schedule_of, verification
from dashpot_jobs.kinds.adapter import WorkflowKind
from dashpot_jobs.schemas.verification import VerificationSchema


class VerificationKind(WorkflowKind[VerificationRequest]):
    name = "verification"
    route = "verifications"
    summary = "Check dampers, given or designed, by nonlinear time histories."
    schema = VerificationSchema
    result_type = VerificationResult
    workflow = staticmethod(verification)
    concluded = staticmethod(concluded)
    schedule_of = staticmethod(schedule_of)
