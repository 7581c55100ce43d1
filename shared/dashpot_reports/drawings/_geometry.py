"""The lines of a frame's elevation, in metres. The reports and the workbench both draw these."""

import itertools
import math
from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from dashpot.model import Building, Frame, MomentFrame, Position
from dashpot_reports.drawings._pen import Line, Point, dashpot, hatched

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

    def lines(self, size: float) -> list[Line]:
        """The dashpot and its rod, with a cylinder this long."""
        return dashpot(self.start, self.end, size)


class Geometry:
    """The elevation of one frame with its dampers.

    Dampers without a bay stand in panels: a shear frame's own, or beside a moment frame.

    Args:
        heights [m]: Of the storeys, from the bottom up.
        bays [m]: Their widths, from the left. A shear frame has none.
        own: The dampers in this frame, by their index among all the building's.
        marks: The schedule's mark of each of the building's dampers.
    """

    def __init__(
        self,
        heights: Sequence[float],
        bays: Sequence[float],
        own: Mapping[int, Position],
        marks: Sequence[str] | None = None,
    ) -> None:
        self.levels = (0.0, *itertools.accumulate(heights))
        self.lowest, self.typical = min(heights), self.levels[-1] / len(heights)
        self.bays = tuple(bays)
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

    @classmethod
    def of(
        cls,
        building: Building,
        frame: Frame | None,
        dampers: Sequence[Position] = (),
        marks: Sequence[str] | None = None,
    ) -> "Geometry":
        """A frame of a building, with those of the dampers that stand in it."""
        name = frame.name if frame and len(building.frames) > 1 else None
        own = {i: each for i, each in enumerate(dampers) if name in (None, each.frame)}
        bays = frame.bays if isinstance(frame, MomentFrame) else ()
        return cls(building.heights.tolist(), bays, own, marks)

    def columns(self) -> list[Line]:
        return [[(x, 0), (x, self.levels[-1])] for x in self.lines]

    def beams(self) -> list[Line]:
        return [[(0, y), (self.lines[-1], y)] for y in self.levels[1:]]

    def panels(self) -> list[Line]:
        """The outlines of the panels beside a moment frame."""
        beside = self.edges[len(self.lines) :]
        floors: list[Line] = [[(self.lines[-1], y), (self.edges[-1], y)] for y in self.levels[1:]]
        return [*floors, *([(x, 0), (x, self.levels[-1])] for x in beside)] if beside else []

    def ground(self, pitch: float) -> list[Line]:
        """The ground and the wall of any fixed points, hatched at this spacing."""
        lines = hatched((-pitch, 0), (self.width + pitch, 0), pitch)
        if self.wall:
            x, y = self.wall
            lines += hatched((x, 0), (x, y + pitch), pitch)
        return lines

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


def _label(own: Mapping[int, Position], members: Sequence[int], marks: Sequence[str] | None) -> str:
    counts: Counter[str] = Counter()
    for index in members:
        counts[marks[index] if marks else ""] += own[index].count
    parts = [mark if count == 1 else f"{count}×{mark}" for mark, count in counts.items()]
    return " + ".join(filter(None, parts))
