"""From time histories to a conclusion: suite statistics, checks, and predictions tested."""

from dashpot.verification._bounds import BoundRuns, Bounds, scaled_dampers
from dashpot.verification._cases import Case
from dashpot.verification._checks import Check, Limits
from dashpot.verification._conclusion import conclude
from dashpot.verification._damping import ReachedDamping
from dashpot.verification._predictions import (
    DamperErrors,
    FrameReduction,
    MemberErrors,
    Prediction,
    Predictions,
    Reduction,
    StoreyErrors,
)
from dashpot.verification._result import Verification
from dashpot.verification._schedule import verified_schedule
from dashpot.verification._suite import SuiteEvidence
from dashpot.verification._summary import summarise

__all__ = [
    "BoundRuns",
    "Bounds",
    "Case",
    "Check",
    "DamperErrors",
    "FrameReduction",
    "Limits",
    "MemberErrors",
    "Prediction",
    "Predictions",
    "ReachedDamping",
    "Reduction",
    "StoreyErrors",
    "SuiteEvidence",
    "Verification",
    "conclude",
    "scaled_dampers",
    "summarise",
    "verified_schedule",
]
