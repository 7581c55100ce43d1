"""All the inputs of a design by distributions, as one value."""

from dataclasses import dataclass

from dashpot.capacity import CapacitySource
from dashpot.distributions._distribute import distribute
from dashpot.distributions._results import Distributions
from dashpot.distributions.brief import Capacities, DistributionBrief
from dashpot.hazard import Hazard
from dashpot.model import Building
from dashpot.schedule.options import DEFAULT_OPTIONS, ScheduleOptions


@dataclass(frozen=True, kw_only=True)
class DistributionsRequest:
    """The inputs of a design by distributions, which its report takes beside the result.

    Attributes:
        building: The building without dampers.
        brief: The layout, the target damping and the distributions to design.
        schedule: The bounds and factors of each design's device schedule.
        hazard: The elastic spectrum at 5% damping. With ``capacity``, it gives the roof
            displacement where the brief does not.
        capacity: The capacity of the building without dampers, along each direction designed.
    """

    building: Building
    brief: DistributionBrief
    schedule: ScheduleOptions = DEFAULT_OPTIONS
    hazard: Hazard | None = None
    capacity: Capacities | CapacitySource | None = None

    def run(self) -> Distributions:
        """Size dampers for a target damping, in each distribution of Landi et al. (2020)."""
        return distribute(
            self.building,
            self.brief,
            hazard=self.hazard,
            capacity=self.capacity,
            schedule=self.schedule,
        )
