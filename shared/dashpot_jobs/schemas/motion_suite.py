"""The body of a motion suite."""

from typing import Any, ClassVar

from dashpot.motion_suite import MotionSuiteRequest
from dashpot_jobs.schemas.base import ModelSchema
from dashpot_jobs.schemas.building import BuildingSchema
from dashpot_jobs.schemas.examples import HAZARD, MOTIONS
from dashpot_jobs.schemas.fields import Nested, Quantity
from dashpot_jobs.schemas.hazard import HazardField
from dashpot_jobs.schemas.motions import MotionsSchema
from dashpot_jobs.schemas.quantities import TIME


class MotionSuiteSchema(ModelSchema):
    model = MotionSuiteRequest
    example: ClassVar[dict[str, Any]] = {
        "hazard": HAZARD,
        "period": "1.2 s",
        "motions": MOTIONS,
    }

    hazard = HazardField(required=True)
    motions = Nested(MotionsSchema, required=True)
    period = Quantity(TIME)
    building = Nested(BuildingSchema)
