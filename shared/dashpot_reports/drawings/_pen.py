"""The lines, symbols and lettering that all drawings share. Points are in metres."""

import math
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

from dashpot_reports.framework import plots

if TYPE_CHECKING:
    from matplotlib.axes import Axes

Point = tuple[float, float]
Line = Sequence[Point]
Length = tuple[float, str]  # metres in the unit, and its name

STRUCTURE = plots.INK
DAMPER = plots.BLUE
GUIDE = "#9aa3ad"
NOTE = plots.GREY
LETTER = 0.0085  # in, the mean width of a letter for each point of its size
_BREAK = (math.nan, math.nan)


def stroke(axes: "Axes", lines: Sequence[Line], colour: str, width: float, **style: Any) -> None:
    if lines:
        x, y = zip(*(point for line in lines for point in (*line, _BREAK)), strict=True)
        axes.plot(x, y, color=colour, linewidth=width, solid_capstyle="round", **style)


def write(
    axes: "Axes", at: Point, text: str, size: float, colour: str = NOTE, **style: Any
) -> None:
    style = {"ha": "center", "va": "center"} | style
    axes.text(*at, text, fontsize=size, color=colour, parse_math=False, **style)


def dashpot(start: Point, end: Point, size: float) -> list[Line]:
    """A piston in its open cylinder, ``size`` long, midway along a rod."""
    length = math.dist(start, end)
    cos, sin = (end[0] - start[0]) / length, (end[1] - start[1]) / length
    half = min(size, 0.6 * length) / 2
    bore = 0.55 * half

    def at(along: float, across: float) -> Point:
        along += length / 2
        return start[0] + along * cos - across * sin, start[1] + along * sin + across * cos

    return [
        [start, at(-half, 0)],
        [at(half, bore), at(-half, bore), at(-half, -bore), at(half, -bore)],
        [at(0.1 * half, 0.62 * bore), at(0.1 * half, -0.62 * bore)],
        [at(0.1 * half, 0), end],
    ]


def hatched(start: Point, end: Point, pitch: float) -> list[Line]:
    """Firm ground, on the right-hand side of the way from ``start`` to ``end``."""
    length = math.dist(start, end)
    cos, sin = (end[0] - start[0]) / length, (end[1] - start[1]) / length
    lines: list[Line] = [[start, end]]
    for step in range(1, int(length / pitch) + 1):
        x, y = start[0] + step * pitch * cos, start[1] + step * pitch * sin
        lines.append([(x, y), (x + pitch * (sin - cos), y - pitch * (cos + sin))])
    return lines


def dimension(metres: float, length: Length) -> str:
    """To the centimetre, or the hundredth of a foot.

    >>> dimension(8.2296, (0.3048, "ft")), dimension(8.2296, (1, "m"))
    ('27', '8.23')
    """
    return f"{round(metres / length[0], 2) + 0:g}".replace("-", "−")


def spread(wanted: Sequence[float], gap: float) -> list[float]:
    """Places for labels, each as near as it can be to where it is wanted and ``gap`` from the next.

    >>> spread([5.0, 0.0, 5.0], 2)
    [4.0, 0.0, 6.0]
    """
    order = sorted(range(len(wanted)), key=wanted.__getitem__)
    blocks: list[list[float]] = []
    for rank, index in enumerate(order):
        blocks.append([wanted[index] - rank * gap])
        while len(blocks) > 1 and _mean(blocks[-2]) > _mean(blocks[-1]):
            blocks[-2:] = [blocks[-2] + blocks[-1]]
    starts = [_mean(block) for block in blocks for _ in block]
    places = {index: starts[rank] + rank * gap for rank, index in enumerate(order)}
    return [places[index] for index in range(len(wanted))]


def _mean(values: Sequence[float]) -> float:
    return sum(values) / len(values)
