"""Nonlinear time-history analysis. An engine is loaded only when a run asks for it."""

from dashpot.engines._response import (
    DamperResponse,
    EnergyBalance,
    FrameResponse,
    MemberResponse,
    Response,
    Run,
    Status,
    StoreyResponse,
)
from dashpot.engines.histories import Histories
from dashpot.engines.problem import Shaking, default_time_step
from dashpot.engines.running import run_with_histories, time_history

__all__ = [
    "DamperResponse",
    "EnergyBalance",
    "FrameResponse",
    "Histories",
    "MemberResponse",
    "Response",
    "Run",
    "Shaking",
    "Status",
    "StoreyResponse",
    "default_time_step",
    "run_with_histories",
    "time_history",
]
