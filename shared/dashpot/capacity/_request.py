"""All the inputs of a capacity spectrum assessment, as one value."""

from dataclasses import dataclass

from dashpot.capacity._assess import assess
from dashpot.capacity.brief import CapacityBrief, CapacitySource
from dashpot.capacity.results import Assessment
from dashpot.hazard import Hazard
from dashpot.model import Building
from dashpot.schedule.options import DEFAULT_OPTIONS, ScheduleOptions


@dataclass(frozen=True, kw_only=True)
class CapacitySpectrumRequest:
    """The inputs of a capacity spectrum assessment, which its report takes beside the result.

    Attributes:
        building: The building without dampers.
        hazard: The elastic spectrum, at 5% damping.
        capacity: The capacity of the building without dampers.
        brief: The method, and the added damping, the dampers or the target.
        schedule: The bounds and factors of the device schedule.
    """

    building: Building
    hazard: Hazard
    capacity: CapacitySource
    brief: CapacityBrief
    schedule: ScheduleOptions = DEFAULT_OPTIONS

    def run(self) -> Assessment:
        """How far a building will move, or the least damping that keeps it within a limit."""
        return assess(self.building, self.hazard, self.capacity, self.brief, schedule=self.schedule)
