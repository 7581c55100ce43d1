"""A sweep as a kind of job."""

from dashpot.sweeps.conclusion import concluded
from dashpot.sweeps.workflow import SweepRequest, SweepResult, sweep_with_files
from dashpot_jobs.kinds.adapter import WorkflowKind
from dashpot_jobs.schemas.sweep import SweepSchema


class SweepKind(WorkflowKind[SweepRequest]):
    name = "sweep"
    route = "sweeps"
    summary = "Follow the complex modes as dampers grow, for the best size, place and brace."
    schema = SweepSchema
    result_type = SweepResult
    workflow = staticmethod(sweep_with_files)

    def concluded(self, request: SweepRequest, result: SweepResult) -> SweepResult:
        return concluded(result)
