"""The search's best design, beside the uniform one and the building without dampers."""

from collections.abc import Iterator

from dashpot.core.units import Units
from dashpot.core.wording import GOVERNING_NAMES, words
from dashpot.optimisation import OptimisationBrief, OptimisationResult, TriedDesign
from dashpot_reports.framework import plots
from dashpot_reports.framework.document import (
    Column,
    Figure,
    Mark,
    Paragraph,
    Section,
    Step,
    Table,
)
from dashpot_reports.framework.equations import rich
from dashpot_reports.framework.plots import Profile, Series, Style
from dashpot_reports.kinds.optimisation._verdict import best_name, cost_of, cost_unit
from dashpot_reports.parts.dampers import (
    brace_column,
    coefficient_column,
    detailed_place_columns,
)
from dashpot_reports.parts.limits import unit_of

UNIFORM: Style = {"color": plots.ORANGE, "linestyle": (0, (1.2, 1.2)), "marker": "^"}

Named = tuple[str, TriedDesign, Style]


def section(brief: OptimisationBrief, result: OptimisationResult, u: Units) -> Section:
    designs: list[Named] = [("Without dampers", result.bare, plots.BARE)]
    if result.uniform:
        designs.insert(0, ("Smallest uniform", result.uniform, UNIFORM))
    if result.best.dampers:
        designs.insert(0, (best_name(result), result.best, plots.MAIN))
    which = GOVERNING_NAMES[result.governing]
    return Section(
        "The answer" if result.passed else "What the search found",
        [
            Paragraph(f"Figures here are the search's own: {which}, on the native engine."),
            _designs(designs, brief.exponent, result, u),
            *(Paragraph(f"{name}: {d.failure}", "fail") for name, d, _ in designs if d.failure),
            _profiles(designs, brief, u),
            _limits(result, u),
            _dampers(result, u),
            *_steps(result, brief.exponent, u),
        ],
    )


def _designs(named: list[Named], exponent: float, result: OptimisationResult, u: Units) -> Table:
    designs = [design for _, design, _ in named]

    def standing(design: TriedDesign) -> Mark:
        """Never green: only the verification can pass a design."""
        if not design.passed:
            return Mark("A run failed" if design.failure else "Over", "fail")
        return Mark("Within", "info") if result.passed else Mark("In the search", "unproven")

    return Table(
        "The designs side by side.",
        [
            Column("Design", [name for name, _, _ in named]),
            Column("Devices", [sum(each.count for each in d.dampers) for d in designs]),
            Column("Total C", [d.total_coefficient for d in designs], u.coefficient(exponent)),
            Column("Total force", [d.total_force for d in designs], u.force),
            Column("Governed by", [words(d.limits[0].name) if d.limits else None for d in designs]),
            Column("Found ÷ limit", [d.limit_ratio for d in designs], u.number),
            Column("Limits", [standing(design) for design in designs]),
        ],
        "The uniform design is the smallest that passes with one C for every device."
        if result.uniform
        else "",
    )


def _profiles(designs: list[Named], brief: OptimisationBrief, u: Units) -> Figure | None:
    def panel(name: str, field: str) -> Profile:
        of_dampers = field.startswith("total")
        series = [
            Series(label, [getattr(storey, field) for storey in design.storeys], style)
            for label, design, style in designs
            if design.storeys and (design.dampers or not of_dampers)
        ]
        unit = u.coefficient(brief.exponent) if "coefficient" in field else unit_of(field, u)
        return Profile(name, unit, series, getattr(brief.limits, field, None))

    return plots.storey_profiles(
        "Up the height: the greatest of any frame, and sums over each storey's devices.",
        [
            panel("Drift ratio", "drift_ratio"),
            panel("Total C", "total_coefficient"),
            panel("Total force", "total_force"),
            panel("Residual drift ratio", "residual_drift_ratio"),
            panel("Acceleration", "acceleration"),
        ],
    )


def _limits(result: OptimisationResult, u: Units) -> Table:
    uses = result.best.limits
    return Table(
        f"{best_name(result)}: where each limit is nearest.",
        [
            Column("Limit on", [words(use.name) for use in uses]),
            Column("Frame", [use.frame for use in uses]),
            Column("Storey", [use.storey for use in uses]),
            Column("Found", [unit_of(use.name, u)(use.value) for use in uses]),
            Column("Limit", [unit_of(use.name, u)(use.limit) for use in uses]),
            Column("Found ÷ limit", [use.ratio for use in uses], u.number),
            Column("Margin", [getattr(result.margins, use.name) for use in uses], u.percent),
        ],
        "The margin is the share of a limit that the search leaves unused, so that another engine"
        " agrees. The building without dampers has no margin.",
    )


def _dampers(result: OptimisationResult, u: Units) -> Table | None:
    best = result.best
    if not best.dampers:
        return None
    return Table(
        f"{best_name(result)}: the dampers, for one device.",
        [
            *detailed_place_columns(best.dampers, result.schedule),
            coefficient_column(best.dampers, u),
            brace_column(best.dampers, u),
            Column("Peak force", best.forces, u.force),
            Column("Peak stroke", best.strokes, u.displacement),
        ],
        "" if result.passed else "These are not a design to build.",
    )


def _steps(result: OptimisationResult, exponent: float, u: Units) -> Iterator[Step]:
    best, unit = result.best, cost_unit(result, exponent, u)
    if not best.dampers or best.failure:
        return
    yield Step(
        title=f"The objective: the {words(result.objective)}",
        equation="J = Σ(n * F)" if result.objective == "total_force" else "J = Σ(n * C)",
        result=unit(cost_of(best, result)),
        note=rich("Over the table above, with $n$ devices at each position."),
    )
    if result.saving is not None and result.uniform:
        yield Step(
            title="Saving on the smallest uniform design",
            equation="s = 1 - J / J_uniform",
            values={
                "J": unit(cost_of(best, result), 5),
                "J_uniform": unit(cost_of(result.uniform, result), 5),
            },
            result=u.percent(result.saving),
        )
