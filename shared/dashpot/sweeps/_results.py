"""What a sweep finds. A coefficient is in N·s/m, for one device whose share is 1."""

from dataclasses import dataclass

from dashpot.core import Conclusion
from dashpot.damping.nominal import NominalTerms
from dashpot.errors import Notice
from dashpot.model import Damper, Direction, Position


@dataclass(frozen=True)
class SweptMode:
    """What an undamped mode has become. An overdamped one has no frequency, and a ratio of 1."""

    circular_frequency: float | None  # |λ|, rad/s
    damping_ratio: float  # −Re λ/|λ|, inherent damping included
    overdamped: bool


@dataclass(frozen=True, kw_only=True)
class SweepPoint:
    """The complex modes at one size, in the order of the undamped modes they grew from."""

    coefficient: float
    nominal_damping: float
    modes: tuple[SweptMode, ...]
    decay_rates: tuple[float, ...]  # −λ, in 1/s, of the slowest real roots: four at most


@dataclass(frozen=True, kw_only=True)
class Optimum:
    """The least size, within the range, that gives the chosen mode its greatest damping."""

    coefficient: float
    nominal_damping: float
    total_coefficient: float  # of all devices together
    damping_ratio: float
    circular_frequency: float | None
    overdamped: bool
    at_range_end: bool  # the best of the range, but no peak
    dampers: tuple[Damper, ...]


@dataclass(frozen=True, kw_only=True)
class Curve:
    """One layout, on one stiffness of brace, as its dampers grow."""

    layout: int | None  # which of the layouts, counted from 1
    position: Position | None  # or where the single damper is
    brace_stiffness: float | None  # N/m, if that was swept
    points: tuple[SweepPoint, ...]
    optimum: Optimum
    declines_from: float | None  # the coefficient past which more damper first gives less
    uncertain_from: float | None  # the coefficient past which two modes may have changed places
    nominal_terms: NominalTerms | None = None  # for a coefficient of 1


@dataclass(frozen=True, kw_only=True)
class RankedPosition:
    """A single damper at its optimum."""

    rank: int
    curve: int  # counted from 1
    position: Position
    brace_stiffness: float | None
    coefficient: float
    damping_ratio: float
    at_range_end: bool


@dataclass(frozen=True, kw_only=True)
class FlexibleFrame:
    """A frame with flexible beams, against the shear-type one with the same dampers."""

    period: float  # s, undamped
    damping_ratio: float  # from the dampers alone; 1 if overdamped
    rho_period: float  # ρT
    rho_damping: float | None  # ρξ; None if either frame is overdamped


@dataclass(frozen=True, kw_only=True)
class FrameComparison:
    """One member of a family of frames, with one size of damper."""

    storeys: int
    stiffness_ratio: float  # ρR
    coefficient: float
    shear_type_period: float  # s
    shear_type_damping: float
    rigid_columns: FlexibleFrame  # whose columns do not shorten
    real_columns: FlexibleFrame
    uncertain: bool  # whether the main mode may have changed places with another


@dataclass(frozen=True, kw_only=True)
class Sweep:
    """Curves, ranked if they are a single damper's; or else the comparisons of a frame family."""

    direction: Direction
    mode: int  # the one that each optimum is for, counted from 1
    undamped_frequencies: tuple[float, ...]  # rad/s, of the modes reported
    curves: tuple[Curve, ...]
    ranking: tuple[RankedPosition, ...]
    frame_family: tuple[FrameComparison, ...]
    warnings: tuple[Notice, ...]
    inherent_damping: float | None = None  # of that mode
    conclusion: Conclusion | None = None
