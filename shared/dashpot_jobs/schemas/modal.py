"""The body of a modal analysis."""

from typing import Any, ClassVar, get_args

from dashpot.core.values import DIRECTIONS
from dashpot.modal import Amplitude, ModalBrief, ModalRequest, ShapeName
from dashpot.model.building import MAX_STOREYS
from dashpot.model.dampers import MAX_DAMPERS
from dashpot_jobs.schemas import quantities as q
from dashpot_jobs.schemas.base import ModelSchema
from dashpot_jobs.schemas.building import BuildingSchema
from dashpot_jobs.schemas.dampers import DampersField
from dashpot_jobs.schemas.examples import BUILDING
from dashpot_jobs.schemas.fields import (
    Choice,
    ListOf,
    Nested,
    Number,
    OneOrList,
    Quantity,
    Ratio,
    WordOr,
    wrong_type,
)


class AmplitudeSchema(ModelSchema):
    model = Amplitude

    roof_displacement = Quantity(q.LENGTH)
    stroke = OneOrList(Quantity(q.LENGTH), MAX_DAMPERS)
    velocity = OneOrList(Quantity(q.VELOCITY), MAX_DAMPERS)


class _ShapeField(WordOr):
    def read(self, value: Any) -> Any:
        if not isinstance(value, list) and value not in self.words:
            raise wrong_type('"linear", "modal" or a list of floor displacements', value)
        return super().read(value)


class ModalSchema(ModelSchema):
    model = ModalBrief
    described_by = (ModalRequest,)
    example: ClassVar[dict[str, Any]] = {
        "building": BUILDING,
        "dampers": [
            {"storey": storey, "bay": 2, "coefficient": "2000 kN s/m", "stiffness": "250 kN/mm"}
            for storey in (1, 2, 3)
        ],
        "shape": "modal",
        "added_damping": "20 %",
    }

    building = Nested(BuildingSchema, required=True)
    dampers = DampersField()
    direction = Choice(*DIRECTIONS)
    shape = _ShapeField(get_args(ShapeName), ListOf(Number(), 3 * MAX_STOREYS))
    amplitude = Nested(AmplitudeSchema)
    total_coefficient = Quantity(q.LINEAR_COEFFICIENT)
    added_damping = Ratio()

    def build(self, values: dict[str, Any]) -> ModalRequest:
        building = values.pop("building")
        return ModalRequest(building=building, brief=ModalBrief(**values))
