"""Designs by distribution, with every value that their equations took."""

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
    """A value for each direction that has one."""

    x: float | None = None
    y: float | None = None


@dataclass(frozen=True, kw_only=True)
class Totals:
    """A sum over all devices in the frames along each axis; 0 where there are none."""

    x: float
    y: float


@dataclass(frozen=True, kw_only=True)
class Saving(ByDirection):
    """1 − ΣC/ΣC of the uniform design by the same method. Negative if it takes more."""

    total: float


@dataclass(frozen=True, kw_only=True)
class DesignMode:
    """The mode that one direction is designed for, with the roof's mass centre at 1 along it."""

    direction: Direction
    source: Literal["frames", "given", "straight_line"]
    numbers: tuple[int, ...]  # from 1; several if they are as good as one; none if it was given
    period: float  # s
    mass_ratio: float  # effective mass along the direction, over the total
    dominance: float  # the share of its kinetic energy that is in translation along the direction
    shape: tuple[float, ...]  # at the mass centres, along the direction
    shape_across: tuple[float, ...] | None = None  # in 3D
    rotations: tuple[float, ...] | None = None  # in 3D, in rad/m
    generalised_mass: float  # kg, the method's: Σmφ² of Eq. 5, or the bracket of Eq. 6
    roof_displacement: float | None  # m; None if a linear design was given none
    required_work: float  # the right-hand side of Eq. 9 or 10, in N·(s/m)^α
    assessment: Assessment | None = None  # if the roof displacement came from a capacity curve


@dataclass(frozen=True, kw_only=True)
class PositionSizing:
    """How the damper at the same place in ``dampers`` got its size."""

    layout_index: int  # its entry in the layout, from 0
    direction: Direction
    angle_deg: float
    frame_share: float  # ρ, Eq. 13
    proportion: float  # γ of one device, Eqs. 12 to 18, for a roof at 1, times its share
    modal_deformation: ByDirection  # f·|φr|, as the method takes it in each direction's mode
    unit_stroke: float  # the predicted stroke over the roof displacement
    required_stiffness: float  # N/m, 10·cL·ω
    # What γ is made of, for this frame and storey.
    frame_stiffness: float | None = None  # N/m, Eq. 14
    storey_shear: float | None = None  # kg, S = Σmφ from this floor up, Eq. 15
    frame_drift: float | None = None  # |φr|, Eq. 16
    devices: int | None = None  # that share the frame's γ in this storey
    share: float | None = None  # from the layout


@dataclass(frozen=True, kw_only=True)
class DistributionDesign:
    """One distribution's dampers. Damping is what they add, in each direction's mode."""

    distribution: str
    dampers: tuple[Damper, ...]
    sizing: tuple[PositionSizing, ...]
    constant: ByDirection  # p, Eqs. 7 and 8
    total_coefficient: Totals  # N·(s/m)^α
    total_force: Totals | None  # N, predicted; None without roof displacements
    saving_on_uniform: Saving | None  # None if the uniform design has no solution
    estimated_damping: ByDirection  # by Eq. 6, whatever the method
    flexible_damping: ByDirection | None  # the same with braces and columns; None without frames
    achieved_damping: ByDirection | None  # by the complex modes; left out if overdamped
    warnings: tuple[Notice, ...]
    schedule: Schedule | None = None  # from the service, if there are roof displacements
    # For each of ``modes``, Σγ·(f·φr)^(1+α) over the devices along each axis: Eqs. 9 and 10.
    unit_work: tuple[ByDirection, ...] | None = None


@dataclass(frozen=True, kw_only=True)
class Unsolved:
    """A distribution with which no dampers meet the target."""

    distribution: str
    reason: str


@dataclass(frozen=True, kw_only=True)
class Distributions:
    """Each distribution that was asked for is in ``designs`` or in ``unsolved``, in that order."""

    method: Method
    added_damping: float
    exponent: float
    energy_factor: float  # λ(α)
    modes: tuple[DesignMode, ...]  # one for each direction that has dampers
    designs: tuple[DistributionDesign, ...]
    unsolved: tuple[Unsolved, ...]
    warnings: tuple[Notice, ...]
    conclusion: Conclusion | None = None
