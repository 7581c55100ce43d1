"""What the reports of a hazard's spectrum and of a record's have in common."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

from dashpot.core.units import Unit, Units
from dashpot_reports.framework.document import Figure, Step
from dashpot_reports.framework.plots import Line, Style, drawn, legend, plot_lines

if TYPE_CHECKING:
    from matplotlib.figure import Figure as Canvas

_MAX_ROWS = 26


@dataclass(frozen=True)
class Panel:
    """One quantity against the period. Each line is a label, its values and its style."""

    name: str
    unit: Unit
    lines: Sequence[tuple[str, Sequence[float], Style]]


def spectra_figure(
    caption: str, periods: Sequence[float], panels: Sequence[Panel], u: Units, log: bool = False
) -> Figure | None:
    """The periods may be in any order. One alone makes no figure."""
    order = sorted(range(len(periods)), key=periods.__getitem__)
    order = [index for index in order if periods[index] > 0 or not log]

    def draw(canvas: "Canvas") -> None:
        for place, panel in enumerate(panels, start=1):
            lines = [
                Line(label, [periods[i] for i in order], [values[i] for i in order], style)
                for label, values, style in panel.lines
            ]
            axes = canvas.add_subplot(1, len(panels), place)
            plot_lines(axes, lines, x=("Period", u.time), y=(panel.name, panel.unit), log_x=log)
        legend(canvas)

    return drawn(draw, caption, height=2.8) if len(order) > 1 else None


def thinned(rows: list[int]) -> tuple[list[int], str]:
    """Evenly chosen rows that fit half a page, and a note if any are left out."""
    if len(rows) <= 2 * _MAX_ROWS:
        return rows, ""
    step = -(-len(rows) // _MAX_ROWS)
    step += -step % 5
    note = f"One in {step} of the {len(rows)} periods is listed. The result has them all."
    return list(dict.fromkeys([*rows[::step], rows[-1]])), note


def displacement_step(period: float, acceleration: float, displacement: float, u: Units) -> Step:
    return Step(
        title=f"Displacement and pseudo-acceleration at {u.time(period)}",
        equation="S_d = S_a * (T / (2 * π))**2",
        source="The pseudo-acceleration's definition",
        values={"S_a": u.kinematic(acceleration), "T": u.time(period)},
        result=u.displacement(displacement),
    )
