"""What the engineer asks of the capacity spectrum method."""

from dataclasses import dataclass
from typing import Literal, get_args

from dashpot.core.ranges import Range, check_choice
from dashpot.core.values import check_name, freeze
from dashpot.errors import InputError
from dashpot.model import Damper, Direction
from dashpot.model.dampers import EXPONENT
from dashpot.pushover import Pushover

Method = Literal["equivalent_damping", "inelastic_spectra"]
ReductionRule = Literal["asce7", "ec8", "ec8_unfloored", "bantilas"]
VelocityShape = Literal["envelope", "modal", "deformed"]

DISPLACEMENT = Range(1e-6, 20, "m")


@dataclass(frozen=True, kw_only=True)
class CapacitySource:
    """A building's capacity: a curve as a program exported it, or a pushover of the building.

    Attributes:
        curve [m, N]: Points of roof displacement and base shear.
        pushover: A pushover of the same building, instead of a curve.
        ultimate_displacement [m]: Roof displacement at which the curve ends, and as far as which
            it is idealised.
        job: Id of the service's job that ran the pushover, for a report to cite. The service
            looks ``pushover`` up by it; elsewhere, give ``pushover`` too.
    """

    curve: tuple[tuple[float, float], ...] | None = None
    pushover: Pushover | None = None
    ultimate_displacement: float | None = None
    job: str | None = None

    def __post_init__(self) -> None:
        freeze(self)
        if (self.curve is None) == (self.pushover is None and self.job is None):
            raise InputError("give exactly one of curve and pushover")
        DISPLACEMENT.check(self.ultimate_displacement, "ultimate_displacement")


@dataclass(frozen=True, kw_only=True)
class PerformanceTarget:
    """The limit to stay within. Give one of the first three."""

    roof_displacement: float | None = None  # m
    drift_ratio: float | None = None  # of the worst storey; in 3D, of the worst frame
    limit_state: str | None = None  # the name of one of the pushover's
    max_added_damping: float = 0.5  # where the search ends

    def __post_init__(self) -> None:
        if (self.roof_displacement, self.drift_ratio, self.limit_state).count(None) != 2:
            raise InputError("give exactly one of roof_displacement, drift_ratio and limit_state")
        DISPLACEMENT.check(self.roof_displacement, "roof_displacement")
        Range(1e-5, 0.2, fraction=True).check(self.drift_ratio, "drift_ratio")
        check_name(self.limit_state, 200, "limit_state")
        Range(0.01, 0.95, fraction=True).check(self.max_added_damping, "max_added_damping")


@dataclass(frozen=True, kw_only=True)
class CapacityBrief:
    """At most one of ``added_damping``, ``dampers`` and ``target``. With none, it is bare."""

    method: Method = "equivalent_damping"
    direction: Direction | None = None  # by default the pushover's, or the building's own default
    added_damping: float | None = None  # ξve: in the elastic mode, at the displacement found
    dampers: tuple[Damper, ...] = ()
    target: PerformanceTarget | None = None
    exponent: float | None = None  # α, of added_damping or of a target; by default 1
    hysteresis_factor: float = 0.5  # qh, for equivalent_damping
    reduction_rule: ReductionRule | None = None  # by default that of the method's paper
    adaptive_damping: bool = False  # for inelastic_spectra; the other method always adapts
    velocity_shape: VelocityShape = "envelope"

    def __post_init__(self) -> None:
        freeze(self)
        check_choice(self.method, get_args(Method), "method")
        check_choice(self.velocity_shape, get_args(VelocityShape), "velocity_shape")
        if self.reduction_rule is not None:
            check_choice(self.reduction_rule, get_args(ReductionRule), "reduction_rule")
        Range(0, 0.95, fraction=True).check(self.added_damping, "added_damping")
        EXPONENT.check(self.exponent, "exponent")
        Range(0, 1, fraction=True).check(self.hysteresis_factor, "hysteresis_factor")
        given = [
            n for n in ("added_damping", "dampers", "target") if vars(self)[n] not in (None, ())
        ]
        if len(given) > 1:
            raise InputError(f"give {given[0]} or {given[1]}, not both", given[1])
        if any(self.exponent not in (None, damper.exponent) for damper in self.dampers):
            raise InputError("differs from the dampers' own: set it on each damper", "exponent")

    @property
    def rule(self) -> ReductionRule:
        """The damping reduction rule in force."""
        return self.reduction_rule or (
            "bantilas" if self.method == "inelastic_spectra" else "asce7"
        )
