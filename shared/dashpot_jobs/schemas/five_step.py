"""The body of a five-step design, and the part of it that a verification takes as ``design``."""

from typing import Any, ClassVar, get_args

from dashpot.core.values import DIRECTIONS
from dashpot.design import (
    Combination,
    FiveStepBrief,
    FiveStepRequest,
    SizingMethod,
    Target,
    WorkingVelocity,
)
from dashpot_jobs.schemas.base import ModelSchema
from dashpot_jobs.schemas.building import BuildingSchema
from dashpot_jobs.schemas.dampers import DistributionField, LayoutField
from dashpot_jobs.schemas.examples import BRIEF, BUILDING, HAZARD
from dashpot_jobs.schemas.fields import Choice, Nested, Number, OneOrList, Ratio
from dashpot_jobs.schemas.hazard import HazardField
from dashpot_jobs.schemas.schedule import ScheduleField


class TargetSchema(ModelSchema):
    model = Target

    added_damping = Ratio()
    reduction = Ratio()


class CombinationSchema(ModelSchema):
    model = Combination

    esa1 = Number(required=True)
    esa2 = Number(required=True)


class FiveStepBriefSchema(ModelSchema):
    model = FiveStepBrief

    layout = LayoutField(required=True)
    target = Nested(TargetSchema, required=True)
    sizing_method = Choice(*get_args(SizingMethod))
    distribution = DistributionField()
    direction = Choice(*DIRECTIONS)
    exponent = Number()
    behaviour_factor = Number()
    coupling = Number()
    mass_factor = Ratio()
    velocity_factor = OneOrList(Number())
    inelastic_factor = OneOrList(Number())
    working_velocity = Choice(*get_args(WorkingVelocity))
    combination = Nested(CombinationSchema)


class FiveStepSchema(FiveStepBriefSchema):
    described_by = (FiveStepRequest,)
    example: ClassVar[dict[str, Any]] = {"building": BUILDING, "hazard": HAZARD, **BRIEF}

    building = Nested(BuildingSchema, required=True)
    hazard = HazardField(required=True)
    schedule = ScheduleField()

    def build(self, values: dict[str, Any]) -> FiveStepRequest:
        names = ("building", "hazard", "schedule")
        inputs = {name: values.pop(name) for name in names if name in values}
        return FiveStepRequest(**inputs, brief=FiveStepBrief(**values))
