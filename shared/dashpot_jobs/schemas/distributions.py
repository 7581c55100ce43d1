"""The body of a design by distributions, and the fields of it that a comparison takes."""

from typing import Any, ClassVar, get_args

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
from dashpot_jobs.schemas import _options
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
    example: ClassVar[dict[str, Any]] = {
        "building": BUILDING,
        "layout": [{"bay": 2}],
        "added_damping": "15 %",
        "exponent": 0.5,
        "roof_displacement": "90 mm",
    }

    building = Nested(BuildingSchema, required=True)
    layout = LayoutField(required=True, doc="Each direction that it names is designed.")
    added_damping = Ratio(required=True, doc="ξve, in the elastic mode of each direction.")
    exponent = Number(doc="α, in force = C·|v|^α.")
    method = Choice(*get_args(Method), doc="extended counts the floors' twist; simplified not.")
    distributions = DistributionsField(doc="By default all seven.")
    roof_displacement = RoofDisplacementField(
        doc="With the dampers, at the mass centre: {x, y}, or one length for both."
    )
    hazard = HazardField(doc="With capacity, instead of roof_displacement.")
    capacity = CapacityField(doc="{x, y}, or the one capacity of the one direction designed.")
    capacity_method = _options.capacity_method()
    hysteresis_factor = _options.hysteresis_factor()
    reduction_rule = _options.reduction_rule()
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
