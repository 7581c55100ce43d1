"""Strict fields: nothing is coerced, and each describes itself in JSON Schema."""

import functools
import json
import math
from collections.abc import Callable
from typing import Any

from marshmallow import Schema, ValidationError, fields

from dashpot.core.docstrings import NO_UNIT
from dashpot.core.ranges import check_choice
from dashpot.errors import InputError, error_path
from dashpot.model.building import MAX_STOREYS
from dashpot_jobs.schemas import _bare
from dashpot_jobs.schemas.base import as_validation_error, input_errors
from dashpot_jobs.schemas.quantities import LONGEST_QUANTITY, RATIO, Dimension, to_si

JsonSchema = dict[str, Any]
Resolver = Callable[[type[Schema]], JsonSchema]

_ENOUGH_ERRORS = 50  # in one list, after which the rest of it is not read


class Field(fields.Field[Any]):
    """A field of a request.

    The docstring of the dataclass that is loaded describes it. ``doc`` is only for what that
    cannot say: a field, or a way to write one, that exists only in JSON.
    """

    unit: str | None = None  # of a bare number
    form = ""  # a sentence on how to write a value, which names that unit
    default_error_messages = {"required": "is required", "null": "must not be null"}  # noqa: RUF012

    def __init__(self, *, required: bool = False, doc: str = "", **options: Any) -> None:
        metadata = {"json_schema": self.json_schema, **({"description": doc} if doc else {})}
        super().__init__(required=required, metadata=metadata, **options)

    def read(self, value: Any) -> Any:
        """The loaded value. Raises InputError or ValidationError."""
        raise NotImplementedError

    def json_schema(self, resolve: Resolver) -> JsonSchema:
        raise NotImplementedError

    def _deserialize(self, value: Any, attr: Any, data: Any, **kwargs: Any) -> Any:
        path = notes.path if (notes := _bare.READING.get()) else []
        path.append(str(attr))
        try:
            return self.read(value)
        except InputError as error:
            raise as_validation_error(error) from None
        finally:
            path.pop()


def wrong_type(wanted: str, value: object) -> InputError:
    """The refusal of a value, which is shown as the user wrote it."""
    if isinstance(value, list | dict):
        shown = "a list" if isinstance(value, list) else "an object"
    else:
        shown = json.dumps(value, ensure_ascii=False, default=repr)[:40]
    return InputError(f"must be {wanted}, got {shown}")


class Number(Field):
    """A finite number with no unit."""

    unit = NO_UNIT

    def read(self, value: Any) -> Any:
        if isinstance(value, bool) or not isinstance(value, int | float):
            raise wrong_type("a number", value)
        if abs(value) > 1e308 or math.isnan(value):
            raise wrong_type("a finite number", value)
        return float(value)

    def json_schema(self, resolve: Resolver) -> JsonSchema:
        return {"type": "number"}


class Quantity(Number):
    """A number in SI, or text with a unit of this dimension."""

    def __init__(self, dimension: Dimension, **options: Any) -> None:
        super().__init__(**options)
        self.dimension = dimension
        self.unit = dimension.si_unit or NO_UNIT
        bare = f"A number in {dimension.si_unit}" if dimension.si_unit else "A fraction"
        self.form = f'{bare}, or as in "{dimension.example}".'

    def read(self, value: Any) -> Any:
        si = to_si(value, self.dimension) if isinstance(value, str) else super().read(value)
        _bare.note(value, self.dimension)
        return si

    def json_schema(self, resolve: Resolver) -> JsonSchema:
        examples = [self.dimension.example]
        return {"type": ["number", "string"], "maxLength": LONGEST_QUANTITY, "examples": examples}


class Ratio(Quantity):
    """A fraction, or text such as "20 %"."""

    def __init__(self, **options: Any) -> None:
        super().__init__(RATIO, **options)


class Integer(Field):
    """A whole number. To JSON, 2.0 is one."""

    unit = NO_UNIT

    def read(self, value: Any) -> int:
        if isinstance(value, float) and value.is_integer() and abs(value) < 2**53:
            return int(value)
        if isinstance(value, bool) or not isinstance(value, int):
            raise wrong_type("a whole number", value)
        if abs(value) >= 10**20:
            raise InputError("must have at most 20 digits")
        return value

    def json_schema(self, resolve: Resolver) -> JsonSchema:
        return {"type": "integer"}


class Boolean(Field):
    def read(self, value: Any) -> bool:
        if not isinstance(value, bool):
            raise wrong_type("true or false", value)
        return value

    def json_schema(self, resolve: Resolver) -> JsonSchema:
        return {"type": "boolean"}


class Text(Field):
    def read(self, value: Any) -> str:
        if not isinstance(value, str):
            raise wrong_type("text", value)
        return value

    def json_schema(self, resolve: Resolver) -> JsonSchema:
        return {"type": "string"}


class Choice(Text):
    """One of a few words."""

    def __init__(self, *choices: str, **options: Any) -> None:
        super().__init__(**options)
        self.choices = choices

    def read(self, value: Any) -> str:
        if not isinstance(value, str):
            raise wrong_type(f"one of {', '.join(self.choices)}", value)
        check_choice(value, self.choices)
        return value

    def json_schema(self, resolve: Resolver) -> JsonSchema:
        return {"type": "string", "enum": list(self.choices)}


class Kind(Choice):
    """The ``kind`` that selects a schema in a ``Tagged`` union. The model is not given it."""

    def __init__(self, name: str) -> None:
        super().__init__(name, required=True, doc="Says which kind of object this is.")

    def _deserialize(self, value: Any, attr: Any, data: Any, **kwargs: Any) -> None:
        super()._deserialize(value, attr, data)


class _Wrapper(Field):
    def __init__(self, inner: Field, **options: Any) -> None:
        super().__init__(**options)
        self.inner = inner
        self.unit, self.form = inner.unit, inner.form


class ListOf(_Wrapper):
    """A tuple. A list longer than ``most`` is refused before any of it is read."""

    def __init__(self, inner: Field, most: int, **options: Any) -> None:
        super().__init__(inner, **options)
        self.most = most

    def read(self, value: Any) -> Any:
        if not isinstance(value, list | tuple):
            raise wrong_type("a list", value)
        if len(value) > self.most:
            raise InputError(f"must have at most {self.most} entries, got {len(value)}")
        items = []
        errors: dict[Any, Any] = {}
        count = 0
        for index, item in enumerate(value):
            try:
                items.append(self.inner.deserialize(item, str(index)))
            except ValidationError as error:
                errors[index] = error.messages
                count += len(input_errors(error))
                if count >= _ENOUGH_ERRORS:
                    break
        if errors:
            raise ValidationError(errors)
        return tuple(items)

    def json_schema(self, resolve: Resolver) -> JsonSchema:
        return {"type": "array", "items": self.inner.json_schema(resolve), "maxItems": self.most}


class OneOrList(ListOf):
    """One value that stands for all, or a tuple: by default, one entry for each storey."""

    def __init__(self, inner: Field, most: int = MAX_STOREYS, **options: Any) -> None:
        super().__init__(inner, most, **options)

    def read(self, value: Any) -> Any:
        return super().read(value) if isinstance(value, list | tuple) else self.inner.read(value)

    def json_schema(self, resolve: Resolver) -> JsonSchema:
        return {"anyOf": [self.inner.json_schema(resolve), super().json_schema(resolve)]}


class WordOr(_Wrapper):
    """One of a few words, or else what ``inner`` loads."""

    def __init__(self, words: tuple[str, ...], inner: Field, **options: Any) -> None:
        super().__init__(inner, **options)
        self.words = words

    def read(self, value: Any) -> Any:
        if isinstance(value, str) and value[:1].isalpha():
            if value not in self.words:
                raise wrong_type(f"a number or {' or '.join(map(json.dumps, self.words))}", value)
            return value
        return self.inner.read(value)

    def json_schema(self, resolve: Resolver) -> JsonSchema:
        return {"anyOf": [self.inner.json_schema(resolve), {"enum": list(self.words)}]}


class Nested(Field):
    """An object, loaded by its own schema."""

    def __init__(self, schema: type[Schema], **options: Any) -> None:
        super().__init__(**options)
        self.schema = schema

    def read(self, value: Any) -> Any:
        return loader(self.schema).load(value)

    def json_schema(self, resolve: Resolver) -> JsonSchema:
        return resolve(self.schema)


class Tagged(Field):
    """An object whose ``kind`` selects among schemas, each of which has a ``Kind`` field."""

    def __init__(self, *schemas: type[Schema], **options: Any) -> None:
        super().__init__(**options)
        self.schemas = {
            field.choices[0]: schema
            for schema in schemas
            if isinstance(field := schema._declared_fields["kind"], Kind)
        }
        self._kind = Choice(*self.schemas)

    def read(self, value: Any) -> Any:
        if not isinstance(value, dict):
            raise wrong_type("an object", value)
        kind = value.get("kind")
        if kind is None:
            raise InputError(f"is required: one of {', '.join(self.schemas)}", "kind")
        with error_path("kind"):
            self._kind.read(kind)
        return loader(self.schemas[kind]).load(value)

    def json_schema(self, resolve: Resolver) -> JsonSchema:
        return {"oneOf": [resolve(schema) for schema in self.schemas.values()]}


@functools.cache
def loader(schema: type[Schema]) -> Schema:
    """The one instance of a schema: making it costs more than a load, which keeps no state."""
    return schema()
