"""The parameters of a query string, where every value is text."""

from typing import Any

from marshmallow import fields

from dashpot_jobs.schemas.base import ModelSchema
from dashpot_jobs.schemas.fields import JsonSchema, Quantity, Resolver


class QuerySchema(ModelSchema):
    """Loads into a dict, from which absent parameters are left out."""

    model = dict

    def on_bind_field(self, field_name: str, field_obj: fields.Field[Any]) -> None:
        field_obj.allow_none = False


class QueryQuantity(Quantity):
    """A quantity whose bare number is text too."""

    def read(self, value: Any) -> Any:
        try:
            number = float(value)
        except ValueError:
            return super().read(value)
        return super().read(number)

    def json_schema(self, resolve: Resolver) -> JsonSchema:
        return {"type": "string"}
