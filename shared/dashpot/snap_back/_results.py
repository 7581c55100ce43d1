"""What a snap-back test reports."""

from dataclasses import dataclass

from dashpot.analysis import Mode
from dashpot.core import Conclusion
from dashpot.engines import Status
from dashpot.errors import Notice
from dashpot.model import Direction


@dataclass(frozen=True, kw_only=True)
class Cycle:
    """From one peak, through the opposite one, to the next."""

    time: float  # s, of the middle peak
    amplitude: float  # m, at about that time
    damping_ratio: float
    swings: tuple[float, float] | None = None  # m, each from a peak to the opposite one
    decrement: float | None = None  # δ


@dataclass(frozen=True, kw_only=True)
class StoreyDecay:
    """The floor on top of a storey, at its mass centre. With no whole cycle, it has no damping."""

    storey: int
    initial_displacement: float  # m
    damping_ratio: float | None  # over all of ``cycles``; inherent damping included
    period: float | None  # s, damped
    exponential: bool | None  # whether the cycles agree; None with only one
    cycles: tuple[Cycle, ...]  # one starts every half cycle
    decrement: float | None = None  # the mean of the cycles'


@dataclass(frozen=True, kw_only=True)
class SnapBack:
    """A free vibration, and its damping. A run that did not complete has no storeys."""

    engine: str
    direction: Direction
    status: Status
    time_step: float  # s
    time_reached: float  # s
    roof_displacement: float  # m, at release
    mode: Mode  # undamped: the shape at release
    damping_ratio: float | None  # the roof's, by logarithmic decrement
    complex_damping_ratio: float | None  # None if that mode is overdamped
    storeys: tuple[StoreyDecay, ...]
    warnings: tuple[Notice, ...]
    linearised_at: float | None = None  # m of roof amplitude; with nonlinear dampers only
    strength_ratio: float | None = None  # the greatest of any hinge; above 1 it would yield
    energy_closure_error: float | None = None
    roof_history: tuple[tuple[float, float], ...] | None = None  # s and m, thinned for plotting
    conclusion: Conclusion | None = None
