"""The body of a capacity spectrum assessment."""

from typing import Any, ClassVar, get_args

from dashpot.capacity import (
    Assessment,
    CapacityBrief,
    CapacitySpectrumRequest,
    Method,
    PerformanceTarget,
    VelocityShape,
)
from dashpot.core.values import DIRECTIONS
from dashpot.errors import InputError
from dashpot.schedule import Schedule
from dashpot_jobs.schemas import _options
from dashpot_jobs.schemas import quantities as q
from dashpot_jobs.schemas.base import ModelSchema
from dashpot_jobs.schemas.building import BuildingSchema
from dashpot_jobs.schemas.capacity_source import CapacitySourceSchema
from dashpot_jobs.schemas.dampers import DampersField
from dashpot_jobs.schemas.examples import BUILDING, HAZARD
from dashpot_jobs.schemas.fields import Boolean, Choice, Nested, Number, Quantity, Ratio, Text
from dashpot_jobs.schemas.hazard import HazardField
from dashpot_jobs.schemas.schedule import ScheduleField


class PerformanceTargetSchema(ModelSchema):
    model = PerformanceTarget

    roof_displacement = Quantity(q.LENGTH)
    drift_ratio = Ratio(doc="Of the worst storey; in 3D, of the worst frame.")
    limit_state = Text(doc="The name of one of the pushover job's limit states.")
    max_added_damping = Ratio(doc="Where the search ends.")


class CapacitySpectrumSchema(ModelSchema):
    model = CapacityBrief
    example: ClassVar[dict[str, Any]] = {
        "building": BUILDING,
        "hazard": {**HAZARD, "ag": "0.35 g"},
        "capacity": {
            "curve": [[0, 0], [95, 1280], [130, 1500], [200, 1600], [400, 1600]],
            "displacement_unit": "mm",
            "force_unit": "kN",
        },
        "added_damping": "15 %",
    }

    building = Nested(BuildingSchema, required=True)
    hazard = HazardField(required=True)
    capacity = Nested(CapacitySourceSchema, required=True, doc="One of curve, csv and job.")
    method = Choice(*get_args(Method))
    direction = Choice(*DIRECTIONS, doc="By default the job's, else x or a 2D building's plane.")
    added_damping = Ratio(doc="Supplemental, in the elastic mode.")
    dampers = DampersField(doc="Instead of added_damping: as a design returns them.")
    target = Nested(
        PerformanceTargetSchema, doc="Instead of either: find the least damping that meets this."
    )
    exponent = Number(doc="α of the dampers behind added_damping or target; by default 1.")
    hysteresis_factor = _options.hysteresis_factor()
    reduction_rule = _options.reduction_rule()
    adaptive_damping = Boolean(doc="For inelastic_spectra: let damping grow with the ductility.")
    velocity_shape = Choice(*get_args(VelocityShape), doc="How velocity is shared among storeys.")
    schedule = ScheduleField()

    def build(self, values: dict[str, Any]) -> CapacitySpectrumRequest:
        names = ("building", "hazard", "capacity", "schedule")
        inputs = {name: values.pop(name) for name in names if name in values}
        return CapacitySpectrumRequest(**inputs, brief=CapacityBrief(**values))

    @staticmethod
    def schedule_in(result: Assessment) -> Schedule:
        """The schedule to give as CSV."""
        if result.schedule is None:
            raise InputError("a schedule as CSV needs dampers, and a performance point", "dampers")
        return result.schedule
