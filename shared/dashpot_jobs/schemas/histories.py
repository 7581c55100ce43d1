"""Which runs of a job keep their histories, and how finely."""

from typing import Any

from dashpot.suites.motions import MAX_RECORDS
from dashpot.verification import HistoriesWanted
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


class HistoriesSchema(ModelSchema):
    model = HistoriesWanted

    interval = Quantity(TIME)
    records = ListOf(Integer(), MAX_RECORDS)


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
