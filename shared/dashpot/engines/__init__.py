"""Nonlinear time-history analysis. An engine is loaded only when a run asks for it."""

from dashpot.engines._problem import Shaking, default_time_step
from dashpot.engines._response import (
    DamperResponse,
    FrameResponse,
    Response,
    Run,
    StoreyResponse,
)
from dashpot.engines._time_history import time_history

__all__ = [
    "DamperResponse",
    "FrameResponse",
    "Response",
    "Run",
    "Shaking",
    "StoreyResponse",
    "default_time_step",
    "time_history",
]
