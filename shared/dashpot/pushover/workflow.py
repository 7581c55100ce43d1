"""A pushover as a job: one analysis, because each event follows from the last, and its files."""

from dataclasses import dataclass

from dashpot.core.tables import csv_bytes
from dashpot.model import Building
from dashpot.pushover import conclusion
from dashpot.pushover._results import Pushover
from dashpot.pushover.procedure import PushoverBrief, checked_loading, push_over
from dashpot.workflow import Workflow, Workspace, attach_files, for_each, precheck, run_batch


@dataclass(frozen=True, kw_only=True)
class PushoverRequest(PushoverBrief):
    """The options of a pushover, with the building that it is run on.

    Attributes:
        building: The building, with its frames and without dampers.
    """

    building: Building


@dataclass(frozen=True, kw_only=True)
class PushoverResult(Pushover):
    """A building's capacity curve, and what happens along it.

    Attributes:
        files: Names of the CSV files of the curve and the storey drifts.
    """

    files: tuple[str, ...]


def pushover(request: PushoverRequest, workspace: Workspace) -> Workflow[PushoverResult]:
    """Push a building sideways for its capacity curve, hinges and limit states.

    This is the workflow around ``push_over``.
    """
    yield from precheck(lambda: checked_loading(request.building, request))
    (result,) = yield from run_batch(
        for_each([request], lambda brief: push_over(request.building, brief), Pushover)
    )
    return PushoverResult(**vars(result), files=attach_files(workspace, lambda: _files(result)))


def concluded(request: PushoverRequest, result: PushoverResult) -> PushoverResult:
    """The result, of any release, with its conclusion."""
    return conclusion.concluded(result)


def _files(result: Pushover) -> dict[str, bytes]:
    headings = ("roof displacement (m)", "base shear (N)")
    storeys = (f"storey {n} drift ratio" for n in range(1, len(result.masses) + 1))
    drifts = ((s.roof_displacement, s.base_shear, *s.drift_ratios) for s in result.shapes)
    return {
        "curve.csv": csv_bytes(headings, result.curve),
        "drifts.csv": csv_bytes((*headings, *storeys), drifts),
    }
