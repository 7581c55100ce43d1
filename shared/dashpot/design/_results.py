"""A five-step design, with every value that its equations took."""

from dataclasses import dataclass
from typing import Literal

from dashpot.analysis import Actions, MemberPlace
from dashpot.core import Conclusion
from dashpot.design._uniform import CostBenefit, UniformFrame
from dashpot.design.brief import Combination, SizingMethod, Target, WorkingVelocity
from dashpot.errors import Notice
from dashpot.model import Damper, Direction
from dashpot.schedule import Schedule


@dataclass(frozen=True, kw_only=True)
class StoreyDesign:
    """The predicted peaks of one storey and the floor on top of it. In 3D, at its mass centre."""

    storey: int
    height: float  # m
    mass: float  # kg
    shape: float  # φ, 1 at the roof
    velocity_factor: float  # M
    inelastic_factor: float  # r
    displacement: float  # m, β·φ
    drift: float  # m, Eq. 7
    drift_ratio: float
    velocity: float  # m/s, inter-storey, Eq. 8
    esa1_force: float  # N, Eq. 16
    esa2_force: float  # N, Eq. 18
    peak_acceleration_force: float  # N, the two combined
    column_axial_force: float  # N, from the dampers, in the column that takes most, Eq. 20
    beam_axial_force: float  # N, from the dampers, in the bay that takes most, Eq. 19


@dataclass(frozen=True, kw_only=True)
class DamperSizing:
    """How the damper at the same place in ``dampers`` got its size."""

    layout_index: int  # its entry in the layout, from 0
    share: float  # its linear coefficient, relative to the others
    angle_deg: float
    torsion_factor: float  # its frame's motion over the mass centre's, but at least 1
    working_velocity: float  # m/s, the peak velocity put into Eq. 13
    required_stiffness: float  # N/m, Eq. 15


@dataclass(frozen=True, kw_only=True)
class MemberDesign(MemberPlace):
    """A beam's or column's seismic forces."""

    esa1: Actions  # at peak displacement
    esa2: Actions  # at peak velocity, with the dampers as rigid braces
    peak_acceleration: Actions  # esa1 and esa2 combined
    envelope: Actions  # the greater of esa1 and esa2
    peak_velocity: Actions  # a check on esa2: the dampers' own forces, with the floors held


@dataclass(frozen=True, kw_only=True)
class PlacementSums:
    """The sums over the inter-storey dampers, or over those to fixed points."""

    needed: float  # N·s/m, the Σ n·cL·cos²θ with which these alone would add the target, Eq. 3
    shares: float  # Σ n·share·cos²θ
    thrusts: tuple[float, ...]  # N, each storey's Σ n·F·cos θ, for Eq. 18


@dataclass(frozen=True, kw_only=True)
class DesignSums:
    """The sums inside the equations, for whoever checks them by hand."""

    mass_by_shape: float  # kg, Σ m·φ, in Eq. 6
    mass_by_level: float  # kg·m, Σ m·z, in Eq. 16
    mean_velocity_factor: float  # of M·r over the storeys
    inter_storey: PlacementSums | None = None
    fixed_point: PlacementSums | None = None


@dataclass(frozen=True, kw_only=True)
class FiveStepDesign:
    """Sized dampers, and the response that the direct five-step procedure predicts with them."""

    direction: Direction
    period: float  # s, T1
    circular_frequency: float  # rad/s, ω1
    mode_source: Literal["frames", "given", "straight_line"]
    total_mass: float  # kg

    target: Target
    distribution: str | None = None  # of the whole layout, if one was asked for
    inherent_damping: float  # ξi
    added_damping: float  # ξv
    damping_reduction: float  # ηξ, Eq. 2
    behaviour_factor: float  # q
    coupling: float  # ψ
    reduction_factor: float  # ηtot, Eq. 1

    spectral_acceleration: float  # m/s², Se(T1) at 5% damping
    damped_acceleration: float  # m/s², ηξ·Se
    design_acceleration: float  # m/s², ηtot·Se
    mass_factor: float  # λ
    amplitude: float  # m, β, Eq. 6
    exponent: float  # α
    working_velocity: WorkingVelocity
    base_shear: float  # N, ESA1's, Eq. 17
    combination: Combination

    # The damping that the linear coefficients really add, to set beside added_damping.
    estimated_damping: float  # by the energy balance of the mode, with rigid braces and columns
    achieved_damping: float | None  # by the complex modes; None without frames, or if overdamped
    achieved_total_damping: float | None  # the same, with the inherent damping

    storeys: tuple[StoreyDesign, ...]
    dampers: tuple[Damper, ...]
    sizing: tuple[DamperSizing, ...]
    members: tuple[MemberDesign, ...]
    uniform_frame: UniformFrame
    cost_benefit: tuple[CostBenefit, ...]
    warnings: tuple[Notice, ...]
    schedule: Schedule | None = None  # left out where the design is part of another result
    sums: DesignSums | None = None
    sizing_method: SizingMethod | None = None
    sizing_scale: float | None = None  # every linear coefficient over Eq. 3's; 1 for `paper`
    conclusion: Conclusion | None = None
