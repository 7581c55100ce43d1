"""The body of a design by distributions, and the fields of it that a comparison takes."""

from typing import Any, ClassVar, get_args

from dashpot.capacity import Method as CapacityMethod
from dashpot.capacity import ReductionRule
from dashpot.core.values import DIRECTIONS
from dashpot.distributions import (
    Capacities,
    DistributionBrief,
    Distributions,
    DistributionsRequest,
    Method,
    RoofDisplacement,
)
from dashpot.distributions.brief import MAX_DISTRIBUTIONS
from dashpot.errors import InputError
from dashpot.schedule import Schedule
from dashpot_jobs.schemas import quantities as q
from dashpot_jobs.schemas.base import ModelSchema
from dashpot_jobs.schemas.building import BuildingSchema
from dashpot_jobs.schemas.capacity_source import CapacitySourceSchema
from dashpot_jobs.schemas.dampers import DistributionField, LayoutField
from dashpot_jobs.schemas.examples import BUILDING
from dashpot_jobs.schemas.fields import (
    Choice,
    Field,
    JsonSchema,
    ListOf,
    Nested,
    Number,
    Quantity,
    Ratio,
    Resolver,
)
from dashpot_jobs.schemas.hazard import HazardField
from dashpot_jobs.schemas.schedule import ScheduleField


class RoofDisplacementSchema(ModelSchema):
    model = RoofDisplacement

    x = Quantity(q.LENGTH)
    y = Quantity(q.LENGTH)


class CapacitiesSchema(ModelSchema):
    model = Capacities

    x = Nested(CapacitySourceSchema)
    y = Nested(CapacitySourceSchema)


class RoofDisplacementField(Field):
    """``{x, y}``, or one length for both."""

    _each, _one = Nested(RoofDisplacementSchema), Quantity(q.LENGTH)

    def read(self, value: Any) -> Any:
        return (self._each if isinstance(value, dict) else self._one).read(value)

    def json_schema(self, resolve: Resolver) -> JsonSchema:
        return {"anyOf": [self._each.json_schema(resolve), self._one.json_schema(resolve)]}


class CapacityField(Field):
    """``{x, y}``, or one capacity."""

    _each, _one = Nested(CapacitiesSchema), Nested(CapacitySourceSchema)

    def read(self, value: Any) -> Any:
        each = isinstance(value, dict) and any(direction in value for direction in DIRECTIONS)
        return (self._each if each else self._one).read(value)

    def json_schema(self, resolve: Resolver) -> JsonSchema:
        return {"anyOf": [self._each.json_schema(resolve), self._one.json_schema(resolve)]}


class DistributionsField(ListOf):
    """A tuple of distributions, each by the name that results use."""

    def __init__(self, **options: Any) -> None:
        super().__init__(DistributionField(), MAX_DISTRIBUTIONS, **options)


class DistributionsSchema(ModelSchema):
    model = DistributionBrief
    described_by = (DistributionsRequest,)
    example: ClassVar[dict[str, Any]] = {
        "building": BUILDING,
        "layout": [{"bay": 2}],
        "added_damping": "15 %",
        "exponent": 0.5,
        "roof_displacement": "90 mm",
    }

    building = Nested(BuildingSchema, required=True)
    layout = LayoutField(required=True)
    added_damping = Ratio(required=True)
    exponent = Number()
    method = Choice(*get_args(Method))
    distributions = DistributionsField()
    roof_displacement = RoofDisplacementField()
    hazard = HazardField()
    capacity = CapacityField()
    capacity_method = Choice(*get_args(CapacityMethod))
    hysteresis_factor = Ratio()
    reduction_rule = Choice(*get_args(ReductionRule))
    schedule = ScheduleField()

    def build(self, values: dict[str, Any]) -> DistributionsRequest:
        names = ("building", "hazard", "capacity", "schedule")
        inputs = {name: values.pop(name) for name in names if name in values}
        return DistributionsRequest(**inputs, brief=DistributionBrief(**values))

    @staticmethod
    def schedule_in(result: Distributions) -> Schedule:
        """The schedule to give as CSV, which is that of the only design."""
        if len(result.designs) > 1:
            raise InputError("name just one, for its schedule as CSV", "distributions")
        if (schedule := result.designs[0].schedule) is None:
            raise InputError("is needed for a schedule, or else a capacity", "roof_displacement")
        return schedule
