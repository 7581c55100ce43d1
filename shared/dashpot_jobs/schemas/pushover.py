"""The body of a pushover."""

from typing import Any, ClassVar, get_args

from dashpot.core.values import DIRECTIONS
from dashpot.model.building import MAX_FRAMES
from dashpot.model.frames import MAX_BAYS
from dashpot.pushover import Capacity, LimitState, Pattern, PushoverRequest, Sense
from dashpot.pushover.procedure import MAX_LIMIT_STATES
from dashpot_jobs.schemas.base import ModelSchema
from dashpot_jobs.schemas.building import BuildingSchema
from dashpot_jobs.schemas.examples import BUILDING
from dashpot_jobs.schemas.fields import Choice, ListOf, Nested, OneOrList, Ratio, Text


class CapacitySchema(ModelSchema):
    model = Capacity

    frame = Text()
    columns = OneOrList(OneOrList(Ratio(), MAX_BAYS + 1))
    beams = OneOrList(OneOrList(Ratio(), MAX_BAYS))
    drift_ratio = OneOrList(Ratio())


class LimitStateSchema(ModelSchema):
    model = LimitState

    name = Text(required=True)
    capacities = ListOf(Nested(CapacitySchema), MAX_FRAMES + 1, required=True)


class PushoverSchema(ModelSchema):
    model = PushoverRequest
    example: ClassVar[dict[str, Any]] = {
        "building": {**BUILDING, "p_delta": True},
        "pattern": "modal",
        "roof_drift_ratio": "4 %",
        "limit_states": [{"name": "life safety", "capacities": [{"columns": 0.03, "beams": 0.04}]}],
    }

    building = Nested(BuildingSchema, required=True)
    direction = Choice(*DIRECTIONS)
    sense = Choice(*get_args(Sense))
    pattern = Choice(*get_args(Pattern))
    roof_drift_ratio = Ratio()
    limit_states = ListOf(Nested(LimitStateSchema), MAX_LIMIT_STATES)
