"""What a comparison reports. A response is the suite's mean of each run's absolute peak."""

from dataclasses import dataclass
from typing import Literal

from dashpot.core import Conclusion
from dashpot.distributions import Method
from dashpot.engines import DamperResponse, Status
from dashpot.errors import Notice
from dashpot.model import Damper, Direction
from dashpot.schedule import Schedule
from dashpot.verification import Check, Governing

Standing = Literal["sound", "fails_limits", "collapsed", "not_converged"]


def percent(level: float) -> str:
    """A damping level, as case names have it."""
    return f"{100 * level:g}%"


@dataclass(frozen=True, kw_only=True)
class CaseDesign:
    """The choices that a case's dampers were designed with."""

    distribution: str
    method: Method
    added_damping: float

    @property
    def name(self) -> str:
        """The name that a comparison's job gives the case."""
        return f"{self.distribution}, {self.method}, {percent(self.added_damping)}"


@dataclass(frozen=True, kw_only=True)
class StoreyFigures:
    """One storey of one frame, in the frame's plane."""

    storey: int
    drift: float  # m
    drift_ratio: float
    residual_drift: float  # m
    acceleration: float  # m/s², absolute, of the floor on top
    damper_force: float  # N, summed over all the devices here, each along its axis


@dataclass(frozen=True, kw_only=True)
class FrameFigures:
    """One frame, from the bottom up."""

    name: str
    direction: Direction
    storeys: tuple[StoreyFigures, ...]


@dataclass(frozen=True, kw_only=True)
class Summary:
    """The four measures of Landi et al. (2020), Section 4.2, over the frames along the shaking."""

    max: float  # (δ_MAX)max: the greatest of any frame and storey
    sum_of_max: float  # Σ(δ_MAX): each storey's greatest, summed up the height
    max_of_sum: float  # (Σδ)max: the greatest storey, once its frames are summed
    sum: float  # Σ(Σδ): all frames and storeys


@dataclass(frozen=True, kw_only=True)
class Measures:
    """The summary of each of a storey's figures, in that figure's unit."""

    drift: Summary
    drift_ratio: Summary
    residual_drift: Summary
    acceleration: Summary
    damper_force: Summary


@dataclass(frozen=True, kw_only=True)
class Totals:
    """Sums over every device, and over those in the frames along the shaking."""

    devices: int
    exponent: float | None  # α of all devices; None if they differ, or there are none
    coefficient: float | None  # N·(s/m)^α; None if the exponents differ
    coefficient_along: float | None
    force: float | None  # N; None if a run did not complete
    force_along: float | None


@dataclass(frozen=True, kw_only=True)
class RunOutcome:
    """How one case fared under one record."""

    record: str
    status: Status
    time_reached: float  # s
    time_step: float  # s
    solve_seconds: float
    drift_ratio: float | None  # the greatest in the frames along the shaking
    failure: str | None = None


@dataclass(frozen=True, kw_only=True)
class ComparedCase:
    """If any run did not complete, the case has no response at all: its worst would be missing."""

    name: str
    design: CaseDesign | None  # None for the bare building and the user's own sets
    standing: Standing
    checks: tuple[Check, ...]
    warnings: tuple[Notice, ...]
    dampers: tuple[Damper, ...]
    totals: Totals
    measures: Measures | None
    roof_displacement: float | None  # m, at the mass centre, along the shaking
    base_shear: float | None  # N, dampers included
    frames: tuple[FrameFigures, ...]
    damper_peaks: tuple[DamperResponse, ...]  # of one device, in the order of ``dampers``
    runs: tuple[RunOutcome, ...]
    same_as: str | None = None  # an earlier case with the same dampers
    worst_damper_peaks: tuple[DamperResponse, ...] | None = None  # if the worst run governs
    schedule: Schedule | None = None  # from the service, for the best cases
    worst_strokes: tuple[float, ...] | None = None  # m, each damper's greatest in any run
    total_damping: float | None = None  # with the dampers, at their mean peak strokes
    conclusion: Conclusion | None = None
    damped_ratio: float | None = None  # the suite's spectrum over the hazard's, at that damping


@dataclass(frozen=True, kw_only=True)
class PercentageRow:
    """One measure of every case in a table."""

    measure: str
    reference_value: float | None  # in SI
    differences: tuple[float | None, ...]  # case/reference − 1, a fraction; None if it has no sense


@dataclass(frozen=True, kw_only=True)
class PercentageTable:
    """Landi et al. (2020), Tables 6 and 7: one damping level, with the cases that have none."""

    added_damping: float | None  # None if no case was designed
    reference: str
    cases: tuple[str, ...]  # the columns
    ranks: tuple[int | None, ...]  # among these cases alone
    rows: tuple[PercentageRow, ...]


@dataclass(frozen=True, kw_only=True)
class Placing:
    """A case's place. Only a sound case has a rank, and equal values share one."""

    case: str
    rank: int | None
    value: float | None
    standing: Standing


@dataclass(frozen=True, kw_only=True)
class Ranking:
    """The ranked cases from the least value up, then the others."""

    by: str
    order: tuple[Placing, ...]


@dataclass(frozen=True, kw_only=True)
class Comparison:
    """Cases side by side. Figures are the suite's mean; limits are checked on ``governing``."""

    ranking: Ranking
    warnings: tuple[Notice, ...]
    direction: Direction
    period: float  # s, the bare building's first in that direction
    governing: Governing
    tables: tuple[PercentageTable, ...]
    cases: tuple[ComparedCase, ...]
    conclusion: Conclusion | None = None  # that of the case that ranks first
