"""From time histories to a verdict: suite statistics, checks, and predictions put to the test."""

from dashpot.verification._bounds import BoundRuns, Bounds, scaled_dampers
from dashpot.verification._cases import Case
from dashpot.verification._checks import Check, Limits
from dashpot.verification._predictions import (
    DamperErrors,
    FrameReduction,
    MemberErrors,
    Prediction,
    Predictions,
    Reduction,
    StoreyErrors,
)
from dashpot.verification._schedule import verified_schedule
from dashpot.verification._summary import Verification, summarise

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
    "Reduction",
    "StoreyErrors",
    "Verification",
    "scaled_dampers",
    "summarise",
    "verified_schedule",
]
