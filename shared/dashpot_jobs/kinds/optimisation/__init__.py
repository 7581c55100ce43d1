"""An optimisation as a job: its search, its proof, and what they conclude."""

from dashpot_jobs.kinds.optimisation._kind import OptimisationKind
from dashpot_jobs.kinds.optimisation.result import OptimisationResult, Proof, ProofAttempt

__all__ = ["OptimisationKind", "OptimisationResult", "Proof", "ProofAttempt"]
