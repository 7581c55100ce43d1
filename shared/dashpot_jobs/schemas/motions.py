"""Which ground motions a job uses."""

from dataclasses import dataclass, field
from typing import Any, get_args

from dashpot.core.ranges import Range, check_count
from dashpot.core.values import DIRECTIONS
from dashpot.errors import InputError
from dashpot.model import Direction
from dashpot.motions.artificial import MAX_DAMPINGS, higher_dampings
from dashpot.suites import Method, Scaling, SuiteRules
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
    pairs: bool = False
    dampings: tuple[float, ...] = (0.05,)

    def __post_init__(self) -> None:
        Range(1, MAX_RECORDS).check(self.count, "count")
        Range(0, 2**53).check(self.seed, "seed")
        higher_dampings(self.dampings)


@dataclass(frozen=True, kw_only=True)
class Motions:
    records: tuple[RecordUse, ...] | None = None
    generate: Generate | None = None
    direction: Direction | None = None
    scale: float = 1.0
    scaling: Scaling | None = None
    rules: SuiteRules = field(default_factory=SuiteRules)

    def __post_init__(self) -> None:
        if (self.records is None) == (self.generate is None):
            raise InputError("give exactly one of records and generate")
        if self.records is not None:
            check_count(self.records, 1, MAX_RECORDS, "records")
        _SCALE.check(self.scale, "scale")
        if self.scaling and self.generate:
            raise InputError("is for uploaded records: generated ones match already", "scaling")
        for index, use in enumerate(self.records or () if self.scaling else ()):
            if any(part and abs(part.scale or 1) != 1 for part in (use, use.orthogonal)):
                detail = "scaling chooses this record's scale: leave it out, or give -1 to reverse"
                raise InputError(detail, "records", index)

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
