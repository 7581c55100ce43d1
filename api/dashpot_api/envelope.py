"""The fields of a queued body that are for the service, and not for the kind of job."""

import json
from typing import Any

from marshmallow import Schema, missing

from dashpot.errors import InputError, within
from dashpot_jobs.schemas.fields import Field, JsonSchema, Number, Resolver, wrong_type

MOST_METADATA_BYTES = 16_000
MOST_METADATA_LEVELS = 8


class _Metadata(Field):
    def deserialize(self, value: Any, *args: Any, **kwargs: Any) -> Any:
        """Check it, then keep it from the kind's request."""
        if value is not None:
            super().deserialize(value, *args, **kwargs)
        return missing

    def read(self, value: Any) -> None:
        if not isinstance(value, dict):
            raise wrong_type("an object", value)
        _check_levels(value)
        size = len(json.dumps(value, ensure_ascii=False, separators=(",", ":")).encode())
        if size > MOST_METADATA_BYTES:
            raise InputError(f"must be at most {MOST_METADATA_BYTES} bytes of JSON, got {size}")
        _check_numbers(value)

    def json_schema(self, resolve: Resolver) -> JsonSchema:
        return {"type": "object"}


def with_envelope(schema: type[Schema]) -> type[Schema]:
    """A schema that loads what ``schema`` loads, and also checks and documents the envelope."""
    metadata = _Metadata(
        allow_none=True,
        doc=f"Your own data, returned with the job: at most {MOST_METADATA_BYTES} bytes.",
    )
    return type(schema.__name__, (schema,), {"metadata": metadata, "__module__": __name__})


def _members(value: Any) -> list[tuple[str | int, Any]]:
    if isinstance(value, dict):
        return list(value.items())
    return list(enumerate(value)) if isinstance(value, list) else []


def _check_levels(metadata: Any) -> None:
    level = [metadata]
    for _ in range(MOST_METADATA_LEVELS):
        level = [item for each in level for _, item in _members(each) if type(item) in (dict, list)]
    if level:
        raise InputError(f"must be nested at most {MOST_METADATA_LEVELS} levels deep")


def _check_numbers(value: Any) -> None:
    if isinstance(value, float):
        Number().read(value)
    for key, item in _members(value):
        with within(key):
            _check_numbers(item)
