"""The same made-up analysis, as a job. A real one has its workflow in ``dashpot``."""

from dashpot_jobs.schemas.weigh import Weighing, WeighRequest, WeighSchema

from dashpot.workflow import for_each, run_batch
from dashpot_jobs.kinds.adapter import WorkflowKind


def slow_study(request, workspace):
    (result,) = yield from run_batch(for_each([request], WeighRequest.run, Weighing))
    return result


class SlowStudyKind(WorkflowKind):
    name = "slow_study"
    route = "slow-studies"
    summary = "Add up the floors' masses, in a worker."
    schema = WeighSchema
    result_type = Weighing
    workflow = staticmethod(slow_study)
