"""A comparison as a kind of job."""

from typing import Any

import msgspec

from dashpot.comparison import ComparisonRequest, ComparisonResult
from dashpot.comparison.study import DesignedCases
from dashpot.comparison.workflow import comparison, schedule_of
from dashpot.schedule import Schedule, ScheduleOptions
from dashpot.workflow import Workflow
from dashpot_jobs.encoding import from_json
from dashpot_jobs.kinds.adapter import JobSpace
from dashpot_jobs.kinds.base import Json, Workspace
from dashpot_jobs.kinds.workflows import CapacityKind
from dashpot_jobs.schemas.comparison import ComparisonSchema

__all__ = ["ComparisonKind", "ComparisonResult"]


class ComparisonKind(CapacityKind[ComparisonRequest]):
    """The queued kind that runs a comparison."""

    name = "comparison"
    route = "comparisons"
    schema = ComparisonSchema
    workflow = staticmethod(comparison)

    def schedule(
        self, request: ComparisonRequest, result: Json, options: ScheduleOptions, case: str | None
    ) -> Schedule:
        """The device schedule of one case of a finished comparison.

        Args:
            request: The job's request.
            result: Its stored result.
            options: The bounds and factors of the schedule.
            case: Name of the case. By default the best that has dampers.
        """
        return schedule_of(request, from_json(result, ComparisonResult), options, case)

    def _begin(self, request: ComparisonRequest, workspace: Workspace) -> Workflow[Any]:
        try:
            return super()._begin(request, workspace)
        except KeyError:  # 0.1.0 dropped its copy of the pushover, once it had designed the cases
            designed = msgspec.json.decode(workspace.kept("plan"), type=DesignedCases)
            return comparison(request, JobSpace(workspace), designed)
