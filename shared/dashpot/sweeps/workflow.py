"""A sweep: its curves, or its numbers of storeys, shared out among a few analyses."""

import itertools
import math
from dataclasses import dataclass

from dashpot.model import Building
from dashpot.sweeps import conclusion
from dashpot.sweeps._files import sweep_files
from dashpot.sweeps._results import Curve, FrameComparison, Sweep
from dashpot.sweeps._summary import summary
from dashpot.sweeps.brief import SweepBrief
from dashpot.sweeps.plan import Plan
from dashpot.workflow import (
    Workflow,
    Workspace,
    attach_files,
    for_each,
    precheck,
    run_batch,
    run_here,
)

_SHARE = 7e8  # of the plan's work, in one analysis: enough that the queue's cost for it is small

_Share = tuple[list[Curve], list[FrameComparison]]


@dataclass(frozen=True, kw_only=True)
class SweepRequest(SweepBrief):
    """The options of a sweep, with the building that it is run on.

    Attributes:
        building: The building, with its frames.
    """

    building: Building


@dataclass(frozen=True, kw_only=True)
class SweepResult(Sweep):
    """Result of a sweep: damping against damper size, with its tables as files.

    Attributes:
        files: Names of the CSV files that were kept with the result.
    """

    files: tuple[str, ...]


def sweep(building: Building, brief: SweepBrief) -> Sweep:
    """Follow a building's complex modes as its linear dampers grow, and find the best size.

    Palermo et al. (2022). Each mode is followed by its shape, so curves that cross keep their
    modes.

    Args:
        building: The building, with its frames.
        brief: Where the dampers are, and the sizes to try.

    Raises:
        InputError: An input is invalid, or the sweep would be too large.
    """
    return run_here(_swept(building, brief))


def sweep_with_files(request: SweepRequest, workspace: Workspace) -> Workflow[SweepResult]:
    """Follow the complex modes as dampers grow, for the best size, place and brace.

    This is the workflow of ``sweep``, with the result's tables as files.
    """
    result = yield from _swept(request.building, request)
    return SweepResult(**vars(result), files=attach_files(workspace, lambda: sweep_files(result)))


def concluded(request: SweepRequest, result: SweepResult) -> SweepResult:
    """The result, of any release, with its conclusion."""
    return conclusion.concluded(result)


def _swept(building: Building, brief: SweepBrief) -> Workflow[Sweep]:
    plan = Plan(building, brief)
    layouts = plan.layouts[:: len(brief.brace_stiffness or (None,))]
    yield from precheck(lambda: [layout.coefficients(brief) for layout in layouts])

    def solve(parts: slice) -> _Share:
        return list(plan.curves(parts)), list(plan.comparisons(parts))

    count = min(plan.parts, math.ceil(plan.work / _SHARE))
    edges = [plan.parts * index // count for index in range(count + 1)]
    shares = itertools.starmap(slice, itertools.pairwise(edges))
    solved = yield from run_batch(for_each(shares, solve, _Share))
    curves = [curve for some, _ in solved for curve in some]
    return summary(plan, curves, [row for _, rows in solved for row in rows])
