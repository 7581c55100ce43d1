"""The body of a calibration: that of a verification, with a design that the records settle."""

from typing import Any, ClassVar, get_args

from dashpot.calibration import CalibrationBrief, CalibrationRequest, Measure, ReductionTarget
from dashpot.core.values import DIRECTIONS
from dashpot.design import SizingMethod
from dashpot.engines.running import ENGINES
from dashpot_jobs.schemas.base import ModelSchema
from dashpot_jobs.schemas.dampers import LayoutField
from dashpot_jobs.schemas.examples import BRIEF, BUILDING, HAZARD, MOTIONS
from dashpot_jobs.schemas.fields import Choice, Nested, Number, Ratio
from dashpot_jobs.schemas.hazard import HazardField
from dashpot_jobs.schemas.verification import VerificationSchema


class ReductionTargetSchema(ModelSchema):
    model = ReductionTarget

    reduction = Ratio(required=True)
    response = Choice(*get_args(Measure))
    tolerance = Ratio()


class CalibrationBriefSchema(ModelSchema):
    model = CalibrationBrief

    layout = LayoutField(required=True)
    target = Nested(ReductionTargetSchema, required=True)
    direction = Choice(*DIRECTIONS)
    exponent = Number()
    mass_factor = Ratio()
    sizing_method = Choice(
        *get_args(SizingMethod),
        doc="Ignored, as time histories size the dampers. It lets a five-step design be reused.",
    )

    def build(self, values: dict[str, Any]) -> CalibrationBrief:
        # The methods differ by one factor on all dampers, which is what a calibration searches for.
        values.pop("sizing_method", None)
        return CalibrationBrief(**values)


class CalibrationSchema(VerificationSchema):
    model = CalibrationRequest
    example: ClassVar[dict[str, Any]] = {
        "building": BUILDING,
        "hazard": HAZARD,
        "design": BRIEF | {"target": {"reduction": "35 %"}},
        "motions": MOTIONS,
    }

    class Meta(ModelSchema.Meta):
        exclude = ("dampers", "bare")

    hazard = HazardField(required=True)
    design = Nested(CalibrationBriefSchema, required=True)
    search_engine = Choice(*ENGINES)
