"""The kind of job for a workflow, whose request may take its capacity from a pushover job."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any, TypeVar

import msgspec
from marshmallow import Schema

from dashpot.capacity import CapacityAssessmentRequest, CapacitySource
from dashpot.comparison import ComparisonRequest
from dashpot.distributions import Capacities
from dashpot.workflow import Workflow
from dashpot_jobs.encoding import to_json
from dashpot_jobs.kinds.adapter import WorkflowKind
from dashpot_jobs.kinds.base import Json, Records, Split, Stage, Workspace
from dashpot_jobs.ledger import Jobs
from dashpot_jobs.schemas.capacity_source import with_pushovers

RequestT = TypeVar("RequestT", bound=CapacityAssessmentRequest | ComparisonRequest)

_FIELDS = ("source", "capacity", "capacities")  # of the unit with the copy; 0.1.0 used all three


def kind_of(
    name: str, route: str, schema: type[Schema], workflow: Callable[..., Workflow[Any]]
) -> WorkflowKind[Any]:
    """The kind of job that loads a request with ``schema``, and runs ``workflow`` on it."""
    base = CapacityKind if "capacity" in schema().fields else WorkflowKind
    given = {"name": name, "route": route, "schema": schema, "workflow": staticmethod(workflow)}
    kind: WorkflowKind[Any] = type(base.__name__, (base,), given)()
    return kind


class CapacityKind(WorkflowKind[RequestT]):
    """The job takes its own copy of the pushover, which may then be deleted while it waits.

    The copy is the job's first unit. The workflow starts when that unit is combined.
    """

    def resolve(self, request: RequestT, jobs: Jobs, owner: str) -> RequestT:
        return _with(request, with_pushovers(request.capacity, request.building, jobs, owner))

    def split(self, request: RequestT, records: Records) -> Split:
        split = super().split(request, records)
        if not _names_a_job(request.capacity):
            return split
        return replace(split, units=[{"step": "capacity", "source": to_json(request.capacity)}])

    def run(self, request: RequestT, unit: Json, workspace: Workspace) -> Json:
        _keep_copy(unit, workspace)
        return super().run(request, unit, workspace)

    def combine(
        self, request: RequestT, outputs: Sequence[Json], workspace: Workspace
    ) -> Json | Stage:
        for output in outputs:  # a comparison of 0.1.0 passed its copy on as an output
            _keep_copy(output, workspace)
        return super().combine(request, outputs, workspace)

    def _begin(self, request: RequestT, workspace: Workspace) -> Workflow[Any]:
        if _names_a_job(request.capacity):
            copy = msgspec.json.decode(workspace.kept("capacity"), type=type(request.capacity))
            request = _with(request, copy)
        return super()._begin(request, workspace)


def _names_a_job(capacity: CapacitySource | Capacities | None) -> bool:
    sources = (capacity.x, capacity.y) if isinstance(capacity, Capacities) else (capacity,)
    return any(source and source.job for source in sources)


def _with(request: RequestT, capacity: Any) -> RequestT:
    return replace(request, capacity=capacity)


def _keep_copy(unit: Json, workspace: Workspace) -> None:
    if unit.get("step") == "capacity" and (names := unit.keys() & _FIELDS):
        workspace.shared("capacity", lambda: msgspec.json.encode(unit[names.pop()]))
