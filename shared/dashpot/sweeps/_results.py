"""The result of a sweep. A coefficient is in N·s/m, for one device whose share is 1."""

from dataclasses import dataclass

from dashpot.core import Conclusion
from dashpot.damping.nominal import NominalTerms
from dashpot.errors import Notice
from dashpot.model import Damper, Direction, Position


@dataclass(frozen=True)
class SweptMode:
    """Frequency and damping of one complex mode at one damper size.

    Attributes:
        circular_frequency [rad/s]: Natural circular frequency |λ|. Absent if overdamped.
        damping_ratio [-]: Damping ratio −Re λ/|λ| as a fraction of critical, inherent damping
            included; 1 if overdamped.
        overdamped: Whether the mode decays without vibrating.
    """

    circular_frequency: float | None
    damping_ratio: float
    overdamped: bool


@dataclass(frozen=True, kw_only=True)
class SweepPoint:
    """The complex modes at one damper size.

    Attributes:
        coefficient [N·s/m]: Coefficient of one device whose share is 1.
        nominal_damping [-]: Nominal damping ratio ξc at this size, for a straight-line shape and
            rigid braces and columns.
        modes: The complex modes, in the order of the undamped modes that they grew from.
        decay_rates [1/s]: Decay rates −λ of the slowest real roots, four at most.
    """

    coefficient: float
    nominal_damping: float
    modes: tuple[SweptMode, ...]
    decay_rates: tuple[float, ...]


@dataclass(frozen=True, kw_only=True)
class Optimum:
    """The least damper size in the swept range that gives the chosen mode its greatest damping.

    Attributes:
        coefficient [N·s/m]: Coefficient of one device whose share is 1.
        nominal_damping [-]: Nominal damping ratio ξc at this size.
        total_coefficient [N·s/m]: Sum of the coefficients of all devices, each along its own axis.
        damping_ratio [-]: The mode's damping ratio as a fraction of critical, inherent damping
            included; 1 if overdamped.
        circular_frequency [rad/s]: The mode's natural circular frequency. Absent if overdamped.
        overdamped: Whether the mode decays without vibrating at this size.
        at_range_end: Whether the size is an end of the range, and so not a true peak.
        dampers: The dampers at this size. Any analysis takes them unchanged.
    """

    coefficient: float
    nominal_damping: float
    total_coefficient: float
    damping_ratio: float
    circular_frequency: float | None
    overdamped: bool
    at_range_end: bool
    dampers: tuple[Damper, ...]


@dataclass(frozen=True, kw_only=True)
class Curve:
    """The complex modes against damper size, for one layout and one brace stiffness.

    Attributes:
        layout [-]: Number of the layout, counted from 1. Absent for a single damper.
        position: Where the single damper is. Absent for a layout.
        brace_stiffness [N/m]: Axial stiffness of each device's brace. Absent unless it was swept.
        points: The modes at each size, in rising order of size.
        optimum: The size that gives the chosen mode its greatest damping.
        declines_from [N·s/m]: Coefficient beyond which larger dampers first give the chosen mode
            less damping. Absent if that does not happen by the end of the range.
        uncertain_from [N·s/m]: Coefficient beyond which two modes were too close to tell apart, and
            may have changed places. Absent if every mode was followed throughout.
        nominal_terms: The terms of the nominal damping ratio, for a coefficient of 1.
    """

    layout: int | None
    position: Position | None
    brace_stiffness: float | None
    points: tuple[SweepPoint, ...]
    optimum: Optimum
    declines_from: float | None
    uncertain_from: float | None
    nominal_terms: NominalTerms | None = None


@dataclass(frozen=True, kw_only=True)
class RankedPosition:
    """One position of a single damper at its optimum size, ranked by the damping that it gives.

    Attributes:
        rank [-]: Rank, from 1 for the most damping. Among equals the smaller damper comes first.
        curve [-]: Number of its entry in `curves`, counted from 1.
        position: Where the damper is.
        brace_stiffness [N/m]: Axial stiffness of its brace. Absent unless it was swept.
        coefficient [N·s/m]: Its optimum coefficient.
        damping_ratio [-]: The chosen mode's damping ratio at that size, inherent damping included.
        at_range_end: Whether that size is an end of the range, and so not a true peak.
    """

    rank: int
    curve: int
    position: Position
    brace_stiffness: float | None
    coefficient: float
    damping_ratio: float
    at_range_end: bool


@dataclass(frozen=True, kw_only=True)
class FlexibleFrame:
    """Main mode of a frame with flexible beams, against the shear-type frame with the same dampers.

    Palermo et al. (2012), section 5.2.

    Attributes:
        period [s]: Undamped period.
        damping_ratio [-]: Damping ratio from the dampers alone, as a fraction of critical; 1 if
            overdamped.
        rho_period [-]: Its period over that of the shear-type frame, ρT.
        rho_damping [-]: Its damping ratio over that of the shear-type frame, ρξ. Absent if either
            frame is overdamped, or the shear-type frame has no damping.
    """

    period: float
    damping_ratio: float
    rho_period: float
    rho_damping: float | None


@dataclass(frozen=True, kw_only=True)
class FrameComparison:
    """One frame of a family at one damper size, compared with the shear-type frame.

    The shear-type frame has rigid beams, and columns that do not shorten.

    Attributes:
        storeys [-]: Number of storeys.
        stiffness_ratio [-]: A beam's EI/L over the mean EI/h of its two columns, ρR.
        coefficient [N·s/m]: Coefficient of one device whose share is 1.
        shear_type_period [s]: Undamped period of the shear-type frame.
        shear_type_damping [-]: Its damping ratio from the dampers alone; 1 if overdamped.
        rigid_columns: The frame with flexible beams, and columns that do not shorten.
        real_columns: The frame with flexible beams, and its columns' real axial stiffness.
        uncertain: Whether the main mode may have changed places with another.
    """

    storeys: int
    stiffness_ratio: float
    coefficient: float
    shear_type_period: float
    shear_type_damping: float
    rigid_columns: FlexibleFrame
    real_columns: FlexibleFrame
    uncertain: bool


@dataclass(frozen=True, kw_only=True)
class Sweep:
    """Result of a sweep: damping against damper size, or the comparisons of a family of frames.

    Attributes:
        direction: Direction of the ground motion.
        mode [-]: Number of the mode whose damping each optimum maximises, counted from 1.
        undamped_frequencies [rad/s]: Circular frequency of each reported mode without dampers.
        curves: One curve for each layout or position, and each brace stiffness. Empty for a frame
            family.
        ranking: The positions of a single damper, best first. Empty for any other sweep.
        frame_family: One comparison for each number of storeys, stiffness ratio and damper size.
            Empty unless a frame family was requested.
        warnings: Cautions about the inputs and the result. Read them before the numbers.
        inherent_damping [-]: Damping ratio of that mode without dampers, as a fraction of critical.
        conclusion: The status of the result, a one-sentence summary and the reasons.
    """

    direction: Direction
    mode: int
    undamped_frequencies: tuple[float, ...]
    curves: tuple[Curve, ...]
    ranking: tuple[RankedPosition, ...]
    frame_family: tuple[FrameComparison, ...]
    warnings: tuple[Notice, ...]
    inherent_damping: float | None = None
    conclusion: Conclusion | None = None
