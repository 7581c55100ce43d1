"""The body of a verification."""

import dataclasses
from dataclasses import dataclass
from typing import Any, ClassVar

from dashpot.core.ranges import Range
from dashpot.design import FiveStepBrief, FiveStepDesign, five_step
from dashpot.engines.problem import TIME_STEP
from dashpot.engines.running import COLLAPSE, DEFAULT_COLLAPSE, ENGINES
from dashpot.errors import InputError, error_path
from dashpot.hazard import Hazard
from dashpot.model import Building, Damper, Direction
from dashpot.schedule import ScheduleOptions
from dashpot.verification import Governing, Limits
from dashpot_jobs.schemas import _options
from dashpot_jobs.schemas.base import ModelSchema
from dashpot_jobs.schemas.building import BuildingSchema
from dashpot_jobs.schemas.dampers import DampersField
from dashpot_jobs.schemas.examples import BRIEF, BUILDING, HAZARD, MOTIONS
from dashpot_jobs.schemas.fields import Boolean, Choice, Nested, Quantity, Ratio
from dashpot_jobs.schemas.five_step import FiveStepBriefSchema
from dashpot_jobs.schemas.hazard import HazardField
from dashpot_jobs.schemas.histories import HistoriesField, HistoriesWanted
from dashpot_jobs.schemas.motions import Motions, MotionsSchema
from dashpot_jobs.schemas.quantities import ACCELERATION, FORCE, LENGTH
from dashpot_jobs.schemas.schedule import ScheduleField


@dataclass(frozen=True, kw_only=True)
class VerificationRequest:
    building: Building
    motions: Motions
    hazard: Hazard | None = None
    dampers: tuple[Damper, ...] = ()
    design: FiveStepBrief | None = None
    engine: str = "opensees"
    time_step: float | None = None
    bare: bool = True
    limits: Limits = dataclasses.field(default_factory=Limits)
    governing: Governing | None = None
    collapse_drift_ratio: float = DEFAULT_COLLAPSE
    histories: HistoriesWanted | None = None
    bounds: bool = False
    schedule: ScheduleOptions = dataclasses.field(default_factory=ScheduleOptions)

    def __post_init__(self) -> None:
        TIME_STEP.check(self.time_step, "time_step")
        COLLAPSE.check(self.collapse_drift_ratio, "collapse_drift_ratio")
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

    @property
    def engines(self) -> tuple[str, ...]:
        """The first is the one whose runs the result gives."""
        return ("opensees", "native") if self.engine == "both" else (self.engine,)

    @property
    def direction(self) -> Direction:
        if self.design and self.design.direction:
            with error_path("design"):
                return self.building.resolve_direction(self.design.direction)
        with error_path("motions"):
            return self.building.resolve_direction(self.motions.direction)

    def five_step(self) -> FiveStepDesign | None:
        """The design that was asked for, if any."""
        if self.design is None or self.hazard is None:
            return None
        brief = dataclasses.replace(self.design, direction=self.direction)
        with error_path("design", unless=("building", "hazard")):
            return five_step(self.building, self.hazard, brief, schedule=None)


class LimitsSchema(ModelSchema):
    model = Limits

    drift_ratio = Ratio(doc="In every storey of every frame.")
    residual_drift_ratio = Ratio()
    acceleration = Quantity(ACCELERATION, doc="Absolute, of any floor at any frame.")
    damper_force = Quantity(FORCE, doc="Of one device.")
    damper_stroke = Quantity(LENGTH, doc="Each way from rest.")
    engine_disagreement = Ratio(doc="In peak drifts and damper forces, on both engines; 1%.")


class VerificationSchema(ModelSchema):
    model = VerificationRequest
    example: ClassVar[dict[str, Any]] = {
        "building": BUILDING,
        "hazard": HAZARD,
        "design": BRIEF,
        "motions": MOTIONS,
        "limits": {"drift_ratio": "1.5 %"},
    }

    building = Nested(BuildingSchema, required=True)
    motions = Nested(MotionsSchema, required=True)
    hazard = HazardField(doc="Needed for a design, and to generate records.")
    dampers = DampersField(doc="Give these, or a design, or neither.")
    design = Nested(FiveStepBriefSchema, doc="A five-step design, less building and hazard.")
    engine = Choice(*ENGINES, "both", doc="With both, the native engine checks OpenSees' runs.")
    time_step = _options.time_step()
    bare = Boolean(doc="Also run the building without its dampers.")
    limits = Nested(LimitsSchema)
    governing = _options.governing()
    collapse_drift_ratio = Ratio(doc="A run that passes this drift ratio has collapsed.")
    histories = HistoriesField(doc="Keep the runs' histories, as CSV files.")
    bounds = Boolean(doc="Also run with every C at the schedule's lower bound, and at its upper.")
    schedule = ScheduleField()
