"""The options of a design by distributions."""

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
"""`simplified` ignores the floors' rotation, and `extended` designs on the whole 3D mode."""


MAX_DISTRIBUTIONS = 16


@dataclass(frozen=True, kw_only=True)
class RoofDisplacement:
    """Peak displacement of the roof's mass centre with the dampers, in each direction.

    Attributes:
        x [m]: Peak displacement along x, under ground motion along x.
        y [m]: Peak displacement along y, under ground motion along y.
    """

    x: float | None = None
    y: float | None = None

    def __post_init__(self) -> None:
        for field, value in vars(self).items():
            DISPLACEMENT.check(value, field)


@dataclass(frozen=True, kw_only=True)
class Capacities:
    """Capacity curves of the building without dampers, one for each direction.

    Attributes:
        x: Capacity curve for loading along x.
        y: Capacity curve for loading along y.
    """

    x: CapacitySource | None = None
    y: CapacitySource | None = None


@dataclass(frozen=True, kw_only=True)
class DistributionBrief:
    """Options of a design by the damper distributions of Landi et al. (2020).

    Attributes:
        layout: Where dampers may go. Each direction in which it names a frame is designed.
        added_damping [-]: Damping ratio ξve to add to each direction's elastic mode, as a fraction
            of critical.
        exponent [-]: Velocity exponent α of the dampers; 1 is linear.
        method: `simplified` designs each direction alone and ignores the floors' rotation (Eq. 5).
            `extended` takes each frame's own drift in the 3D modes, and sizes both directions
            together (Eqs. 6, 9 and 10).
        distributions: The distributions to design, by name or acronym; by default all seven.
            `efficient_storeys(n)` keeps dampers in at least n storeys of each frame.
        roof_displacement [m]: Peak displacement of the roof's mass centre with the dampers: one
            value for both directions, or one for each. Nonlinear dampers need this, or else a
            hazard and a capacity curve.
        capacity_method: The capacity spectrum method that finds the roof displacement from a
            capacity curve.
        hysteresis_factor [-]: Factor qh on the frame's hysteretic damping in that method: the area
            of its real hysteresis loop over that of the ideal one.
        reduction_rule: The rule that reduces the spectrum for damping in that method. By default
            the method's own.
    """

    layout: tuple[LayoutEntry, ...]
    added_damping: float
    exponent: float = 1.0
    method: Method = "extended"
    distributions: tuple[str, ...] = DISTRIBUTIONS
    roof_displacement: RoofDisplacement | float | None = None
    capacity_method: CapacityMethod = "equivalent_damping"
    hysteresis_factor: float = 0.5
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
