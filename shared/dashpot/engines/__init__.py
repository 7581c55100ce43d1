"""Nonlinear time-history analysis. An engine is loaded only when a run asks for it."""

from dashpot.engines._histories import Histories
from dashpot.engines._problem import Shaking, default_time_step
from dashpot.engines._response import (
    DamperResponse,
    EnergyBalance,
    FrameResponse,
    MemberResponse,
    Response,
    Run,
    StoreyResponse,
)
from dashpot.engines._time_history import run_with_histories, time_history

__all__ = [
    "DamperResponse",
    "EnergyBalance",
    "FrameResponse",
    "Histories",
    "MemberResponse",
    "Response",
    "Run",
    "Shaking",
    "StoreyResponse",
    "default_time_step",
    "run_with_histories",
    "time_history",
]
