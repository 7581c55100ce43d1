"""Teaches apispec about Dashpot's custom fields, exclusive ranges and result dataclasses.

Each field's description and unit come from the docstring of its dataclass, as ``help()`` shows it.
"""

import copy
import dataclasses
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from http import HTTPStatus
from typing import Any

import msgspec
from apispec.ext.marshmallow import MarshmallowPlugin
from apispec.ext.marshmallow.common import resolve_schema_instance
from apispec.ext.marshmallow.openapi import OpenAPIConverter
from marshmallow import Schema, fields, validate

from dashpot.core.docstrings import NO_UNIT, VARIES, Entry, described, own_docstring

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
            schema = super().field2property(field)
            return schema | _request_words(schema, field)
        schema = copy.deepcopy(own(self.resolve_nested_schema) if callable(own) else own)
        if field.allow_none:
            schema = _or_null(schema)
        return {**schema, **self.metadata2properties(field), **_request_words(schema, field)}

    def schema2jsonschema(self, schema: Any) -> JsonSchema:
        whole: JsonSchema = super().schema2jsonschema(schema)  # type: ignore[no-untyped-call]
        return whole | _class_words(_sources(schema))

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
        classes = dataclasses_within(value_type for value_type, _ in pending)
        found, components = msgspec.json.schema_components(
            classes, ref_template="#/components/schemas/{name}"
        )
        references = dict(zip(classes, found, strict=True))
        for value_type, placeholder in pending:
            placeholder.update(references[value_type])
        for value_type, reference in references.items():
            _describe_result(components[reference["$ref"].rpartition("/")[2]], value_type)
        for name, component in components.items():
            self.converter.spec.components.schema(name, _without_false_items(component))


def dataclasses_within(types: Iterable[type]) -> list[type]:
    """These dataclasses, and all that their fields hold at any depth."""
    classes: dict[type, None] = {}

    def visit(node: object) -> None:
        if isinstance(node, msgspec.inspect.DataclassType):
            if node.cls in classes:
                return
            classes[node.cls] = None
        if isinstance(node, msgspec.inspect.Type | msgspec.inspect.Field):
            node = msgspec.structs.astuple(node)
        for part in node if isinstance(node, tuple) else ():
            visit(part)

    visit(msgspec.inspect.multi_type_info(list(types)))
    return list(classes)


def _describe_result(component: JsonSchema, value_type: type) -> None:
    component |= _class_words([value_type])
    for name, entry in described(value_type).items():
        if name in component["properties"]:
            schema = component["properties"][name]
            schema |= _words(schema, entry.text, unit=entry.unit)


def _class_words(sources: Sequence[object]) -> JsonSchema:
    """The first source's summary, then what it, the others and their bases go on to say."""
    owners = (each for source in sources for each in getattr(source, "__mro__", [source]))
    docstrings = [own_docstring(each) for each in owners if each is not object]
    paragraphs = [each.summary for each in docstrings[:1]]
    paragraphs += [each.text.partition("\n\n")[2] for each in docstrings]
    text = "\n\n".join(filter(None, dict.fromkeys(paragraphs)))
    return {"description": text} if text else {}


def _request_words(schema: JsonSchema, field: fields.Field[Any]) -> JsonSchema:
    """What the docstrings say of a field, then what its schema adds about the JSON."""
    found = (described(source).get(field.name or "") for source in _sources(field.parent))
    entry = next(filter(None, found), Entry(""))
    own_unit = NO_UNIT if isinstance(field, fields.Number) else getattr(field, "unit", None)
    text = f"{entry.text} {field.metadata.get('description', '')}".strip()
    unit = entry.unit or own_unit
    # A rotation is read as a ratio is, but it is in radians.
    form = "" if own_unit == NO_UNIT != unit else getattr(field, "form", "")
    return _words(schema, text, unit=unit, form=form)


def _words(schema: JsonSchema, text: str, *, unit: str | None, form: str = "") -> JsonSchema:
    """A description that ends with the unit, or with the ``form`` that names it."""
    if not text:
        return {}
    if unit is None:
        return {"description": f"{text} {form}".strip()}
    if unit == NO_UNIT:
        ending = "Dimensionless." if _holds_reals(schema) else ""
    else:
        ending = "" if unit in (VARIES, "currency") else f"Unit: {unit}."
    return {"description": f"{text} {form or ending}".strip(), "x-unit": unit}


def _holds_reals(schema: object) -> bool:
    """Whether any part of it is a number other than a count or an index."""
    if isinstance(schema, dict):
        return any(map(_holds_reals, schema.values()))
    return any(map(_holds_reals, schema)) if isinstance(schema, list) else schema == "number"


def _sources(schema: object) -> list[object]:
    """The classes and functions whose docstrings describe a schema's fields, nearest first."""
    model = getattr(schema, "model", None)
    loaded = [model] if dataclasses.is_dataclass(model) else []
    return [*getattr(schema, "described_by", ()), *loaded]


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
