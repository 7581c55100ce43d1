"""The inputs of the capacity spectrum method: the capacity curve, the target and the options."""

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
            it is idealised. By default it is idealised as far as 1.5 times the demand.
        job: Id of a pushover job of this building that has succeeded. The service looks the
            pushover up by it. In Python it is only cited in reports, so give ``pushover`` too.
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
    """A limit on the building's response, for which the least added damping is to be found.

    Give exactly one of `roof_displacement`, `drift_ratio` and `limit_state`.

    Attributes:
        roof_displacement [m]: Greatest allowed displacement of the roof's mass centre.
        drift_ratio [-]: Greatest allowed drift ratio of any storey, as a fraction. In 3D it applies
            to every frame.
        limit_state: Name of one of the pushover's limit states.
        max_added_damping [-]: Greatest added damping ratio to try, as a fraction of critical.
    """

    roof_displacement: float | None = None
    drift_ratio: float | None = None
    limit_state: str | None = None
    max_added_damping: float = 0.5

    def __post_init__(self) -> None:
        if (self.roof_displacement, self.drift_ratio, self.limit_state).count(None) != 2:
            raise InputError("give exactly one of roof_displacement, drift_ratio and limit_state")
        DISPLACEMENT.check(self.roof_displacement, "roof_displacement")
        Range(1e-5, 0.2, fraction=True).check(self.drift_ratio, "drift_ratio")
        check_name(self.limit_state, 200, "limit_state")
        Range(0.01, 0.95, fraction=True).check(self.max_added_damping, "max_added_damping")


@dataclass(frozen=True, kw_only=True)
class CapacityBrief:
    """Options of a capacity spectrum assessment: the method, and the dampers or the target.

    Give at most one of `added_damping`, `dampers` and `target`. With none of them, the building is
    assessed without dampers.

    Attributes:
        method: `equivalent_damping` reads an elastic spectrum at the secant period, with hysteretic
            damping (Landi et al. 2020, section 2). `inelastic_spectra` reads a constant-ductility
            spectrum at the elastic period (Bantilas et al. 2017).
        direction: Direction of the ground motion. By default the pushover's, or else x or the plane
            of a 2D building.
        added_damping [-]: Damping ratio ξve that dampers add to the elastic mode at the performance
            point, as a fraction of critical.
        dampers: Sized dampers. Their braces and columns are taken as rigid.
        target: A limit on the response, for which the least added damping is found.
        exponent [-]: Velocity exponent α of the dampers that `added_damping` or `target` stands
            for. By default 1.
        hysteresis_factor [-]: Factor qh on the frame's hysteretic damping, for
            `equivalent_damping`: the area of its real hysteresis loop over that of the ideal one.
        reduction_rule: The rule that reduces the spectrum for damping: `asce7` (Table 18.7-1),
            `ec8` (η of at least 0.55), `ec8_unfloored`, or `bantilas` (Eqs. 21 and 22). By default
            `asce7` for `equivalent_damping`, and `bantilas` for `inelastic_spectra`.
        adaptive_damping: For `inelastic_spectra`, whether the dampers' damping grows with ductility
            as μ^(1−α/2). For `equivalent_damping` it always does.
        velocity_shape: How the peak velocity is shared among the storeys: by the elastic mode
            (`modal`), by the pushover's `deformed` shape, or the greater of the two (`envelope`).
            Without a pushover they are the same.
    """

    method: Method = "equivalent_damping"
    direction: Direction | None = None
    added_damping: float | None = None
    dampers: tuple[Damper, ...] = ()
    target: PerformanceTarget | None = None
    exponent: float | None = None
    hysteresis_factor: float = 0.5
    reduction_rule: ReductionRule | None = None
    adaptive_damping: bool = False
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
