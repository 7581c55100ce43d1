"""The body of a five-step design, and the part of it that a verification takes as ``design``."""

from typing import Any, ClassVar, get_args

from dashpot.design import (
    Combination,
    FiveStepBrief,
    FiveStepRequest,
    SizingMethod,
    Target,
    WorkingVelocity,
)
from dashpot_jobs.schemas import _options
from dashpot_jobs.schemas.base import ModelSchema
from dashpot_jobs.schemas.building import BuildingSchema
from dashpot_jobs.schemas.dampers import DistributionField, LayoutField
from dashpot_jobs.schemas.examples import BRIEF, BUILDING, HAZARD
from dashpot_jobs.schemas.fields import Choice, Nested, Number, OneOrList, Ratio
from dashpot_jobs.schemas.hazard import HazardField
from dashpot_jobs.schemas.schedule import ScheduleField


class TargetSchema(ModelSchema):
    model = Target

    added_damping = Ratio(doc="ξv, on top of the inherent damping. Give this or reduction.")
    reduction = Ratio(doc="The share of the elastic base shear to remove, q and ψ included.")


class CombinationSchema(ModelSchema):
    model = Combination

    esa1 = Number(required=True, doc="CF1, on the forces at peak displacement; 0 to 1.")
    esa2 = Number(required=True, doc="CF2, on the forces at peak velocity; 0 to 1.")


class FiveStepBriefSchema(ModelSchema):
    model = FiveStepBrief

    layout = LayoutField(required=True, doc="Where dampers may go.")
    target = Nested(TargetSchema, required=True)
    sizing_method = Choice(
        *get_args(SizingMethod),
        doc="Size by the paper's Eq. 3, or scale that until the complex modes give the target.",
    )
    distribution = DistributionField(
        doc="The relative sizes of the whole layout, as a design by distributions has them."
    )
    direction = _options.direction()
    exponent = Number(doc="α, in force = C·|v|^α.")
    behaviour_factor = Number(doc="q, which divides the forces of ESA1.")
    coupling = Number(doc="ψ, the coupling of ductility and damping.")
    mass_factor = Ratio(doc="λ; by default 0.85 if T1 ≤ 2·Tc and there are over 2 storeys, else 1.")
    velocity_factor = OneOrList(Number(), doc="M, for higher modes: one, or one for each storey.")
    inelastic_factor = OneOrList(Number(), doc="r, for yielding: one, or one for each storey.")
    working_velocity = Choice(
        *get_args(WorkingVelocity),
        doc="Size each nonlinear damper for its storey's velocity, or all for an average one.",
    )
    combination = Nested(
        CombinationSchema,
        doc="For the instant of peak acceleration; by default from the phase of the peak force.",
    )


class FiveStepSchema(FiveStepBriefSchema):
    example: ClassVar[dict[str, Any]] = {"building": BUILDING, "hazard": HAZARD, **BRIEF}

    building = Nested(BuildingSchema, required=True)
    hazard = HazardField(required=True)
    schedule = ScheduleField()

    def build(self, values: dict[str, Any]) -> FiveStepRequest:
        names = ("building", "hazard", "schedule")
        inputs = {name: values.pop(name) for name in names if name in values}
        return FiveStepRequest(**inputs, brief=FiveStepBrief(**values))
