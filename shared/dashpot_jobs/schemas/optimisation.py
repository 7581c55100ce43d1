"""The body of an optimisation."""

import dataclasses
from typing import Any, ClassVar, get_args

from dashpot.engines.running import ENGINES
from dashpot.optimisation import Margins, Objective, OptimisationBrief, OptimisationRequest
from dashpot_jobs.schemas import _options
from dashpot_jobs.schemas._catalogue import CatalogueField, MaxSizesField
from dashpot_jobs.schemas.base import ModelSchema
from dashpot_jobs.schemas.building import BuildingSchema
from dashpot_jobs.schemas.dampers import LayoutField
from dashpot_jobs.schemas.examples import BUILDING, HAZARD, MOTIONS
from dashpot_jobs.schemas.fields import Boolean, Choice, Integer, Nested, Number, Ratio
from dashpot_jobs.schemas.hazard import HazardField
from dashpot_jobs.schemas.motions import MotionsSchema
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
    layout = LayoutField(required=True, doc="Where dampers may go. Some places may get none.")
    motions = Nested(MotionsSchema, required=True)
    hazard = HazardField(doc="Needed to generate or to scale records.")
    limits = Nested(LimitsSchema, required=True, doc="drift_ratio, and any of the others.")
    exponent = Number(doc="α of every damper.")
    objective = Choice(*get_args(Objective), doc="The sum, over all devices, to make least.")
    governing = _options.governing()
    margins = Nested(MarginsSchema, doc="The share of each limit that the search leaves unused.")
    max_designs = Integer(doc="The most to try; by default it follows the number of positions.")
    max_sizes = MaxSizesField()
    catalogue = CatalogueField()
    schedule = ScheduleField()
    engine = Choice(*ENGINES, doc="Of the proof; by default opensees. The search is always native.")
    bounds = Boolean(doc="Search and prove with the dampers at their lower and upper bounds too.")
    time_step = _options.time_step()
    collapse_drift_ratio = Ratio(doc="A run that passes this drift ratio has collapsed.")

    def build(self, values: dict[str, Any]) -> OptimisationRequest:
        names = (field.name for field in dataclasses.fields(OptimisationBrief))
        brief = OptimisationBrief(**{name: values.pop(name) for name in names if name in values})
        return OptimisationRequest(**values, brief=brief)
