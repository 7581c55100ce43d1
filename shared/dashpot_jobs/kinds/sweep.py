"""A sweep: its curves, or its numbers of storeys, shared out among a few units."""

import functools
import itertools
import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import msgspec

from dashpot.sweeps import Curve, FrameComparison, Sweep
from dashpot.sweeps.conclusion import conclusion_of
from dashpot.sweeps.plan import Plan
from dashpot.sweeps.summary import summary
from dashpot_jobs.encoding import from_json, result_json, to_json
from dashpot_jobs.kinds.base import JobKind, Json, Records, Split, Workspace
from dashpot_jobs.kinds.sweep_files import sweep_files
from dashpot_jobs.schemas.sweep import SweepRequest, SweepSchema

_UNIT_WORK = 7e8  # in the plan's measure: enough that the queue's cost for a unit is small


@dataclass(frozen=True, kw_only=True)
class SweepResult(Sweep):
    """A building's complex modes as its dampers grow."""

    files: tuple[str, ...]


class SweepKind(JobKind[SweepRequest]):
    name = "sweep"
    route = "sweeps"
    summary = "Follow the complex modes as dampers grow, for the best size, place and brace."
    schema = SweepSchema
    result_type = SweepResult

    def split(self, request: SweepRequest, records: Records) -> Split:
        plan = Plan(request.building, request)
        for layout in plan.layouts[:: len(request.brace_stiffness or (None,))]:
            layout.coefficients(request)
        count = min(plan.parts, math.ceil(plan.work / _UNIT_WORK))
        edges = [plan.parts * index // count for index in range(count + 1)]
        return Split(units=[{"start": a, "stop": b} for a, b in itertools.pairwise(edges)])

    def run(self, request: SweepRequest, unit: Json, workspace: Workspace) -> Json:
        plan, parts = _plan(request), slice(unit["start"], unit["stop"])
        # The points are nearly all of a result, so they take the fastest way to JSON.
        curves = [
            to_json(replace(curve, points=())) | {"points": msgspec.to_builtins(curve.points)}
            for curve in plan.curves(parts)
        ]
        return {"curves": curves, "frame_family": to_json(list(plan.comparisons(parts)))}

    def concluded(self, request: SweepRequest, result: SweepResult) -> SweepResult:
        return replace(result, conclusion=conclusion_of(result, result.curves))

    def combine(self, request: SweepRequest, outputs: Sequence[Json], workspace: Workspace) -> Json:
        curves = [curve for output in outputs for curve in output["curves"]]
        outlines = [from_json(curve | {"points": []}, Curve) for curve in curves]
        family = [from_json(row, FrameComparison) for out in outputs for row in out["frame_family"]]
        result = summary(_plan(request), outlines, family)
        files = sweep_files(result, outlines, [curve["points"] for curve in curves])
        for name, content in files.items():
            workspace.attach(name, content)
        return result_json(SweepResult(**vars(result), files=tuple(files))) | {"curves": curves}


@functools.lru_cache(maxsize=1)
def _plan(request: SweepRequest) -> Plan:
    return Plan(request.building, request)
