"""Nonlinear static analysis: a capacity curve, and the idealisation of any such curve."""

from dashpot.pushover._results import (
    DeformedShape,
    FormedHinge,
    FrameDrifts,
    LimitStatePoint,
    Pattern,
    Place,
    Pushover,
    PushoverMode,
    Sense,
)
from dashpot.pushover.bilinear import Bilinear, idealise
from dashpot.pushover.capacities import Capacity, LimitState
from dashpot.pushover.procedure import PushoverBrief, push_over
from dashpot.pushover.workflow import PushoverRequest

__all__ = [
    "Bilinear",
    "Capacity",
    "DeformedShape",
    "FormedHinge",
    "FrameDrifts",
    "LimitState",
    "LimitStatePoint",
    "Pattern",
    "Place",
    "Pushover",
    "PushoverBrief",
    "PushoverMode",
    "PushoverRequest",
    "Sense",
    "idealise",
    "push_over",
]
