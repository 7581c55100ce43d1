"""A pushover's hinges: on the frames, and in the order in which they form."""

from typing import TYPE_CHECKING

from dashpot.core.units import Units
from dashpot.model import Building
from dashpot.pushover import FormedHinge, Place, Pushover
from dashpot_reports import drawings
from dashpot_reports.framework import plots
from dashpot_reports.framework.document import Column, Figure, Section, Table

if TYPE_CHECKING:
    from matplotlib.figure import Figure as Canvas

_MAX_HINGES = 30
_MAX_FRAMES = 3


def hinges_section(result: Pushover, building: Building, u: Units) -> Section:
    return Section("Hinges", [_mechanism(result, building), _hinges(result, u)])


def place_words(place: Place) -> str:
    where = f"Frame {place.frame}, storey {place.storey}"
    if place.kind == "storey":
        return where
    member = "beam in bay" if place.kind == "beam" else "column"
    return f"{where}, {member} {place.line}, {place.end}"


def _mechanism(result: Pushover, building: Building) -> Figure | None:
    named = {frame.name: frame for frame in building.frames}
    hinged = list(dict.fromkeys(h.frame for h in result.hinges if h.kind != "storey"))
    frames = [named[name] for name in hinged[:_MAX_FRAMES]]
    if not frames:
        return None

    def draw(canvas: "Canvas") -> None:
        for index, frame in enumerate(frames, start=1):
            axes = canvas.add_subplot(1, len(frames), index)
            elevation = drawings.draw_elevation(axes, building, frame, lettered=False)
            axes.set_title(plots.shortened(f"Frame {frame.name}", 26), loc="center")
            for unloaded, label in ((False, "Hinge"), (True, "Hinge that has unloaded")):
                own = [h for h in result.hinges if (h.frame, h.unloaded) == (frame.name, unloaded)]
                if own:
                    axes.plot(
                        *zip(*(_spot(each, elevation) for each in own), strict=True),
                        "o",
                        color=plots.RED,
                        markerfacecolor="white" if unloaded else plots.RED,
                        markersize=4.2 if len(building.storeys) <= 12 else 2.5,
                        label=label,
                        zorder=9,
                    )
        plots.legend(canvas)

    caption = "Hinges at the end of the push."
    if len(hinged) > len(frames):
        caption += f" Of {len(hinged)} frames with hinges, these yield first."
    return plots.drawn(draw, caption, height=min(7.5, 1.5 + 0.35 * len(building.storeys)))


def _spot(hinge: FormedHinge, elevation: drawings.Elevation) -> tuple[float, float]:
    """A little way along its member, so that a joint's hinges stand apart."""
    line, share = (hinge.line or 1) - 1, 0.13 if hinge.end in ("left", "bottom") else 0.87
    low, high = elevation.levels[hinge.storey - 1 : hinge.storey + 1]
    if hinge.kind == "beam":
        left, right = elevation.lines[line : line + 2]
        return left + share * (right - left), high
    return elevation.lines[line], low + share * (high - low)


def _hinges(result: Pushover, u: Units) -> Table:
    hinges = result.hinges
    return Table(
        "Hinges, in the order in which they form",
        [
            Column("Place", [place_words(each) for each in hinges]),
            Column("Roof", [abs(h.roof_displacement) for h in hinges], u.displacement, "Forms at"),
            Column("Base shear", [abs(each.base_shear) for each in hinges], u.force, "Forms at"),
            Column("Plastic rotation (rad)", [each.plastic_rotation for each in hinges], u.number),
            Column("At the end", ["Unloaded" if each.unloaded else None for each in hinges]),
        ],
        "The plastic rotation is the greatest of the push; for a shear frame's storey it is a"
        " drift ratio.",
        max_rows=_MAX_HINGES,
    )
