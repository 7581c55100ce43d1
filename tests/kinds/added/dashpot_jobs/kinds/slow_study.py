"""The same made-up analysis, as a job."""

from dashpot_jobs.schemas.weigh import Weighing, WeighSchema

from dashpot_jobs.encoding import result_json
from dashpot_jobs.kinds.base import JobKind, Split


class SlowStudyKind(JobKind):
    name = "slow_study"
    route = "slow-studies"
    summary = "Add up the floors' masses, in a worker."
    schema = WeighSchema
    result_type = Weighing

    def split(self, request, records):
        return Split(units=[{}])

    def run(self, request, unit, workspace):
        return result_json(request.run())

    def combine(self, request, outputs, workspace):
        return outputs[0]
