"""What the engineer asks of a design by distributions."""

from dataclasses import dataclass
from typing import Literal, get_args

from dashpot.capacity import CapacityBrief, CapacitySource, ReductionRule
from dashpot.capacity import Method as CapacityMethod
from dashpot.capacity.brief import DISPLACEMENT
from dashpot.core.ranges import check_choice, check_count
from dashpot.core.values import freeze
from dashpot.damping.layout import check_unnamed
from dashpot.design.brief import ADDED_DAMPING
from dashpot.errors import InputError
from dashpot.model import Direction, LayoutEntry
from dashpot.model.dampers import EXPONENT, MAX_DAMPERS
from dashpot.model.distributions import DISTRIBUTIONS, distribution_name

Method = Literal["simplified", "extended"]

MAX_DISTRIBUTIONS = 16


@dataclass(frozen=True, kw_only=True)
class RoofDisplacement:
    """The peak at the roof's mass centre, in m, with the dampers, for shaking along each axis."""

    x: float | None = None
    y: float | None = None

    def __post_init__(self) -> None:
        for field, value in vars(self).items():
            DISPLACEMENT.check(value, field)


@dataclass(frozen=True, kw_only=True)
class Capacities:
    """The bare building's capacity along each axis."""

    x: CapacitySource | None = None
    y: CapacitySource | None = None


@dataclass(frozen=True, kw_only=True)
class DistributionBrief:
    """Everything that ``distribute`` needs besides the building, the hazard and the capacity."""

    layout: tuple[LayoutEntry, ...]  # each direction that it names is designed
    added_damping: float  # ξve, in the elastic mode of each direction
    exponent: float = 1.0  # α
    method: Method = "extended"
    distributions: tuple[str, ...] = DISTRIBUTIONS  # an acronym is replaced by its name
    roof_displacement: RoofDisplacement | float | None = None  # one value stands for both axes
    # For a roof displacement that comes from a capacity curve.
    capacity_method: CapacityMethod = "equivalent_damping"
    hysteresis_factor: float = 0.5  # qh
    reduction_rule: ReductionRule | None = None

    def __post_init__(self) -> None:
        freeze(self)
        check_count(self.layout, 1, MAX_DAMPERS, "layout")
        check_unnamed(self.layout, "distributions")
        ADDED_DAMPING.check(self.added_damping, "added_damping")
        EXPONENT.check(self.exponent, "exponent")
        check_choice(self.method, get_args(Method), "method")
        if isinstance(self.distributions, str):
            object.__setattr__(self, "distributions", (self.distributions,))
        check_count(self.distributions, 1, MAX_DISTRIBUTIONS, "distributions")
        names: list[str] = []
        for index, given in enumerate(self.distributions):
            name = distribution_name(given, "distributions", index)
            if name in names:
                raise InputError(f"names {name} a second time", "distributions", index)
            names.append(name)
        object.__setattr__(self, "distributions", tuple(names))
        if not isinstance(self.roof_displacement, RoofDisplacement):
            DISPLACEMENT.check(self.roof_displacement, "roof_displacement")
        check_choice(self.capacity_method, get_args(CapacityMethod), "capacity_method")
        self._assessment("x")  # which checks the other two fields

    def _roof(self, direction: Direction) -> float | None:
        given = self.roof_displacement
        if isinstance(given, RoofDisplacement):
            return given.x if direction == "x" else given.y
        return given

    def _assessment(self, direction: Direction) -> CapacityBrief:
        return CapacityBrief(
            method=self.capacity_method,
            direction=direction,
            added_damping=self.added_damping,
            exponent=self.exponent,
            hysteresis_factor=self.hysteresis_factor,
            reduction_rule=self.reduction_rule,
        )
