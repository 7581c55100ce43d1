"""From time histories to a conclusion: suite statistics, checks, and predictions tested."""

from dashpot.verification._bounds import BoundRuns, Bounds, scaled_dampers
from dashpot.verification._result import Verification
from dashpot.verification.cases import Case, Governing
from dashpot.verification.checks import Check, Limits
from dashpot.verification.conclusion import conclude
from dashpot.verification.damping import ReachedDamping
from dashpot.verification.predictions import (
    DamperErrors,
    FrameReduction,
    MemberErrors,
    Prediction,
    Predictions,
    Reduction,
    StoreyErrors,
)
from dashpot.verification.request import HistoriesWanted, VerificationRequest
from dashpot.verification.schedule import verified_schedule
from dashpot.verification.suite import SuiteEvidence
from dashpot.verification.summary import summarise
from dashpot.verification.workflow import VerificationResult, verify

__all__ = [
    "BoundRuns",
    "Bounds",
    "Case",
    "Check",
    "DamperErrors",
    "FrameReduction",
    "Governing",
    "HistoriesWanted",
    "Limits",
    "MemberErrors",
    "Prediction",
    "Predictions",
    "ReachedDamping",
    "Reduction",
    "StoreyErrors",
    "SuiteEvidence",
    "Verification",
    "VerificationRequest",
    "VerificationResult",
    "conclude",
    "scaled_dampers",
    "summarise",
    "verified_schedule",
    "verify",
]
