"""Nonlinear static analysis: a capacity curve, and the idealisation of any such curve."""

from dashpot.pushover._bilinear import Bilinear, idealise
from dashpot.pushover._capacities import Capacity, LimitState
from dashpot.pushover._pushover import PushoverBrief, push_over
from dashpot.pushover._results import (
    DeformedShape,
    FormedHinge,
    FrameDrifts,
    LimitStatePoint,
    Place,
    Pushover,
    PushoverMode,
)

__all__ = [
    "Bilinear",
    "Capacity",
    "DeformedShape",
    "FormedHinge",
    "FrameDrifts",
    "LimitState",
    "LimitStatePoint",
    "Place",
    "Pushover",
    "PushoverBrief",
    "PushoverMode",
    "idealise",
    "push_over",
]
