"""What the engineer asks of the direct five-step procedure."""

from dataclasses import dataclass
from typing import Literal, get_args

from dashpot.core.ranges import Range, check_choice, check_count
from dashpot.core.values import DIRECTIONS, PerStorey, freeze
from dashpot.damping.layout import check_unnamed
from dashpot.errors import InputError
from dashpot.model import Direction, LayoutEntry
from dashpot.model.dampers import EXPONENT, MAX_DAMPERS
from dashpot.model.distributions import distribution_name

WorkingVelocity = Literal["storey", "average"]
SizingMethod = Literal["paper", "complex_modes"]

ADDED_DAMPING = Range(0.001, 0.95, fraction=True)


@dataclass(frozen=True, kw_only=True)
class Target:
    """Either the damping to add, or the share of the elastic base shear to remove."""

    added_damping: float | None = None  # ξv
    reduction: float | None = None  # 1 − ηtot, so q and ψ count towards it

    def __post_init__(self) -> None:
        if (self.added_damping is None) == (self.reduction is None):
            raise InputError("give exactly one of added_damping and reduction")
        ADDED_DAMPING.check(self.added_damping, "added_damping")
        Range(0.001, 0.99, fraction=True).check(self.reduction, "reduction")


@dataclass(frozen=True, kw_only=True)
class Combination:
    """How much of each equivalent static analysis acts at the instant of peak acceleration."""

    esa1: float  # CF1
    esa2: float  # CF2

    def __post_init__(self) -> None:
        for field, value in vars(self).items():
            Range(0, 1, fraction=True).check(value, field)


@dataclass(frozen=True, kw_only=True)
class FiveStepBrief:
    """Everything that a five-step design needs besides the building and the hazard."""

    layout: tuple[LayoutEntry, ...]
    target: Target
    distribution: str | None = None  # of the whole layout; numeric shares multiply it
    direction: Direction | None = None  # by default x, or the plane of a 2D building
    exponent: float = 1.0  # α
    behaviour_factor: float = 1.0  # q
    coupling: float = 1.0  # ψ
    mass_factor: float | None = None  # λ; by default EC8's rule
    velocity_factor: PerStorey = 1.0  # M, for the higher modes
    inelastic_factor: PerStorey = 1.0  # r
    working_velocity: WorkingVelocity = "storey"
    combination: Combination | None = None  # by default from the phase of the peak force
    sizing_method: SizingMethod = "paper"  # Eq. 3, or Eq. 3 scaled until it gives the target

    def __post_init__(self) -> None:
        freeze(self)
        check_count(self.layout, 1, MAX_DAMPERS, "layout")
        if self.distribution is not None:
            name = distribution_name(self.distribution, "distribution")
            object.__setattr__(self, "distribution", name)
            check_unnamed(self.layout, "distribution")
        if self.direction is not None:
            check_choice(self.direction, DIRECTIONS, "direction")
        EXPONENT.check(self.exponent, "exponent")
        Range(1, 10).check(self.behaviour_factor, "behaviour_factor")
        Range(0.25, 4).check(self.coupling, "coupling")
        Range(0.1, 1.5, fraction=True).check(self.mass_factor, "mass_factor")
        Range(0.1, 10).check(self.velocity_factor, "velocity_factor")
        Range(0.1, 2).check(self.inelastic_factor, "inelastic_factor")
        check_choice(self.working_velocity, get_args(WorkingVelocity), "working_velocity")
        check_choice(self.sizing_method, get_args(SizingMethod), "sizing_method")
