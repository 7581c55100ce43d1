"""One frame and its dampers, to scale."""

import itertools
import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

from dashpot.model import Building, Frame, Position
from dashpot_reports.drawings import _pen as pen
from dashpot_reports.drawings._geometry import Geometry, Symbol
from dashpot_reports.drawings._pen import Length, Line, Point
from dashpot_reports.framework.plots import shortened

if TYPE_CHECKING:
    from matplotlib.axes import Axes

# In inches.
_LEFT, _BELOW, _ABOVE = 0.62, 0.36, 0.2
_TALLEST, _WIDEST = 8.3, 5.0
ROW = 0.105  # the least that a line of lettering needs
_SIZE = 7.0  # pt
_LONGEST_LABEL = 22


@dataclass(frozen=True)
class Elevation:
    """Where things were drawn, in metres, for whoever adds forces to the drawing."""

    lines: tuple[float, ...]  # the column lines
    levels: tuple[float, ...]  # the ground, then each floor
    ends: dict[int, tuple[Point, Point]]  # of each damper in this frame, by its index
    width: float  # with any panels and fixed points beside the frame


def scale_for(geometry: Geometry, storey: float = 0.62) -> float:
    """Inches to the metre: ``storey`` inches to a storey, as far as the page allows."""
    height, count = geometry.levels[-1], len(geometry.levels) - 1
    tall = min(_TALLEST, storey * count, max(7 * storey, 0.17 * count))
    return min(tall / height, _WIDEST / geometry.width)


def size_of(geometry: Geometry, scale: float) -> tuple[float, float]:
    """Width and height in inches, lettering included."""
    longest = max(map(len, _margin_labels(geometry, scale).values()), default=0)
    right = 0.2 + longest * pen.LETTER * _SIZE
    return _LEFT + scale * geometry.width + right, _BELOW + scale * geometry.levels[-1] + _ABOVE


def elevation_size(building: Building, frame: Frame | None) -> tuple[float, float]:
    """The width and height, in inches, at which a frame without dampers reads well."""
    geometry = Geometry.of(building, frame)
    return size_of(geometry, scale_for(geometry))


def draw_elevation(
    axes: "Axes",
    building: Building,
    frame: Frame | None,
    dampers: Sequence[Position] = (),
    marks: Sequence[str] | None = None,
    *,
    length: Length = (1.0, "m"),
    faint: bool = False,
    scale: float | None = None,
    lettered: bool = True,
) -> Elevation:
    """Draw ``frame`` and those of the dampers that stand in it. Data coordinates are metres.

    ``scale``, in inches to the metre, spaces the lettering; by default it is what fills the axes.
    Without ``lettered`` there are no storey numbers, levels or bay widths.
    """
    geometry = Geometry.of(building, frame, dampers, marks)
    if scale is None:
        wide, high = (pixels / axes.figure.dpi for pixels in axes.bbox.size)
        scale = min(
            max(wide - _LEFT - 0.2, 0.2) / geometry.width,
            max(high - _BELOW - _ABOVE, 0.2) / geometry.levels[-1],
        )
    draw(axes, geometry, scale, length if lettered else None, faint=faint)
    ends = {index: (s.start, s.end) for s in geometry.symbols for index in s.dampers}
    return Elevation(geometry.lines, geometry.levels, ends, geometry.width)


def draw(
    axes: "Axes", geometry: Geometry, scale: float, length: Length | None, *, faint: bool = False
) -> None:
    width, height = size_of(geometry, scale)
    axes.set_xlim(-_LEFT / scale, (width - _LEFT) / scale)
    axes.set_ylim(-_BELOW / scale, (height - _BELOW) / scale)
    axes.set_aspect("equal")
    axes.set_axis_off()
    weight = min(1.2, 0.45 + 1.6 * geometry.typical * scale)
    _structure(axes, geometry, scale, pen.GUIDE if faint else pen.STRUCTURE, weight)
    size = min(0.46 * geometry.typical + 0.02 / scale, 0.22 / scale)
    symbols = geometry.symbols
    supports = [line for symbol in symbols for line in symbol.supports]
    pen.stroke(axes, supports, pen.DAMPER, 0.55 * weight)
    devices = [line for symbol in symbols for line in symbol.lines(size)]
    pen.stroke(axes, devices, pen.DAMPER, 0.9 * weight)
    _marks(axes, geometry, scale)
    if length:
        _storeys(axes, geometry, scale, length)
        _bays(axes, geometry, scale, length)


def _structure(axes: "Axes", geometry: Geometry, scale: float, colour: str, weight: float) -> None:
    pen.stroke(axes, geometry.columns(), colour, weight)
    pen.stroke(axes, geometry.beams(), colour, weight if geometry.bays else 2 * weight)
    pen.stroke(axes, geometry.panels(), pen.GUIDE, 0.5, linestyle=(0, (4, 3)))
    pen.stroke(axes, geometry.ground(0.05 / scale), pen.NOTE, 0.5)


def _fits(symbol: Symbol, scale: float) -> bool:
    """Whether the label clears the dashpot in the free corner of its bay."""
    if symbol.corner is None:
        return False
    rise, run = symbol.end[1] - symbol.start[1], symbol.end[0] - symbol.start[0]
    room = (symbol.start[0] - symbol.corner[0] + run / 2) * scale - 0.14
    return rise * scale >= 0.42 and len(symbol.label) * pen.LETTER * _SIZE <= room


def _margin_labels(geometry: Geometry, scale: float) -> dict[int, str]:
    """Unless every label fits in its bay, each storey's stand beside it, from left to right."""
    labelled = [symbol for symbol in geometry.symbols if symbol.label]
    if all(_fits(symbol, scale) for symbol in labelled):
        return {}
    rows: dict[int, list[str]] = defaultdict(list)
    for symbol in geometry.symbols:
        rows[symbol.storey].append(symbol.label)
    return {
        storey: shortened(", ".join(label or "1×" for label in labels), _LONGEST_LABEL)
        for storey, labels in rows.items()
        if any(labels)
    }


def _marks(axes: "Axes", geometry: Geometry, scale: float) -> None:
    if beside := _margin_labels(geometry, scale):
        last = -math.inf
        for storey, label in beside.items():
            y = sum(geometry.levels[storey - 1 : storey + 1]) / 2
            if (y - last) * scale >= ROW:
                at, last = (geometry.width + 0.1 / scale, y), y
                pen.write(axes, at, label, _SIZE, pen.DAMPER, ha="left")
        return
    for symbol in geometry.symbols:
        if symbol.label and symbol.corner:
            at = (symbol.corner[0] + 0.05 / scale, symbol.corner[1] - 0.11 / scale)
            pen.write(axes, at, symbol.label, _SIZE, pen.DAMPER, ha="left")


def _storeys(axes: "Axes", geometry: Geometry, scale: float, length: Length) -> None:
    """Each storey's number at its middle, and further out the level of its floor."""
    levels = geometry.levels
    every = next((n for n in (1, 2, 5, 10) if n * geometry.lowest * scale >= 0.15), 20)
    ticks: list[Line] = []
    for storey in range(every, len(levels), every):
        low, high = levels[storey - 1 : storey + 1]
        at = (-0.06 / scale, (low + high) / 2)
        pen.write(axes, at, str(storey), _SIZE, pen.STRUCTURE, ha="right")
        pen.write(axes, (-0.32 / scale, high), pen.dimension(high, length), 6, ha="right")
        ticks.append([(-0.29 / scale, high), (-0.24 / scale, high)])
    pen.stroke(axes, ticks, pen.GUIDE, 0.5)
    pen.write(axes, (-0.32 / scale, 0), f"0 {length[1]}", 6, ha="right")


def _bays(axes: "Axes", geometry: Geometry, scale: float, length: Length) -> None:
    if not (bays := geometry.bays):
        return
    y, tick, lines = -0.13 / scale, 0.025 / scale, geometry.lines
    spans = [
        (left, right, pen.dimension(right - left, length))
        for left, right in itertools.pairwise(lines)
    ]
    if any(len(text) * pen.LETTER * 6 + 0.04 > (b - a) * scale for a, b, text in spans):
        equal = len(set(bays)) == 1
        whole = f"{len(bays)} × {spans[0][2]}" if equal else pen.dimension(lines[-1], length)
        spans = [(0, lines[-1], whole)]
    rule: list[Line] = [[(0, y), (lines[-1], y)], *([(x, y - tick), (x, y + tick)] for x in lines)]
    pen.stroke(axes, rule, pen.GUIDE, 0.5)
    for left, right, text in spans:
        pen.write(axes, ((left + right) / 2, y - 0.09 / scale), text, 6)
