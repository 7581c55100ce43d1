"""The options of an optimisation."""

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
    """Fraction of each limit that the search leaves unused, so that a second engine agrees.

    A wider margin also allows for the difference between one suite of records and another.

    Attributes:
        drift_ratio [-]: Margin on the limit on the peak drift ratio.
        residual_drift_ratio [-]: Margin on the limit on the residual drift ratio.
        acceleration [-]: Margin on the limit on the floor acceleration.
        damper_force [-]: Margin on the limit on a device's force, and on a catalogue's rated
            forces.
        damper_stroke [-]: Margin on the limit on a device's stroke, and on a catalogue's strokes.
    """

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
    """Options of an optimisation: where dampers may go, the limits, and what to minimise.

    Attributes:
        layout: Where dampers may go. A position that needs no damper gets none, and shares are not
            used.
        limits: Limits on the response and on the devices. That on the drift ratio is required.
        exponent [-]: Velocity exponent α of the dampers; 1 is linear.
        objective: What to minimise: `total_force`, the sum of all devices' peak forces, or
            `total_coefficient`, the sum of their coefficients.
        governing: Whether limits apply to the `mean` of the runs' peaks, or to their `max`. By
            default the mean from seven records up.
        direction: Direction of the main ground motion. By default x, or the plane of a 2D building.
        margins: Fraction of each limit that the search leaves unused.
        max_designs [-]: Maximum number of designs to run while every coefficient is free. By
            default 50, and 8 more for each position, up to 1200.
        max_sizes [-]: Maximum number of different coefficients, and so of rows in the schedule. By
            default any number.
        catalogue: Devices to choose from. Their total price, or without prices their total rated
            force, then replaces the objective.
        schedule: The bounds and factors that give the design values, which a device's ratings must
            cover.
        bounds: Whether the limits must also hold with the devices at their lower and upper bound
            properties. It takes three times the runs.
    """

    layout: tuple[LayoutEntry, ...]
    limits: Limits
    exponent: float = 1.0
    objective: Objective = "total_force"
    governing: Governing | None = None
    direction: Direction | None = None
    margins: Margins = field(default_factory=Margins)
    max_designs: int | None = None
    max_sizes: int | None = None
    catalogue: tuple[CatalogueDevice, ...] | None = None
    schedule: ScheduleOptions = field(default_factory=ScheduleOptions)
    bounds: bool = False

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
