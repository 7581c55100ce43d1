"""What an assessment returns. All are sizes, whichever way the building was pushed."""

from dataclasses import dataclass
from typing import Literal

from dashpot.capacity._lookup import TableReading
from dashpot.capacity.brief import Method, ReductionRule
from dashpot.core import Conclusion
from dashpot.errors import Notice
from dashpot.model import Direction, Position
from dashpot.pushover import Bilinear, FrameDrifts
from dashpot.schedule import Schedule

Points = tuple[tuple[float, float], ...]
Outcome = Literal["one_intersection", "several_intersections", "beyond_curve", "no_intersection"]


@dataclass(frozen=True, kw_only=True)
class CleanCapacity:
    """The curve that was used, and its idealisation."""

    curve: Points  # roof displacement in m and base shear in N, outwards from the origin
    cleaning: tuple[str, ...]  # what was done to the curve as given
    bilinear: Bilinear  # as far as 1.5 times the demand, so it may stop short of the curve's end
    end_displacement: float | None = None  # m; an older result lacks it, so read `end`

    @property
    def end(self) -> float:
        """The roof displacement, in m, at which the capacity ends."""
        return self.end_displacement or self.bilinear.ultimate_displacement


@dataclass(frozen=True, kw_only=True)
class EquivalentOscillator:
    """The elastic-perfectly plastic oscillator: the building's curve over Γ, on the mass m*."""

    period: float  # s, from the idealised stiffness
    yield_displacement: float  # m
    yield_acceleration: float  # m/s²
    ultimate_displacement: float  # m, where the idealisation ends
    inherent_damping: float
    mass: float  # kg, m* = Σmφ
    participation_factor: float  # Γ = Σmφ / Σmφ²
    mass_ratio: float  # the mode's share of the building's mass
    mode_period: float  # s, of the elastic mode, in which supplemental damping is measured
    mode_shape: tuple[float, ...]  # φ, 1 at the roof


@dataclass(frozen=True, kw_only=True)
class StoreyDemand:
    """A storey, and the floor on top of it, at the mass centre."""

    displacement: float  # m
    drift: float  # m
    drift_ratio: float
    velocity: float  # m/s, inter-storey


@dataclass(frozen=True, kw_only=True)
class DamperDemand(Position):
    """One device, along its axis."""

    stroke: float  # m
    velocity: float  # m/s
    force: float  # N


@dataclass(frozen=True, kw_only=True)
class DamperTerm:
    """One entry of the dampers in Landi et al. (2020), Eq. 3."""

    modal_stroke: float  # along its axis, in the mode that is 1 at the roof
    energy_factor: float  # λ(α)
    added_damping: float  # of all its devices


@dataclass(frozen=True, kw_only=True)
class DamperDamping:
    """The elastic mode's damping with given dampers, inherent part included."""

    by_energy: float  # Bantilas et al. (2017), Eq. 7; Landi et al. (2020), Eq. 3
    by_modal_matrix: float  # Bantilas et al. (2017), Eq. 11
    with_flexibility: float | None = None  # with braces and columns that give; not used
    modal_mass: float | None = None  # kg, φᵀ·M·φ; in 3D with twist and sway across
    terms: tuple[DamperTerm, ...] | None = None


@dataclass(frozen=True, kw_only=True)
class PerformancePoint:
    """The oscillator where demand meets capacity, with each step of the calculation."""

    displacement: float  # m
    acceleration: float  # m/s²
    ductility: float  # over the yield displacement, so under 1 while elastic
    secant_period: float  # s
    added_damping: float  # ξve, in the elastic mode
    supplemental_damping: float  # what that becomes at this ductility
    hysteretic_damping: float
    effective_damping: float
    elastic_acceleration: float  # m/s², the 5% spectrum at the period that the method reads
    damping_factor: float  # B
    strength_reduction: float  # R; 1 for equivalent_damping
    pseudo_velocity: float  # m/s
    velocity_factor: float  # Bv; 1 if the hazard has no corner period
    velocity: float  # m/s
    # The working of B, R and Bv, where each comes from a table.
    damping_reading: TableReading | None = None
    strength_reading: TableReading | None = None
    velocity_reading: TableReading | None = None
    eta: float | None = None  # 1/B from the plateau on, by a code's rule


@dataclass(frozen=True, kw_only=True)
class CapacityCurves:
    """For plotting: the oscillator's displacement in m against its acceleration in m/s²."""

    capacity: Points
    bilinear: Points
    elastic_demand: Points  # at 5% damping
    damped_demand: Points  # elastic, at the effective damping; empty with no intersection
    demand: Points  # the one through the performance point; empty with no intersection


@dataclass(frozen=True, kw_only=True)
class DampingTarget:
    """The five-step design's target."""

    added_damping: float


@dataclass(frozen=True, kw_only=True)
class FiveStepFields:
    """Fields for the body of a five-step design."""

    target: DampingTarget
    exponent: float
    direction: Direction


@dataclass(frozen=True, kw_only=True)
class RequiredDamping:
    """The least supplemental damping that meets a target."""

    achievable: bool
    added_damping: float | None  # 0 if the bare building will do; None if nothing in range will
    exponent: float
    roof_displacement_limit: float  # m
    governed_by: Literal["target", "capacity"]  # the latter if the curve ends first
    bare_roof_displacement: float | None  # m; None if the bare building has no intersection
    five_step: FiveStepFields | None = None  # if dampers are needed and can do it


@dataclass(frozen=True, kw_only=True)
class Assessment:
    """A building's performance point. With no intersection its figures are None or empty."""

    method: Method
    reduction_rule: ReductionRule
    direction: Direction
    outcome: Outcome
    within_capacity: bool
    ductility: float | None
    effective_damping: float | None
    added_damping: float | None
    roof_displacement: float | None  # m
    storeys: tuple[StoreyDemand, ...]
    dampers: tuple[DamperDemand, ...]
    frames: tuple[FrameDrifts, ...] | None = None  # in 3D
    required: RequiredDamping | None = None
    intersections: tuple[float, ...]  # roof displacements in m, rising; the last is reported
    performance_point: PerformancePoint | None
    damper_damping: DamperDamping | None = None
    oscillator: EquivalentOscillator
    capacity: CleanCapacity
    curves: CapacityCurves
    warnings: tuple[Notice, ...]
    schedule: Schedule | None = None  # from the service, for given dampers
    conclusion: Conclusion | None = None
