"""The body of a verification."""

from typing import Any, ClassVar, get_args

from dashpot.engines.running import ENGINES
from dashpot.verification import Governing, Limits, VerificationRequest
from dashpot_jobs.schemas.base import ModelSchema
from dashpot_jobs.schemas.building import BuildingSchema
from dashpot_jobs.schemas.dampers import DampersField
from dashpot_jobs.schemas.examples import BRIEF, BUILDING, HAZARD, MOTIONS
from dashpot_jobs.schemas.fields import Boolean, Choice, Nested, Quantity, Ratio
from dashpot_jobs.schemas.five_step import FiveStepBriefSchema
from dashpot_jobs.schemas.hazard import HazardField
from dashpot_jobs.schemas.histories import HistoriesField
from dashpot_jobs.schemas.motions import MotionsSchema
from dashpot_jobs.schemas.quantities import ACCELERATION, FORCE, LENGTH, TIME
from dashpot_jobs.schemas.schedule import ScheduleField


class LimitsSchema(ModelSchema):
    model = Limits

    drift_ratio = Ratio()
    residual_drift_ratio = Ratio()
    acceleration = Quantity(ACCELERATION)
    damper_force = Quantity(FORCE)
    damper_stroke = Quantity(LENGTH)
    engine_disagreement = Ratio()


class VerificationSchema(ModelSchema):
    model: ClassVar[type] = VerificationRequest
    example: ClassVar[dict[str, Any]] = {
        "building": BUILDING,
        "hazard": HAZARD,
        "design": BRIEF,
        "motions": MOTIONS,
        "limits": {"drift_ratio": "1.5 %"},
    }

    building = Nested(BuildingSchema, required=True)
    motions = Nested(MotionsSchema, required=True)
    hazard = HazardField()
    dampers = DampersField()
    design = Nested(FiveStepBriefSchema)
    engine = Choice(*ENGINES, "both")
    time_step = Quantity(TIME)
    bare = Boolean()
    limits = Nested(LimitsSchema)
    governing = Choice(*get_args(Governing))
    collapse_drift_ratio = Ratio()
    histories = HistoriesField()
    bounds = Boolean()
    schedule = ScheduleField()
