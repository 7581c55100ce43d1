"""The margins between a device's computed peaks and what is ordered."""

from dataclasses import dataclass
from typing import Literal, get_args

from dashpot.core.ranges import Range, check_choice

StrokeBasis = Literal["greatest", "governing"]

LOWER_BOUND = Range(0.2, 1, fraction=True)
UPPER_BOUND = Range(1, 3, fraction=True)


@dataclass(frozen=True, kw_only=True)
class ScheduleOptions:
    """The property bounds and factors that turn a device's peak demands into design values.

    Attributes:
        tolerance [-]: td, the manufacturer's tolerance on the force at a given velocity. It sets
            both bounds by default.
        lower_bound [-]: Least C over the nominal C; by default 1 − tolerance.
        upper_bound [-]: Greatest C over the nominal C; by default 1 + tolerance.
        velocity_factor [-]: Factor on the peak velocity that the design force allows for.
        reliability_factor [-]: γv, the factor on the peak force; by default (1 +
            tolerance)·velocity_factor^α.
        stroke_factor [-]: Factor on the stroke within the bounds: your margin for temperature,
            installation and a stronger earthquake. The default has none.
        stroke_basis: With ``greatest``, the design stroke covers every run. With ``governing`` it
            covers only the peak on which the limits are checked, which may be a mean.
    """

    tolerance: float = 0.15
    lower_bound: float | None = None
    upper_bound: float | None = None
    velocity_factor: float = 1.5
    reliability_factor: float | None = None
    stroke_factor: float = 1.0
    stroke_basis: StrokeBasis = "greatest"

    def __post_init__(self) -> None:
        Range(0, 0.8, fraction=True).check(self.tolerance, "tolerance")
        LOWER_BOUND.check(self.lower_bound, "lower_bound")
        UPPER_BOUND.check(self.upper_bound, "upper_bound")
        Range(1, 5).check(self.velocity_factor, "velocity_factor")
        Range(1, 10).check(self.reliability_factor, "reliability_factor")
        Range(1, 5).check(self.stroke_factor, "stroke_factor")
        check_choice(self.stroke_basis, get_args(StrokeBasis), "stroke_basis")

    @property
    def lower(self) -> float:
        """The lower bound that applies: the least C over the nominal C."""
        return 1 - self.tolerance if self.lower_bound is None else self.lower_bound

    @property
    def upper(self) -> float:
        """The upper bound that applies: the greatest C over the nominal C."""
        return 1 + self.tolerance if self.upper_bound is None else self.upper_bound


DEFAULT_OPTIONS = ScheduleOptions()
