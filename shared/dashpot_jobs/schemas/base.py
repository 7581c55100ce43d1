"""The schema that all others extend, and the bridge between its errors and the model's."""

import dataclasses
import itertools
from collections.abc import Iterator, Mapping
from typing import Any, ClassVar

from marshmallow import RAISE, Schema, ValidationError, fields, post_load, pre_load
from marshmallow.exceptions import SCHEMA

from dashpot.core.wording import nearest
from dashpot.errors import InputError
from dashpot_jobs.schemas import _bare

_MAX_FIELDS = 50


class ModelSchema(Schema):
    """Loads a JSON object into ``model``, a frozen dataclass with the same field names.

    A field that is absent or null takes the dataclass's default. Override ``build`` where the
    JSON and the dataclass differ.

    The OpenAPI document takes each field's description, unit and default from ``model``.
    ``described_by`` lists other classes or functions that take some of the fields, and is searched
    first.
    """

    model: ClassVar[type]
    described_by: ClassVar[tuple[object, ...]] = ()
    example: ClassVar[dict[str, Any]]  # of a route's schema: a whole body, for /docs to offer
    error_messages = {"type": "must be an object"}  # noqa: RUF012

    class Meta:
        unknown = RAISE
        register = False

    def build(self, values: dict[str, Any]) -> Any:
        """The loaded value. An InputError's path starts at this object."""
        return self.model(**values)

    def load(self, *args: Any, **kwargs: Any) -> Any:
        """A request with a building notes how its quantities were written."""
        if "building" not in self.fields:
            return super().load(*args, **kwargs)
        with _bare.reading(_bare.Reading()):
            return super().load(*args, **kwargs)

    def on_bind_field(self, field_name: str, field_obj: fields.Field[Any]) -> None:
        field_obj.allow_none = not field_obj.required
        sources = (*self.described_by, getattr(self, "model", None))
        declared = (dataclasses.fields(each) for each in sources if dataclasses.is_dataclass(each))
        for each in itertools.chain(*declared):
            if each.name == field_name and isinstance(each.default, str | float | int):
                field_obj.metadata = {"default": each.default, **field_obj.metadata}

    def handle_error(self, error: ValidationError, data: Any, **kwargs: Any) -> None:
        if not isinstance(data, Mapping) or not isinstance(error.messages, dict):
            return
        known = [field.data_key or name for name, field in self.load_fields.items()]
        for name, messages in error.messages.items():
            if messages == [self.error_messages["unknown"]]:
                error.messages[name] = [f"unknown field; {nearest(name, known)}"]

    @pre_load
    def _refuse_crowds(self, data: Any, **kwargs: Any) -> Any:
        if isinstance(data, Mapping) and len(data) > _MAX_FIELDS:
            raise ValidationError(f"has {len(data)} fields; it takes {', '.join(self.fields)}")
        return data

    @post_load
    def _build(self, values: dict[str, Any], **kwargs: Any) -> Any:
        given = {name: value for name, value in values.items() if value is not None}
        if "building" in given:
            given["building"] = _bare.with_warnings(given["building"])
        try:
            # What `build` reads, such as a capacity curve, has its unit in another field.
            with _bare.reading(None):
                return self.build(given)
        except InputError as error:
            raise as_validation_error(error) from None


def as_validation_error(error: InputError) -> ValidationError:
    """The model's refusal as marshmallow's."""
    messages: Any = [error.detail]
    for part in reversed(error.path):
        messages = {part: messages}
    return ValidationError(messages)


def input_errors(error: ValidationError) -> list[InputError]:
    """Each of marshmallow's messages, with the path to its field."""
    return list(_flatten(error.messages, ()))


def _flatten(messages: Any, path: tuple[str | int, ...]) -> Iterator[InputError]:
    if isinstance(messages, Mapping):
        for key, inner in messages.items():
            yield from _flatten(inner, path if key == SCHEMA else (*path, key))
    elif isinstance(messages, list):
        for inner in messages:
            yield from _flatten(inner, path)
    else:
        yield InputError(str(messages), *path)
