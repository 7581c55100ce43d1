"""All the inputs of a five-step design, as one value."""

from dataclasses import dataclass

from dashpot.design._five_step import five_step
from dashpot.design._results import FiveStepDesign
from dashpot.design.brief import FiveStepBrief
from dashpot.hazard import Hazard
from dashpot.model import Building
from dashpot.schedule.options import DEFAULT_OPTIONS, ScheduleOptions


@dataclass(frozen=True, kw_only=True)
class FiveStepRequest:
    """The inputs of a five-step design, which its report takes beside the result.

    Attributes:
        building: The building without dampers.
        hazard: The elastic spectrum, at 5% damping.
        brief: The layout, the target and the options of the procedure.
        schedule: The bounds and factors of the device schedule.
    """

    building: Building
    hazard: Hazard
    brief: FiveStepBrief
    schedule: ScheduleOptions = DEFAULT_OPTIONS

    def run(self) -> FiveStepDesign:
        """Size dampers by the direct five-step procedure of Palermo et al. (2018)."""
        return five_step(self.building, self.hazard, self.brief, schedule=self.schedule)
