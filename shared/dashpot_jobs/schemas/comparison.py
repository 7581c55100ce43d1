"""The body of a comparison."""

import dataclasses
from typing import Any, ClassVar, get_args

from dashpot.comparison.measures import MEASURES
from dashpot.comparison.request import MAX_CASES, ComparisonRequest, DamperSet
from dashpot.comparison.study import MAX_FURTHER, MAX_LEVELS, Combination, Study
from dashpot.distributions import Method
from dashpot.engines.running import ENGINES
from dashpot.errors import InputError
from dashpot_jobs.schemas import _options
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
    Ratio,
    Text,
)
from dashpot_jobs.schemas.hazard import HazardField
from dashpot_jobs.schemas.motions import MotionsSchema
from dashpot_jobs.schemas.schedule import ScheduleField
from dashpot_jobs.schemas.verification import LimitsSchema


class FurtherDesignsSchema(ModelSchema):
    model = Combination

    distributions = DistributionsField(required=True)
    method = OneOrList(Choice(*get_args(Method)), 2, doc="By default the comparison's.")
    added_damping = OneOrList(Ratio(), MAX_LEVELS, doc="Among the comparison's; by default all.")


class DamperSetSchema(ModelSchema):
    model = DamperSet

    name = Text(required=True)
    dampers = DampersField(required=True)


class ComparisonSchema(ModelSchema):
    model = ComparisonRequest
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
    hazard = HazardField(doc="Needed to generate records, and to find a roof displacement.")
    layout = LayoutField(doc="For designs. Give this with added_damping, or sets, or both.")
    added_damping = OneOrList(Ratio(), MAX_LEVELS, doc="The damping levels: one, or a list.")
    exponent = Number(doc="α of the designed dampers; by default 1.")
    method = OneOrList(Choice(*get_args(Method)), 2, doc="One, or a list; by default extended.")
    distributions = DistributionsField(doc="By default all seven, at each level by each method.")
    further = ListOf(Nested(FurtherDesignsSchema), MAX_FURTHER, doc="More designs besides those.")
    roof_displacement = OneOrList(
        RoofDisplacementField(), MAX_LEVELS, doc="One for all levels, or a list with one for each."
    )
    capacity = CapacityField(doc="Instead, with hazard. With neither, the job runs pushovers.")
    capacity_method = _options.capacity_method()
    hysteresis_factor = _options.hysteresis_factor()
    reduction_rule = _options.reduction_rule()
    sets = ListOf(Nested(DamperSetSchema), MAX_CASES, doc="Your own named sets of dampers.")
    bare = Boolean(doc="Also run the building without dampers.")
    reference = OneOrList(
        Text(),
        MAX_LEVELS,
        doc='The case that percentages are of, or one for each level. "energy, extended" means'
        " that design at each level. By default uniform.",
    )
    rank_by = Choice(
        *MEASURES, doc="By default total_force with limits on the building, else drift_ratio_max."
    )
    engine = Choice(*ENGINES)
    time_step = _options.time_step()
    limits = Nested(LimitsSchema, doc="A case that fails one is not ranked.")
    governing = Choice("mean", "max", doc="For limits: the mean from seven records up, else max.")
    collapse_drift_ratio = Ratio(doc="A run that passes this drift ratio has collapsed.")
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
