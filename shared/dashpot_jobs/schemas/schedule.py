"""A device schedule's options, and the body that asks for one."""

from typing import Any, ClassVar, get_args

from dashpot.schedule import ScheduleOptions, ScheduleRequest, StrokeBasis
from dashpot_jobs.schemas.base import ModelSchema
from dashpot_jobs.schemas.dampers import DampersField
from dashpot_jobs.schemas.fields import Choice, Nested, Number, Ratio


class ScheduleOptionsSchema(ModelSchema):
    model = ScheduleOptions

    tolerance = Ratio()
    lower_bound = Ratio()
    upper_bound = Ratio()
    velocity_factor = Number()
    reliability_factor = Number()
    stroke_factor = Number()
    stroke_basis = Choice(*get_args(StrokeBasis))


class ScheduleField(Nested):
    """A request's ``schedule``."""

    def __init__(self, **options: Any) -> None:
        super().__init__(ScheduleOptionsSchema, **options)


class DeviceScheduleSchema(ModelSchema):
    model = ScheduleRequest
    example: ClassVar[dict[str, Any]] = {
        "dampers": [
            {
                "storey": storey,
                "bay": 2,
                "coefficient": "800 kN (s/m)^0.3",
                "exponent": 0.3,
                "stiffness": "127000 kN/m",
                "predicted": {"stroke": stroke, "velocity": velocity},
            }
            for storey, stroke, velocity in ((1, "30 mm", "0.15 m/s"), (2, "42 mm", "0.21 m/s"))
        ],
        "schedule": {"stroke_factor": 1.3},
    }

    dampers = DampersField(required=True)
    schedule = ScheduleField()
