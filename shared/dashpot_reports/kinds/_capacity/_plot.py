"""Capacity and demand, and the curve that the capacity came from."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from dashpot.capacity import Assessment
from dashpot.core.units import Units
from dashpot_reports.framework import plots
from dashpot_reports.framework.document import Figure
from dashpot_reports.framework.plots import Line, Style

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_IDEALISED: Style = {"color": plots.INK, "linewidth": 0.9, "zorder": 5}
_HOLLOW: Style = plots.POINT | {"markerfacecolor": "white"}
_MAX_POINTS = 2000


def capacity_and_demand(result: Assessment, u: Units) -> Figure:
    curves, point, oscillator = result.curves, result.performance_point, result.oscillator
    gamma, strength = oscillator.participation_factor, oscillator.yield_acceleration
    reach = max(oscillator.ultimate_displacement, point.displacement if point else 0)
    lines = [
        _line("Capacity", curves.capacity, plots.MAIN | {"marker": ""}),
        _line("Idealised", curves.bilinear, _IDEALISED),
    ]
    if not point or abs(point.effective_damping - 0.05) > 1e-9:
        lines.append(_demand("Demand at 5%", curves.elastic_demand, plots.BARE))
    caption = "The oscillator’s capacity and the demand on it. They do not meet."
    if point:
        caption = (
            f"The oscillator’s capacity and the demand on it. They meet at"
            f" {u.displacement(point.displacement)} and {u.acceleration(point.acceleration, 3)};"
            f" the roof’s displacement is Γ = {u.number(gamma)} times that."
        )
        damped = f"Demand at {u.percent(point.effective_damping)}"
        through = {"color": plots.ORANGE, "linewidth": 1.8}
        if curves.demand != curves.damped_demand:
            lines.append(_demand(f"{damped}, elastic", curves.damped_demand, plots.PREDICTED))
            damped += f", μ = {u.number(point.ductility, 3)}"
        lines.append(_demand(damped, curves.demand, through))
        if not result.within_capacity:
            past = [oscillator.ultimate_displacement, point.displacement]
            style = {"color": plots.RED, "linestyle": ":"}
            lines.append(Line("Supposed strength", past, [strength] * 2, style))
        if others := [roof / gamma for roof in result.intersections[:-1]]:
            heights = [strength * min(d / oscillator.yield_displacement, 1) for d in others]
            lines.append(Line("Other intersections", others, heights, _HOLLOW))
        spot = plots.POINT | {"markersize": 7, "markeredgecolor": "white"}
        spot |= {} if result.within_capacity else {"color": plots.RED}
        lines.append(Line("Performance point", [point.displacement], [point.acceleration], spot))

    def finish(axes: "Axes") -> None:
        if point and not result.within_capacity:
            end = u.displacement.convert(oscillator.ultimate_displacement)
            axes.axvline(end, label="End of the capacity", **plots.LIMIT)
        elif result.required:
            limit = u.displacement.convert(result.required.roof_displacement_limit / gamma)
            axes.axvline(limit, label="Limit", **plots.LIMIT)
        if point:  # a spectrum runs far past what the building reaches
            axes.set_xlim(0, u.displacement.convert(1.2 * reach))

    return plots.line_plot(
        caption,
        [line for line in lines if line.x],
        x=("Spectral displacement", u.displacement),
        y=("Spectral acceleration", u.acceleration),
        height=3.1,
        finish=finish,
    )


def capacity_curve(result: Assessment, u: Units) -> Figure:
    line = result.capacity.bilinear
    corners = [0, line.yield_displacement, line.ultimate_displacement]
    return plots.line_plot(
        "The building’s capacity curve, and its idealisation.",
        [
            _line("Capacity curve", result.capacity.curve, plots.MAIN),
            Line("Idealised", corners, [0, *[line.yield_shear] * 2], plots.TARGET),
        ],
        x=("Roof displacement", u.displacement),
        y=("Base shear", u.force),
        height=2.5,
    )


def _line(label: str, points: Sequence[tuple[float, float]], style: Style) -> Line:
    kept = [*points[: -1 : len(points) // _MAX_POINTS + 1], *points[-1:]]
    return Line(label, [x for x, _ in kept], [y for _, y in kept], style)


def _demand(label: str, points: Sequence[tuple[float, float]], style: Style) -> Line:
    """A spectrum of one period shows only by its marker."""
    return _line(label, points, style | {"marker": "" if points[1:] else "o"})
