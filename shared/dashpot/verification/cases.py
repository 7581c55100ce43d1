"""One building under a whole suite."""

import dataclasses
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from statistics import fmean
from typing import Any, Literal

from dashpot.engines import Response, Run

Governing = Literal["mean", "max"]

MIN_FOR_MEAN = 7


@dataclass(frozen=True, kw_only=True)
class Case:
    """The response of one model, such as the building with its dampers, to a suite of records.

    If any run did not complete there is no mean or maximum, since the worst would be missing.

    Attributes:
        runs: One time history for each record, without its member forces.
        mean: Mean over the records of each peak. None if a run did not complete.
        max: Maximum over the records of each peak. None if a run did not complete.
    """

    runs: tuple[Run, ...]
    mean: Response | None
    max: Response | None

    def response(self, governing: Governing) -> Response | None:
        """The peaks on which limits are checked, or None if a run did not complete.

        Args:
            governing: ``mean`` or ``max``.
        """
        return self.mean if governing == "mean" else self.max


def governing_for(record_count: int) -> Governing:
    """The mean from seven records up, and the worst run below that, as in EC8."""
    return "mean" if record_count >= MIN_FOR_MEAN else "max"


def case_of(runs: Sequence[Run]) -> Case:
    listed = tuple(dataclasses.replace(run, members=None) for run in runs)
    if any(run.status != "completed" for run in runs):
        return Case(runs=listed, mean=None, max=None)
    names = [field.name for field in dataclasses.fields(Response)]
    responses = [Response(**{name: getattr(run, name) for name in names}) for run in runs]
    return Case(runs=listed, mean=over_runs(responses, fmean), max=over_runs(responses, max))


def over_runs(values: Sequence[Any], statistic: Callable[[Sequence[float]], float]) -> Any:
    """Figure by figure. Names and storey numbers are the same in every run."""
    first = values[0]
    if any(value is None for value in values):
        return None
    if isinstance(first, float):
        return statistic(values)
    if isinstance(first, tuple):
        return tuple(over_runs(items, statistic) for items in zip(*values, strict=True))
    if dataclasses.is_dataclass(first):
        figures = {
            name: over_runs([getattr(value, name) for value in values], statistic)
            for name in vars(first)
        }
        return first.__class__(**figures)
    return first
