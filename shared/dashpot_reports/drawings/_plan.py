"""The plan of a 3D building: its frames, mass centres and dampers, and the shaking."""

import itertools
from collections import defaultdict
from collections.abc import Sequence
from typing import TYPE_CHECKING

from dashpot.model import Building, Direction, Frame, MomentFrame, Position
from dashpot_reports.drawings import _pen as pen
from dashpot_reports.drawings._pen import Length, Line, Point
from dashpot_reports.framework.document import Figure
from dashpot_reports.framework.plots import RED, drawn, shortened

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure as Canvas

# In inches.
_WIDEST, _TALLEST = 3.9, 2.2
_LEFT, _BELOW = 1.15, 0.9
_ROW = 0.125
_SIZE = 7.0  # pt
_LONGEST_NAME = 16

Span = tuple[float, float]


def plan(
    building: Building, dampers: Sequence[Position], shaking: Sequence[Direction], length: Length
) -> Figure:
    spans = {"x": _span(building, "x"), "y": _span(building, "y")}
    (left, right), (low, high) = spans["x"], spans["y"]
    scale = min(_WIDEST / (right - left), _TALLEST / (high - low))
    names = {along: _names(building, dampers, along) for along in ("x", "y")}
    room = {a: max(map(len, names[a].values())) * pen.LETTER * _SIZE for a in names}
    gaps = [(b - a) * scale for a, b in itertools.pairwise(names["y"])]
    upright = min(gaps, default=_WIDEST) < room["y"] + 0.05
    crowd = {  # how far the names, once they are spread, reach past the building
        along: max(0, len(names[along]) * _ROW - across * scale) / 2
        for along, across in (("x", high - low), ("y", right - left))
    }
    margin_left, below = _LEFT + crowd["y"], _BELOW + crowd["x"]
    width = margin_left + (right - left) * scale + 0.4 + max(room["x"], crowd["y"])
    height = below + (high - low) * scale + 0.3 + max(room["y"] if upright else 0.15, crowd["x"])

    def draw(canvas: "Canvas") -> None:
        canvas.set_layout_engine("none")
        axes = canvas.add_axes((0, 0, 1, 1))
        axes.set_xlim(left - margin_left / scale, left + (width - margin_left) / scale)
        axes.set_ylim(low - below / scale, low + (height - below) / scale)
        axes.set_axis_off()
        axes.fill([left, right, right, left], [low, low, high, high], color="#f2f4f6", zorder=0)
        for frame in building.frames:
            own = [damper for damper in dampers if damper.frame == frame.name]
            _frame(axes, frame, own, spans[frame.direction], scale)
        for along in ("x", "y"):
            turned = along == "y" and upright
            _grid(axes, along, names[along], spans[along], scale, length, upright=turned)
        _mass_centres(axes, building)
        _arrows(axes, spans["x"], spans["y"], scale, shaking, length)

    caption = "Plan, to scale. A crossed circle is a floor's mass centre."
    if dampers:
        caption += " Dashpots mark the dampers of any storey; in brackets, the number of devices."
    caption += " The model does not place a frame along its line, so each is drawn centred."
    return drawn(draw, caption, width=width, height=height)


def _span(building: Building, along: str) -> Span:
    """Over the crossing frames and the mass centres, and as long as the longest moment frame."""
    index = "xy".index(along)
    points = [frame.position for frame in building.frames if frame.direction != along]
    for storey in building.storeys:
        # Where frames stand only in a core, the floor still reaches beyond it.
        centre, reach = (storey.mass_centre or (0, 0))[index], (storey.radius_of_gyration or 1) / 4
        points += [centre - reach, centre + reach]
    frames = [f for f in building.frames if f.direction == along and isinstance(f, MomentFrame)]
    low, high = min(points), max(points)
    more = max(max((sum(frame.bays) for frame in frames), default=0) - (high - low), 0) / 2
    return low - more, high + more


def _at(along: str, distance: float, position: float) -> Point:
    return (distance, position) if along == "x" else (position, distance)


def _names(building: Building, dampers: Sequence[Position], along: str) -> dict[float, str]:
    lines: dict[float, list[str]] = defaultdict(list)
    for frame in building.frames:
        if frame.direction == along:
            lines[frame.position].append(frame.name)
    names = {}
    for position, here in sorted(lines.items()):
        count = sum(damper.count for damper in dampers if damper.frame in here)
        name = shortened(", ".join(here), _LONGEST_NAME)
        names[position] = f"{name} ({count})" if count else name
    return names


def _frame(
    axes: "Axes", frame: Frame, dampers: Sequence[Position], span: Span, scale: float
) -> None:
    def at(distance: float) -> Point:
        return _at(frame.direction, distance, frame.position)

    edges = list(span)
    if isinstance(frame, MomentFrame):
        start = (sum(span) - sum(frame.bays)) / 2
        edges = list(itertools.accumulate(frame.bays, initial=start))
        x, y = zip(*map(at, edges), strict=True)
        axes.plot(x, y, "s", markersize=3, color=pen.STRUCTURE, zorder=4)
    middle, half = (edges[0] + edges[-1]) / 2, min(0.3 / scale, (edges[-1] - edges[0]) / 4)
    damped = sorted(
        {
            (edges[d.bay - 1], edges[d.bay]) if d.bay else (middle - half, middle + half)
            for d in dampers
        }
    )
    stops = [edges[0], *itertools.chain(*damped), edges[-1]]
    plain = [[at(a), at(b)] for a, b in zip(stops[::2], stops[1::2], strict=True) if b > a]
    pen.stroke(axes, plain, pen.STRUCTURE, 1.0)
    devices = [line for a, b in damped for line in pen.dashpot(at(a), at(b), 0.19 / scale)]
    pen.stroke(axes, devices, pen.DAMPER, 1.3, zorder=3)


def _grid(
    axes: "Axes",
    along: str,
    names: dict[float, str],
    span: Span,
    scale: float,
    length: Length,
    *,
    upright: bool,
) -> None:
    """Each line's frames at its far end, and its coordinate at the near one."""
    positions, (near, far) = list(names), span
    leaders: list[Line] = []
    numbers = [pen.dimension(position, length) for position in positions]
    for position, place, number in zip(
        positions, pen.spread(positions, _ROW / scale), numbers, strict=True
    ):
        for edge, sign, text, size, colour in (
            (far, 1, names[position], _SIZE, pen.STRUCTURE),
            (near, -1, number, 6, pen.NOTE),
        ):
            steps = ((0.06, position), (0.1, position), (0.18, place))
            leaders.append([_at(along, edge + sign * step / scale, to) for step, to in steps])
            at = _at(along, edge + sign * 0.21 / scale, place)
            if along == "x":
                pen.write(axes, at, text, size, colour, ha="left" if sign > 0 else "right")
            else:
                side = "bottom" if sign > 0 else "top"
                pen.write(axes, at, text, size, colour, va=side, rotation=90 * upright)
    pen.stroke(axes, leaders, pen.GUIDE, 0.5)


def _mass_centres(axes: "Axes", building: Building) -> None:
    x, y = zip(*{storey.mass_centre or (0, 0) for storey in building.storeys}, strict=True)
    axes.plot(x, y, "o", markersize=8, color=RED, markerfacecolor="white", zorder=5)
    axes.plot(x, y, "+", markersize=8, color=RED, zorder=6)


def _arrows(
    axes: "Axes", xs: Span, ys: Span, scale: float, shaking: Sequence[Direction], length: Length
) -> None:
    corner = (xs[0] - 0.85 / scale, ys[0] - 0.72 / scale)
    for along, (dx, dy) in (("x", (1, 0)), ("y", (0, 1))):
        tip = (corner[0] + dx * 0.26 / scale, corner[1] + dy * 0.26 / scale)
        _arrow(axes, corner, tip, "-|>", pen.NOTE, 0.6)
        at = (tip[0] + dx * 0.03 / scale, tip[1] + dy * 0.08 / scale)
        pen.write(axes, at, f"{along}, {length[1]}", 6, ha="left" if dx else "center")
    for along in shaking:
        span, side = (
            (xs, corner[1] + 0.08 / scale) if along == "x" else (ys, corner[0] + 0.1 / scale)
        )
        middle, half = sum(span) / 2, 0.35 / scale
        ends = _at(along, middle - half, side), _at(along, middle + half, side)
        _arrow(axes, *ends, "<|-|>", pen.STRUCTURE, 1.2)
        at = _at(along, middle, side - 0.12 / scale)
        pen.write(axes, at, "shaking", _SIZE, pen.STRUCTURE, rotation=90 * (along == "y"))


def _arrow(axes: "Axes", start: Point, end: Point, kind: str, colour: str, width: float) -> None:
    style = {"arrowstyle": kind, "color": colour, "linewidth": width, "shrinkA": 0, "shrinkB": 0}
    axes.annotate("", end, start, arrowprops=style | {"mutation_scale": 4 + 5 * width})
