"""A building: its storeys, damping, frames and sections."""

import dataclasses
from typing import Any

from dashpot.core.numeric import GRAVITY
from dashpot.core.ranges import Range
from dashpot.core.values import DIRECTIONS
from dashpot.errors import InputError
from dashpot.model import (
    Building,
    FundamentalMode,
    MomentFrame,
    RayleighDamping,
    Section,
    ShearFrame,
    Storey,
)
from dashpot.model.building import MASS, MAX_FRAMES, MAX_STOREYS
from dashpot.model.frames import MAX_BAYS
from dashpot_jobs.schemas import quantities as q
from dashpot_jobs.schemas.base import ModelSchema
from dashpot_jobs.schemas.fields import (
    Boolean,
    Choice,
    Field,
    Integer,
    JsonSchema,
    Kind,
    ListOf,
    Nested,
    Number,
    OneOrList,
    Quantity,
    Ratio,
    Resolver,
    Tagged,
    Text,
    loader,
    wrong_type,
)

_WEIGHT = Range(MASS.low * GRAVITY, MASS.high * GRAVITY, "N")


class StoreySchema(ModelSchema):
    model = Storey

    height = Quantity(q.LENGTH, required=True)
    mass = Quantity(q.MASS, doc="Give this or ``weight``.")
    weight = Quantity(
        q.FORCE, doc="Seismic weight of the floor on top of the storey, in place of ``mass``."
    )
    mass_centre = ListOf(Quantity(q.LENGTH), 2)
    radius_of_gyration = Quantity(q.LENGTH)

    def build(self, values: dict[str, Any]) -> Storey:
        if "weight" in values:
            if "mass" in values:
                raise InputError("give mass or weight, not both", "weight")
            _WEIGHT.check(values["weight"], "weight")
            values["mass"] = values.pop("weight") / GRAVITY
        elif "mass" not in values:
            raise InputError("is required, or else weight", "mass")
        return Storey(**values)


class _SectionSchema(ModelSchema):
    model = Section

    plastic_modulus = Quantity(q.SECTION_MODULUS)
    plastic_moment = Quantity(q.MOMENT)
    shear_area = Quantity(q.AREA)
    stiffness_factor = Ratio()


class GeneralSectionSchema(_SectionSchema):
    area = Quantity(q.AREA, required=True)
    inertia = Quantity(q.INERTIA, required=True)


class RectangularSectionSchema(_SectionSchema):
    described_by = (Section.rectangle,)

    width = Quantity(q.LENGTH, required=True)
    depth = Quantity(q.LENGTH, required=True)

    def build(self, values: dict[str, Any]) -> Section:
        rectangle = Section.rectangle(width=values.pop("width"), depth=values.pop("depth"))
        return dataclasses.replace(rectangle, **values)


class _SectionField(Field):
    def read(self, value: Any) -> Any:
        if isinstance(value, str):
            return Section.named(value)
        if not isinstance(value, dict):
            raise wrong_type("a section's name, {width, depth} or {area, inertia}", value)
        if "width" not in value and "depth" not in value:
            return loader(GeneralSectionSchema).load(value)
        for name in ("area", "inertia"):
            if name in value:
                raise InputError("give width and depth, or area and inertia, not both", name)
        return loader(RectangularSectionSchema).load(value)

    def json_schema(self, resolve: Resolver) -> JsonSchema:
        name = {"type": "string", "examples": ["W14x145", "HE300B", "IPE400"]}
        return {"anyOf": [name, resolve(RectangularSectionSchema), resolve(GeneralSectionSchema)]}


class _FrameSchema(ModelSchema):
    name = Text(required=True)
    direction = Choice(*DIRECTIONS)
    position = Quantity(q.LENGTH)


class ShearFrameSchema(_FrameSchema):
    model = ShearFrame

    kind = Kind("shear")
    stiffness = OneOrList(Quantity(q.STIFFNESS), required=True)
    yield_shear = OneOrList(Quantity(q.FORCE))
    hardening = OneOrList(Ratio())


class MomentFrameSchema(_FrameSchema):
    model = MomentFrame

    kind = Kind("moment")
    bays = ListOf(Quantity(q.LENGTH), MAX_BAYS, required=True)
    elastic_modulus = Quantity(q.STRESS, required=True)
    yield_stress = Quantity(q.STRESS)
    columns = OneOrList(OneOrList(_SectionField(), MAX_BAYS + 1), required=True)
    beams = OneOrList(OneOrList(_SectionField(), MAX_BAYS), required=True)
    hardening = Ratio()
    shear_deformation = Boolean()
    poisson_ratio = Number()


class RayleighDampingSchema(ModelSchema):
    model = RayleighDamping

    kind = Kind("rayleigh")
    ratio = Ratio(required=True)
    modes = ListOf(Integer(), 2, required=True)


class _DampingField(Field):
    _ratio = Ratio()
    _model = Tagged(RayleighDampingSchema)

    def read(self, value: Any) -> Any:
        return (self._model if isinstance(value, dict) else self._ratio).read(value)

    def json_schema(self, resolve: Resolver) -> JsonSchema:
        return {"anyOf": [self._ratio.json_schema(resolve), self._model.json_schema(resolve)]}


class FundamentalModeSchema(ModelSchema):
    model = FundamentalMode

    period = Quantity(q.TIME, required=True)
    shape = ListOf(Number(), MAX_STOREYS)


class BuildingSchema(ModelSchema):
    model = Building

    name = Text()
    storeys = ListOf(Nested(StoreySchema), MAX_STOREYS, required=True)
    frames = ListOf(Tagged(ShearFrameSchema, MomentFrameSchema), MAX_FRAMES)
    damping = _DampingField()
    p_delta = Boolean()
    fundamental_mode = Nested(FundamentalModeSchema)
