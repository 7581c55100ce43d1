"""The body of an optimisation."""

import dataclasses
from typing import Any, ClassVar, get_args

from dashpot.engines.running import ENGINES
from dashpot.optimisation import Margins, Objective, OptimisationBrief, OptimisationRequest
from dashpot.optimisation.catalogue import MAX_CATALOGUE
from dashpot.verification import Governing
from dashpot_jobs.schemas._catalogue import CatalogueDeviceSchema
from dashpot_jobs.schemas.base import ModelSchema
from dashpot_jobs.schemas.building import BuildingSchema
from dashpot_jobs.schemas.dampers import LayoutField
from dashpot_jobs.schemas.examples import BUILDING, HAZARD, MOTIONS
from dashpot_jobs.schemas.fields import (
    Boolean,
    Choice,
    Integer,
    ListOf,
    Nested,
    Number,
    Quantity,
    Ratio,
)
from dashpot_jobs.schemas.hazard import HazardField
from dashpot_jobs.schemas.motions import MotionsSchema
from dashpot_jobs.schemas.quantities import TIME
from dashpot_jobs.schemas.schedule import ScheduleField
from dashpot_jobs.schemas.verification import LimitsSchema


class MarginsSchema(ModelSchema):
    model = Margins

    drift_ratio = Ratio()
    residual_drift_ratio = Ratio()
    acceleration = Ratio()
    damper_force = Ratio()
    damper_stroke = Ratio()


class OptimisationSchema(ModelSchema):
    model = OptimisationBrief
    described_by = (OptimisationRequest,)
    example: ClassVar[dict[str, Any]] = {
        "building": BUILDING,
        "hazard": HAZARD,
        "layout": [{"bay": 2}],
        "exponent": 0.3,
        "motions": MOTIONS,
        "limits": {"drift_ratio": "0.7 %"},
    }

    building = Nested(BuildingSchema, required=True)
    layout = LayoutField(required=True)
    motions = Nested(MotionsSchema, required=True)
    hazard = HazardField()
    limits = Nested(LimitsSchema, required=True)
    exponent = Number()
    objective = Choice(*get_args(Objective))
    governing = Choice(*get_args(Governing))
    margins = Nested(MarginsSchema)
    max_designs = Integer()
    max_sizes = Integer()
    catalogue = ListOf(Nested(CatalogueDeviceSchema), MAX_CATALOGUE)
    schedule = ScheduleField()
    engine = Choice(*ENGINES)
    bounds = Boolean()
    time_step = Quantity(TIME)
    collapse_drift_ratio = Ratio()

    def build(self, values: dict[str, Any]) -> OptimisationRequest:
        names = (field.name for field in dataclasses.fields(OptimisationBrief))
        brief = OptimisationBrief(**{name: values.pop(name) for name in names if name in values})
        return OptimisationRequest(**values, brief=brief)
