"""A snap-back test: one unit, which is one free vibration."""

from collections.abc import Sequence
from dataclasses import dataclass

from dashpot.snap_back import SnapBack, snap_back_with_histories
from dashpot.snap_back.conclusion import concluded
from dashpot.snap_back.free_vibration import checked_release
from dashpot_jobs.encoding import from_json, result_json, to_json
from dashpot_jobs.kinds.base import JobKind, Json, Records, Split, Workspace
from dashpot_jobs.kinds.history_files import histories_csv
from dashpot_jobs.schemas.snap_back import SnapBackRequest, SnapBackSchema
from dashpot_jobs.tables import csv_bytes


@dataclass(frozen=True, kw_only=True)
class SnapBackResult(SnapBack):
    """The damping of a free vibration at each storey, beside the complex mode's."""

    files: tuple[str, ...]


class SnapBackKind(JobKind[SnapBackRequest]):
    name = "snap_back"
    route = "snap-backs"
    summary = "Release a building from its first mode's shape, and measure its damping."
    schema = SnapBackSchema
    result_type = SnapBackResult

    def split(self, request: SnapBackRequest, records: Records) -> Split:
        checked_release(request.building, request.dampers, request)
        return Split(units=[{}])

    def run(self, request: SnapBackRequest, unit: Json, workspace: Workspace) -> Json:
        result, histories = snap_back_with_histories(request.building, request.dampers, request)
        # The name of a run that failed says so, since the file travels without its result.
        name = "histories.csv" if result.status == "completed" else f"histories-{result.status}.csv"
        workspace.attach(name, histories_csv(histories))
        return {"result": to_json(result), "file": name}

    def concluded(self, request: SnapBackRequest, result: SnapBackResult) -> SnapBackResult:
        return concluded(result)

    def combine(
        self, request: SnapBackRequest, outputs: Sequence[Json], workspace: Workspace
    ) -> Json:
        result = from_json(outputs[0]["result"], SnapBack)
        headings = ("storey", "time (s)", "amplitude (m)", "damping ratio")
        rows = (
            (storey.storey, cycle.time, cycle.amplitude, cycle.damping_ratio)
            for storey in result.storeys
            for cycle in storey.cycles
        )
        workspace.attach("cycles.csv", csv_bytes(headings, rows))
        return result_json(SnapBackResult(**vars(result), files=(outputs[0]["file"], "cycles.csv")))
