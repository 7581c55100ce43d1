"""The body of a verification."""

from typing import Any, ClassVar

from dashpot.engines.running import ENGINES
from dashpot.verification import Limits, VerificationRequest
from dashpot_jobs.schemas import _options
from dashpot_jobs.schemas.base import ModelSchema
from dashpot_jobs.schemas.building import BuildingSchema
from dashpot_jobs.schemas.dampers import DampersField
from dashpot_jobs.schemas.examples import BRIEF, BUILDING, HAZARD, MOTIONS
from dashpot_jobs.schemas.fields import Boolean, Choice, Nested, Quantity, Ratio
from dashpot_jobs.schemas.five_step import FiveStepBriefSchema
from dashpot_jobs.schemas.hazard import HazardField
from dashpot_jobs.schemas.histories import HistoriesField
from dashpot_jobs.schemas.motions import MotionsSchema
from dashpot_jobs.schemas.quantities import ACCELERATION, FORCE, LENGTH
from dashpot_jobs.schemas.schedule import ScheduleField


class LimitsSchema(ModelSchema):
    model = Limits

    drift_ratio = Ratio(doc="In every storey of every frame.")
    residual_drift_ratio = Ratio()
    acceleration = Quantity(ACCELERATION, doc="Absolute, of any floor at any frame.")
    damper_force = Quantity(FORCE, doc="Of one device.")
    damper_stroke = Quantity(LENGTH, doc="Each way from rest.")
    engine_disagreement = Ratio(doc="In peak drifts and damper forces, on both engines; 1%.")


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
