"""Designs by distribution, from the brief to the result."""

from dashpot.capacity import CapacitySource
from dashpot.distributions._brief import Capacities, DistributionBrief
from dashpot.distributions._results import Distributions
from dashpot.hazard import Hazard
from dashpot.model import Building


def distribute(
    building: Building,
    brief: DistributionBrief,
    *,
    hazard: Hazard | None = None,
    capacity: Capacities | CapacitySource | None = None,
) -> Distributions:
    """Size dampers for a target damping, once for each distribution."""
    raise NotImplementedError
