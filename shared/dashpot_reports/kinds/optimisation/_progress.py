"""How the search went: its stages, its progress, and cost against performance."""

import itertools
from collections.abc import Sequence
from typing import TYPE_CHECKING

from dashpot.core.units import Unit, Units
from dashpot.core.wording import counted, words
from dashpot.optimisation import HistoryStep, OptimisationResult
from dashpot_reports.framework import plots
from dashpot_reports.framework.document import Column, Figure, Paragraph, Section, Table
from dashpot_reports.framework.plots import Line, Style
from dashpot_reports.kinds.optimisation._verdict import best_name, cost_of, cost_unit

if TYPE_CHECKING:
    from matplotlib.figure import Figure as Canvas

_DOT: Style = {"linestyle": "", "marker": "o", "markersize": 3.4, "clip_on": False}
_INSIDE: Style = _DOT | {"color": plots.BLUE, "zorder": 3}
_OUTSIDE: Style = _DOT | {"color": plots.GREY, "markerfacecolor": "white"}
_UNIFORM: Style = plots.POINT | {"color": plots.ORANGE, "marker": "^", "markersize": 7}
_RATIO = "Found ÷ limit"
_STAGES = {
    "bare": "The building without dampers.",
    "uniform": "The smallest single C that passes.",
    "fully_stressed": "C ← C·(drift/limit)², after Levy and Lavan (2006).",
    "refine": "Sequential linear programming, on slopes from finite differences.",
    "scaled": "Scales up a design that is still outside the limits.",
}
_SIZING = "Holds the design to the sizes or the catalogue."


def section(result: OptimisationResult, exponent: float, u: Units) -> Section | None:
    if len(result.history) < 2:
        return None
    cost = (words(result.objective).capitalize(), cost_unit(result, exponent, u))
    about = (
        f"The search tried {counted(result.designs_tried, 'design')} in"
        f" {counted(result.runs, 'run')}. Those that only measured slopes are not listed or drawn."
    )
    done = [step for step in result.history if step.cost is not None]
    drawn = [_progress(done, cost, u), _trade_off(done, result, cost, u)] if done else []
    return Section("The search", [Paragraph(about), _stages(result.history, cost, u), *drawn])


def _stages(history: Sequence[HistoryStep], cost: tuple[str, Unit], u: Units) -> Table:
    stages = [(name, list(steps)) for name, steps in itertools.groupby(history, lambda s: s.stage)]
    passing = [[s.cost for s in steps if s.feasible and s.cost is not None] for _, steps in stages]
    ratios = [[s.limit_ratio for s in steps if s.limit_ratio is not None] for _, steps in stages]
    failed = [sum(step.failure is not None for step in steps) for _, steps in stages]
    return Table(
        "The stages of the search.",
        [
            Column("Stage", [words(name) for name, _ in stages]),
            Column("What it does", [_STAGES.get(name, _SIZING) for name, _ in stages]),
            Column("Designs", [len(steps) for _, steps in stages]),
            Column("With a failed run", failed if any(failed) else []),
            Column("Runs so far", [steps[-1].runs for _, steps in stages]),
            Column("Cheapest to pass", [min(each, default=None) for each in passing], cost[1]),
            Column("Best found ÷ limit", [min(each, default=None) for each in ratios], u.number),
        ],
    )


def _dots(steps: Sequence[HistoryStep], x: str, y: str) -> list[Line]:
    return [
        Line(label, [getattr(s, x) for s in here], [getattr(s, y) for s in here], style)
        for label, inside, style in (
            ("Passes", True, _INSIDE),
            ("Does not", False, _OUTSIDE),
        )
        if (here := [step for step in steps if step.feasible == inside])
    ]


def _ratio_span(steps: Sequence[HistoryStep]) -> tuple[float, float]:
    ratios = [1.0, *(step.limit_ratio for step in steps if step.limit_ratio is not None)]
    margin = 0.08 * (max(ratios) - min(ratios) or 1)
    return min(ratios) - margin, max(ratios) + margin


def _progress(steps: Sequence[HistoryStep], cost: tuple[str, Unit], u: Units) -> Figure:
    runs, span = ("Runs", u.number), [0, steps[-1].runs]

    def draw(canvas: "Canvas") -> None:
        above, below = canvas.subplots(2, sharex=True)
        ratios = [*_dots(steps, "runs", "limit_ratio"), Line("Limit", span, [1, 1], plots.LIMIT)]
        plots.plot_lines(above, _dots(steps, "runs", "cost"), x=runs, y=cost)
        plots.plot_lines(below, ratios, x=runs, y=(_RATIO, u.number))
        above.set_xlabel("")
        below.set_xlim(0, 1.02 * span[1])
        above.set_ylim(0, 1.1 * cost[1].convert(max(step.cost or 0 for step in steps)) or 1)
        below.set_ylim(*_ratio_span(steps))
        canvas.align_ylabels()
        plots.legend(canvas)

    return plots.drawn(
        draw,
        "The optimiser's progress. Each dot is a design, with its governing limit."
        " To pass it must also keep the margins.",
        height=3.9,
    )


def _trade_off(
    steps: Sequence[HistoryStep], result: OptimisationResult, cost: tuple[str, Unit], u: Units
) -> Figure:
    marked = [
        Line(name, [cost_of(design, result)], [design.limit_ratio], style)
        for name, design, style in (
            ("Smallest uniform", result.uniform, _UNIFORM),
            (best_name(result), result.best, plots.POINT),
        )
        if design and not design.failure
    ]
    dearest = max(step.cost or 0 for step in steps)
    limit = Line("Limit", [0, 1.02 * dearest], [1, 1], plots.LIMIT)
    return plots.line_plot(
        "Cost against performance, of every design that completed its runs.",
        [*_dots(steps, "cost", "limit_ratio"), *marked, limit],
        x=cost,
        y=(_RATIO, u.number),
        finish=lambda axes: axes.set_ylim(*_ratio_span(steps)),
    )
