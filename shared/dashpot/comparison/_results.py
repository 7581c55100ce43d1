"""The result of a comparison. A response is the mean over the records of each run's peak."""

from dataclasses import dataclass
from typing import Literal

from dashpot.core import Conclusion
from dashpot.distributions import Method
from dashpot.engines import DamperResponse, Status
from dashpot.errors import Notice
from dashpot.model import Damper, Direction
from dashpot.schedule import Schedule
from dashpot.verification import Check, Governing

Standing = Literal["sound", "fails_limits", "collapsed", "not_converged"]


def percent(level: float) -> str:
    """A damping ratio as a percentage, as it is written in case names."""
    return f"{100 * level:g}%"


@dataclass(frozen=True, kw_only=True)
class CaseDesign:
    """The choices with which the dampers of one case of a comparison were designed.

    Attributes:
        distribution: Name of the distribution of Landi et al. (2020).
        method: The design method: `simplified` or `extended`.
        added_damping [-]: Target damping ratio for the dampers to add, as a fraction of critical.
    """

    distribution: str
    method: Method
    added_damping: float

    @property
    def name(self) -> str:
        """The name of the case in a comparison, such as ``energy, extended, 10%``."""
        return f"{self.distribution}, {self.method}, {percent(self.added_damping)}"


@dataclass(frozen=True, kw_only=True)
class StoreyFigures:
    """Response of one storey of one frame, in the frame's plane, as the mean over the records.

    Attributes:
        storey [-]: Storey number, from 1 at the bottom.
        drift [m]: Peak inter-storey drift.
        drift_ratio [-]: Peak drift over the storey height, as a fraction.
        residual_drift [m]: Magnitude of the drift that is left after the ground motion.
        acceleration [m/s²]: Peak absolute acceleration of the floor on top of the storey.
        damper_force [N]: Sum of the peak axial forces of all devices in this storey of the frame.
    """

    storey: int
    drift: float
    drift_ratio: float
    residual_drift: float
    acceleration: float
    damper_force: float


@dataclass(frozen=True, kw_only=True)
class FrameFigures:
    """Response of one frame in one case of a comparison, as the mean over the records.

    Attributes:
        name: Name of the frame.
        direction: Direction of its plane.
        storeys: Response of each of its storeys, from the bottom.
    """

    name: str
    direction: Direction
    storeys: tuple[StoreyFigures, ...]


@dataclass(frozen=True, kw_only=True)
class Summary:
    """Four summaries of one response quantity δ, over the frames along the main ground motion.

    They are those of Landi et al. (2020), section 4.2. The field that holds them gives their unit.

    Attributes:
        max [varies]: Greatest value in any storey of any frame, (δ_MAX)max.
        sum_of_max [varies]: Each storey's greatest value among the frames, summed over the storeys,
            Σ(δ_MAX).
        max_of_sum [varies]: Each storey's sum over the frames, for the storey where it is greatest,
            (Σδ)max.
        sum [varies]: Sum over all frames and storeys, Σ(Σδ).
    """

    max: float
    sum_of_max: float
    max_of_sum: float
    sum: float


@dataclass(frozen=True, kw_only=True)
class Measures:
    """The response measures by which cases are compared: four summaries of each storey quantity.

    Attributes:
        drift: Peak inter-storey drift, in m.
        drift_ratio: Peak drift over the storey height, as a fraction.
        residual_drift: Residual inter-storey drift, in m.
        acceleration: Peak absolute floor acceleration, in m/s².
        damper_force: Sum of the peak axial forces of a frame's devices in one storey, in N.
    """

    drift: Summary
    drift_ratio: Summary
    residual_drift: Summary
    acceleration: Summary
    damper_force: Summary


@dataclass(frozen=True, kw_only=True)
class Totals:
    """Number, total coefficient and total force of the devices in one case of a comparison.

    Attributes:
        devices [-]: Number of devices.
        exponent [-]: Velocity exponent α of all devices. Absent if they differ, or there are none.
        coefficient [N·(s/m)^α]: Sum of the coefficients of all devices. Absent if their exponents
            differ.
        coefficient_along [N·(s/m)^α]: The same for the devices in frames along the main ground
            motion.
        force [N]: Sum of the mean peak axial forces of all devices. Absent if a run did not
            complete.
        force_along [N]: The same for the devices in frames along the main ground motion.
    """

    devices: int
    exponent: float | None
    coefficient: float | None
    coefficient_along: float | None
    force: float | None
    force_along: float | None


@dataclass(frozen=True, kw_only=True)
class RunOutcome:
    """Outcome of the time history of one case under one record.

    Attributes:
        record: Name of the record.
        status: Whether the analysis completed, or why it stopped.
        time_reached [s]: Time at which the analysis ended.
        time_step [s]: Time step of the analysis.
        solve_seconds [s]: Computing time of the analysis.
        drift_ratio [-]: Greatest peak drift ratio of any storey in the frames along the main ground
            motion. Absent if the run has no response.
        failure: Why the analysis stopped. Absent if it completed.
    """

    record: str
    status: Status
    time_reached: float
    time_step: float
    solve_seconds: float
    drift_ratio: float | None
    failure: str | None = None


@dataclass(frozen=True, kw_only=True)
class ComparedCase:
    """One case of a comparison: a set of dampers, or none, and the building's response with it.

    Responses are the mean over the records of each run's peak. If any run did not complete, they
    are all absent or empty, because the worst record would be missing from them.

    Attributes:
        name: Name of the case.
        design: How its dampers were designed. Absent for a given set, and without dampers.
        standing: `sound` if every run completed and the limits are met; otherwise `fails_limits`,
            `collapsed` or `not_converged`.
        checks: The checks of its runs and limits, as in a verification.
        warnings: Cautions about this case's design and runs.
        dampers: Its dampers. Any analysis takes them unchanged.
        totals: Number, total coefficient and total force of its devices.
        measures: Summaries of the storeys' response, by which cases are compared.
        roof_displacement [m]: Peak displacement of the roof's mass centre along the main ground
            motion.
        base_shear [N]: Peak base shear along the main ground motion, damper forces included.
        frames: Response of each storey of each frame.
        damper_peaks: Mean peak response of one device of each entry of `dampers`, in the same
            order.
        runs: Outcome of the run under each record.
        same_as: Name of an earlier case with the same dampers. Absent if there is none.
        worst_damper_peaks: As `damper_peaks`, but the greatest in any run. Only if the worst run
            governs.
        schedule: Device schedule from this case's peaks. Only the best-ranked cases have one.
        worst_strokes [m]: Greatest stroke in any run of each entry of `dampers`.
        total_damping [-]: Damping ratio of the main mode with the dampers at their mean peak
            strokes, inherent damping included; 1 if it is overdamped. Absent without dampers.
        conclusion: The status of this case, a one-sentence summary and the reasons.
        damped_ratio [-]: The records' mean spectrum over that of the hazard, both at this case's
            total damping. Absent without dampers, or if the records were not compared with a
            hazard.
    """

    name: str
    design: CaseDesign | None
    standing: Standing
    checks: tuple[Check, ...]
    warnings: tuple[Notice, ...]
    dampers: tuple[Damper, ...]
    totals: Totals
    measures: Measures | None
    roof_displacement: float | None
    base_shear: float | None
    frames: tuple[FrameFigures, ...]
    damper_peaks: tuple[DamperResponse, ...]
    runs: tuple[RunOutcome, ...]
    same_as: str | None = None
    worst_damper_peaks: tuple[DamperResponse, ...] | None = None
    schedule: Schedule | None = None
    worst_strokes: tuple[float, ...] | None = None
    total_damping: float | None = None
    conclusion: Conclusion | None = None
    damped_ratio: float | None = None


@dataclass(frozen=True, kw_only=True)
class PercentageRow:
    """One measure of every case in a table, relative to the reference case.

    Attributes:
        measure: Name of the measure, such as `drift_max` or `total_force`.
        reference_value [varies]: The reference case's value, in the measure's SI unit. Absent if it
            has none.
        differences [-]: Each case's value over the reference value, less 1: a fraction, and not a
            percentage. Absent where either value is missing, the reference is all but zero, or
            coefficients have unlike exponents.
    """

    measure: str
    reference_value: float | None
    differences: tuple[float | None, ...]


@dataclass(frozen=True, kw_only=True)
class PercentageTable:
    """The cases of one damping level relative to a reference: Landi et al. (2020), Tables 6 and 7.

    Given sets of dampers, and the building without dampers, are in every table.

    Attributes:
        added_damping [-]: Target damping ratio of the table's designs. Absent if no case was
            designed.
        reference: Name of the case that the others are compared with.
        cases: Names of the cases, in the order of the columns.
        ranks [-]: Rank of each case among those of this table. Absent for a case that is not
            ranked.
        rows: One row for each measure.
    """

    added_damping: float | None
    reference: str
    cases: tuple[str, ...]
    ranks: tuple[int | None, ...]
    rows: tuple[PercentageRow, ...]


@dataclass(frozen=True, kw_only=True)
class Placing:
    """One case's place in the ranking of a comparison.

    Attributes:
        case: Name of the case.
        rank [-]: Rank, from 1 for the least value; equal values share one. Absent unless the case
            is `sound`. Without dampers, a case is ranked by force or coefficient only if it has met
            a limit on the building's response.
        value [varies]: Its value of the measure that is ranked by, in SI. Absent if a run did not
            complete.
        standing: `sound` if every run completed and the limits are met; otherwise `fails_limits`,
            `collapsed` or `not_converged`.
    """

    case: str
    rank: int | None
    value: float | None
    standing: Standing


@dataclass(frozen=True, kw_only=True)
class Ranking:
    """The cases of a comparison in order of merit.

    Attributes:
        by: Name of the measure that is ranked by. The least value is best.
        order: The ranked cases from the best, and then those with no rank.
    """

    by: str
    order: tuple[Placing, ...]


@dataclass(frozen=True, kw_only=True)
class Comparison:
    """Several sets of dampers in one building under the same records, measured and ranked.

    Responses are the mean over the records, however few those are.

    Attributes:
        ranking: The cases in order of merit.
        warnings: Cautions about the inputs and the result. Read them before the numbers.
        direction: Direction of the main ground motion.
        period [s]: Period of the main mode along that direction, without dampers.
        governing: Whether limits are checked on the `mean` of the runs' peaks, or on their `max`.
        tables: The cases relative to a reference, in one table for each damping level.
        cases: Each case's dampers, checks and response.
        conclusion: The status of the case that ranks first, a one-sentence summary and the reasons.
    """

    ranking: Ranking
    warnings: tuple[Notice, ...]
    direction: Direction
    period: float
    governing: Governing
    tables: tuple[PercentageTable, ...]
    cases: tuple[ComparedCase, ...]
    conclusion: Conclusion | None = None
