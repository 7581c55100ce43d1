"""Which runs of a job keep their histories, and how finely."""

from dataclasses import dataclass
from typing import Any

from dashpot.core.ranges import check_count
from dashpot.engines.histories import INTERVAL
from dashpot_jobs.schemas.base import ModelSchema
from dashpot_jobs.schemas.fields import (
    Integer,
    JsonSchema,
    ListOf,
    Nested,
    Quantity,
    Resolver,
    wrong_type,
)
from dashpot_jobs.schemas.quantities import TIME

_MAX_RECORDS = 1000


@dataclass(frozen=True, kw_only=True)
class HistoriesWanted:
    interval: float | None = None  # s
    records: tuple[int, ...] | None = None  # counted from 1

    def __post_init__(self) -> None:
        INTERVAL.check(self.interval, "interval")
        if self.records is not None:
            check_count(self.records, 1, _MAX_RECORDS, "records")

    def covers(self, index: int) -> bool:
        """Whether they are wanted for a record, counted from 0."""
        return self.records is None or index + 1 in self.records


class HistoriesSchema(ModelSchema):
    model = HistoriesWanted

    interval = Quantity(TIME, doc="Between rows, rounded down to whole steps; by default one step.")
    records = ListOf(Integer(), _MAX_RECORDS, doc="Counted from 1; by default all.")


class HistoriesField(Nested):
    """An object, or ``true`` for every step of every run."""

    def __init__(self, **options: Any) -> None:
        super().__init__(HistoriesSchema, **options)

    def read(self, value: Any) -> Any:
        if isinstance(value, bool):
            return HistoriesWanted() if value else None
        if not isinstance(value, dict):
            raise wrong_type("true, false or an object", value)
        return super().read(value)

    def json_schema(self, resolve: Resolver) -> JsonSchema:
        return {"anyOf": [{"type": "boolean"}, super().json_schema(resolve)]}
