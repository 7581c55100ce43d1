"""Nonlinear dampers for a target damping, in each distribution of Landi et al. (2020)."""

from dashpot.distributions._distribute import distribute
from dashpot.distributions._request import DistributionsRequest
from dashpot.distributions._results import (
    ByDirection,
    DesignMode,
    DistributionDesign,
    Distributions,
    PositionSizing,
    Saving,
    Totals,
    Unsolved,
)
from dashpot.distributions.brief import Capacities, DistributionBrief, Method, RoofDisplacement
from dashpot.model.distributions import DISTRIBUTIONS

__all__ = [
    "DISTRIBUTIONS",
    "ByDirection",
    "Capacities",
    "DesignMode",
    "DistributionBrief",
    "DistributionDesign",
    "Distributions",
    "DistributionsRequest",
    "Method",
    "PositionSizing",
    "RoofDisplacement",
    "Saving",
    "Totals",
    "Unsolved",
    "distribute",
]
