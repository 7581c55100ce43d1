"""A building's elevations, as few as tell it all, set out in rows at one scale."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

from dashpot.model import Building, Frame, Position
from dashpot_reports.drawings import _pen as pen
from dashpot_reports.drawings._elevation import ROW, draw, scale_for, size_of
from dashpot_reports.drawings._geometry import Geometry
from dashpot_reports.drawings._pen import Length
from dashpot_reports.framework.document import Figure
from dashpot_reports.framework.plots import INK, WIDTH, drawn, shortened

if TYPE_CHECKING:
    from matplotlib.figure import Figure as Canvas

# In inches.
_TITLE = 0.18
_NARROWEST = 1.5

_MAX_STOREYS = 720  # over all elevations: a dozen frames of sixty


@dataclass(frozen=True)
class View:
    """The frames that look alike, dampers and marks included."""

    frames: tuple[Frame, ...]
    geometry: Geometry

    def title(self, most: int) -> str:
        if not self.frames:
            return ""
        names = ", ".join(frame.name for frame in self.frames)
        whole = f"Frame{'s' * (len(self.frames) > 1)} {names}, along {self.frames[0].direction}"
        return shortened(whole if len(whole) <= most else names, most)


def views(
    building: Building, dampers: Sequence[Position], marks: Sequence[str] | None
) -> tuple[list[View], list[Frame]]:
    """Those to draw, and the frames left out: any without dampers, and any beyond the limit."""
    if not building.frames:
        return [View((), Geometry.of(building, None, dampers, marks))], []
    alike: dict[object, list[tuple[Frame, Geometry]]] = defaultdict(list)
    left_out = []
    for frame in building.frames:
        made = Geometry.of(building, frame, dampers, marks)
        look = (frame.direction, made.bays, *((s.start, s.end, s.label) for s in made.symbols))
        room = look in alike or (len(alike) + 1) * len(building.storeys) <= _MAX_STOREYS
        if room and (made.symbols or not dampers):
            alike[look].append((frame, made))
        else:
            left_out.append(frame)
    return [View(tuple(f for f, _ in same), same[0][1]) for same in alike.values()], left_out


def elevations(
    building: Building,
    dampers: Sequence[Position],
    marks: Sequence[str] | None,
    length: Length,
    about: str,
) -> list[Figure]:
    """One figure for each row, so that a page can break between them."""
    shown, left_out = views(building, dampers, marks)
    scale = _scale(shown)
    rows: list[list[View]] = [[]]
    for view in shown:
        if rows[-1] and sum(_width(each, scale) for each in (*rows[-1], view)) > WIDTH:
            rows.append([])
        rows[-1].append(view)
    first = f"Elevation{'s' * (len(shown) > 1)}{about}, to scale in {length[1]}."
    notes = " ".join([first, *_notes(shown, left_out, dampers, marks, scale)])
    captions = [notes, *[f"Elevations{about}, continued."] * (len(rows) - 1)]
    return [_row(row, scale, length, text) for row, text in zip(rows, captions, strict=True)]


def _scale(shown: Sequence[View]) -> float:
    """Smaller, if that gets three or else two frames into a row and they can still be read."""
    full = min(scale_for(view.geometry, 0.62 if len(shown) == 1 else 0.46) for view in shown)
    for across in (3, 2):
        for scale in (full * (1 - step / 20) for step in range(12) if len(shown) >= across):
            if scale * shown[0].geometry.typical < 0.23:
                break
            if all(_width(view, scale) <= WIDTH / across for view in shown):
                return scale
    return full


def _notes(
    shown: Sequence[View],
    left_out: Sequence[Frame],
    dampers: Sequence[Position],
    marks: Sequence[str] | None,
    scale: float,
) -> Iterator[str]:
    geometries = [view.geometry for view in shown]
    if marks:
        yield "Marks are the device schedule's."
    if marks and any(len({s.storey for s in g.symbols}) < len(g.symbols) for g in geometries):
        yield "Those beside a storey follow its dashpots from left to right."
    if any(damper.count > 1 for damper in dampers):
        yield "One dashpot stands for all the devices in its place, whose number is given."
    if any(not each.bays for each in geometries):
        yield "The model has no bays, so the width is nominal."
    if any(each.bays and each.edges != each.lines for each in geometries):
        yield "Dampers that have no bay are drawn in a dashed panel beside their frame."
    if any(each.wall for each in geometries):
        yield "The hatched wall stands for the fixed points."
    if marks and geometries[0].lowest * scale < ROW:
        yield "There is no room to mark every storey: see the schedule."
    for view in shown:
        if len(view.frames) > 1:
            yield f"Drawn as one: {', '.join(frame.name for frame in view.frames)}."
    damped = {damper.frame for damper in dampers}
    for why, frames in (
        ("Without dampers, and not drawn", [f for f in left_out if f.name not in damped]),
        ("Not drawn, for want of room", [f for f in left_out if f.name in damped]),
    ):
        if frames:
            yield f"{why}: {', '.join(frame.name for frame in frames)}."


def _width(view: View, scale: float) -> float:
    return max(size_of(view.geometry, scale)[0], _NARROWEST)


def _row(row: Sequence[View], scale: float, length: Length, caption: str) -> Figure:
    whole = sum(_width(view, scale) for view in row)
    height = size_of(row[0].geometry, scale)[1] + _TITLE

    def draw_row(canvas: "Canvas") -> None:
        canvas.set_layout_engine("none")
        left = 0.0
        for view in row:
            room, (wide, high) = _width(view, scale), size_of(view.geometry, scale)
            start = left + (room - wide) / 2
            axes = canvas.add_axes((start / whole, 0, wide / whole, high / height))
            draw(axes, view.geometry, scale, length)
            at = (view.geometry.width / 2, view.geometry.levels[-1] + 0.2 / scale)
            pen.write(axes, at, view.title(int((room - 0.4) / (pen.LETTER * 7.5))), 7.5, INK)
            left += room

    return drawn(draw_row, caption, width=whole, height=height)
