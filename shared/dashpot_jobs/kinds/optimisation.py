"""An optimisation as a kind of job."""

from dashpot.optimisation import OptimisationRequest, OptimisationResult, Proof, ProofAttempt
from dashpot.optimisation.workflow import optimisation
from dashpot_jobs.kinds.adapter import WorkflowKind
from dashpot_jobs.schemas.optimisation import OptimisationSchema

__all__ = ["OptimisationKind", "OptimisationResult", "Proof", "ProofAttempt"]


class OptimisationKind(WorkflowKind[OptimisationRequest]):
    """The queued kind that runs an optimisation."""

    name = "optimisation"
    route = "optimisations"
    schema = OptimisationSchema
    workflow = staticmethod(optimisation)
