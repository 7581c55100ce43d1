"""The body of a capacity assessment on records: the closed-form one's, with ``motions``."""

from typing import Any, ClassVar

from dashpot.capacity import CapacityBrief
from dashpot.capacity.request import MAX_DUCTILITIES, MAX_PERIODS, CapacityAssessmentRequest
from dashpot_jobs.schemas.base import ModelSchema
from dashpot_jobs.schemas.capacity import CapacitySpectrumSchema
from dashpot_jobs.schemas.examples import HAZARD, MOTIONS
from dashpot_jobs.schemas.fields import Choice, ListOf, Nested, Number, Quantity
from dashpot_jobs.schemas.hazard import HazardField
from dashpot_jobs.schemas.motions import MotionsSchema
from dashpot_jobs.schemas.quantities import TIME


class CapacityAssessmentSchema(CapacitySpectrumSchema):
    described_by = (CapacityAssessmentRequest,)
    example: ClassVar[dict[str, Any]] = CapacitySpectrumSchema.example | {
        "hazard": {**HAZARD, "ag": "0.6 g"},
        "motions": MOTIONS,
        "periods": [0.5, 1, 2],
        "ductilities": [2, 4],
    }

    class Meta(ModelSchema.Meta):
        exclude = ("hysteresis_factor", "reduction_rule")

    hazard = HazardField()
    motions = Nested(MotionsSchema, required=True)
    method = Choice("inelastic_spectra", doc="On records, only ``inelastic_spectra``.")
    periods = ListOf(Quantity(TIME), MAX_PERIODS)
    ductilities = ListOf(Number(), MAX_DUCTILITIES)

    def on_bind_field(self, field_name: str, field_obj: Any) -> None:
        super().on_bind_field(field_name, field_obj)
        if field_name == "method":
            field_obj.metadata = {**field_obj.metadata, "default": "inelastic_spectra"}

    def build(self, values: dict[str, Any]) -> Any:
        names = ("building", "capacity", "motions", "hazard", "periods", "ductilities", "schedule")
        inputs = {name: values.pop(name) for name in names if name in values}
        values["method"] = "inelastic_spectra"
        return CapacityAssessmentRequest(**inputs, brief=CapacityBrief(**values))
