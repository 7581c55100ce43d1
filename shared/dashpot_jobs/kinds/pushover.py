"""A pushover: one unit, because each event follows from the last."""

from collections.abc import Sequence
from dataclasses import dataclass

from dashpot.pushover import Pushover, push_over
from dashpot.pushover.conclusion import concluded
from dashpot.pushover.procedure import checked_loading
from dashpot_jobs.encoding import from_json, result_json, to_json
from dashpot_jobs.kinds.base import JobKind, Json, Records, Split, Workspace
from dashpot_jobs.schemas.pushover import PushoverRequest, PushoverSchema
from dashpot_jobs.tables import csv_bytes


@dataclass(frozen=True, kw_only=True)
class PushoverResult(Pushover):
    """A building's capacity curve, and what happens along it."""

    files: tuple[str, ...]


class PushoverKind(JobKind[PushoverRequest]):
    name = "pushover"
    route = "pushovers"
    summary = "Push a building sideways for its capacity curve, hinges and limit states."
    schema = PushoverSchema
    result_type = PushoverResult

    def split(self, request: PushoverRequest, records: Records) -> Split:
        checked_loading(request.building, request)
        return Split(units=[{}])

    def run(self, request: PushoverRequest, unit: Json, workspace: Workspace) -> Json:
        output: Json = to_json(push_over(request.building, request))
        return output

    def concluded(self, request: PushoverRequest, result: PushoverResult) -> PushoverResult:
        return concluded(result)

    def combine(
        self, request: PushoverRequest, outputs: Sequence[Json], workspace: Workspace
    ) -> Json:
        result = from_json(outputs[0], Pushover)
        headings = ("roof displacement (m)", "base shear (N)")
        storeys = (f"storey {n} drift ratio" for n in range(1, len(result.masses) + 1))
        drifts = ((s.roof_displacement, s.base_shear, *s.drift_ratios) for s in result.shapes)
        files = {
            "curve.csv": csv_bytes(headings, result.curve),
            "drifts.csv": csv_bytes((*headings, *storeys), drifts),
        }
        for name, content in files.items():
            workspace.attach(name, content)
        return result_json(PushoverResult(**vars(result), files=tuple(files)))
