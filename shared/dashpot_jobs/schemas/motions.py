"""Which ground motions a job uses."""

from dataclasses import dataclass

from dashpot._ranges import Range, check_count
from dashpot.errors import InputError
from dashpot.model import Direction
from dashpot.model._values import DIRECTIONS
from dashpot_jobs.schemas.base import ModelSchema
from dashpot_jobs.schemas.fields import Choice, Integer, ListOf, Nested, Number, Text

MAX_RECORDS = 1000
_SCALE = Range(0.001, 1000)


@dataclass(frozen=True, kw_only=True)
class Component:
    """One channel of a stored record."""

    id: str
    channel: int | None = None
    scale: float | None = None

    def __post_init__(self) -> None:
        if self.scale is not None and not _SCALE.low <= abs(self.scale) <= _SCALE.high:
            detail = f"must be {_SCALE}, or negative to reverse the record, got {self.scale:g}"
            raise InputError(detail, "scale")


@dataclass(frozen=True, kw_only=True)
class RecordUse(Component):
    orthogonal: Component | None = None


@dataclass(frozen=True, kw_only=True)
class Generate:
    count: int = 7
    seed: int = 0

    def __post_init__(self) -> None:
        Range(1, MAX_RECORDS).check(self.count, "count")
        Range(0, 2**53).check(self.seed, "seed")


@dataclass(frozen=True, kw_only=True)
class Motions:
    records: tuple[RecordUse, ...] | None = None
    generate: Generate | None = None
    direction: Direction | None = None
    scale: float = 1.0

    def __post_init__(self) -> None:
        if (self.records is None) == (self.generate is None):
            raise InputError("give exactly one of records and generate")
        if self.records is not None:
            check_count(self.records, 1, MAX_RECORDS, "records")
        _SCALE.check(self.scale, "scale")

    @property
    def count(self) -> int:
        return self.generate.count if self.generate else len(self.records or ())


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
    seed = Integer(doc="The same seed and hazard give the same records.")


class MotionsSchema(ModelSchema):
    model = Motions

    records = ListOf(Nested(RecordUseSchema), MAX_RECORDS, doc="Give this or generate.")
    generate = Nested(GenerateSchema, doc="Artificial records that match the hazard.")
    direction = Choice(*DIRECTIONS, doc="By default the design's, or x, or a 2D building's plane.")
    scale = Number(doc="On every record, besides its own scale.")
