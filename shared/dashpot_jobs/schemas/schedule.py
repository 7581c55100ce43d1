"""A device schedule's options."""

from typing import Any

from dashpot.schedule import ScheduleOptions
from dashpot_jobs.schemas.base import ModelSchema
from dashpot_jobs.schemas.fields import Nested, Number, Ratio


class ScheduleOptionsSchema(ModelSchema):
    model = ScheduleOptions

    tolerance = Ratio(doc="td, the maker's tolerance on force. It sets both bounds.")
    lower_bound = Ratio(doc="The least C over the nominal; by default 1 − tolerance.")
    upper_bound = Ratio(doc="The greatest C over the nominal; by default 1 + tolerance.")
    velocity_factor = Number(doc="The excess of velocity that the design force allows for.")
    reliability_factor = Number(doc="On the force, in place of (1 + td)·velocity_factor^α.")
    stroke_factor = Number(doc="On the stroke at the bounds.")


class ScheduleField(Nested):
    """A request's ``schedule``."""

    def __init__(self, **options: Any) -> None:
        doc = "The bounds and factors of the result's device schedule."
        super().__init__(ScheduleOptionsSchema, doc=doc, **options)
