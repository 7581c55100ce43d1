"""What an analysis hands to a schedule."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Protocol

from dashpot.core import Conclusion
from dashpot.errors import Notice
from dashpot.model import Damper, Direction
from dashpot.schedule._results import DeviceDemand, Source


class Peaks(Protocol):
    @property
    def force(self) -> float: ...
    @property
    def stroke(self) -> float: ...
    @property
    def velocity(self) -> float: ...


@dataclass(frozen=True, kw_only=True)
class Evidence:
    """The peak demands that an analysis hands to a schedule, and where they come from.

    Each sequence of peaks follows ``dampers``.
    """

    dampers: Sequence[Damper]
    peaks: Sequence[Peaks]  # at nominal properties
    source: Source
    origin: str  # completes "The peaks are ..."
    records: int | None = None
    scaled: Mapping[float, Sequence[Peaks]] = field(default_factory=dict)  # by the factor on C
    # Each damper's greatest stroke in any run, by the factor on C; and on any further records.
    worst_strokes: Mapping[float, Sequence[float]] = field(default_factory=dict)
    other_strokes: Sequence[float] = ()
    across: Mapping[str | None, Direction] = field(default_factory=dict)  # frames left unshaken
    limits: Mapping[str, float] = field(default_factory=dict)  # that were checked, by name
    failures: Sequence[str] = ()
    source_warnings: Sequence[Notice] = ()
    warnings: Sequence[Notice] = ()  # for the schedule itself
    name: str | None = None
    conclusion: Conclusion | None = None  # of the analysis


def greatest(demands: Iterable[Peaks]) -> DeviceDemand:
    listed = list(demands)
    return DeviceDemand(
        force=max(each.force for each in listed),
        stroke=max(each.stroke for each in listed),
        velocity=max(each.velocity for each in listed),
    )
