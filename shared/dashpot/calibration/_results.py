"""A calibration: the sizes that were tried, and the dampers that came of them."""

from dataclasses import dataclass
from typing import Literal

from dashpot.calibration._brief import ReductionTarget
from dashpot.core import Conclusion
from dashpot.engines import Run
from dashpot.errors import Notice
from dashpot.model import Damper

Outcome = Literal["met", "out_of_reach", "run_failed"]


@dataclass(frozen=True, kw_only=True)
class Trial:
    """One size of the linear dampers, in the elastic building, on every record."""

    added_damping: float  # nominal: the ξv for which the direct procedure gives this size
    total_coefficient: float  # N·s/m, of all the devices
    reduction: float | None  # of the target's response; None if any run did not complete
    response: float | None = None  # that response's mean peak, in SI
    bare_response: float | None = None  # the same without dampers


@dataclass(frozen=True, kw_only=True)
class LinearBasis:
    """What turns a nominal added damping into linear coefficients. Lists follow the dampers."""

    period: float  # s, T1
    circular_frequency: float  # rad/s
    total_mass: float  # kg
    inherent_damping: float
    shares: tuple[float, ...]  # s, each linear coefficient relative to the others
    angles_deg: tuple[float, ...]
    inter_storey_sum: float  # Σs·cos²θ over the inter-storey devices
    fixed_point_sum: float  # and over the fixed-point ones


@dataclass(frozen=True, kw_only=True)
class StoreyFactors:
    """One storey's mean peak velocity with the linear dampers, and the direct procedure's."""

    storey: int
    velocity: float  # m/s, inter-storey
    direct_velocity: float  # m/s, with the same dampers and M = 1
    velocity_factor: float | None  # M, the first over the second; None if the mode has no drift
    pseudo_velocity_ratio: float | None  # over ω1 times the computed drift: free of the hazard


@dataclass(frozen=True, kw_only=True)
class Calibration:
    """Out of reach, the dampers are the best that were tried. After a failed run there are none."""

    outcome: Outcome  # of the search with linear dampers
    target: ReductionTarget
    warnings: tuple[Notice, ...]
    history: tuple[Trial, ...]  # in the order in which they were tried
    added_damping: float | None = None  # nominal, of the chosen trial
    linear_reduction: float | None = None  # of the chosen trial
    dampers: tuple[Damper, ...] = ()  # ``predicted`` holds what the linear runs lead one to expect
    storeys: tuple[StoreyFactors, ...] = ()
    failed_runs: tuple[Run, ...] = ()  # those of the elastic building
    basis: LinearBasis | None = None
    conclusion: Conclusion | None = None
