"""The margins between a device's computed peaks and what is ordered."""

from dataclasses import dataclass
from typing import Literal, get_args

from dashpot.core.ranges import Range, check_choice

StrokeBasis = Literal["greatest", "governing"]

LOWER_BOUND = Range(0.2, 1, fraction=True)
UPPER_BOUND = Range(1, 3, fraction=True)


@dataclass(frozen=True, kw_only=True)
class ScheduleOptions:
    """The bounds are factors on every device's C, which are 1 ∓ ``tolerance`` unless given."""

    tolerance: float = 0.15  # td, on the force at a given velocity
    lower_bound: float | None = None
    upper_bound: float | None = None
    velocity_factor: float = 1.5  # the excess of velocity that the design force allows for
    reliability_factor: float | None = None  # in place of (1 + td)·velocity_factor^α
    stroke_factor: float = 1.0  # on the stroke at the bounds
    # Whether the stroke covers every run, or the governing peak alone, which may be a mean.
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
        return 1 - self.tolerance if self.lower_bound is None else self.lower_bound

    @property
    def upper(self) -> float:
        return 1 + self.tolerance if self.upper_bound is None else self.upper_bound


DEFAULT_OPTIONS = ScheduleOptions()
