"""Where dampers may go, and the sized devices."""

from typing import Any, get_args

from dashpot.errors import error_path
from dashpot.model import Damper, DamperPrediction, LayoutEntry, Placement, Position
from dashpot.model.building import MAX_STOREYS
from dashpot.model.dampers import EXPONENT, MAX_DAMPERS
from dashpot.model.distributions import ACRONYMS, DISTRIBUTIONS, WITH_LEAST, distribution_name
from dashpot_jobs.schemas import _bare
from dashpot_jobs.schemas import quantities as q
from dashpot_jobs.schemas.base import ModelSchema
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
    Resolver,
    Text,
    WordOr,
)


class DistributionField(Text):
    """A distribution's name or acronym, loaded as the name that results use."""

    def read(self, value: Any) -> str:
        return distribution_name(super().read(value))

    def json_schema(self, resolve: Resolver) -> JsonSchema:
        names = {"enum": [*DISTRIBUTIONS, *ACRONYMS]}
        return {"type": "string", "anyOf": [names, {"pattern": f"^{WITH_LEAST}$"}]}


class _ShareField(Field):
    _name, _numbers = DistributionField(), OneOrList(Number())

    def read(self, value: Any) -> Any:
        named = isinstance(value, str) and value[:1].isalpha()
        return (self._name if named else self._numbers).read(value)

    def json_schema(self, resolve: Resolver) -> JsonSchema:
        return {"anyOf": [self._numbers.json_schema(resolve), self._name.json_schema(resolve)]}


class _MountedSchema(ModelSchema):
    frame = Text()
    bay = Integer()
    angle_deg = Quantity(q.ANGLE)
    count = Integer()
    placement = Choice(*get_args(Placement))


class PositionSchema(_MountedSchema):
    model = Position

    storey = Integer(required=True)


class LayoutEntrySchema(_MountedSchema):
    model = LayoutEntry

    storeys = ListOf(Integer(), MAX_STOREYS)
    share = _ShareField()
    stiffness = WordOr(("rigid",), Quantity(q.STIFFNESS))


class DamperPredictionSchema(ModelSchema):
    model = DamperPrediction

    linear_coefficient = Quantity(q.LINEAR_COEFFICIENT)
    velocity = Quantity(q.VELOCITY)
    stroke = Quantity(q.LENGTH)
    linear_force = Quantity(q.FORCE)
    force = Quantity(q.FORCE)


class Coefficient(Number):
    """Text stays text, for ``coefficient_to_si`` to read once the exponent is known."""

    unit = q.COEFFICIENT.si_unit
    form = f'A number in {unit}, or as in "471 kN (s/m)^0.15".'

    def read(self, value: Any) -> Any:
        coefficient = value if isinstance(value, str) else super().read(value)
        _bare.note(coefficient, q.COEFFICIENT)
        return coefficient

    def json_schema(self, resolve: Resolver) -> JsonSchema:
        return {"type": ["number", "string"], "maxLength": q.LONGEST_QUANTITY}


class DamperSchema(_MountedSchema):
    model = Damper

    storey = Integer(required=True)
    coefficient = Coefficient(required=True)
    exponent = Number()
    stiffness = WordOr(("rigid",), Quantity(q.STIFFNESS))
    predicted = Nested(DamperPredictionSchema)

    def build(self, values: dict[str, Any]) -> Damper:
        if values.get("stiffness") == "rigid":
            del values["stiffness"]
        if isinstance(values["coefficient"], str):
            exponent = values.get("exponent", Damper.exponent)
            EXPONENT.check(exponent, "exponent")
            with error_path("coefficient"):
                values["coefficient"] = q.coefficient_to_si(values["coefficient"], exponent)
        return Damper(**values)


class LayoutField(ListOf):
    """A tuple of layout entries."""

    def __init__(self, **options: Any) -> None:
        super().__init__(Nested(LayoutEntrySchema), MAX_DAMPERS, **options)


class DampersField(ListOf):
    """A tuple of dampers."""

    def __init__(self, **options: Any) -> None:
        super().__init__(Nested(DamperSchema), MAX_DAMPERS, **options)
