"""The result of a search. Responses are the governing values of the search's own runs."""

from dataclasses import dataclass, field
from typing import Literal

from dashpot.core import Conclusion
from dashpot.errors import Notice
from dashpot.messages import HasMessage, Quantity
from dashpot.model import Damper, Direction
from dashpot.optimisation.brief import Margins, Objective
from dashpot.verification import Governing

Verdict = Literal["optimised", "bare_passes", "infeasible"]


@dataclass(frozen=True, kw_only=True)
class HistoryStep:
    """One design that the search ran, with its cost and how near it came to the limits.

    Attributes:
        stage: The stage of the search that proposed it: `bare`, `uniform`, `fully_stressed`,
            `refine`, `scaled`, `sizes` or `catalogue`.
        runs [-]: Number of time histories run so far, including those that measured sensitivities.
        feasible: Whether it is inside every limit by that limit's margin.
        cost [varies]: Its objective: the total peak force in N, or the total coefficient in
            N·(s/m)^α. Absent if a run failed.
        limit_ratio [-]: Greatest ratio of any response to its limit, without the margins. Absent if
            a run failed.
        failure: Which run collapsed or did not converge, and why. Absent if all completed.
    """

    stage: str
    runs: int
    feasible: bool
    cost: float | None = None
    limit_ratio: float | None = None
    failure: str | None = None


@dataclass(frozen=True, kw_only=True)
class LimitUse:
    """Utilisation of one limit by a design, at the place where it is greatest.

    Attributes:
        name: Name of the limit: `drift_ratio`, `residual_drift_ratio`, `acceleration`,
            `damper_force` or `damper_stroke`.
        value [varies]: Governing response there: a drift ratio as a fraction, an acceleration in
            m/s², a force in N or a stroke in m.
        limit [varies]: The limit, in the same unit.
        ratio [-]: The response over the limit; above 1 the limit is exceeded.
        storey [-]: Number of the storey, from 1 at the bottom.
        frame: Name of the frame. Absent at the mass centres, or for a damper that names no frame.
    """

    name: str
    value: float
    limit: float
    ratio: float
    storey: int
    frame: str | None = None


@dataclass(frozen=True, kw_only=True)
class StoreyProfile:
    """Governing response and damper totals of one storey, for a design that the search ran.

    Attributes:
        storey [-]: Storey number, from 1 at the bottom.
        drift_ratio [-]: Peak drift ratio, as a fraction: the greatest of any frame.
        total_coefficient [N·(s/m)^α]: Sum of the coefficients of the storey's devices.
        total_force [N]: Sum of the peak axial forces of the storey's devices, at nominal
            properties.
        residual_drift_ratio [-]: Residual drift ratio: the greatest of any frame. Only if it has a
            limit.
        acceleration [m/s²]: Peak absolute acceleration of the floor on top: the greatest of any
            frame. Only if it has a limit.
    """

    storey: int
    drift_ratio: float
    total_coefficient: float
    total_force: float
    residual_drift_ratio: float | None = None
    acceleration: float | None = None


@dataclass(frozen=True, kw_only=True)
class TriedDesign:
    """A set of dampers that the search ran on every record, and the governing response with it.

    If any run failed, the response is absent or empty. With `bounds`, limited quantities are the
    greatest at lower, nominal and upper properties.

    Attributes:
        dampers: Its dampers. Empty for the building without dampers.
        passed: Whether every run completed and every limit is met, without the margins.
        total_coefficient [N·(s/m)^α]: Sum of the coefficients of all devices.
        total_force [N]: Sum of the peak axial forces of all devices, at nominal properties.
        limit_ratio [-]: Greatest ratio of any response to its limit.
        limits: Utilisation of each limit, the greatest first.
        storeys: Response and damper totals of each storey, from the bottom.
        forces [N]: Peak axial force of one device of each entry of `dampers`, at nominal
            properties.
        strokes [m]: Peak stroke of one device of each entry of `dampers`, at nominal properties.
        failure: Which run collapsed or did not converge, and why. Absent if all completed.
    """

    dampers: tuple[Damper, ...]
    passed: bool
    total_coefficient: float
    total_force: float | None = None
    limit_ratio: float | None = None
    limits: tuple[LimitUse, ...] = ()
    storeys: tuple[StoreyProfile, ...] = ()
    forces: tuple[float, ...] = ()
    strokes: tuple[float, ...] = ()
    failure: str | None = None


@dataclass(frozen=True, kw_only=True)
class Size:
    """The devices of one coefficient in a design, which make one row of its schedule.

    Demands are the greatest on any of them, in the search's own runs.

    Attributes:
        coefficient [N·(s/m)^α]: Coefficient of each device.
        count [-]: Number of devices.
        dampers [-]: Indices of their entries in the design's `dampers`, counted from 0.
        peak_force [N]: Governing peak axial force, at nominal properties.
        peak_stroke [m]: Governing peak stroke, at nominal properties.
        design_force [N]: Force to order for, with the schedule's bounds and reliability factor.
        design_stroke [m]: Stroke to order for, each way from rest, with the schedule's factors.
        device: Name of the cheapest catalogue device that covers the design values and their
            margins. Absent if none does, or there is no catalogue.
        rated_force [N]: That device's rated force.
        rated_stroke [m]: That device's stroke, each way from rest.
        price [currency]: Price of one such device. Absent if the catalogue has no prices.
    """

    coefficient: float
    count: int
    dampers: tuple[int, ...]
    peak_force: float
    peak_stroke: float
    design_force: float
    design_stroke: float
    # The rest describe the catalogue's device, if one covers the design values.
    device: str | None = None
    rated_force: float | None = None
    rated_stroke: float | None = None
    price: float | None = None


@dataclass(frozen=True, kw_only=True)
class Order:
    """A design's devices grouped by size, as they would be bought, with totals over all of them.

    Attributes:
        sizes: The groups of equal devices, the largest coefficient first.
        cost [varies]: The objective: the total peak force in N, or the total coefficient in
            N·(s/m)^α.
        force_by_size [N]: Total force with each device counted at the greatest peak force of its
            size.
        rated_force [N]: Total rated force of the catalogue's devices. Absent unless the catalogue
            covers every size.
        price [currency]: Total price of those devices. Absent unless the catalogue has prices and
            covers every size.
    """

    sizes: tuple[Size, ...]
    cost: float
    force_by_size: float
    rated_force: float | None = None
    price: float | None = None


@dataclass(frozen=True, kw_only=True)
class Sizing:
    """The design with few sizes or from a catalogue, compared with the free and uniform designs.

    Attributes:
        max_sizes [-]: Maximum number of sizes, as requested. Absent if there was no limit.
        chosen: The chosen design. Absent if none was found within the sizes and the catalogue.
        free: The best design in which every position has a coefficient of its own.
        uniform: The smallest design with one coefficient for every device. Absent if none passes.
        extra_cost [-]: Fraction by which the chosen design's objective exceeds the free design's.
        force_by_size_saving [-]: Fraction of the uniform design's `force_by_size` that the chosen
            design saves.
        catalogue_saving [-]: Fraction of the uniform design's price, or without prices of its rated
            force, that the chosen design saves. Absent unless the catalogue covers both.
        designs_tried [-]: Number of designs that were run to choose the sizes and devices.
    """

    max_sizes: int | None
    chosen: Order | None
    free: Order
    uniform: Order | None
    extra_cost: float | None = None
    force_by_size_saving: float | None = None
    catalogue_saving: float | None = None
    designs_tried: int


@dataclass(frozen=True, kw_only=True)
class Optimum(HasMessage):
    """Result of the search for the least costly dampers that keep a building inside its limits.

    The search is local, and runs on the native engine.

    Attributes:
        verdict: How the search ended: `optimised`; `bare_passes` if no dampers are needed; or
            `infeasible` if no design that was tried meets the requirements.
        message: The outcome and the governing limit in words, with advice if nothing passed.
        dampers: The chosen dampers, which any analysis takes unchanged. Empty unless the verdict is
            `optimised`.
        objective: What was minimised: the `total_force` or the `total_coefficient` of all devices.
        governing: Whether limits apply to the `mean` of the runs' peaks, or to their `max`.
        direction: Direction of the main ground motion.
        margins: Fraction of each limit that the search left unused, in its last attempt.
        best: The chosen design or, if none passed, the nearest to passing.
        bare: The building without dampers, on the same records.
        history: The designs that were run, in order, less those that only measured sensitivities.
        designs_tried [-]: Number of designs that were run, including those that measured
            sensitivities.
        runs [-]: Number of time histories in the search.
        warnings: Cautions about the inputs and the result. Read them before the numbers.
        uniform: The smallest design with one coefficient for every device that meets the limits.
            Absent if none was found, or no dampers are needed.
        saving [-]: Fraction of the uniform design's objective that the chosen design saves. Absent
            unless there are both.
        sizing: The sizes and catalogue devices to buy. Only with `max_sizes` or a `catalogue`.
        conclusion: The status of the result, a one-sentence summary and the reasons.
        quantities: The dimensional quantities that the message quotes, if any.
    """

    verdict: Verdict
    message: str
    dampers: tuple[Damper, ...]
    objective: Objective
    governing: Governing
    direction: Direction
    margins: Margins
    best: TriedDesign
    bare: TriedDesign
    history: tuple[HistoryStep, ...]
    designs_tried: int
    runs: int
    warnings: tuple[Notice, ...]
    uniform: TriedDesign | None = None
    saving: float | None = None
    sizing: Sizing | None = None
    conclusion: Conclusion | None = None
    quantities: tuple[Quantity, ...] | None = field(default=None, compare=False, repr=False)
