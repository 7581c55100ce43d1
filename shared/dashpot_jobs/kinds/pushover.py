"""A pushover as a kind of job."""

from dashpot.pushover.conclusion import concluded
from dashpot.pushover.workflow import PushoverRequest, PushoverResult, pushover
from dashpot_jobs.kinds.adapter import WorkflowKind
from dashpot_jobs.schemas.pushover import PushoverSchema


class PushoverKind(WorkflowKind[PushoverRequest]):
    name = "pushover"
    route = "pushovers"
    summary = "Push a building sideways for its capacity curve, hinges and limit states."
    schema = PushoverSchema
    result_type = PushoverResult
    workflow = staticmethod(pushover)

    def concluded(self, request: PushoverRequest, result: PushoverResult) -> PushoverResult:
        return concluded(result)
