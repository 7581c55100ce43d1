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

    frame = Text(doc="With none, all frames, where their own entry gives no value.")
    columns = OneOrList(
        OneOrList(Ratio(), MAX_BAYS + 1),
        doc="Chord rotation in radians, elastic part included: by storey, then by column line.",
    )
    beams = OneOrList(
        OneOrList(Ratio(), MAX_BAYS),
        doc="Chord rotation in radians, elastic part included: by storey, then by bay.",
    )
    drift_ratio = OneOrList(Ratio(), doc="For shear frames, by storey.")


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
    pattern = Choice(*get_args(Pattern), doc="Forces go as mass times mode shape, height, or 1.")
    roof_drift_ratio = Ratio(doc="How far to push: roof displacement over the building's height.")
    limit_states = ListOf(Nested(LimitStateSchema), MAX_LIMIT_STATES)
