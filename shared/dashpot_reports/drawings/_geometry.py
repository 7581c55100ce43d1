"""Where a frame's members and dampers stand in its elevation, in metres."""

import itertools
import math
from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

from dashpot.model import Building, Frame, MomentFrame, Position
from dashpot_reports.drawings._pen import Line, Point

_PANEL = 1.7  # the width of a bay that the model does not give, in storey heights
_WIDEST_PANEL = 3.0
_MAX_PANELS = 3


@dataclass(frozen=True)
class Symbol:
    """One dashpot, which stands for every damper in the same place."""

    storey: int
    start: Point
    end: Point
    supports: tuple[Line, ...]  # the bracing that holds a shallow damper
    dampers: tuple[int, ...]
    label: str
    corner: Point | None  # the free top left corner of its bay


def in_frame(building: Building, frame: Frame | None, position: Position) -> bool:
    return frame is None or len(building.frames) == 1 or position.frame == frame.name


class Geometry:
    """Dampers without a bay stand in panels: a shear frame's own, or beside a moment frame."""

    def __init__(
        self,
        building: Building,
        frame: Frame | None,
        dampers: Sequence[Position],
        marks: Sequence[str] | None,
    ) -> None:
        heights = building.heights.tolist()
        self.levels = (0.0, *itertools.accumulate(heights))
        self.lowest, self.typical = min(heights), self.levels[-1] / len(heights)
        self.bays = frame.bays if isinstance(frame, MomentFrame) else ()
        own = {i: each for i, each in enumerate(dampers) if in_frame(building, frame, each)}
        loose = {i: d for i, d in own.items() if d.placement == "inter_storey" and not d.bay}
        panels = _panels(loose)
        runs = [heights[d.storey - 1] / _slope(d) for d in loose.values() if _slope(d)]
        fitting = [run for run in runs if run <= _WIDEST_PANEL * self.typical]
        width = max([_PANEL * self.typical, *fitting])
        count = max(panels.values(), default=-1 if self.bays else 0) + 1
        self.edges = (0.0, *itertools.accumulate([*self.bays, *[width] * count]))
        self.lines = self.edges[: len(self.bays) + 1] if self.bays else self.edges
        fixed = [d.storey for d in own.values() if d.placement == "fixed_point"]
        self.wall = (
            (self.edges[-1] + 1.3 * self.typical, self.levels[max(fixed)]) if fixed else None
        )
        self.width = self.wall[0] if self.wall else self.edges[-1]

        places: dict[tuple[int, int], list[int]] = defaultdict(list)
        for index, each in own.items():
            cell = len(self.bays) + panels[index] if index in panels else (each.bay or 0) - 1
            at_wall = each.placement == "fixed_point"
            places[each.storey, len(self.edges) if at_wall else cell].append(index)
        self.symbols = [
            self._symbol(own[members[0]], cell, members, _label(own, members, marks))
            for (_, cell), members in sorted(places.items())
        ]

    def _symbol(self, damper: Position, cell: int, members: list[int], label: str) -> Symbol:
        low, high = self.levels[damper.storey - 1 : damper.storey + 1]
        height = high - low
        slope = height / self.bays[damper.bay - 1] if damper.bay else _slope(damper)

        def symbol(start: Point, end: Point, *supports: Line, corner: Point | None) -> Symbol:
            return Symbol(damper.storey, start, end, supports, tuple(members), label, corner)

        if damper.placement == "fixed_point":
            left = self.edges[-1]
            run = min(self.width - left, 0.9 * height / slope if slope else math.inf)
            end = (left + run, high - run * slope)
            return symbol((left, high), end, [end, (self.width, end[1])], corner=None)
        left, right = self.edges[cell : cell + 2]
        width = right - left
        if slope and height / slope <= width * (1 + 1e-9):
            run = height / slope
            start = left + (width - run) / 2
            return symbol((start, low), (start + run, high), corner=(left, high))
        # Too shallow to reach from floor to floor: on a chevron, to a bracket under the floor.
        run, top = 0.42 * width, high - 0.25 * height
        apex = (left + 0.5 * width, max(top - run * slope, low))
        end = (apex[0] + run, top)
        chevron = [(left, low), apex, (right, low)]
        return symbol(apex, end, chevron, [end, (end[0], high)], corner=None)


def _slope(damper: Position) -> float:
    return math.tan(math.radians(damper.angle_deg or 0))


def _panels(loose: dict[int, Position]) -> dict[int, int]:
    """In each storey, one panel for each angle."""
    angles: dict[int, list[float]] = defaultdict(list)
    panels = {}
    for index, damper in loose.items():
        here, angle = angles[damper.storey], damper.angle_deg or 0
        if angle not in here:
            here.append(angle)
        panels[index] = min(here.index(angle), _MAX_PANELS - 1)
    return panels


def _label(own: dict[int, Position], members: Sequence[int], marks: Sequence[str] | None) -> str:
    counts: Counter[str] = Counter()
    for index in members:
        counts[marks[index] if marks else ""] += own[index].count
    parts = [mark if count == 1 else f"{count}×{mark}" for mark, count in counts.items()]
    return " + ".join(filter(None, parts))
