"""The body of a sweep."""

from typing import Any, ClassVar, get_args

import numpy as np

from dashpot.core.ranges import Range
from dashpot.core.values import DIRECTIONS
from dashpot.errors import InputError
from dashpot.model import Placement
from dashpot.sweeps import FrameFamily, SingleDamper, SweepRequest
from dashpot.sweeps import brief as limits
from dashpot_jobs.schemas import quantities as q
from dashpot_jobs.schemas.base import ModelSchema
from dashpot_jobs.schemas.building import BuildingSchema
from dashpot_jobs.schemas.dampers import LayoutField
from dashpot_jobs.schemas.examples import BUILDING
from dashpot_jobs.schemas.fields import (
    Choice,
    Field,
    Integer,
    JsonSchema,
    ListOf,
    Nested,
    Number,
    OneOrList,
    Quantity,
    Ratio,
    Resolver,
    WordOr,
)

_FIRST, _LAST = "First and least value of the series.", "Last and greatest value of the series."


class _SpanSchema(ModelSchema):
    """Loads as a tuple of values."""

    allowed: ClassVar[Range]
    most: ClassVar[int] = limits.MAX_POINTS

    steps = Integer(required=True, doc="Number of values, both ends included.")
    spacing = Choice("even", "logarithmic", doc="Spacing of the values; by default even.")

    def build(self, values: dict[str, Any]) -> tuple[float, ...]:
        low, high, steps = values["start"], values["to"], values["steps"]
        self.allowed.check(low, "from")
        self.allowed.check(high, "to")
        Range(1, self.most).check(steps, "steps")
        if high < low:
            raise InputError(f"must not be below from, which is {low:g}", "to")
        if (steps == 1) != (low == high):
            raise InputError("must be 1 if from equals to, and at least 2 otherwise", "steps")
        if values.get("spacing") != "logarithmic":
            return tuple(np.linspace(low, high, steps).tolist())
        if low == 0:
            raise InputError("must be above 0 for logarithmic spacing", "from")
        return tuple(np.geomspace(low, high, steps).tolist())


class CoefficientSpanSchema(_SpanSchema):
    allowed = limits.COEFFICIENT

    start = Quantity(q.LINEAR_COEFFICIENT, required=True, data_key="from", doc=_FIRST)
    to = Quantity(q.LINEAR_COEFFICIENT, required=True, doc=_LAST)


class DampingSpanSchema(_SpanSchema):
    allowed = limits.NOMINAL_DAMPING

    start = Ratio(required=True, data_key="from", doc=_FIRST)
    to = Ratio(required=True, doc=_LAST)


class StiffnessSpanSchema(_SpanSchema):
    allowed = limits.BRACE_STIFFNESS
    most = limits.MAX_VARIANTS

    start = Quantity(q.STIFFNESS, required=True, data_key="from", doc=_FIRST)
    to = Quantity(q.STIFFNESS, required=True, doc=_LAST)


class StiffnessRatioSpanSchema(_SpanSchema):
    allowed = limits.STIFFNESS_RATIO
    most = limits.MAX_VARIANTS

    start = Number(required=True, data_key="from", doc=_FIRST)
    to = Number(required=True, doc=_LAST)


class _Series(OneOrList):
    """A tuple, from one value, a rising list or a span."""

    def __init__(self, inner: Field, span: type[_SpanSchema], **options: Any) -> None:
        super().__init__(inner, span.most, **options)
        self.span = Nested(span)

    def read(self, value: Any) -> Any:
        values = self.span.read(value) if isinstance(value, dict) else super().read(value)
        return values if isinstance(values, tuple) else (values,)

    def json_schema(self, resolve: Resolver) -> JsonSchema:
        return {"anyOf": [self.span.json_schema(resolve), *super().json_schema(resolve)["anyOf"]]}


class SingleDamperSchema(ModelSchema):
    model = SingleDamper

    placements = ListOf(Choice(*get_args(Placement)), 2)
    angle_deg = Quantity(q.ANGLE)
    stiffness = WordOr(("rigid",), Quantity(q.STIFFNESS))


class FrameFamilySchema(ModelSchema):
    model = FrameFamily

    stiffness_ratios = _Series(Number(), StiffnessRatioSpanSchema, required=True)
    storeys = ListOf(Integer(), limits.MAX_VARIANTS)


class SweepSchema(ModelSchema):
    model = SweepRequest
    example: ClassVar[dict[str, Any]] = {
        "building": BUILDING,
        "layout": [{"bay": 2, "stiffness": "100 kN/mm"}],
        "nominal_damping": {"from": "5 %", "to": "100 %", "steps": 20},
    }

    building = Nested(BuildingSchema, required=True)
    layout = LayoutField()
    layouts = ListOf(LayoutField(), limits.MAX_LAYOUTS)
    single_damper = Nested(SingleDamperSchema)
    coefficients = _Series(Quantity(q.LINEAR_COEFFICIENT), CoefficientSpanSchema)
    nominal_damping = _Series(Ratio(), DampingSpanSchema)
    brace_stiffness = _Series(Quantity(q.STIFFNESS), StiffnessSpanSchema)
    frame_family = Nested(FrameFamilySchema)
    direction = Choice(*DIRECTIONS)
    mode = Integer()
    modes = Integer()
