"""The body of a motion suite."""

from dataclasses import dataclass
from typing import Any, ClassVar

from dashpot.analysis.structure import first_period
from dashpot.errors import InputError, error_path
from dashpot.hazard import Hazard
from dashpot.model import Building
from dashpot.suites.rules import PERIOD
from dashpot_jobs.schemas.base import ModelSchema
from dashpot_jobs.schemas.building import BuildingSchema
from dashpot_jobs.schemas.examples import HAZARD, MOTIONS
from dashpot_jobs.schemas.fields import Nested, Quantity
from dashpot_jobs.schemas.hazard import HazardField
from dashpot_jobs.schemas.motions import Motions, MotionsSchema
from dashpot_jobs.schemas.quantities import TIME


@dataclass(frozen=True, kw_only=True)
class MotionSuiteRequest:
    hazard: Hazard
    motions: Motions
    period: float | None = None
    building: Building | None = None

    def __post_init__(self) -> None:
        PERIOD.check(self.period, "period")
        if self.period and self.building:
            raise InputError("give a period or a building, not both", "period")

    @property
    def first_period(self) -> float | None:
        building = self.building
        if building is None:
            return self.period
        if not building.frames and building.fundamental_mode:
            return building.fundamental_mode.period
        with error_path("motions"):
            direction = building.resolve_direction(self.motions.direction)
        return first_period(building, direction)


class MotionSuiteSchema(ModelSchema):
    model = MotionSuiteRequest
    example: ClassVar[dict[str, Any]] = {
        "hazard": HAZARD,
        "period": "1.2 s",
        "motions": MOTIONS,
    }

    hazard = HazardField(required=True)
    motions = Nested(MotionsSchema, required=True, doc="To generate, or to scale and check.")
    period = Quantity(TIME, doc="The building's first. With none, the rules cover 0.1 to 4 s.")
    building = Nested(BuildingSchema, doc="Gives the first period, in place of period.")
