"""The result of a five-step design, with the intermediate values of its equations."""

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
    """Predicted peak response and equivalent static forces of a storey and the floor on top of it.

    In 3D, motions are those of the mass centre. Equation numbers are those of Palermo et al.
    (2018).

    Attributes:
        storey [-]: Storey number, from 1 at the bottom.
        height [m]: Storey height.
        mass [kg]: Mass of the floor.
        shape [-]: Ordinate φ of the design mode at the floor, with the roof at 1.
        velocity_factor [-]: Higher-mode factor M on the storey's velocity.
        inelastic_factor [-]: Ratio r of the inelastic to the elastic velocity.
        displacement [m]: Peak displacement of the floor relative to the ground, β·φ.
        drift [m]: Peak inter-storey drift (Eq. 7).
        drift_ratio [-]: Peak drift over the storey height, as a fraction.
        velocity [m/s]: Peak horizontal inter-storey velocity, ω1·M·r times the drift (Eq. 8).
        esa1_force [N]: Lateral force on the floor at peak displacement, in ESA1 (Eq. 16).
        esa2_force [N]: Lateral force on the floor at peak velocity, in ESA2: the net horizontal
            force of the dampers below and above it (Eq. 18). It may be negative.
        peak_acceleration_force [N]: Lateral force on the floor at peak acceleration, CF1·ESA1 +
            CF2·ESA2.
        column_axial_force [N]: Axial force that the dampers put in the storey's most loaded column,
            by statics alone (Eq. 20).
        beam_axial_force [N]: Axial force that the dampers put in the floor's most loaded beam, by
            statics alone (Eq. 19).
    """

    storey: int
    height: float
    mass: float
    shape: float
    velocity_factor: float
    inelastic_factor: float
    displacement: float
    drift: float
    drift_ratio: float
    velocity: float
    esa1_force: float
    esa2_force: float
    peak_acceleration_force: float
    column_axial_force: float
    beam_axial_force: float


@dataclass(frozen=True, kw_only=True)
class DamperSizing:
    """Intermediate values in the sizing of one entry of `dampers`, for a single device.

    Equation numbers are those of Palermo et al. (2018).

    Attributes:
        layout_index [-]: Index of the layout entry that the damper comes from, counted from 0.
        share [-]: Its linear coefficient relative to those of the other devices.
        angle_deg [degrees]: Inclination θ of its axis to the horizontal.
        torsion_factor [-]: Factor on its stroke and velocity for torsion: its frame's motion over
            that of the mass centres, but at least 1.
        working_velocity [m/s]: Peak velocity along its axis for which its nonlinear coefficient is
            sized. Eq. 13 takes 0.8 times this.
        required_stiffness [N/m]: Least axial stiffness of the device and its brace in series,
            10·cL·ω1 (Eq. 15).
    """

    layout_index: int
    share: float
    angle_deg: float
    torsion_factor: float
    working_velocity: float
    required_stiffness: float


@dataclass(frozen=True, kw_only=True)
class MemberDesign(MemberPlace):
    """Seismic forces in one beam or column, as magnitudes and without gravity.

    Attributes:
        esa1: Forces at peak displacement, from the static analysis of the frames without dampers.
        esa2: Forces at peak velocity, from the static analysis with each damper as a rigid brace. A
            beam's axial force is that of `peak_velocity`.
        peak_acceleration: Forces at peak acceleration, CF1·ESA1 + CF2·ESA2.
        envelope: The greater of `esa1` and `esa2`, for each force.
        peak_velocity: A check on `esa2`: forces from the dampers' own peak forces, with the floors
            held against sway.
    """

    esa1: Actions
    esa2: Actions
    peak_acceleration: Actions
    envelope: Actions
    peak_velocity: Actions


@dataclass(frozen=True, kw_only=True)
class PlacementSums:
    """Sums over the dampers of one placement: inter-storey, or to fixed points.

    n is the number of devices at a position. Equation numbers are those of Palermo et al. (2018).

    Attributes:
        needed [N·s/m]: The Σ n·cL·cos²θ with which these dampers alone would add the target damping
            (Eq. 3; to fixed points, Palermo et al. 2012, Eq. 4.3).
        shares [-]: Σ n·share·cos²θ.
        thrusts [N]: Total horizontal damper force Σ n·F·cos θ in each storey from the bottom, for
            Eq. 18.
    """

    needed: float
    shares: float
    thrusts: tuple[float, ...]


@dataclass(frozen=True, kw_only=True)
class DesignSums:
    """The sums inside the equations of Palermo et al. (2018), for checking a design by hand.

    Attributes:
        mass_by_shape [kg]: Σ m·φ over the floors, in Eq. 6.
        mass_by_level [kg·m]: Σ m·z over the floors, where z is the height above the base, in Eq.
            16.
        mean_velocity_factor [-]: Mean of M·r over the storeys.
        inter_storey: Sums over the inter-storey dampers. Absent if there are none.
        fixed_point: Sums over the dampers to fixed points. Absent if there are none.
    """

    mass_by_shape: float
    mass_by_level: float
    mean_velocity_factor: float
    inter_storey: PlacementSums | None = None
    fixed_point: PlacementSums | None = None


@dataclass(frozen=True, kw_only=True)
class FiveStepDesign:
    """Dampers sized by the direct five-step procedure, and the response predicted with them.

    Equation numbers are those of Palermo et al. (2018). Damping ratios are fractions of critical.

    Attributes:
        direction: Direction of the ground motion that was designed for.
        period [s]: Period T1 of the design mode, without dampers.
        circular_frequency [rad/s]: Circular frequency ω1 of the design mode.
        mode_source: Origin of the design mode: computed from the `frames`, `given` with its shape,
            or a given period with a `straight_line` shape.
        total_mass [kg]: Sum of the floor masses.
        target: The target, as requested.
        distribution: Name of the distribution of the whole layout. Absent if none was requested.
        inherent_damping [-]: Damping ratio ξi of the design mode without dampers.
        added_damping [-]: Target damping ratio ξv for the dampers to add. The predictions assume
            it; `achieved_damping` is what the dampers really add.
        damping_reduction [-]: Factor ηξ on the 5%-damped spectrum for the total damping (Eq. 2).
        behaviour_factor [-]: Behaviour factor q.
        coupling [-]: Coefficient ψ for the interaction of damping and ductility.
        reduction_factor [-]: Design base shear over the 5%-damped elastic one, ηtot = ηξ/(q·ψ) (Eq.
            1).
        spectral_acceleration [m/s²]: Elastic spectral acceleration Se(T1) at 5% damping.
        damped_acceleration [m/s²]: ηξ·Se, from which the displacements and damper forces follow.
        design_acceleration [m/s²]: ηtot·Se, from which the ESA1 forces follow.
        mass_factor [-]: Fraction λ of the total mass that is taken to act in the design mode.
        amplitude [m]: Amplitude β of the design mode, which is the peak roof displacement (Eq. 6).
        exponent [-]: Velocity exponent α of the dampers.
        working_velocity: Whether each nonlinear damper is sized at its own peak velocity (`storey`)
            or at the `average` one.
        base_shear [N]: Base shear of the static analysis at peak displacement, ESA1 (Eq. 17).
        combination: Factors on ESA1 and ESA2 at peak acceleration, as given or computed.
        estimated_damping [-]: Damping ratio that the linear coefficients add, by the energy balance
            of the design mode with rigid braces and columns.
        achieved_damping [-]: Damping ratio that the linear coefficients add, by the complex modes
            with flexible braces and columns. Absent without frames, or if the mode is overdamped.
        achieved_total_damping [-]: `achieved_damping` plus the inherent damping, and absent with
            it.
        storeys: Predicted response and static forces of each storey, from the bottom.
        dampers: The sized dampers with their predicted peaks. Any analysis takes them unchanged.
        sizing: Intermediate values for each entry of `dampers`, in the same order.
        members: Seismic forces in each beam and column. Empty if the building has no members.
        uniform_frame: The same design for an ideal uniform frame, as a check by hand (section 10).
        cost_benefit: Base shear and damper forces of the uniform frame for 2% to 60% added damping.
        warnings: Cautions about the inputs and the result. Read them before the numbers.
        schedule: Preliminary device schedule from the predicted peaks. Absent where the design is
            only a step of another analysis.
        sums: The sums inside the equations, for checking by hand.
        sizing_method: Whether the linear coefficients are those of Eq. 3 (`paper`), or were scaled
            to the target by the `complex_modes`.
        sizing_scale [-]: Each linear coefficient over that of Eq. 3; 1 for `paper`.
        conclusion: The status of the result, a one-sentence summary and the reasons.
    """

    direction: Direction
    period: float
    circular_frequency: float
    mode_source: Literal["frames", "given", "straight_line"]
    total_mass: float

    target: Target
    distribution: str | None = None
    inherent_damping: float
    added_damping: float
    damping_reduction: float
    behaviour_factor: float
    coupling: float
    reduction_factor: float

    spectral_acceleration: float
    damped_acceleration: float
    design_acceleration: float
    mass_factor: float
    amplitude: float
    exponent: float
    working_velocity: WorkingVelocity
    base_shear: float
    combination: Combination

    estimated_damping: float
    achieved_damping: float | None
    achieved_total_damping: float | None

    storeys: tuple[StoreyDesign, ...]
    dampers: tuple[Damper, ...]
    sizing: tuple[DamperSizing, ...]
    members: tuple[MemberDesign, ...]
    uniform_frame: UniformFrame
    cost_benefit: tuple[CostBenefit, ...]
    warnings: tuple[Notice, ...]
    schedule: Schedule | None = None
    sums: DesignSums | None = None
    sizing_method: SizingMethod | None = None
    sizing_scale: float | None = None
    conclusion: Conclusion | None = None
