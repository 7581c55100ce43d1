"""Linear analysis of a building: its modes and its response to static forces."""

from dashpot.analysis.real_modes import Mode, undamped_modes
from dashpot.analysis.statics import (
    Actions,
    MemberActions,
    MemberPlace,
    StaticResponse,
    static_response,
)

__all__ = [
    "Actions",
    "MemberActions",
    "MemberPlace",
    "Mode",
    "StaticResponse",
    "static_response",
    "undamped_modes",
]
