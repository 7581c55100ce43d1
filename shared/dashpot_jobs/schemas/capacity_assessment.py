"""The body of a capacity assessment on records: the closed-form one's, with ``motions``."""

from dataclasses import dataclass, field, replace
from typing import Any, ClassVar

from dashpot.capacity import CapacityBrief, CapacitySource
from dashpot.capacity.exact_spectra import DUCTILITY, PERIOD
from dashpot.errors import InputError, error_path
from dashpot.hazard import Hazard
from dashpot.model import Building
from dashpot.schedule import ScheduleOptions
from dashpot_jobs.schemas.base import ModelSchema
from dashpot_jobs.schemas.capacity import CapacitySpectrumSchema
from dashpot_jobs.schemas.examples import HAZARD, MOTIONS
from dashpot_jobs.schemas.fields import Choice, ListOf, Nested, Number, Quantity
from dashpot_jobs.schemas.hazard import HazardField
from dashpot_jobs.schemas.motions import Motions, MotionsSchema
from dashpot_jobs.schemas.quantities import TIME

_MAX_RECORDS = 200
_MAX_PERIODS = 100
_MAX_DUCTILITIES = 10
_PERIODS = (0.1, 0.15, 0.2, 0.3, 0.4, 0.5, 0.6, 0.8, 1.0, 1.25, 1.5, 2.0, 2.5, 3.0, 4.0)


@dataclass(frozen=True, kw_only=True)
class CapacityAssessmentRequest:
    building: Building
    capacity: CapacitySource
    brief: CapacityBrief
    motions: Motions
    hazard: Hazard | None = None
    periods: tuple[float, ...] = _PERIODS
    ductilities: tuple[float, ...] = (1.5, 2.0, 3.0, 4.0)
    source: CapacitySource | None = None  # ``capacity``, once it has been looked up
    schedule: ScheduleOptions = field(default_factory=ScheduleOptions)

    def __post_init__(self) -> None:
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


class CapacityAssessmentSchema(CapacitySpectrumSchema):
    example: ClassVar[dict[str, Any]] = CapacitySpectrumSchema.example | {
        "hazard": {**HAZARD, "ag": "0.6 g"},
        "motions": MOTIONS,
        "periods": [0.5, 1, 2],
        "ductilities": [2, 4],
    }

    class Meta(ModelSchema.Meta):
        exclude = ("hysteresis_factor", "reduction_rule")

    hazard = HazardField(doc="Needed only to generate or scale records.")
    motions = Nested(MotionsSchema, required=True)
    method = Choice("inelastic_spectra", doc="The only one.")
    periods = ListOf(
        Quantity(TIME), _MAX_PERIODS, doc="Of the spectra, besides the building's own."
    )
    ductilities = ListOf(
        Number(), _MAX_DUCTILITIES, doc="Of the spectra, besides 1 and the building's own."
    )

    def on_bind_field(self, field_name: str, field_obj: Any) -> None:
        super().on_bind_field(field_name, field_obj)
        if field_name == "method":
            field_obj.metadata = {**field_obj.metadata, "default": "inelastic_spectra"}

    def build(self, values: dict[str, Any]) -> Any:
        names = ("building", "capacity", "motions", "hazard", "periods", "ductilities", "schedule")
        inputs = {name: values.pop(name) for name in names if name in values}
        values["method"] = "inelastic_spectra"
        brief = CapacityBrief(**values)
        if shaken := inputs["motions"].direction:
            if brief.direction not in (None, shaken):
                detail = f"is {shaken}, but the assessment is along {brief.direction}"
                raise InputError(detail, "motions", "direction")
            with error_path("motions"):
                brief = replace(brief, direction=inputs["building"].resolve_direction(shaken))
        return CapacityAssessmentRequest(**inputs, brief=brief)
