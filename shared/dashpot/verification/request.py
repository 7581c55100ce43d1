"""What the engineer asks of a verification."""

from dataclasses import dataclass, field, replace
from typing import get_args

from dashpot.core.docstrings import with_inherited_attributes
from dashpot.core.ranges import Range, check_choice, check_count
from dashpot.core.values import freeze
from dashpot.design import FiveStepBrief, FiveStepDesign, five_step
from dashpot.engines.histories import INTERVAL
from dashpot.engines.problem import TIME_STEP
from dashpot.engines.running import COLLAPSE, DEFAULT_COLLAPSE, ENGINES
from dashpot.errors import InputError, error_path
from dashpot.hazard import Hazard
from dashpot.model import Building, Damper, Direction
from dashpot.schedule import ScheduleOptions
from dashpot.suites.motions import MAX_RECORDS, Motions
from dashpot.verification.cases import Governing
from dashpot.verification.checks import Limits


@dataclass(frozen=True, kw_only=True)
class HistoriesWanted:
    """Which runs keep their response histories as CSV files, and how finely.

    Attributes:
        interval [s]: Time between rows, rounded down to whole analysis steps. By default one step.
        records [-]: Records whose histories to keep, counted from 1. By default all.
    """

    interval: float | None = None
    records: tuple[int, ...] | None = None

    def __post_init__(self) -> None:
        freeze(self)
        INTERVAL.check(self.interval, "interval")
        if self.records is not None:
            check_count(self.records, 1, MAX_RECORDS, "records")

    def covers(self, index: int) -> bool:
        """Whether histories are wanted for a record.

        Args:
            index [-]: Place of the record in its suite, from 0.
        """
        return self.records is None or index + 1 in self.records


@dataclass(frozen=True, kw_only=True)
class TimeHistoryRequest:
    """What every request for time histories holds: the building, its records, and how to run.

    Attributes:
        building: The building, without its dampers.
        motions: The suite of ground motions.
        hazard: The elastic spectrum, at 5% damping. It is needed to design dampers, to generate or
            scale records, and for a conclusion to pass.
        engine: The engine that runs the time histories.
        time_step [s]: Longest analysis step. By default one that is fine enough for peaks within
            about 1%.
        collapse_drift_ratio [-]: Drift ratio, in any storey of any frame, at which a run stops and
            counts as a collapse.
    """

    building: Building
    motions: Motions
    hazard: Hazard | None = None
    engine: str = "opensees"
    time_step: float | None = None
    collapse_drift_ratio: float = DEFAULT_COLLAPSE

    def __post_init__(self) -> None:
        freeze(self)
        check_choice(self.engine, self._engine_choices(), "engine")
        TIME_STEP.check(self.time_step, "time_step")
        COLLAPSE.check(self.collapse_drift_ratio, "collapse_drift_ratio")

    def _engine_choices(self) -> tuple[str, ...]:
        return ENGINES


@dataclass(frozen=True, kw_only=True)
class CheckedRequest(TimeHistoryRequest):
    """A request for time histories whose response is checked against limits.

    Attributes:
        limits: Acceptance criteria on the peak response.
        governing: Whether to check the mean of the records' peaks, or their maximum. By default the
            mean from seven records up.
        schedule: The bounds and factors of the device schedule.
    """

    limits: Limits = field(default_factory=Limits)
    governing: Governing | None = None
    schedule: ScheduleOptions = field(default_factory=ScheduleOptions)

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.governing is not None:
            check_choice(self.governing, get_args(Governing), "governing")


@with_inherited_attributes
@dataclass(frozen=True, kw_only=True)
class VerificationRequest(CheckedRequest):
    """A request to check a building and its dampers by nonlinear time histories.

    Give ``dampers``, or a ``design`` for them. With neither, the building is checked alone.

    Attributes:
        engine: The engine that runs the time histories. With ``both``, the native engine checks the
            runs of OpenSees.
        dampers: Sized dampers, such as any design returns.
        design: A five-step design that sizes the dampers first, in place of ``dampers``.
        bare: Whether also to run the building without its dampers.
        histories: Which response histories to keep, as CSV files. By default none.
        bounds: Whether also to run with every C at the schedule's lower bound, and at its upper
            bound.
    """

    dampers: tuple[Damper, ...] = ()
    design: FiveStepBrief | None = None
    bare: bool = True
    histories: HistoriesWanted | None = None
    bounds: bool = False

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.histories:
            Range(1, self.motions.count).check(self.histories.records, "histories", "records")
        if self.dampers and self.design:
            raise InputError("give dampers or a design, not both", "design")
        if self.design and self.hazard is None:
            raise InputError("is needed for a design", "hazard")
        if not (self.bare or self.dampers or self.design):
            raise InputError("with no dampers and no design, there is nothing else to run", "bare")
        shaken, designed = self.motions.direction, self.design and self.design.direction
        if shaken and designed and shaken != designed:
            detail = f"is {shaken}, but the design is for {designed}"
            raise InputError(detail, "motions", "direction")

    def _engine_choices(self) -> tuple[str, ...]:
        return (*ENGINES, "both")

    @property
    def engines(self) -> tuple[str, ...]:
        """The engines to run on. The result gives the runs of the first."""
        return ("opensees", "native") if self.engine == "both" else (self.engine,)

    @property
    def direction(self) -> Direction:
        """The direction of the records' first components."""
        if self.design and self.design.direction:
            with error_path("design"):
                return self.building.resolve_direction(self.design.direction)
        with error_path("motions"):
            return self.building.resolve_direction(self.motions.direction)

    def five_step(self) -> FiveStepDesign | None:
        """The five-step design that was asked for, if any."""
        if self.design is None or self.hazard is None:
            return None
        brief = replace(self.design, direction=self.direction)
        with error_path("design", unless=("building", "hazard")):
            return five_step(self.building, self.hazard, brief, schedule=None)
