"""The requests for a capacity spectrum assessment, on a hazard's spectrum or on records."""

from dataclasses import dataclass, field

from dashpot.capacity._assess import assess
from dashpot.capacity._exact_spectra import DUCTILITY, PERIOD
from dashpot.capacity.brief import CapacityBrief, CapacitySource
from dashpot.capacity.results import Assessment
from dashpot.core.ranges import check_choice, check_count
from dashpot.core.values import freeze
from dashpot.errors import InputError, error_path
from dashpot.hazard import Hazard
from dashpot.model import Building
from dashpot.schedule.options import DEFAULT_OPTIONS, ScheduleOptions
from dashpot.suites import Motions

_MAX_RECORDS = 200
MAX_PERIODS = 100
MAX_DUCTILITIES = 10
_PERIODS = (0.1, 0.15, 0.2, 0.3, 0.4, 0.5, 0.6, 0.8, 1.0, 1.25, 1.5, 2.0, 2.5, 3.0, 4.0)


@dataclass(frozen=True, kw_only=True)
class CapacitySpectrumRequest:
    """The inputs of a capacity spectrum assessment, which its report takes beside the result.

    Attributes:
        building: The building without dampers.
        hazard: The elastic spectrum, at 5% damping.
        capacity: The capacity of the building without dampers.
        brief: The method, and the added damping, the dampers or the target.
        schedule: The bounds and factors of the device schedule.
    """

    building: Building
    hazard: Hazard
    capacity: CapacitySource
    brief: CapacityBrief
    schedule: ScheduleOptions = DEFAULT_OPTIONS

    def run(self) -> Assessment:
        """How far a building will move, or the least damping that keeps it within a limit."""
        return assess(self.building, self.hazard, self.capacity, self.brief, schedule=self.schedule)


@dataclass(frozen=True, kw_only=True)
class CapacityAssessmentRequest:
    """The inputs of a capacity spectrum assessment on the constant-ductility spectra of records.

    Attributes:
        building: The building without dampers.
        capacity: The capacity curve of the building without dampers.
        motions: The records: up to 200, of one component each.
        brief: The added damping, the dampers or the target. Its method must be `inelastic_spectra`.
        hazard: The 5%-damped elastic spectrum. Needed only to generate or to scale records.
        periods [s]: Periods at which to report the spectra. The building's own is added, and the
            performance point does not depend on the others. By default 15, from 0.1 to 4 s.
        ductilities [-]: Ductilities for which to report the spectra. That of the performance point,
            and 1, are added.
        schedule: The bounds and factors of the device schedule.
    """

    building: Building
    capacity: CapacitySource
    motions: Motions
    brief: CapacityBrief = field(default_factory=lambda: CapacityBrief(method="inelastic_spectra"))
    hazard: Hazard | None = None
    periods: tuple[float, ...] = _PERIODS
    ductilities: tuple[float, ...] = (1.5, 2.0, 3.0, 4.0)
    schedule: ScheduleOptions = field(default_factory=ScheduleOptions)

    def __post_init__(self) -> None:
        freeze(self)
        check_choice(self.brief.method, ("inelastic_spectra",), "method")
        check_count(self.periods, 0, MAX_PERIODS, "periods")
        check_count(self.ductilities, 0, MAX_DUCTILITIES, "ductilities")
        PERIOD.check(self.periods, "periods")
        DUCTILITY.check(self.ductilities, "ductilities")
        motions = self.motions
        if motions.count > _MAX_RECORDS:
            detail = f"may hold at most {_MAX_RECORDS} records, got {motions.count}"
            raise InputError(detail, "motions")
        single = "an oscillator takes one component: list each as a record of its own"
        if motions.generate and motions.generate.pairs:
            raise InputError("an oscillator takes one component", "motions", "generate", "pairs")
        for index, use in enumerate(motions.records or ()):
            if use.orthogonal:
                raise InputError(single, "motions", "records", index, "orthogonal")
        if shaken := motions.direction:
            if self.brief.direction not in (None, shaken):
                detail = f"is {shaken}, but the assessment is along {self.brief.direction}"
                raise InputError(detail, "motions", "direction")
            with error_path("motions"):
                self.building.resolve_direction(shaken)
