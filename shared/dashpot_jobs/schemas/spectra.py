"""The body that asks for a hazard's spectrum."""

from typing import Any, ClassVar

from dashpot.hazard import MOST_TABLE_POINTS, SpectrumRequest
from dashpot_jobs.schemas.base import ModelSchema
from dashpot_jobs.schemas.examples import HAZARD
from dashpot_jobs.schemas.fields import ListOf, Number, Quantity, Ratio
from dashpot_jobs.schemas.hazard import HazardField
from dashpot_jobs.schemas.quantities import TIME


class ElasticSpectrumSchema(ModelSchema):
    model = SpectrumRequest
    example: ClassVar[dict[str, Any]] = {
        "hazard": HAZARD,
        "periods": [0, 0.1, 0.2, 0.6, 1, 2, 4],
        "damping": "20 %",
    }

    hazard = HazardField(required=True)
    periods = ListOf(Quantity(TIME), MOST_TABLE_POINTS)
    damping = Ratio()
    eta = Number()
