"""The body of a sweep."""

from typing import Any, ClassVar, get_args

import numpy as np

from dashpot.core.ranges import Range
from dashpot.errors import InputError
from dashpot.model import Placement
from dashpot.sweeps import FrameFamily, SingleDamper, SweepRequest
from dashpot.sweeps import brief as limits
from dashpot_jobs.schemas import _options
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


class _SpanSchema(ModelSchema):
    """Loads as a tuple of values."""

    allowed: ClassVar[Range]
    most: ClassVar[int] = limits.MAX_POINTS

    steps = Integer(required=True, doc="How many values, both ends included.")
    spacing = Choice("even", "logarithmic", doc="Even by default.")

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

    start = Quantity(q.LINEAR_COEFFICIENT, required=True, data_key="from")
    to = Quantity(q.LINEAR_COEFFICIENT, required=True)


class DampingSpanSchema(_SpanSchema):
    allowed = limits.NOMINAL_DAMPING

    start = Ratio(required=True, data_key="from")
    to = Ratio(required=True)


class StiffnessSpanSchema(_SpanSchema):
    allowed = limits.BRACE_STIFFNESS
    most = limits.MAX_VARIANTS

    start = Quantity(q.STIFFNESS, required=True, data_key="from")
    to = Quantity(q.STIFFNESS, required=True)


class StiffnessRatioSpanSchema(_SpanSchema):
    allowed = limits.STIFFNESS_RATIO
    most = limits.MAX_VARIANTS

    start = Number(required=True, data_key="from")
    to = Number(required=True)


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

    placements = ListOf(Choice(*get_args(Placement)), 2, doc="Both by default.")
    angle_deg = Quantity(q.ANGLE, doc="Absent, each bay's diagonal, or else horizontal.")
    stiffness = WordOr(("rigid",), Quantity(q.STIFFNESS), doc="Of its brace; absent, rigid.")


class FrameFamilySchema(ModelSchema):
    model = FrameFamily

    stiffness_ratios = _Series(
        Number(), StiffnessRatioSpanSchema, required=True, doc="Beam EI/L over column EI/h."
    )
    storeys = ListOf(Integer(), limits.MAX_VARIANTS, doc="Numbers of storeys, rising.")


class SweepSchema(ModelSchema):
    model = SweepRequest
    example: ClassVar[dict[str, Any]] = {
        "building": BUILDING,
        "layout": [{"bay": 2, "stiffness": "100 kN/mm"}],
        "nominal_damping": {"from": "5 %", "to": "100 %", "steps": 20},
    }

    building = Nested(BuildingSchema, required=True)
    layout = LayoutField(doc="Linear dampers. A brace with no stiffness is rigid.")
    layouts = ListOf(LayoutField(), limits.MAX_LAYOUTS, doc="Or several, with a curve for each.")
    single_damper = Nested(SingleDamperSchema, doc="Or one damper in every position, ranked.")
    coefficients = _Series(
        Quantity(q.LINEAR_COEFFICIENT), CoefficientSpanSchema, doc="Of a device whose share is 1."
    )
    nominal_damping = _Series(
        Ratio(), DampingSpanSchema, doc="Or the damping that a straight-line mode would get."
    )
    brace_stiffness = _Series(
        Quantity(q.STIFFNESS), StiffnessSpanSchema, doc="A curve for each, given to every brace."
    )
    frame_family = Nested(FrameFamilySchema, doc="Vary beams and storeys, for ρξ against ρT.")
    direction = _options.direction()
    mode = Integer(doc="The mode that the optimum is for; by default the direction's main mode.")
    modes = Integer(doc="How many modes to report; by default all, or 3 for a single damper.")
