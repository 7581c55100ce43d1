"""Closed-form design of viscous dampers by the direct five-step procedure.

Equation numbers are those of Palermo et al. (2018).
"""

from dashpot.design._five_step import five_step
from dashpot.design._request import FiveStepRequest
from dashpot.design._results import (
    DamperSizing,
    DesignSums,
    FiveStepDesign,
    MemberDesign,
    PlacementSums,
    StoreyDesign,
)
from dashpot.design._uniform import CostBenefit, UniformFrame
from dashpot.design.brief import Combination, FiveStepBrief, SizingMethod, Target, WorkingVelocity

__all__ = [
    "Combination",
    "CostBenefit",
    "DamperSizing",
    "DesignSums",
    "FiveStepBrief",
    "FiveStepDesign",
    "FiveStepRequest",
    "MemberDesign",
    "PlacementSums",
    "SizingMethod",
    "StoreyDesign",
    "Target",
    "UniformFrame",
    "WorkingVelocity",
    "five_step",
]
