"""The result of a snap-back test."""

from dataclasses import dataclass

from dashpot.analysis import Mode
from dashpot.core import Conclusion
from dashpot.engines import Status
from dashpot.errors import Notice
from dashpot.model import Direction


@dataclass(frozen=True, kw_only=True)
class Cycle:
    """One cycle of a floor's free vibration: from a peak, through the opposite peak, to the next.

    Attributes:
        time [s]: Time of the middle peak, after the release.
        amplitude [m]: Displacement amplitude at about that time: half the geometric mean of
            `swings`.
        damping_ratio [-]: Damping ratio from `decrement`, as a fraction of critical.
        swings [m]: The two peak-to-peak ranges: first peak to middle peak, and middle peak to last.
        decrement [-]: Logarithmic decrement δ for a whole cycle: twice the natural logarithm of the
            first swing over the second.
    """

    time: float
    amplitude: float
    damping_ratio: float
    swings: tuple[float, float] | None = None
    decrement: float | None = None


@dataclass(frozen=True, kw_only=True)
class StoreyDecay:
    """Decay of the free vibration of one floor, at its mass centre and along the direction.

    Attributes:
        storey [-]: Number of the storey under the floor, from 1 at the bottom.
        initial_displacement [m]: Displacement at the release.
        damping_ratio [-]: Damping ratio from the mean decrement, as a fraction of critical,
            inherent damping included. Absent if no whole cycle was measured.
        period [s]: Mean damped period. Absent if no whole cycle was measured.
        exponential: Whether the decay is exponential: every cycle's damping is within about 10% of
            the mean. Absent with fewer than two cycles.
        cycles: The measured cycles. They overlap, as one starts at every peak.
        decrement [-]: Mean logarithmic decrement of the cycles. Absent if there are none.
    """

    storey: int
    initial_displacement: float
    damping_ratio: float | None
    period: float | None
    exponential: bool | None
    cycles: tuple[Cycle, ...]
    decrement: float | None = None


@dataclass(frozen=True, kw_only=True)
class SnapBack:
    """Result of a snap-back test: the damping measured in free vibration, and the complex mode's.

    Attributes:
        engine: The engine that ran the analysis.
        direction: Direction in which the building was displaced.
        status: Whether the analysis completed, or why it stopped.
        time_step [s]: Time step of the analysis.
        time_reached [s]: Time at which the analysis ended.
        roof_displacement [m]: Displacement of the roof's mass centre at the release.
        mode: The undamped mode whose shape the building was released from.
        damping_ratio [-]: The roof's damping ratio by logarithmic decrement, as a fraction of
            critical, inherent damping included. Absent if no whole cycle was measured.
        complex_damping_ratio [-]: Damping ratio of the corresponding complex mode, inherent damping
            included. Absent if that mode is overdamped.
        storeys: Decay of each floor, from the bottom. Empty if the analysis did not complete.
        warnings: Cautions about the inputs and the result. Read them before the numbers.
        linearised_at [m]: Roof amplitude at which nonlinear dampers were linearised for the complex
            mode: the geometric mean over the roof's cycles, or with none the release's. Absent if
            all dampers are linear.
        strength_ratio [-]: Greatest ratio of a member's moment or a storey's shear to its strength.
            The frames are kept elastic, but above 1 they would yield. Absent if nothing has a
            strength, or the analysis did not complete.
        energy_closure_error [-]: Error in the analysis's energy balance, as a fraction of the
            energy put in.
        roof_history [s, m]: Pairs of time and roof displacement, thinned to 2000 at most for
            plotting. Absent if the analysis did not complete.
        conclusion: The status of the result, a one-sentence summary and the reasons.
    """

    engine: str
    direction: Direction
    status: Status
    time_step: float
    time_reached: float
    roof_displacement: float
    mode: Mode
    damping_ratio: float | None
    complex_damping_ratio: float | None
    storeys: tuple[StoreyDecay, ...]
    warnings: tuple[Notice, ...]
    linearised_at: float | None = None
    strength_ratio: float | None = None
    energy_closure_error: float | None = None
    roof_history: tuple[tuple[float, float], ...] | None = None
    conclusion: Conclusion | None = None
