"""Which ground motions a job uses."""

from typing import Any, get_args

from dashpot.core.values import DIRECTIONS
from dashpot.motions.artificial import MAX_DAMPINGS
from dashpot.suites import Method, Scaling, SuiteRules
from dashpot.suites.motions import MAX_RECORDS, Component, Generate, Motions, RecordUse
from dashpot_jobs.schemas.base import ModelSchema
from dashpot_jobs.schemas.fields import (
    Boolean,
    Choice,
    Integer,
    ListOf,
    Nested,
    Number,
    Quantity,
    Ratio,
    Text,
    WordOr,
)
from dashpot_jobs.schemas.quantities import TIME


class ComponentSchema(ModelSchema):
    model = Component

    id = Text(required=True, doc="From POST /v1/records.")
    channel = Integer(doc="From 1. Needed if the record has several.")
    scale = Number(doc="By default 1; for a second component, that of the first.")


class RecordUseSchema(ComponentSchema):
    model = RecordUse

    orthogonal = Nested(ComponentSchema, doc="A second component, across the first. 3D only.")


class GenerateSchema(ModelSchema):
    model = Generate

    count = Integer()
    seed = Integer(doc="The same seed, hazard and dampings give the same records.")
    pairs = Boolean(doc="Give each record an uncorrelated second component.")
    dampings = ListOf(
        Ratio(),
        MAX_DAMPINGS,
        doc="Damping ratios, from 5% to 40%, at which the records match the hazard; 5% is always"
        " matched. With dampers, use [0.05, 0.15, 0.3].",
    )


class ScalingSchema(ModelSchema):
    model = Scaling

    method = Choice(*get_args(Method), doc="At the first period, or over a range.")
    periods = ListOf(Quantity(TIME), 2, doc="The range; by default that of the rules.")
    lift = Boolean(doc="Then raise all records alike to EC8's rules. By default, for a range.")


class SuiteRulesSchema(ModelSchema):
    model = SuiteRules

    least_records = Integer()
    lowest_ratio = Ratio(doc="Of the mean spectrum to the hazard's.")
    highest_ratio = Ratio(doc="NTC's, for recorded motions.")
    periods = ListOf(Quantity(TIME), 2, doc="Where they hold; by default 0.2·T1 to 2·T1.")


class MotionsSchema(ModelSchema):
    model = Motions

    records = ListOf(Nested(RecordUseSchema), MAX_RECORDS, doc="Give this or generate.")
    generate = Nested(GenerateSchema, doc="Artificial records that match the hazard.")
    direction = Choice(*DIRECTIONS, doc="By default the design's, or x, or a 2D building's plane.")
    scale = Number(doc="On every record, besides its own scale or scaling.")
    scaling = WordOr(
        get_args(Method), Nested(ScalingSchema), doc="Scale each record to the hazard."
    )
    rules = Nested(SuiteRulesSchema, doc="Replaces the figures that the suite is checked against.")

    def build(self, values: dict[str, Any]) -> Motions:
        if isinstance(values.get("scaling"), str):
            values["scaling"] = Scaling(method=values["scaling"])
        return Motions(**values)
