"""The result of a capacity spectrum assessment. Values are magnitudes, in either sense of push."""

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
    """The capacity curve as it was used, and its bilinear idealisation.

    Attributes:
        curve [m, N]: Points of roof displacement and base shear, outwards from the origin.
        cleaning: Each change that was made to the curve as given.
        bilinear: The elastic-perfectly plastic idealisation. By default it describes the curve as
            far as 1.5 times the demand, so it may stop short of the curve's end.
        end_displacement [m]: Roof displacement at which the capacity ends: the curve's last point,
            the given ultimate displacement, or where 15% of the peak shear is lost. Absent from
            older results, whose capacity ends with `bilinear`.
    """

    curve: Points
    cleaning: tuple[str, ...]
    bilinear: Bilinear
    end_displacement: float | None = None

    @property
    def end(self) -> float:
        """The roof displacement, in m, at which the capacity ends."""
        return self.end_displacement or self.bilinear.ultimate_displacement


@dataclass(frozen=True, kw_only=True)
class EquivalentOscillator:
    """The elastic-perfectly plastic single-degree-of-freedom system that stands for the building.

    Its displacement and force are the roof displacement and the base shear divided by Γ.

    Attributes:
        period [s]: Elastic period, from the mass m* and the idealised curve's stiffness.
        yield_displacement [m]: Displacement at yield.
        yield_acceleration [m/s²]: Yield force over the mass m*.
        ultimate_displacement [m]: Displacement at which the idealisation ends.
        inherent_damping [-]: Damping ratio of the mode without dampers, as a fraction of critical.
        mass [kg]: Equivalent mass m* = Σ m·φ.
        participation_factor [-]: Γ = Σ m·φ / Σ m·φ².
        mass_ratio [-]: The mode's effective mass, as a fraction of the building's mass.
        mode_period [s]: Period of the building's elastic mode, at which the dampers' damping is
            evaluated.
        mode_shape [-]: Ordinate φ of that mode at each floor from the bottom, with the roof at 1.
    """

    period: float
    yield_displacement: float
    yield_acceleration: float
    ultimate_displacement: float
    inherent_damping: float
    mass: float
    participation_factor: float
    mass_ratio: float
    mode_period: float
    mode_shape: tuple[float, ...]


@dataclass(frozen=True, kw_only=True)
class StoreyDemand:
    """Response of a storey and the floor on top of it at the performance point.

    In 3D, motions are those of the mass centre.

    Attributes:
        displacement [m]: Peak displacement of the floor relative to the ground.
        drift [m]: Peak inter-storey drift.
        drift_ratio [-]: Peak drift over the storey height, as a fraction.
        velocity [m/s]: Peak horizontal inter-storey velocity.
    """

    displacement: float
    drift: float
    drift_ratio: float
    velocity: float


@dataclass(frozen=True, kw_only=True)
class DamperDemand(Position):
    """Peak response of one device at the performance point, with a rigid brace and columns.

    Attributes:
        stroke [m]: Peak deformation along its axis, in one direction from rest.
        velocity [m/s]: Peak velocity along its axis.
        force [N]: Peak axial force, C·v^α.
    """

    stroke: float
    velocity: float
    force: float


@dataclass(frozen=True, kw_only=True)
class DamperTerm:
    """One entry of the dampers as a term in the sum for their damping: Landi et al. (2020), Eq. 3.

    Attributes:
        modal_stroke [-]: Deformation along the damper's axis in the elastic mode, per unit roof
            displacement.
        energy_factor [-]: λ(α), the energy dissipated in a cycle over the peak force times the
            amplitude; π for a linear damper.
        added_damping [-]: Damping ratio that all the entry's devices add to the elastic mode, as a
            fraction of critical.
    """

    modal_stroke: float
    energy_factor: float
    added_damping: float


@dataclass(frozen=True, kw_only=True)
class DamperDamping:
    """Damping ratio of the elastic mode with the given dampers, at the performance point.

    Each ratio is a fraction of critical, and includes the inherent damping.

    Attributes:
        by_energy [-]: Damping ratio by energy balance, with rigid braces and columns (Bantilas et
            al. 2017, Eq. 7; Landi et al. 2020, Eq. 3). The assessment uses this one.
        by_modal_matrix [-]: The same from the damping matrix of the equivalent linear dampers
            (Bantilas et al. 2017, Eq. 11).
        with_flexibility [-]: Damping ratio with flexible braces and columns, as a check. Absent if
            the mode was given, or the dampers are beyond the limits of a modal analysis.
        modal_mass [kg]: Generalised mass φᵀ·M·φ, with the roof at 1. In 3D it includes the
            rotations and the motion across the direction.
        terms: The contribution of each entry of the dampers, in the same order.
    """

    by_energy: float
    by_modal_matrix: float
    with_flexibility: float | None = None
    modal_mass: float | None = None
    terms: tuple[DamperTerm, ...] | None = None


@dataclass(frozen=True, kw_only=True)
class PerformancePoint:
    """State of the equivalent oscillator where demand meets capacity, with intermediate values.

    Damping ratios are fractions of critical. On records, B, R and Bv are those that the records
    gave.

    Attributes:
        displacement [m]: Peak displacement of the oscillator: that of the roof over Γ.
        acceleration [m/s²]: Its restoring force over its mass.
        ductility [-]: Its displacement over the yield displacement, μ; under 1 while it is elastic.
        secant_period [s]: Period at the secant stiffness: T·√μ after yield, and T before.
        added_damping [-]: Damping ratio ξve that the dampers add to the elastic mode at this
            displacement.
        supplemental_damping [-]: The dampers' part of `effective_damping`: ξve, times μ^(1−α/2)
            after yield if the method lets it grow with ductility.
        hysteretic_damping [-]: Equivalent viscous damping ratio of the frame's yielding; 0 for
            `inelastic_spectra`.
        effective_damping [-]: Sum of the inherent, supplemental and hysteretic damping ratios.
        elastic_acceleration [m/s²]: Elastic spectral acceleration at 5% damping: at the secant
            period for `equivalent_damping`, and at the elastic period for `inelastic_spectra`.
        damping_factor [-]: Factor B by which the effective damping divides that acceleration.
        strength_reduction [-]: Factor R: the damped elastic strength demand over the yield
            strength. It is 1 before yield, and for `equivalent_damping`.
        pseudo_velocity [m/s]: Displacement times the secant circular frequency.
        velocity_factor [-]: Factor Bv: the pseudo-velocity over the peak velocity. In closed form
            it is 1 if the hazard has no corner period.
        velocity [m/s]: Peak velocity of the oscillator relative to the ground.
        damping_reading: How B was interpolated. Absent unless it comes from a table.
        strength_reading: How R was interpolated, at a ductility of at least 1.5; below that, R runs
            straight from 1 at yield to this value. Absent unless it comes from a table.
        velocity_reading: How Bv was interpolated. Absent unless it comes from a table.
        eta [-]: A code's factor η on the 5%-damped spectrum, which is 1/B from the start of the
            plateau on. Absent for the `bantilas` rule, and on records.
    """

    displacement: float
    acceleration: float
    ductility: float
    secant_period: float
    added_damping: float
    supplemental_damping: float
    hysteretic_damping: float
    effective_damping: float
    elastic_acceleration: float
    damping_factor: float
    strength_reduction: float
    pseudo_velocity: float
    velocity_factor: float
    velocity: float
    damping_reading: TableReading | None = None
    strength_reading: TableReading | None = None
    velocity_reading: TableReading | None = None
    eta: float | None = None


@dataclass(frozen=True, kw_only=True)
class CapacityCurves:
    """Capacity and demand of the equivalent oscillator, as points of displacement and acceleration.

    Attributes:
        capacity [m, m/s²]: The capacity curve.
        bilinear [m, m/s²]: Its elastic-perfectly plastic idealisation.
        elastic_demand [m, m/s²]: The elastic spectrum at 5% damping.
        damped_demand [m, m/s²]: The elastic spectrum at the effective damping. Empty if there is no
            performance point.
        demand [m, m/s²]: The spectrum that passes through the performance point: for
            `inelastic_spectra` that of its ductility, and otherwise `damped_demand`. Empty if there
            is no performance point.
    """

    capacity: Points
    bilinear: Points
    elastic_demand: Points
    damped_demand: Points
    demand: Points


@dataclass(frozen=True, kw_only=True)
class DampingTarget:
    """The required damping, as the target of a five-step design.

    Attributes:
        added_damping [-]: Damping ratio for the dampers to add, as a fraction of critical. It is at
            least 0.001, the least that a design accepts.
    """

    added_damping: float


@dataclass(frozen=True, kw_only=True)
class FiveStepFields:
    """Fields to merge into a five-step request, so that it sizes dampers for the required damping.

    Attributes:
        target: The damping to add.
        exponent [-]: Velocity exponent α of the dampers.
        direction: Direction of the ground motion.
    """

    target: DampingTarget
    exponent: float
    direction: Direction


@dataclass(frozen=True, kw_only=True)
class RequiredDamping:
    """The least added damping that keeps a building within its performance target.

    Attributes:
        achievable: Whether any added damping up to the target's `max_added_damping` meets it.
        added_damping [-]: Least damping ratio to add to the elastic mode, as a fraction of
            critical; 0 if no dampers are needed. Absent if the target is not achievable.
        exponent [-]: Velocity exponent α of the dampers that this damping is for.
        roof_displacement_limit [m]: The target as a roof displacement, or the end of the capacity
            if that comes first.
        governed_by: Whether that limit is the `target`, or the end of the `capacity`.
        bare_roof_displacement [m]: Peak roof displacement without dampers. Absent if the building
            then has no performance point.
        five_step: Fields for a five-step design of the dampers. Absent if none are needed, or the
            target is not achievable.
    """

    achievable: bool
    added_damping: float | None
    exponent: float
    roof_displacement_limit: float
    governed_by: Literal["target", "capacity"]
    bare_roof_displacement: float | None
    five_step: FiveStepFields | None = None


@dataclass(frozen=True, kw_only=True)
class Assessment:
    """Result of the capacity spectrum method: the performance point and the response there.

    With a target, it is for the required damping, or else for the most that was tried. If there is
    no performance point, the values that describe it are absent or empty.

    Attributes:
        method: The method that was used: `equivalent_damping` or `inelastic_spectra`.
        reduction_rule: The rule that reduced the spectrum for damping.
        direction: Direction of the ground motion.
        outcome: How demand meets capacity: at `one_intersection`, at `several_intersections`, only
            `beyond_curve` if the strength were to last, or with `no_intersection`.
        within_capacity: Whether there is a performance point before the end of the capacity curve.
        ductility [-]: Peak displacement over the idealised yield displacement; under 1 while
            elastic.
        effective_damping [-]: Total damping ratio for which the spectrum is reduced, as a fraction
            of critical.
        added_damping [-]: Damping ratio that the dampers add to the elastic mode, as a fraction of
            critical.
        roof_displacement [m]: Peak displacement of the roof's mass centre.
        storeys: Peak response of each storey, from the bottom.
        dampers: Peak response of one device of each entry of the given dampers, in the same order.
        frames: Drift ratios of each frame. Only for a mode computed in 3D.
        required: The least added damping that meets the target. Absent without a target.
        intersections [m]: Roof displacements at which demand meets capacity, in rising order. The
            last is the performance point.
        performance_point: The equivalent oscillator's state, with the intermediate values.
        damper_damping: The elastic mode's damping with the given dampers. Absent without them.
        oscillator: The equivalent single-degree-of-freedom system.
        capacity: The capacity curve as it was used, and its idealisation.
        curves: Capacity and demand spectra, for plotting.
        warnings: Cautions about the inputs and the result. Read them before the numbers.
        schedule: Preliminary device schedule from the peaks at the performance point. Absent unless
            dampers were given.
        conclusion: The status of the result, a one-sentence summary and the reasons.
    """

    method: Method
    reduction_rule: ReductionRule
    direction: Direction
    outcome: Outcome
    within_capacity: bool
    ductility: float | None
    effective_damping: float | None
    added_damping: float | None
    roof_displacement: float | None
    storeys: tuple[StoreyDemand, ...]
    dampers: tuple[DamperDemand, ...]
    frames: tuple[FrameDrifts, ...] | None = None
    required: RequiredDamping | None = None
    intersections: tuple[float, ...]
    performance_point: PerformancePoint | None
    damper_damping: DamperDamping | None = None
    oscillator: EquivalentOscillator
    capacity: CleanCapacity
    curves: CapacityCurves
    warnings: tuple[Notice, ...]
    schedule: Schedule | None = None
    conclusion: Conclusion | None = None
