"""A verification's histories as CSV files, and the limit on their size."""

from collections.abc import Iterator, Sequence

import numpy as np

from dashpot.analysis.structure import structure_of
from dashpot.engines import Histories, Run, Shaking
from dashpot.engines.histories import count_figures
from dashpot.engines.problem import plan_steps
from dashpot.errors import InputError, error_path
from dashpot.model import Damper
from dashpot.motions import Channel
from dashpot.motions.noise import DT
from dashpot_jobs.kinds.suite import GENERATED_SAMPLES, SuiteSource
from dashpot_jobs.schemas.verification import VerificationRequest
from dashpot_jobs.tables import csv_bytes

MAX_FIGURES = 20_000_000  # in all the files of a job


def file_name(case: str, record: int, run: Run) -> str:
    """The name of a run that failed says so, since the file travels without its result."""
    ending = "" if run.status == "completed" else f"-{run.status}"
    return f"{case}-{record + 1}-{run.engine}{ending}.csv"


def histories_csv(histories: Histories) -> bytes:
    columns = histories.columns()
    table = np.column_stack(list(columns.values()))
    return csv_bytes(list(columns), (row.tolist() for row in table))


def check_size(
    request: VerificationRequest, source: SuiteSource, cases: Sequence[Sequence[Damper]]
) -> None:
    """``cases`` holds the dampers of each."""
    if (wanted := request.histories) is None:
        return
    structure, figures = structure_of(request.building), 0
    for shaking in _shakings(source, filter(wanted.covers, range(request.motions.count))):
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


def _shakings(source: SuiteSource, indices: Iterator[int]) -> Iterator[Shaking]:
    """As long and as finely sampled as the records, which need not exist yet."""
    for index in indices:
        if source.motions.generate:
            yield Shaking(Channel("", DT, np.zeros(GENERATED_SAMPLES)))
        else:
            first, *across = (part.channel for part in source.recorded(index))
            yield Shaking(first, None, *across)
