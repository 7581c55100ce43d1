"""The query string of the list of jobs."""

from collections.abc import Iterable
from typing import Any

from marshmallow import fields, validate

from dashpot_api.query import QuerySchema
from dashpot_jobs.ledger import JobFilter, Status

MAX_JOBS = 200
DEFAULT_JOBS = 50
_MAX_VALUES = 20


def list_schema(kind_names: Iterable[str]) -> type[QuerySchema]:
    """Loads ``wanted``, ``limit`` and ``before``, as ``Jobs.page`` takes them."""

    class ListSchema(QuerySchema):
        status = _repeated(
            validate.OneOf([status.value for status in Status], error="must be one of {choices}"),
            "Only jobs with any of these statuses.",
        )
        kind = _repeated(
            validate.OneOf(list(kind_names), error="must be one of {choices}"),
            "Only jobs of any of these kinds.",
        )
        metadata = _repeated(
            validate.Regexp(r"^[^:]*:", error="must be name:value, such as project:P-2041"),
            "Only jobs whose metadata has all of these, each as name:value."
            " Dots join nested names, and a list matches by any of its items.",
        )
        limit = fields.Integer(
            load_default=DEFAULT_JOBS,
            validate=validate.Range(1, MAX_JOBS, error="must be from {min} to {max}"),
            error_messages={"invalid": "must be a whole number"},
            metadata={"description": "Maximum number of jobs in a page."},
        )
        cursor = fields.String(
            validate=validate.Regexp(r"^[0-9]{1,15}$", error="must be a page's next_cursor"),
            metadata={"description": "The next_cursor of the page before."},
        )

        def build(self, values: dict[str, Any]) -> dict[str, Any]:
            wanted = JobFilter(
                statuses=frozenset(map(Status, values.get("status", ()))),
                kinds=frozenset(values.get("kind", ())),
                metadata=frozenset(values.get("metadata", ())),
            )
            before = int(values["cursor"]) if "cursor" in values else None
            return {"wanted": wanted, "limit": values["limit"], "before": before}

    return ListSchema


def _repeated(check: validate.Validator, description: str) -> fields.List[str]:
    return fields.List(
        fields.String(validate=check),
        validate=validate.Length(max=_MAX_VALUES, error="may be given at most {max} times"),
        metadata={"description": description},
    )
