"""What the engineer asks of an optimisation."""

from dataclasses import dataclass, field
from typing import Literal, get_args

from dashpot.core.ranges import Range, check_choice, check_count
from dashpot.core.values import DIRECTIONS, freeze
from dashpot.errors import InputError
from dashpot.model import Direction, LayoutEntry
from dashpot.model.dampers import EXPONENT
from dashpot.optimisation.catalogue import CatalogueDevice, check_catalogue, check_max_sizes
from dashpot.schedule import ScheduleOptions
from dashpot.verification import Governing, Limits

Objective = Literal["total_force", "total_coefficient"]

MAX_POSITIONS = 300
MARGIN = Range(0, 0.5, fraction=True)
DESIGNS = Range(30, 5000)


@dataclass(frozen=True, kw_only=True)
class Margins:
    """The share of each limit that the search leaves unused, so that another engine agrees."""

    drift_ratio: float = 0.002
    residual_drift_ratio: float = 0.03
    acceleration: float = 0.01
    damper_force: float = 0.005
    damper_stroke: float = 0.005

    def __post_init__(self) -> None:
        for name, margin in vars(self).items():
            MARGIN.check(margin, name)


@dataclass(frozen=True, kw_only=True)
class OptimisationBrief:
    """Everything that an optimisation needs besides the building and the records."""

    layout: tuple[LayoutEntry, ...]  # where dampers may go
    limits: Limits
    exponent: float = 1.0  # α
    objective: Objective = "total_force"
    governing: Governing | None = None  # by default the mean from seven records up, else the worst
    direction: Direction | None = None  # by default x, or the plane of a 2D building
    margins: Margins = field(default_factory=Margins)
    max_designs: int | None = None  # tried on the suite; by default it follows the positions
    max_sizes: int | None = None  # distinct values of C
    catalogue: tuple[CatalogueDevice, ...] | None = None
    schedule: ScheduleOptions = field(default_factory=ScheduleOptions)  # what ratings must cover
    bounds: bool = False  # the limits must hold at the schedule's lower and upper bounds too

    def __post_init__(self) -> None:
        freeze(self)
        check_count(self.layout, 1, MAX_POSITIONS, "layout")
        if self.limits.drift_ratio is None:
            raise InputError("is needed: it is what the dampers are for", "limits", "drift_ratio")
        EXPONENT.check(self.exponent, "exponent")
        check_choice(self.objective, get_args(Objective), "objective")
        if self.governing is not None:
            check_choice(self.governing, get_args(Governing), "governing")
        if self.direction is not None:
            check_choice(self.direction, DIRECTIONS, "direction")
        DESIGNS.check(self.max_designs, "max_designs")
        check_max_sizes(self.max_sizes)
        check_catalogue(self.catalogue, self.exponent)
