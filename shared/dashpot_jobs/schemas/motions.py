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

    id = Text(required=True)
    channel = Integer()
    scale = Number()


class RecordUseSchema(ComponentSchema):
    model = RecordUse

    orthogonal = Nested(ComponentSchema)


class GenerateSchema(ModelSchema):
    model = Generate

    count = Integer()
    seed = Integer()
    pairs = Boolean()
    dampings = ListOf(Ratio(), MAX_DAMPINGS)


class ScalingSchema(ModelSchema):
    model = Scaling

    method = Choice(*get_args(Method))
    periods = ListOf(Quantity(TIME), 2)
    lift = Boolean()


class SuiteRulesSchema(ModelSchema):
    model = SuiteRules

    least_records = Integer()
    lowest_ratio = Ratio()
    highest_ratio = Ratio()
    periods = ListOf(Quantity(TIME), 2)


class MotionsSchema(ModelSchema):
    model = Motions

    records = ListOf(Nested(RecordUseSchema), MAX_RECORDS)
    generate = Nested(GenerateSchema)
    direction = Choice(*DIRECTIONS)
    scale = Number()
    scaling = WordOr(get_args(Method), Nested(ScalingSchema))
    rules = Nested(SuiteRulesSchema)

    def build(self, values: dict[str, Any]) -> Motions:
        if isinstance(values.get("scaling"), str):
            values["scaling"] = Scaling(method=values["scaling"])
        return Motions(**values)
