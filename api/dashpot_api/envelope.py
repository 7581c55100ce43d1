"""The fields of a queued body that are for the service, and not for the kind of job."""

import json
from typing import Any

from marshmallow import Schema, missing

from dashpot.errors import InputError, error_path
from dashpot_api.body import deeper_than
from dashpot_jobs.schemas.base import ModelSchema
from dashpot_jobs.schemas.fields import (
    Field,
    JsonSchema,
    Number,
    Resolver,
    Text,
    loader,
    wrong_type,
)
from dashpot_jobs.settings import Settings
from dashpot_jobs.webhooks import Webhook

MAX_METADATA_BYTES = 16_000
MAX_METADATA_LEVELS = 8


class _EnvelopeField(Field):
    def deserialize(self, value: Any, *args: Any, **kwargs: Any) -> Any:
        """Check it, then keep it from the kind's request."""
        if value is not None:
            super().deserialize(value, *args, **kwargs)
        return missing


class _WebhookSchema(ModelSchema):
    model = Webhook

    url = Text(required=True)
    secret = Text()


class _Webhook(_EnvelopeField):
    def read(self, value: Any) -> Webhook:
        if isinstance(value, dict):
            webhook: Webhook = loader(_WebhookSchema).load(value)
            return webhook
        if not isinstance(value, str):
            raise wrong_type("a URL, or an object with a url and a secret", value)
        try:
            return Webhook(url=value)
        except InputError as error:
            raise InputError(error.detail) from None

    def json_schema(self, resolve: Resolver) -> JsonSchema:
        return {"anyOf": [{"type": "string"}, resolve(_WebhookSchema)]}


class _Metadata(_EnvelopeField):
    def read(self, value: Any) -> None:
        if not isinstance(value, dict):
            raise wrong_type("an object", value)
        if deeper_than(MAX_METADATA_LEVELS, value):
            raise InputError(f"must be nested at most {MAX_METADATA_LEVELS} levels deep")
        size = len(json.dumps(value, ensure_ascii=False, separators=(",", ":")).encode())
        if size > MAX_METADATA_BYTES:
            raise InputError(f"must be at most {MAX_METADATA_BYTES} bytes of JSON, got {size}")
        _check_numbers(value)

    def json_schema(self, resolve: Resolver) -> JsonSchema:
        return {"type": "object"}


def with_envelope(schema: type[Schema]) -> type[Schema]:
    """A schema that loads what ``schema`` loads, and also checks and documents the envelope."""
    metadata = _Metadata(
        allow_none=True,
        doc=f"Your own data, returned with the job: at most {MAX_METADATA_BYTES} bytes.",
    )
    webhook = _Webhook(allow_none=True, doc="Where to post a signed notice when the job ends.")
    members = {"metadata": metadata, "webhook": webhook, "__module__": __name__}
    return type(schema.__name__, (schema,), members)


def allowed_webhook(document: dict[str, Any], settings: Settings) -> Webhook | None:
    """The webhook of a body that has loaded, if this service would deliver it."""
    value = document.get("webhook")
    if value is None:
        return None
    webhook = _Webhook().read(value)
    if not webhook.allowed_by(settings.webhook_hosts):
        detail = f"{webhook.host} is not among the hosts in the service's DASHPOT_WEBHOOK_HOSTS"
        raise InputError(detail, "webhook", *(["url"] if isinstance(value, dict) else []))
    if not (webhook.secret or settings.webhook_secret):
        detail = "needs a secret, as {url, secret}: the service has no DASHPOT_WEBHOOK_SECRET"
        raise InputError(detail, "webhook")
    return webhook


def _members(value: Any) -> list[tuple[str | int, Any]]:
    if isinstance(value, dict):
        return list(value.items())
    return list(enumerate(value)) if isinstance(value, list) else []


def _check_numbers(value: Any) -> None:
    if isinstance(value, float):
        Number().read(value)
    for key, item in _members(value):
        with error_path(key):
            _check_numbers(item)
