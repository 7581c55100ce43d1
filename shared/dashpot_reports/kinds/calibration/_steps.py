"""The steps of a calibration, with their numbers."""

from dataclasses import replace

from dashpot.calibration import CalibrationBrief, CalibrationResult, Trial
from dashpot.core.units import Units, Value
from dashpot.core.wording import words
from dashpot.design.brief import ADDED_DAMPING
from dashpot_reports.framework import plots
from dashpot_reports.framework.coherent import spring
from dashpot_reports.framework.document import (
    Block,
    Column,
    Mark,
    Paragraph,
    Section,
    Step,
    Table,
)
from dashpot_reports.framework.equations import rich
from dashpot_reports.framework.plots import Line, Profile, Series
from dashpot_reports.parts.dampers import (
    brace_column,
    coefficient_column,
    detailed_place_columns,
    predicted,
)
from dashpot_reports.parts.limits import unit_of
from dashpot_reports.parts.places import place_of

_ORIGINAL, _DIRECT = "Palermo et al. (2012)", "Palermo et al. (2018)"


def _chosen(result: CalibrationResult) -> Trial | None:
    return next((t for t in result.history if t.added_damping == result.added_damping), None)


def _largest(result: CalibrationResult) -> int:
    return max(range(len(result.dampers)), key=lambda index: result.dampers[index].coefficient)


def first_guess(result: CalibrationResult, u: Units) -> Section | None:
    if result.basis is None or not result.history:
        return None
    size, equation = result.history[0].added_damping, "(0.05 + ξ_i) / (1 - R)**2 - 0.05 - ξ_i"
    step = Step(
        title="What a code's spectrum needs for the reduction R",
        equation=f"ξ_v = min({equation}, {ADDED_DAMPING.high})"
        if size == ADDED_DAMPING.high
        else f"ξ_v = {equation}",
        source=f"{_DIRECT}, Eq. 2, inverted",
        values={
            "ξ_i": u.percent(result.basis.inherent_damping, 4),
            "R": u.percent(result.target.reduction, 4),
        },
        result=u.percent(size, 4),
        note=rich("From $η = sqrt(0.1 / (0.05 + ξ))$, with the dampers and without."),
    )
    return Section("Step 1: a first damping ratio", [step])


def search(result: CalibrationResult, u: Units) -> Section:
    target, trials, chosen = result.target, result.history, _chosen(result)
    name, unit = words(target.response), unit_of(target.response, u)

    def standing(trial: Trial) -> Mark | str:
        if trial.reduction is None:
            return Mark("A run failed", "fail")
        met = trial.reduction >= target.reduction
        if trial is chosen:
            return Mark("Chosen", "pass") if met else Mark("Best, but short", "fail")
        return "meets the target" if met else "short"

    table = Table(
        "The sizes of linear dampers, in the order tried, each on the whole suite.",
        [
            Column("Trial", range(1, len(trials) + 1)),
            Column(
                "Nominal added damping",
                [t.added_damping for t in trials],
                replace(u.percent, digits=4),
            ),
            Column("Total c", [t.total_coefficient for t in trials], u.coefficient()),
            Column(f"Mean peak {name}", [t.response for t in trials], unit),
            Column("Reduction", [t.reduction for t in trials], replace(u.percent, digits=4)),
            Column("", [standing(trial) for trial in trials]),
        ],
        "A damping is nominal: the next section's formula gives these coefficients for it.",
    )
    blocks: list[Block | None] = [table]
    if done := sorted(
        (t for t in trials if t.reduction is not None), key=lambda t: t.added_damping
    ):
        sizes = [0.0, *(trial.added_damping for trial in done)]
        lines = [
            Line("Trials", sizes, [0.0, *(trial.reduction for trial in done)], plots.MAIN),
            Line("Target", [0, 1.05 * sizes[-1]], [target.reduction] * 2, plots.LIMIT),
        ]
        if chosen:
            lines.append(Line("Chosen", [chosen.added_damping], [chosen.reduction], plots.POINT))
        blocks.append(
            plots.line_plot(
                f"The share of the elastic building's mean peak {name} that each size removes.",
                lines,
                x=("Nominal added damping", u.percent),
                y=("Reduction", u.percent),
                height=2.6,
            )
        )
    if chosen:
        blocks.append(
            _reduction("By the chosen trial", chosen.response, chosen.reduction, result, u)
        )
    if result.outcome == "run_failed":
        blocks.append(_failed_runs(result, u))
    return Section("Steps 2 and 3: the search with linear dampers", blocks)


def _reduction(
    title: str, response: float | None, reduction: float | None, result: CalibrationResult, u: Units
) -> Step | None:
    if response is None or reduction is None:
        return None
    unit = unit_of(result.target.response, u)
    return Step(
        title=f"{title}: the reduction of the {words(result.target.response)}",
        equation="R = 1 - E_damped / E_bare",
        source=f"{_ORIGINAL}, section 2",
        values={"E_damped": unit(response, 5), "E_bare": unit(result.history[0].bare_response, 5)},
        result=u.percent(reduction),
    )


def _failed_runs(result: CalibrationResult, u: Units) -> Table:
    runs = result.failed_runs
    return Table(
        "The runs of the elastic building that did not complete.",
        [
            Column("Record", [run.record for run in runs]),
            Column("Outcome", [Mark(words(run.status), "fail") for run in runs]),
            Column("Stopped at", [run.time_reached for run in runs], u.time),
            Column("Why", [run.failure for run in runs]),
        ],
    )


def linear_dampers(result: CalibrationResult, storeys: int, u: Units) -> Section | None:
    if result.basis is None or not result.dampers:
        return None
    basis, index = result.basis, _largest(result)
    values: dict[str, Value | float] = {
        "s": basis.shares[index],
        "ξ_v": u.percent(result.added_damping, 4),
        "ω_1": u.circular_frequency(basis.circular_frequency),
        "m": u.mass(basis.total_mass),
    }
    if basis.inter_storey_sum:
        values |= {"N": storeys, "A_is": basis.inter_storey_sum}
    if basis.fixed_point_sum:
        values["A_fp"] = basis.fixed_point_sum
    equation, source = "s * ξ_v * ω_1 * m * N * (N + 1) / A_is", "Eqs. 5.6 and 6.4"
    if basis.inter_storey_sum and basis.fixed_point_sum:
        equation = "s * ξ_v * ω_1 * m / (A_is / (N * (N + 1)) + A_fp / 2)"
        source = "Eqs. 4.3 and 5.6"
    elif basis.fixed_point_sum:
        equation, source = "s * 2 * ξ_v * ω_1 * m / A_fp", "Eqs. 4.3 and 6.5"
    step = Step(
        title=f"Damper {index + 1}, in {place_of(result.dampers[index])}",
        equation=f"c = {equation}",
        source=f"{_ORIGINAL}, {source}",
        values=values,
        result=u.coefficient()(predicted(result.dampers, "linear_coefficient")[index]),
        note=rich(
            "$A = Σ(n * s * cos(θ)**2)$ over the inter-storey (is) or fixed-point (fp) dampers,"
            " with $s$ a device's relative size. The first period is {}.",
            u.time(basis.period),
        ),
    )
    dampers, peak = result.dampers, "Mean peak in the elastic building"
    table = Table(
        "The chosen linear dampers, for one device.",
        [
            *detailed_place_columns(dampers),
            Column(rich("$s$"), basis.shares, u.number),
            Column(rich("$θ$"), basis.angles_deg, u.degrees),
            Column(rich("$c$"), predicted(dampers, "linear_coefficient"), u.coefficient()),
            Column("Stroke", predicted(dampers, "stroke"), u.displacement, peak),
            Column("Velocity", predicted(dampers, "velocity"), u.velocity, peak),
            Column("Force", predicted(dampers, "linear_force"), u.force, peak),
        ],
    )
    return Section("The chosen linear dampers", [step, table])


def nonlinear_dampers(
    brief: CalibrationBrief, result: CalibrationResult, u: Units
) -> Section | None:
    if not (dampers := result.dampers):
        return None
    index = _largest(result)
    damper = dampers[index]
    linear = u.coefficient()(predicted(dampers, "linear_coefficient")[index])
    blocks: list[Block] = [
        Step(
            title=f"Coefficient of damper {index + 1}",
            equation="C = c * (0.8 * F_L / c)**(1 - α)",
            source=f"{_DIRECT}, Eq. 13",
            values={
                "c": linear,
                "F_L": u.force(predicted(dampers, "linear_force")[index]),
                "α": damper.exponent,
            },
            result=u.coefficient(damper.exponent)(damper.coefficient),
            note="The linear damper's force over its coefficient is the dashpot's own velocity,"
            " which a flexible brace makes less than that between its ends.",
        )
    ]
    if result.basis and all(entry.stiffness is None for entry in brief.layout):
        blocks.append(
            Step(
                title="Its brace",
                equation="k = 10 * c * ω_1",
                source=f"{_DIRECT}, Eq. 15",
                values={"c": linear, "ω_1": u.circular_frequency(result.basis.circular_frequency)},
                result=spring(u)(damper.stiffness),
            )
        )
    table = Table(
        "The final dampers, for one device.",
        [
            *detailed_place_columns(dampers, result.schedule),
            Column(rich("$c$"), predicted(dampers, "linear_coefficient"), u.coefficient()),
            Column(rich("$F_L$"), predicted(dampers, "linear_force"), u.force),
            coefficient_column(dampers, u),
            Column("Expected force", predicted(dampers, "force"), u.force),
            brace_column(dampers, u),
        ],
        "Unless the layout gives it, a brace is 10·c·ω₁.",
    )
    return Section("Step 4: the final dampers", [*blocks, table])


def velocity_factors(result: CalibrationResult, u: Units) -> Section | None:
    if not (storeys := result.storeys):
        return None
    measured, direct = [s.velocity for s in storeys], [s.direct_velocity for s in storeys]
    factors = [storey.velocity_factor for storey in storeys]
    table = Table(
        "Inter-storey velocities with the chosen linear dampers.",
        [
            Column("Storey", [storey.storey for storey in storeys]),
            Column("Mean of the runs", measured, u.velocity),
            Column("Direct procedure, M = 1", direct, u.velocity),
            Column("M, their ratio", factors, u.number),
            Column("Over ω₁ × drift", [s.pseudo_velocity_ratio for s in storeys], u.number),
        ],
        "M also takes up any gap between the records and the hazard. The last column does not.",
    )
    velocities = [
        Series("Time histories", measured, plots.MAIN),
        Series("Direct procedure", direct, plots.PREDICTED),
    ]
    panels = [
        Profile("Velocity", u.velocity, velocities),
        Profile("Factor M", u.number, [Series("Time histories", factors, plots.MAIN)]),
    ]
    about = f"Put into Eq. 8 of {_DIRECT}, M makes the direct procedure predict these velocities."
    plot = plots.storey_profiles("Measured and estimated velocities, and their ratio.", panels)
    return Section("Velocity factors for the direct procedure", [Paragraph(about), table, plot])


def outcome(result: CalibrationResult, u: Units) -> Section | None:
    if result.verification is None:
        return None
    target = result.target
    found = [result.linear_reduction, result.nonlinear_reduction, result.verified_reduction]

    def standing(reduction: float | None) -> Mark:
        if reduction is None:
            return Mark("A run failed", "fail")
        return Mark("Met", "pass") if reduction >= target.reduction else Mark("Short", "fail")

    table = Table(
        f"The reduction of the {words(target.response)}, against the target of"
        f" {u.percent(target.reduction)}.",
        [
            Column("Dampers", ["linear", "final", "final"]),
            Column("Building", ["elastic", "elastic", "real"]),
            Column("Reduction", found, u.percent),
            Column("Target", [standing(reduction) for reduction in found]),
        ],
        "Each is measured against the same building without dampers. A frame that yields already"
        " caps its base shear, so dampers remove far less of that, and may raise it.",
    )
    title = "Final dampers, elastic building"
    return Section(
        "Step 5: what the final dampers do",
        [
            _reduction(title, result.nonlinear_response, result.nonlinear_reduction, result, u),
            table,
            _failed_runs(result, u),
            Paragraph("The sections that follow verify the real building with the final dampers."),
        ],
    )
