"""An optimisation as a kind of job."""

from dashpot.optimisation import OptimisationRequest, OptimisationResult, Proof, ProofAttempt
from dashpot.optimisation.workflow import concluded, optimisation, schedule_of
from dashpot_jobs.kinds.adapter import WorkflowKind
from dashpot_jobs.schemas.optimisation import OptimisationSchema

__all__ = ["OptimisationKind", "OptimisationResult", "Proof", "ProofAttempt"]


class OptimisationKind(WorkflowKind[OptimisationRequest]):
    """The queued kind that runs an optimisation."""

    name = "optimisation"
    route = "optimisations"
    summary = "Find the least costly dampers that meet the limits, and verify them."
    schema = OptimisationSchema
    result_type = OptimisationResult
    workflow = staticmethod(optimisation)
    concluded = staticmethod(concluded)
    schedule_of = staticmethod(schedule_of)
