"""Closed-form design of viscous dampers."""

from dashpot.design._brief import Combination, FiveStepBrief, Target
from dashpot.design._five_step import five_step
from dashpot.design._results import DamperSizing, FiveStepDesign, MemberDesign, StoreyDesign
from dashpot.design._uniform import CostBenefit, UniformFrame

__all__ = [
    "Combination",
    "CostBenefit",
    "DamperSizing",
    "FiveStepBrief",
    "FiveStepDesign",
    "MemberDesign",
    "StoreyDesign",
    "Target",
    "UniformFrame",
    "five_step",
]
