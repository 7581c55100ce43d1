"""A snap-back test as a kind of job."""

from dashpot.snap_back.conclusion import concluded
from dashpot.snap_back.workflow import SnapBackRequest, SnapBackResult, snap_back_test
from dashpot_jobs.kinds.adapter import WorkflowKind
from dashpot_jobs.schemas.snap_back import SnapBackSchema


class SnapBackKind(WorkflowKind[SnapBackRequest]):
    name = "snap_back"
    route = "snap-backs"
    summary = "Release a building from its first mode's shape, and measure its damping."
    schema = SnapBackSchema
    result_type = SnapBackResult
    workflow = staticmethod(snap_back_test)

    def concluded(self, request: SnapBackRequest, result: SnapBackResult) -> SnapBackResult:
        return concluded(result)
