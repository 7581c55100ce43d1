"""A snap-back test as a job: one free vibration, and its files."""

from dataclasses import dataclass

from dashpot.core.tables import csv_bytes
from dashpot.engines.histories import histories_csv
from dashpot.model import Building, Damper
from dashpot.snap_back import conclusion
from dashpot.snap_back._free_vibration import (
    SnapBackBrief,
    checked_release,
    snap_back_with_histories,
)
from dashpot.snap_back._results import SnapBack
from dashpot.workflow import Workflow, Workspace, attach_files, for_each, precheck, run_batch


@dataclass(frozen=True, kw_only=True)
class SnapBackRequest(SnapBackBrief):
    """The options of a snap-back test, with the building and dampers that it is run on.

    Attributes:
        building: The building, with its frames.
        dampers: Its dampers, linear or nonlinear.
    """

    building: Building
    dampers: tuple[Damper, ...] = ()


@dataclass(frozen=True, kw_only=True)
class SnapBackResult(SnapBack):
    """Result of a snap-back test: the damping measured in free vibration, with its histories.

    Attributes:
        files: Names of the CSV files that were kept with the result: the time histories and the
            cycles.
    """

    files: tuple[str, ...]


def snap_back_test(request: SnapBackRequest, workspace: Workspace) -> Workflow[SnapBackResult]:
    """Release a building from its first mode's shape, and measure its damping.

    This is the workflow around ``snap_back``.
    """

    def release(brief: SnapBackBrief) -> SnapBackResult:
        result, histories = snap_back_with_histories(request.building, request.dampers, brief)
        # The name of a run that failed says so, since the file travels without its result.
        name = "histories.csv" if result.status == "completed" else f"histories-{result.status}.csv"
        files = attach_files(
            workspace, lambda: {name: histories_csv(histories), "cycles.csv": _cycles_csv(result)}
        )
        return SnapBackResult(**vars(result), files=files)

    yield from precheck(lambda: checked_release(request.building, request.dampers, request))
    (result,) = yield from run_batch(for_each([request], release, SnapBackResult))
    return result


def concluded(request: SnapBackRequest, result: SnapBackResult) -> SnapBackResult:
    """The result, of any release, with its conclusion."""
    return conclusion.concluded(result)


def _cycles_csv(result: SnapBack) -> bytes:
    rows = (
        (storey.storey, cycle.time, cycle.amplitude, cycle.damping_ratio)
        for storey in result.storeys
        for cycle in storey.cycles
    )
    return csv_bytes(("storey", "time (s)", "amplitude (m)", "damping ratio"), rows)
