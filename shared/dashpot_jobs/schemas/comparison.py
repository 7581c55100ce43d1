"""The body of a comparison."""

import dataclasses
from typing import Any, ClassVar, get_args

from dashpot.capacity import Method as CapacityMethod
from dashpot.capacity import ReductionRule
from dashpot.comparison.measures import MEASURES
from dashpot.comparison.request import MAX_CASES, ComparisonRequest, DamperSet
from dashpot.comparison.study import MAX_FURTHER, MAX_LEVELS, FurtherDesigns, Study
from dashpot.distributions import Method
from dashpot.engines.running import ENGINES
from dashpot.errors import InputError
from dashpot.verification import Governing
from dashpot_jobs.schemas.base import ModelSchema
from dashpot_jobs.schemas.building import BuildingSchema
from dashpot_jobs.schemas.dampers import DampersField, LayoutField
from dashpot_jobs.schemas.distributions import (
    CapacityField,
    DistributionsField,
    RoofDisplacementField,
)
from dashpot_jobs.schemas.examples import BUILDING, HAZARD, MOTIONS
from dashpot_jobs.schemas.fields import (
    Boolean,
    Choice,
    ListOf,
    Nested,
    Number,
    OneOrList,
    Quantity,
    Ratio,
    Text,
)
from dashpot_jobs.schemas.hazard import HazardField
from dashpot_jobs.schemas.motions import MotionsSchema
from dashpot_jobs.schemas.quantities import TIME
from dashpot_jobs.schemas.schedule import ScheduleField
from dashpot_jobs.schemas.verification import LimitsSchema


class FurtherDesignsSchema(ModelSchema):
    model = FurtherDesigns

    distributions = DistributionsField(required=True)
    method = OneOrList(Choice(*get_args(Method)), 2)
    added_damping = OneOrList(Ratio(), MAX_LEVELS)


class DamperSetSchema(ModelSchema):
    model = DamperSet

    name = Text(required=True)
    dampers = DampersField(required=True)


class ComparisonSchema(ModelSchema):
    model = ComparisonRequest
    described_by = (ComparisonRequest, Study)
    example: ClassVar[dict[str, Any]] = {
        "building": BUILDING,
        "hazard": HAZARD,
        "layout": [{"bay": 2}],
        "added_damping": ["10 %", "20 %"],
        "exponent": 0.5,
        "distributions": ["uniform", "energy"],
        "motions": MOTIONS,
    }

    building = Nested(BuildingSchema, required=True)
    motions = Nested(MotionsSchema, required=True)
    hazard = HazardField()
    layout = LayoutField()
    added_damping = OneOrList(Ratio(), MAX_LEVELS)
    exponent = Number()
    method = OneOrList(Choice(*get_args(Method)), 2)
    distributions = DistributionsField()
    further = ListOf(Nested(FurtherDesignsSchema), MAX_FURTHER)
    roof_displacement = OneOrList(RoofDisplacementField(), MAX_LEVELS)
    capacity = CapacityField()
    capacity_method = Choice(*get_args(CapacityMethod))
    hysteresis_factor = Ratio()
    reduction_rule = Choice(*get_args(ReductionRule))
    sets = ListOf(Nested(DamperSetSchema), MAX_CASES)
    bare = Boolean()
    reference = OneOrList(Text(), MAX_LEVELS)
    rank_by = Choice(*MEASURES)
    engine = Choice(*ENGINES)
    time_step = Quantity(TIME)
    limits = Nested(LimitsSchema)
    governing = Choice(*get_args(Governing))
    collapse_drift_ratio = Ratio()
    schedule = ScheduleField()

    def build(self, values: dict[str, Any]) -> ComparisonRequest:
        names = (field.name for field in dataclasses.fields(Study))
        study = {name: values.pop(name) for name in names if name in values}
        if not (study or "capacity" in values):
            return ComparisonRequest(**values)
        for name in ("layout", "added_damping"):
            if name not in study:
                given = next(iter(study), "capacity")
                raise InputError(f"is needed for the designs that {given} asks for", name)
        return ComparisonRequest(**values, study=Study(**study))
