"""Teaches apispec about Dashpot's custom fields, exclusive ranges and result dataclasses."""

import copy
import dataclasses
from dataclasses import dataclass
from http import HTTPStatus
from typing import Any

import msgspec
from apispec.ext.marshmallow import MarshmallowPlugin
from apispec.ext.marshmallow.common import resolve_schema_instance
from apispec.ext.marshmallow.openapi import OpenAPIConverter
from marshmallow import Schema, fields, validate

JsonSchema = dict[str, Any]

_VERSION = {
    "type": "object",
    "properties": {"version": {"type": "string", "description": "The service's version."}},
    "required": ["version"],
}


@dataclass(frozen=True)
class Versioned:
    """Stands in the documentation for a dataclass with the service's ``version`` added."""

    value_type: type


class _Converter(OpenAPIConverter):
    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.pending: list[tuple[type, JsonSchema]] = []

    def resolve_nested_schema(self, schema: Any) -> Any:
        if isinstance(schema, Versioned):
            return {"allOf": [self.resolve_nested_schema(schema.value_type), dict(_VERSION)]}
        if isinstance(schema, type) and dataclasses.is_dataclass(schema):
            reference: JsonSchema = {}
            self.pending.append((schema, reference))
            return reference
        return super().resolve_nested_schema(schema)  # type: ignore[no-untyped-call]

    def field2property(self, field: fields.Field[Any]) -> JsonSchema:
        own = field.metadata.get("json_schema")
        if own is None:
            return super().field2property(field)
        described = copy.deepcopy(own(self.resolve_nested_schema) if callable(own) else own)
        if field.allow_none:
            described = _or_null(described)
        return {**described, **self.metadata2properties(field)}

    def field2range(self, field: fields.Field[Any], ret: JsonSchema) -> JsonSchema:
        bounds = super().field2range(field, ret)
        for validator in field.validators:
            if isinstance(validator, validate.Range):
                if not validator.min_inclusive and "minimum" in bounds:
                    bounds["exclusiveMinimum"] = bounds.pop("minimum")
                if not validator.max_inclusive and "maximum" in bounds:
                    bounds["exclusiveMaximum"] = bounds.pop("maximum")
        return bounds


class SchemaPlugin(MarshmallowPlugin):
    """Documents marshmallow schemas as ``…Input`` and dataclasses under their own names."""

    Converter = _Converter
    converter: _Converter

    def __init__(self) -> None:
        super().__init__(schema_name_resolver=_input_name)

    def add_error_responses(self, body: type, media_type: str) -> None:
        """Let a route refer to an error by the name of its status."""
        self.converter.resolve_nested_schema(body)
        content = {media_type: {"schema": {"$ref": f"#/components/schemas/{body.__name__}"}}}
        errors = {status.name: status.phrase for status in HTTPStatus if status >= 400}
        for name, phrase in {**errors, "DEFAULT_ERROR": "Any other error"}.items():
            response = {"description": phrase, "content": content}
            self.converter.spec.components.response(name, response, lazy=True)

    def add_dataclasses(self) -> None:
        """Call after the last route: msgspec must see all classes to tell namesakes apart."""
        pending = self.converter.pending
        references, components = msgspec.json.schema_components(
            [value_type for value_type, _ in pending], ref_template="#/components/schemas/{name}"
        )
        for (_, placeholder), reference in zip(pending, references, strict=True):
            placeholder.update(reference)
        for name, component in components.items():
            self.converter.spec.components.schema(name, _without_false_items(component))


def _without_false_items(schema: Any) -> Any:
    """apispec takes a tuple's ``items: false`` for a name. Its maxItems says the same."""
    if isinstance(schema, dict):
        kept = {k: v for k, v in schema.items() if not (k == "items" and v is False)}
        return {name: _without_false_items(value) for name, value in kept.items()}
    return list(map(_without_false_items, schema)) if isinstance(schema, list) else schema


def _or_null(schema: JsonSchema) -> JsonSchema:
    if "type" in schema and "enum" not in schema:
        types = schema["type"] if isinstance(schema["type"], list) else [schema["type"]]
        return {**schema, "type": [*types, "null"]}
    return {"anyOf": [*schema.get("anyOf", [schema]), {"type": "null"}]}


def _input_name(schema: type[Schema] | Schema) -> str:
    name = type(resolve_schema_instance(schema)).__name__
    return name.strip("_").removesuffix("Schema") + "Input"
