"""Where a damper stands, in words and in columns."""

from collections.abc import Sequence

from dashpot.model import Building, LayoutEntry, Position
from dashpot.schedule import DevicePlace
from dashpot_reports.framework.document import Column


def mounting(place: Position | LayoutEntry | DevicePlace) -> str:
    along = f"at {place.angle_deg:g}°" if place.angle_deg else "horizontal"
    along = f"bay {place.bay}" if place.bay else along
    return along + (", to a fixed point" if place.placement == "fixed_point" else "")


def place_of(damper: Position, *, framed: bool = True) -> str:
    frame = f" of frame {damper.frame}" if framed and damper.frame else ""
    return f"storey {damper.storey}{frame}"


def position_words(position: Position, building: Building) -> str:
    return place_of(position, framed=len(building.frames) > 1) + unusual_mounting(position)


def unusual_mounting(place: Position | LayoutEntry) -> str:
    """Short enough for a legend: to follow a storey, and nothing if horizontal between storeys."""
    words = mounting(place).removeprefix("horizontal").replace("to a fixed", "fixed")
    return words if words[:1] in ("", ",") else f", {words}"


def place_columns(dampers: Sequence[Position], marks: Sequence[str] | None = None) -> list[Column]:
    """The first columns of a table with a row for each damper."""
    several = len({damper.frame for damper in dampers}) > 1
    return [
        Column("No.", range(1, len(dampers) + 1)),
        Column("Mark", marks or ()),
        Column("Frame", [damper.frame if several else None for damper in dampers]),
        Column("Storey", [damper.storey for damper in dampers]),
    ]
