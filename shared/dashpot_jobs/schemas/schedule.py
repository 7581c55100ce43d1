"""A device schedule's options, and the body that asks for one."""

from typing import Any, ClassVar, get_args

from dashpot.schedule import ScheduleOptions, ScheduleRequest, StrokeBasis
from dashpot_jobs.schemas.base import ModelSchema
from dashpot_jobs.schemas.dampers import DampersField
from dashpot_jobs.schemas.fields import Choice, Nested, Number, Ratio


class ScheduleOptionsSchema(ModelSchema):
    model = ScheduleOptions

    tolerance = Ratio(doc="td, the maker's tolerance on force. It sets both bounds.")
    lower_bound = Ratio(doc="The least C over the nominal; by default 1 − tolerance.")
    upper_bound = Ratio(doc="The greatest C over the nominal; by default 1 + tolerance.")
    velocity_factor = Number(doc="The excess of velocity that the design force allows for.")
    reliability_factor = Number(doc="On the force, in place of (1 + td)·velocity_factor^α.")
    stroke_factor = Number(doc="On the stroke at the bounds.")
    stroke_basis = Choice(
        *get_args(StrokeBasis),
        doc="The design stroke covers the greatest of any run, or only the governing mean or max.",
    )


class ScheduleField(Nested):
    """A request's ``schedule``."""

    def __init__(self, **options: Any) -> None:
        doc = "The bounds and factors of the result's device schedule."
        super().__init__(ScheduleOptionsSchema, doc=doc, **options)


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

    dampers = DampersField(required=True, doc="Each with its predicted stroke and velocity.")
    schedule = ScheduleField()
