"""The body of a capacity spectrum assessment."""

from typing import Any, ClassVar, get_args

from dashpot.capacity import (
    Assessment,
    CapacityBrief,
    CapacitySpectrumRequest,
    Method,
    PerformanceTarget,
    ReductionRule,
    VelocityShape,
)
from dashpot.core.values import DIRECTIONS
from dashpot.errors import InputError
from dashpot.schedule import Schedule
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
    drift_ratio = Ratio()
    limit_state = Text()
    max_added_damping = Ratio()


class CapacitySpectrumSchema(ModelSchema):
    model = CapacityBrief
    described_by: ClassVar[tuple[object, ...]] = (CapacitySpectrumRequest,)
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
    capacity = Nested(CapacitySourceSchema, required=True)
    method = Choice(*get_args(Method))
    direction = Choice(*DIRECTIONS)
    added_damping = Ratio()
    dampers = DampersField()
    target = Nested(PerformanceTargetSchema)
    exponent = Number()
    hysteresis_factor = Ratio()
    reduction_rule = Choice(*get_args(ReductionRule))
    adaptive_damping = Boolean()
    velocity_shape = Choice(*get_args(VelocityShape))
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
