"""A verification's files of response histories: their names, and the limit on their size."""

from collections.abc import Sequence

from dashpot.analysis.structure import structure_of
from dashpot.engines import Run
from dashpot.engines.histories import count_figures
from dashpot.engines.problem import plan_steps
from dashpot.errors import InputError, error_path
from dashpot.model import Damper
from dashpot.verification.ground_motions import GroundMotions
from dashpot.verification.request import VerificationRequest

MAX_FIGURES = 20_000_000  # in all the files of a job


def file_name(case: str, record: int, run: Run) -> str:
    """The name of a run that failed says so, since the file travels without its result."""
    ending = "" if run.status == "completed" else f"-{run.status}"
    return f"{case}-{record + 1}-{run.engine}{ending}.csv"


def check_size(
    request: VerificationRequest, motions: GroundMotions, cases: Sequence[Sequence[Damper]]
) -> None:
    """Refuse histories that would be too large. ``cases`` holds the dampers of each case."""
    if (wanted := request.histories) is None:
        return
    structure, figures = structure_of(request.building), 0
    for shaking in map(motions.stand_in, filter(wanted.covers, range(request.motions.count))):
        for dampers in cases:
            plan = plan_steps(request.building, shaking, request.time_step, dampers)
            with error_path("histories"):
                figures += count_figures(structure, len(dampers), *plan, wanted.interval)
        if figures * len(request.engines) > MAX_FIGURES:
            detail = (
                f"would hold more than {MAX_FIGURES} figures in all: give a longer interval, or"
                " name fewer records"
            )
            raise InputError(detail, "histories")
