"""What the engineer asks of a calibration."""

from dataclasses import dataclass
from typing import Literal, get_args

from dashpot.core.ranges import Range, check_choice
from dashpot.core.values import freeze
from dashpot.design import FiveStepBrief, Target
from dashpot.model import Direction, LayoutEntry

# The fields of a verification's ``Reduction``.
Measure = Literal["base_shear", "frame_shear", "roof_displacement", "drift_ratio", "acceleration"]


@dataclass(frozen=True, kw_only=True)
class ReductionTarget:
    """The share of the bare elastic building's mean peak response that dampers are to remove."""

    reduction: float
    response: Measure = "base_shear"
    tolerance: float = 0.005  # by how much the reduction may pass the target

    def __post_init__(self) -> None:
        Range(0.01, 0.99, fraction=True).check(self.reduction, "reduction")
        check_choice(self.response, get_args(Measure), "response")
        Range(0.0005, 0.1, fraction=True).check(self.tolerance, "tolerance")


@dataclass(frozen=True, kw_only=True)
class CalibrationBrief:
    """Everything that a calibration needs besides the building, the hazard and the records."""

    layout: tuple[LayoutEntry, ...]
    target: ReductionTarget
    direction: Direction | None = None  # by default x, or the plane of a 2D building
    exponent: float = 1.0  # α, of the final dampers
    mass_factor: float | None = None  # λ of the direct procedure; only the factors M depend on it

    def __post_init__(self) -> None:
        freeze(self)
        self._direct(0.1)  # which checks the fields that the two share

    def _direct(self, added_damping: float) -> FiveStepBrief:
        return FiveStepBrief(
            layout=self.layout,
            target=Target(added_damping=added_damping),
            direction=self.direction,
            exponent=self.exponent,
            mass_factor=self.mass_factor,
        )
