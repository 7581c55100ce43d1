"""The body of a snap-back test."""

from typing import Any, ClassVar

from dashpot.core.values import DIRECTIONS
from dashpot.engines.running import ENGINES
from dashpot.snap_back import SnapBackRequest
from dashpot_jobs.schemas.base import ModelSchema
from dashpot_jobs.schemas.building import BuildingSchema
from dashpot_jobs.schemas.dampers import DampersField
from dashpot_jobs.schemas.examples import BUILDING
from dashpot_jobs.schemas.fields import Choice, Integer, Nested, Quantity
from dashpot_jobs.schemas.quantities import LENGTH, TIME


class SnapBackSchema(ModelSchema):
    model = SnapBackRequest
    example: ClassVar[dict[str, Any]] = {
        "building": BUILDING,
        "dampers": [{"storey": storey, "bay": 2, "coefficient": 2e6} for storey in (1, 2, 3)],
        "roof_displacement": "30 mm",
    }

    building = Nested(BuildingSchema, required=True)
    dampers = DampersField()
    direction = Choice(*DIRECTIONS)
    roof_displacement = Quantity(LENGTH)
    cycles = Integer()
    engine = Choice(*ENGINES)
    time_step = Quantity(TIME)
