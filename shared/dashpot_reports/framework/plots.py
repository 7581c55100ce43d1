"""Plots in one style. Its colours are Okabe and Ito's, and no line is told by colour alone."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np

from dashpot.core.units import Unit
from dashpot_reports.framework._svg import svg_of
from dashpot_reports.framework.document import Figure

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure as Canvas

Style = dict[str, Any]  # arguments of ``Axes.plot``

INK, GREY, PALE = "#1c2530", "#6b7480", "#c3c9d1"
BLUE, ORANGE, GREEN, RED, PURPLE, SKY = (
    "#0072b2",
    "#d98c00",
    "#009e73",
    "#c43c00",
    "#b5609a",
    "#56b4e9",
)
MAIN: Style = {"color": BLUE, "linewidth": 1.8, "marker": "o", "zorder": 4}
BARE: Style = {"color": GREY, "linestyle": (0, (5, 2)), "marker": "s", "markerfacecolor": "white"}
PREDICTED: Style = {"color": ORANGE, "linestyle": (0, (1.2, 1.2)), "marker": "^", "zorder": 5}
BOUNDS: Style = {"color": GREEN, "linestyle": (0, (3, 1, 1, 1)), "marker": "v", "zorder": 3}
LIMIT: Style = {"color": RED, "linestyle": (0, (7, 2, 1.5, 2)), "linewidth": 1.2}
TARGET: Style = {"color": INK, "linewidth": 1.4, "linestyle": (0, (5, 2)), "zorder": 5}
FAINT: Style = {"color": PALE, "linewidth": 0.6, "zorder": 1.8}
POINT: Style = {"color": INK, "linestyle": "", "marker": "D", "markersize": 5.5, "zorder": 6}

WIDTH = 7.0  # in: the text's width on A4
_COLOURS = (BLUE, ORANGE, GREEN, PURPLE, INK, SKY, GREY)
_DASHES = ("-", (0, (5, 2)), (0, (1.2, 1.2)), (0, (6, 2, 1.5, 2)))
_MAX_MARKERS = 25
_LEGEND_HANDLE = 5.6  # in font sizes: an entry's line, and the gaps either side of its label
_SETTINGS = {
    "svg.fonttype": "none",
    "svg.hashsalt": "dashpot",
    "text.parse_math": False,
    "font.size": 8,
    "text.color": INK,
    "axes.labelcolor": INK,
    "axes.titlesize": 8.5,
    "axes.titleweight": "bold",
    "axes.titlelocation": "left",
    "axes.edgecolor": GREY,
    "axes.linewidth": 0.6,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.grid": True,
    "axes.axisbelow": True,
    "axes.formatter.useoffset": False,
    "axes.formatter.limits": (-5, 7),
    "grid.color": "#e6e9ed",
    "grid.linewidth": 0.5,
    "xtick.color": GREY,
    "ytick.color": GREY,
    "xtick.labelcolor": INK,
    "ytick.labelcolor": INK,
    "lines.linewidth": 1.3,
    "lines.markersize": 3.6,
    "legend.frameon": False,
    "legend.handlelength": 2.8,
    "path.simplify_threshold": 0.3,
}


@dataclass(frozen=True)
class Line:
    """Points in SI. None leaves a gap. Lines of one label share an entry in the legend."""

    label: str
    x: Sequence[float | None]
    y: Sequence[float | None]
    style: Style | None = None  # by default the next of ``line_style``


@dataclass(frozen=True)
class Series:
    """One value in SI for each storey, from the bottom up."""

    label: str
    values: Sequence[float | None]
    style: Style | None = None


@dataclass(frozen=True)
class Profile:
    """One panel of ``storey_profiles``."""

    name: str
    unit: Unit
    series: Sequence[Series]
    limit: float | None = None
    title: str = ""


def line_style(index: int) -> Style:
    """The style of one line among equals."""
    return {
        "color": _COLOURS[index % len(_COLOURS)],
        "linestyle": _DASHES[index % len(_DASHES)],
        "marker": "os^Dv"[index % 5],
    }


def drawn(
    draw: Callable[["Canvas"], object], caption: str, *, height: float = 3.0, width: float = WIDTH
) -> Figure:
    """Any figure, in inches. Use matplotlib only inside ``draw``, and never pyplot."""
    return Figure(svg_of(draw, (width, height), _SETTINGS), caption)


def line_plot(
    caption: str,
    lines: Sequence[Line],
    *,
    x: tuple[str, Unit],
    y: tuple[str, Unit],
    log_x: bool = False,
    height: float = 3.0,
    finish: Callable[["Axes"], object] | None = None,
) -> Figure:
    """``finish`` may add to the axes, whose numbers are in the units shown."""

    def draw(canvas: "Canvas") -> None:
        axes = canvas.subplots()
        plot_lines(axes, lines, x=x, y=y, log_x=log_x)
        if finish:
            finish(axes)
        legend(canvas)

    return drawn(draw, caption, height=height)


def storey_profiles(
    caption: str, panels: Sequence[Profile], *, across: int = 3, one_scale: bool = False
) -> Figure | None:
    """Panels side by side, with the storeys upwards. None if there is nothing to draw."""
    panels = [p for p in panels if any(v is not None for s in p.series for v in s.values)]
    if not panels:
        return None
    storeys = max(len(series.values) for panel in panels for series in panel.series)
    columns = min(across, len(panels))
    rows = -(-len(panels) // columns)

    def draw(canvas: "Canvas") -> None:
        for index, panel in enumerate(panels):
            axes = canvas.add_subplot(rows, columns, index + 1)
            _profile(axes, panel, storeys)
            axes.set_ylabel("" if index % columns else "Storey")
        if one_scale:
            widest = max(axes.get_xlim()[1] for axes in canvas.axes)
            for axes in canvas.axes:
                axes.set_xlim(right=widest)
        legend(canvas)

    height = min(8.4, 0.3 + rows * min(3.4, 1.9 + 0.07 * storeys))
    return drawn(draw, caption, height=height, width=WIDTH if columns > 1 else 4.2)


def plot_lines(
    axes: "Axes",
    lines: Sequence[Line],
    *,
    x: tuple[str, Unit],
    y: tuple[str, Unit],
    log_x: bool = False,
) -> None:
    """An axis with no value below zero starts at zero."""
    from matplotlib import ticker

    for index, line in enumerate(lines):
        style = dict(line_style(index) if line.style is None else line.style)
        if len(line.x) > _MAX_MARKERS and style.get("linestyle") != "":
            style["marker"] = ""
        label = shortened(line.label)
        axes.plot(_shown(line.x, x[1]), _shown(line.y, y[1]), label=label, **style)
    axes.set_xlabel(x[1].head(x[0]))
    axes.set_ylabel(y[1].head(y[0]))
    if log_x:
        axes.set_xscale("log")
        axes.xaxis.set_major_formatter(ticker.StrMethodFormatter("{x:g}"))
        axes.xaxis.set_minor_formatter(ticker.NullFormatter())
    elif _positive(value for line in lines for value in line.x):
        axes.update_datalim([(0, 0)], updatey=False)
        axes.set_xlim(left=0)
    if _positive(value for line in lines for value in line.y):
        axes.update_datalim([(1, 0)], updatex=False)
        axes.set_ylim(bottom=0)


def legend(canvas: "Canvas") -> None:
    """One legend under all the axes, if they hold more than one label."""
    entries: dict[str, Any] = {}
    for axes in canvas.axes:
        for handle, label in zip(*axes.get_legend_handles_labels(), strict=True):
            entries.setdefault(label, handle)
    if len(entries) > 1:
        columns = _legend_columns(list(entries), canvas.get_figwidth())
        canvas.legend(entries.values(), entries, loc="outside lower center", ncols=columns)


def shortened(name: str, most: int = 40) -> str:
    """A user's name as a label. matplotlib would hide one that starts with an underscore."""
    name = " ".join(name.split())
    name = name if len(name) <= most else name[: most - 1] + "…"
    return "\N{ZERO WIDTH SPACE}" + name if name.startswith("_") else name


def _legend_columns(labels: Sequence[str], inches: float) -> int:
    """As many as give the fewest rows that fit. Browsers' fonts are narrower than this one."""
    from matplotlib.font_manager import FontProperties
    from matplotlib.textpath import text_to_path

    font, measure = FontProperties(), text_to_path.get_text_width_height_descent
    beside = _LEGEND_HANDLE * font.get_size_in_points()
    widths = np.array([measure(label, font, False)[0] + beside for label in labels])
    for rows in range(1, len(labels)):
        columns = -(-len(labels) // rows)
        if sum(column.max() for column in np.array_split(widths, columns)) <= 72 * inches:
            return columns
    return 1


def _profile(axes: "Axes", panel: Profile, storeys: int) -> None:
    from matplotlib.ticker import MaxNLocator

    lines = [
        Line(series.label, series.values, range(1, len(series.values) + 1), series.style)
        for series in panel.series
        if any(value is not None for value in series.values)
    ]
    if panel.limit is not None:
        lines.append(Line("Limit", [panel.limit] * 2, [0, storeys + 1], LIMIT))
    plot_lines(axes, lines, x=(panel.name, panel.unit), y=("", Unit("")))
    axes.set_ylim(0.6, storeys + 0.4)
    axes.yaxis.set_major_locator(MaxNLocator(integer=True, min_n_ticks=1, steps=[1, 2, 5, 10]))
    axes.xaxis.set_major_locator(MaxNLocator(4, steps=[1, 2, 2.5, 5, 10]))
    axes.set_title("\n".join(shortened(line, 26) for line in panel.title.split("\n")[:2]))


def _shown(values: Iterable[float | None], unit: Unit) -> list[float]:
    return [float("nan") if value is None else unit.convert(value) for value in values]


def _positive(values: Iterable[float | None]) -> bool:
    return all(value is None or value >= 0 for value in values)
