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
    """The target of a calibration: a reduction of the elastic building's mean peak response.

    Attributes:
        reduction [-]: Share of the response without dampers that the dampers are to remove.
        response: The response to reduce. ``base_shear`` includes the damper forces, and
            ``frame_shear`` is the first storey's without them. Drift ratio and acceleration are the
            greatest in any frame.
        tolerance [-]: By how much the reduction may exceed the target.
    """

    reduction: float
    response: Measure = "base_shear"
    tolerance: float = 0.005

    def __post_init__(self) -> None:
        Range(0.01, 0.99, fraction=True).check(self.reduction, "reduction")
        check_choice(self.response, get_args(Measure), "response")
        Range(0.0005, 0.1, fraction=True).check(self.tolerance, "tolerance")


@dataclass(frozen=True, kw_only=True)
class CalibrationBrief:
    """The options of a calibration: all but the building, the hazard and the records.

    Attributes:
        layout: Where dampers may go, and their relative sizes.
        target: The reduction of response to achieve.
        direction: Direction of the design. By default that of the records.
        exponent [-]: Velocity exponent, α, of the final dampers.
        mass_factor [-]: Modal mass factor, λ, of the direct five-step procedure. Only the reported
            velocity factors M depend on it.
    """

    layout: tuple[LayoutEntry, ...]
    target: ReductionTarget
    direction: Direction | None = None
    exponent: float = 1.0
    mass_factor: float | None = None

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
