"""The result of a design by distributions, with the intermediate values of its equations."""

from dataclasses import dataclass
from typing import Literal

from dashpot.capacity import Assessment
from dashpot.core import Conclusion
from dashpot.distributions.brief import Method
from dashpot.errors import Notice
from dashpot.model import Damper, Direction
from dashpot.schedule import Schedule


@dataclass(frozen=True, kw_only=True)
class ByDirection:
    """A quantity's value in each horizontal direction. The field that holds it gives its unit.

    Attributes:
        x [varies]: Value for the x direction. Absent if there is none.
        y [varies]: Value for the y direction. Absent if there is none.
    """

    x: float | None = None
    y: float | None = None


@dataclass(frozen=True, kw_only=True)
class Totals:
    """A quantity summed over all devices in each direction. The field that holds it gives its unit.

    Attributes:
        x [varies]: Sum over the devices in frames along x; 0 if there are none.
        y [varies]: Sum over the devices in frames along y; 0 if there are none.
    """

    x: float
    y: float


@dataclass(frozen=True, kw_only=True)
class Saving(ByDirection):
    """Fraction of the total coefficient that a design saves on the uniform one by the same method.

    It is 1 − ΣC/ΣC(uniform), and so negative if the design needs more.

    Attributes:
        x [-]: Saving on the devices along x. Absent if there are none.
        y [-]: Saving on the devices along y. Absent if there are none.
        total [-]: Saving on the devices of both directions together.
    """

    total: float


@dataclass(frozen=True, kw_only=True)
class DesignMode:
    """The undamped mode that one direction is designed for, with the roof at 1 along it.

    Equation numbers are those of Landi et al. (2020).

    Attributes:
        direction: Direction of the ground motion.
        source: Origin of the mode: computed from the `frames`, `given` with its shape, or a given
            period with a `straight_line` shape.
        numbers [-]: Numbers of the undamped modes that it consists of, counted from 1: several if
            their periods are nearly equal, and none if the mode was given.
        period [s]: Undamped period.
        mass_ratio [-]: Effective mass along the direction, as a fraction of the total mass.
        dominance [-]: Fraction of its kinetic energy that is in translation along the direction.
        shape [-]: Displacement of each floor's mass centre along the direction, from the bottom.
        shape_across [-]: The same across the direction. Only for a mode computed in 3D.
        rotations [1/m]: Rotation of each floor, in radians per metre of roof displacement. Only for
            a mode computed in 3D.
        generalised_mass [kg]: Generalised mass that the method takes: Σ m·φ² along the direction
            (Eq. 5), or with the motion across it and the rotations too (Eq. 6).
        roof_displacement [m]: Peak displacement of the roof's mass centre that is designed for.
            Absent if linear dampers were designed without one.
        required_work [N·(s/m)^α]: The Σ C·(f·φr)^(1+α) over all devices that adds the target
            damping to this mode: the right-hand side of Eq. 9 or 10.
        assessment: The capacity spectrum assessment that gave the roof displacement. Absent if that
            did not come from a capacity curve.
    """

    direction: Direction
    source: Literal["frames", "given", "straight_line"]
    numbers: tuple[int, ...]
    period: float
    mass_ratio: float
    dominance: float
    shape: tuple[float, ...]
    shape_across: tuple[float, ...] | None = None
    rotations: tuple[float, ...] | None = None
    generalised_mass: float
    roof_displacement: float | None
    required_work: float
    assessment: Assessment | None = None


@dataclass(frozen=True, kw_only=True)
class PositionSizing:
    """Intermediate values in the sizing of one entry of `dampers`, for a single device.

    Modal values are for a roof displacement of 1. Equation numbers are those of Landi et al.
    (2020).

    Attributes:
        layout_index [-]: Index of the layout entry that the damper comes from, counted from 0.
        direction: Direction of its frame.
        angle_deg [degrees]: Inclination θ of its axis to the horizontal.
        frame_share [-]: Its frame's fraction ρ of the storey shear, or for the `mass` distribution
            of the floor's inertia force (Eq. 13). Torsion can make it negative.
        proportion [varies]: Its relative size γ (Eqs. 12 to 18), times its share. It is in kg for
            the mass, shear, energy and efficient-storey distributions, in N/m for stiffness, and
            otherwise has no unit.
        modal_deformation: Its axial deformation f·|φr| per unit roof displacement, as the method
            takes it in each direction's mode.
        unit_stroke [-]: Its predicted stroke over the roof displacement.
        required_stiffness [N/m]: Least axial stiffness of the device and its brace in series,
            10·cL·ω.
        frame_stiffness [N/m]: Shear-type stiffness of its frame in this storey (Eq. 14).
        storey_shear [kg]: Modal storey shear S = Σ m·φ, from this floor to the roof (Eq. 15).
        frame_drift [-]: Modal drift |φr| of its frame in this storey (Eq. 16).
        devices [-]: Number of devices in its frame and storey, among which the frame's γ is
            divided.
        share [-]: Its numeric share in the layout.
    """

    layout_index: int
    direction: Direction
    angle_deg: float
    frame_share: float
    proportion: float
    modal_deformation: ByDirection
    unit_stroke: float
    required_stiffness: float
    frame_stiffness: float | None = None
    storey_shear: float | None = None
    frame_drift: float | None = None
    devices: int | None = None
    share: float | None = None


@dataclass(frozen=True, kw_only=True)
class DistributionDesign:
    """The dampers of one distribution, sized for the target damping.

    Damping ratios are those that the dampers add to each direction's mode, as fractions of
    critical. Equation numbers are those of Landi et al. (2020).

    Attributes:
        distribution: Name of the distribution.
        dampers: The sized dampers with their predicted peaks. Any analysis takes them unchanged.
        sizing: Intermediate values for each entry of `dampers`, in the same order.
        constant: The constant p of each direction. A device's coefficient, in N·(s/m)^α, is p times
            its `proportion` (Eqs. 7 and 8).
        total_coefficient: Sum of the coefficients of each direction's devices, in N·(s/m)^α.
        total_force: Sum of the predicted peak axial forces of each direction's devices, in N.
            Absent without roof displacements.
        saving_on_uniform: Fraction of the uniform design's total coefficient that this one saves.
            Absent if the uniform design has no solution.
        estimated_damping: Added damping ratio by the energy balance of Eq. 6, whatever the method,
            with rigid braces and columns.
        flexible_damping: Added damping ratio in the undamped mode, with flexible braces and
            columns. Absent without frames.
        achieved_damping: Added damping ratio by the complex modes, with the dampers linearised at
            the roof displacement. Absent without frames, and for a direction whose mode is
            overdamped.
        warnings: Cautions about this distribution's design.
        schedule: Preliminary device schedule from the predicted peaks. Absent without roof
            displacements, or where the design is only a step of another analysis.
        unit_work: For each of `modes`, Σ γ·(f·φr)^(1+α) over each direction's devices, in the unit
            of `proportion`: the coefficients of p in Eqs. 9 and 10.
    """

    distribution: str
    dampers: tuple[Damper, ...]
    sizing: tuple[PositionSizing, ...]
    constant: ByDirection
    total_coefficient: Totals
    total_force: Totals | None
    saving_on_uniform: Saving | None
    estimated_damping: ByDirection
    flexible_damping: ByDirection | None
    achieved_damping: ByDirection | None
    warnings: tuple[Notice, ...]
    schedule: Schedule | None = None
    unit_work: tuple[ByDirection, ...] | None = None


@dataclass(frozen=True, kw_only=True)
class Unsolved:
    """A distribution with which no damper sizes meet the target.

    Attributes:
        distribution: Name of the distribution.
        reason: Why it has no solution, and what to try.
    """

    distribution: str
    reason: str


@dataclass(frozen=True, kw_only=True)
class Distributions:
    """Damper designs for one target damping, in each of the requested distributions.

    Attributes:
        method: The method of Landi et al. (2020) that was used: `simplified` or `extended`.
        added_damping [-]: Target damping ratio for the dampers to add, as a fraction of critical.
        exponent [-]: Velocity exponent α of the dampers.
        energy_factor [-]: λ(α), the energy that a damper dissipates in a cycle over its peak force
            times its amplitude; π for a linear damper.
        modes: The design mode of each direction that has dampers, x before y.
        designs: The design of each distribution that has one, in the order requested.
        unsolved: The requested distributions that have no design.
        warnings: Cautions about the inputs and the result. Read them before the numbers.
        conclusion: The status of the result, a one-sentence summary and the reasons.
    """

    method: Method
    added_damping: float
    exponent: float
    energy_factor: float
    modes: tuple[DesignMode, ...]
    designs: tuple[DistributionDesign, ...]
    unsolved: tuple[Unsolved, ...]
    warnings: tuple[Notice, ...]
    conclusion: Conclusion | None = None
