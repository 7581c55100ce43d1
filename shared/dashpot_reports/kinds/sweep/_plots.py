"""The plots of a sweep's curves."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

from dashpot.core.units import Unit, Units
from dashpot.sweeps import Curve, Optimum, Sweep, SweepPoint
from dashpot_reports.framework import plots
from dashpot_reports.framework.document import Figure
from dashpot_reports.framework.plots import Line, Style

if TYPE_CHECKING:
    from matplotlib.figure import Figure as Canvas

_MAX_NAMED = 6
_MAX_CURVES = 100
_MAX_BARS = 40
_MAX_MODES = 5
_DECADES = 50  # sizes that span this factor, in growing steps, are drawn on a logarithmic axis
_NO_PEAK: Style = plots.POINT | {"markerfacecolor": "white"}


@dataclass(frozen=True)
class Ranked:
    """A curve, with its number in the result and its dampers in words."""

    number: int
    name: str
    curve: Curve

    @property
    def label(self) -> str:
        return self.name[0].upper() + self.name[1:]


def damping_curves(ranked: Sequence[Ranked], mode: int, nominal: bool, u: Units) -> Figure | None:
    """The best few curves are named, and have their optima marked."""
    if len(ranked[0].curve.points) < 2:
        return None
    named = _MAX_NAMED if len(ranked) > _MAX_NAMED + 1 else len(ranked)
    lines, marks = [], []
    for index, each in enumerate(ranked[:_MAX_CURVES]):
        optimum = each.curve.optimum
        pairs = [(_size(p, nominal), p.modes[mode - 1].damping_ratio) for p in each.curve.points]
        best = _size(optimum, nominal), optimum.damping_ratio
        sizes, dampings = zip(*sorted([*pairs, best]), strict=True)
        if index >= named:
            lines.append(Line("Other curves", sizes, dampings, plots.FAINT))
            continue
        lines.append(Line(each.label, sizes, dampings, plots.line_style(index) | {"marker": ""}))
        label, style = "Optimum", plots.POINT
        if optimum.at_range_end or optimum.overdamped:
            label, style = "Best, but no peak", _NO_PEAK
        marks.append(Line(label, [best[0]], [best[1]], style))
    caption = f"The damping of mode {mode} against the dampers’ size."
    if len(ranked) > _MAX_CURVES:
        caption += f" The best {_MAX_CURVES} of {len(ranked)} curves are drawn."
    return plots.line_plot(
        caption,
        lines + marks,
        x=_axis(nominal, u),
        y=("Damping", u.percent),
        log_x=_logarithmic(ranked[0].curve, nominal),
        height=3.7 if ranked[1:] else 3.0,
    )


def optima(ranked: Sequence[Ranked], mode: int, u: Units) -> Figure | None:
    """Bars, where the curves are too many to name or have one point each."""
    if len(ranked) <= (_MAX_NAMED + 1 if ranked[0].curve.points[1:] else 1):
        return None
    shown = ranked[:_MAX_BARS]

    def draw(canvas: "Canvas") -> None:
        axes = canvas.subplots()
        for label, peak, fill in (("At a peak", True, plots.BLUE), ("No peak", False, "white")):
            bars = {
                row: u.percent.convert(optimum.damping_ratio)
                for row, optimum in enumerate(each.curve.optimum for each in shown)
                if peak != (optimum.at_range_end or optimum.overdamped)
            }
            if bars:
                rows, widths = list(bars), list(bars.values())
                axes.barh(rows, widths, 0.6, color=fill, edgecolor=plots.BLUE, label=label)
        axes.set_yticks(range(len(shown)), [plots.shortened(each.label, 48) for each in shown])
        axes.tick_params(axis="y", length=0)
        axes.set_ylim(len(shown) - 0.4, -0.6)
        axes.grid(False, axis="y")
        axes.set_xlabel(u.percent.head("Damping"))
        plots.legend(canvas)

    caption = f"The greatest damping of mode {mode} on each curve."
    if len(shown) < len(ranked):
        caption += f" These are the best {len(shown)} of {len(ranked)}."
    return plots.drawn(draw, caption, height=0.9 + 0.155 * len(shown))


def followed_modes(best: Ranked, result: Sweep, nominal: bool, u: Units) -> Figure | None:
    points, count = best.curve.points, len(result.undamped_frequencies)
    if len(points) < 2:
        return None
    numbers = sorted({*range(1, min(count, _MAX_MODES) + 1), result.mode})
    sizes = [_size(point, nominal) for point in points]

    def draw(canvas: "Canvas") -> None:
        for axes, field, y in zip(
            canvas.subplots(1, 2),
            ("damping_ratio", "circular_frequency"),
            (("Damping", u.percent), ("Circular frequency", u.circular_frequency)),
            strict=True,
        ):
            lines = [
                Line(
                    f"Mode {number}",
                    sizes,
                    [getattr(point.modes[number - 1], field) for point in points],
                    plots.line_style(index) | {"marker": ""},
                )
                for index, number in enumerate(numbers)
            ]
            log = _logarithmic(best.curve, nominal)
            plots.plot_lines(axes, lines, x=_axis(nominal, u), y=y, log_x=log)
            at = _axis(nominal, u)[1].convert(_size(best.curve.optimum, nominal))
            axes.axvline(at, color=plots.GREY, linewidth=0.7, label="Best size")
        plots.legend(canvas)

    caption = f"The lowest modes, for {best.name}. An overdamped mode has no frequency."
    return plots.drawn(draw, caption)


def _size(point: SweepPoint | Optimum, nominal: bool) -> float:
    return point.nominal_damping if nominal else point.coefficient


def _axis(nominal: bool, u: Units) -> tuple[str, Unit]:
    return ("Nominal damping", u.percent) if nominal else ("Coefficient", u.coefficient())


def _logarithmic(curve: Curve, nominal: bool) -> bool:
    first, second, *_, last = (_size(p, nominal) for p in (*curve.points, curve.points[-1]))
    uneven = (second - first) * len(curve.points) < (last - first) / 2
    return 0 < _DECADES * first <= last and uneven
