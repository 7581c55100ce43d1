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
    """One size of linear dampers that a calibration tried, in the elastic building, on all records.

    Attributes:
        added_damping [-]: Nominal added damping ratio: the ξv for which the direct procedure gives
            this size.
        total_coefficient [N·s/m]: Sum of the coefficients of all the devices.
        reduction [-]: Share of the target's response that they remove. None if a run did not
            complete.
        response [varies]: Mean peak of that response: in N for a shear, m for the roof displacement
            and m/s² for an acceleration, or a drift ratio.
        bare_response [varies]: The same without dampers, in the same unit.
    """

    added_damping: float
    total_coefficient: float
    reduction: float | None
    response: float | None = None
    bare_response: float | None = None


@dataclass(frozen=True, kw_only=True)
class LinearBasis:
    """The quantities that turn a nominal added damping ratio into linear damper coefficients.

    Attributes:
        period [s]: First period, T1.
        circular_frequency [rad/s]: First circular frequency, ω1.
        total_mass [kg]: Mass of all the floors.
        inherent_damping [-]: Damping ratio of the first mode without dampers.
        shares [-]: Relative size s of one device, in the order of the dampers.
        angles_deg [degrees]: Inclination θ of each damper to the floor.
        inter_storey_sum [-]: Σs·cos²θ over the inter-storey devices.
        fixed_point_sum [-]: Σs·cos²θ over the fixed-point devices.
    """

    period: float
    circular_frequency: float
    total_mass: float
    inherent_damping: float
    shares: tuple[float, ...]
    angles_deg: tuple[float, ...]
    inter_storey_sum: float
    fixed_point_sum: float


@dataclass(frozen=True, kw_only=True)
class StoreyFactors:
    """One storey's computed velocity with the linear dampers, beside the direct procedure's.

    Attributes:
        storey [-]: Storey, from 1 at the bottom.
        velocity [m/s]: Mean peak inter-storey velocity of the time histories.
        direct_velocity [m/s]: The direct procedure's estimate of it, with the same dampers and M =
            1.
        velocity_factor [-]: Higher-mode factor M: the first velocity over the second. None if the
            mode has no drift there.
        pseudo_velocity_ratio [-]: The computed velocity over ω1 times the computed drift. Unlike M,
            it does not use the hazard's spectrum.
    """

    storey: int
    velocity: float
    direct_velocity: float
    velocity_factor: float | None
    pseudo_velocity_ratio: float | None


@dataclass(frozen=True, kw_only=True)
class Calibration:
    """Dampers sized on time histories, by the original five-step procedure.

    Attributes:
        outcome: How the search with linear dampers ended. With ``out_of_reach`` the dampers are the
            best that were tried, and with ``run_failed`` there are none.
        target: The reduction that was asked for.
        warnings: Warnings about the input and the search.
        history: The sizes that were tried, in order.
        added_damping [-]: Nominal added damping ratio of the chosen trial.
        linear_reduction [-]: Share of the target's response that the chosen linear dampers remove,
            in the elastic building.
        dampers: The final dampers. Their ``predicted`` peaks come from the linear runs.
        storeys: Each storey's velocity and higher-mode factor, from the bottom up.
        failed_runs: Runs of the elastic building that did not complete.
        basis: The quantities that turn an added damping ratio into coefficients.
        conclusion: Whether the target and the limits are met, and on what evidence.
    """

    outcome: Outcome
    target: ReductionTarget
    warnings: tuple[Notice, ...]
    history: tuple[Trial, ...]
    added_damping: float | None = None
    linear_reduction: float | None = None
    dampers: tuple[Damper, ...] = ()
    storeys: tuple[StoreyFactors, ...] = ()
    failed_runs: tuple[Run, ...] = ()
    basis: LinearBasis | None = None
    conclusion: Conclusion | None = None
