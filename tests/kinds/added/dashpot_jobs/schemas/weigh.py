"""A made-up analysis, and its schema. A real one has its request and result in ``dashpot``."""

from dataclasses import dataclass

from dashpot.core import Conclusion
from dashpot.errors import InputError, Notice
from dashpot.model import Building
from dashpot.workflow import Workflow, for_each, run_batch
from dashpot_jobs.schemas.base import ModelSchema
from dashpot_jobs.schemas.building import BuildingSchema
from dashpot_jobs.schemas.fields import Nested


@dataclass(frozen=True, kw_only=True)
class Weighing:
    """What a building weighs.

    Attributes:
        total_mass [kg]: Mass of all the floors.
    """

    total_mass: float
    warnings: tuple[Notice, ...]
    conclusion: Conclusion


@dataclass(frozen=True, kw_only=True)
class WeighRequest:
    building: Building

    def run(self) -> Weighing:
        """Add up the floors' masses."""
        if len(self.building.storeys) < 2:
            raise InputError("needs two to add up", "building", "storeys")
        return Weighing(
            total_mass=sum(storey.mass for storey in self.building.storeys),
            warnings=(Notice("no_basement", "No basement was counted."),),
            conclusion=Conclusion(status="informative", summary="It was weighed.", reasons=()),
        )


class WeighSchema(ModelSchema):
    model = WeighRequest

    building = Nested(BuildingSchema, required=True)


def slow_study(request, workspace) -> Workflow[Weighing]:
    """Add up the floors' masses, in a worker."""
    (result,) = yield from run_batch(for_each([request], WeighRequest.run, Weighing))
    return result
