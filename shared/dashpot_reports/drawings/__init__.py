"""To-scale elevations and plans of a building with its dampers."""

from collections.abc import Sequence

from dashpot.core.units import Units
from dashpot.model import Building, Direction, Position
from dashpot.schedule import Schedule
from dashpot_reports.drawings._elevation import Elevation, draw_elevation, elevation_size
from dashpot_reports.drawings._geometry import Geometry, Symbol
from dashpot_reports.drawings._plan import plan
from dashpot_reports.drawings._sheets import elevations
from dashpot_reports.framework.document import Figure

__all__ = [
    "Elevation",
    "Geometry",
    "Symbol",
    "draw_elevation",
    "elevation_size",
    "marks_of",
    "sections",
]


def sections(
    building: Building,
    dampers: Sequence[Position] = (),
    marks: Sequence[str] | None = None,
    *,
    direction: Direction | Sequence[Direction] | None = None,
    units: Units,
    about: str = "",
) -> list[Figure]:
    """The plan, in 3D, and the elevations. ``about`` follows "Elevations" in their caption."""
    length = (units.length.size, units.length.label)
    shaking = [direction] if isinstance(direction, str) else direction or ()
    plans = [plan(building, dampers, shaking, length)] if building.is_3d else []
    return plans + elevations(building, dampers, marks, length, about and f" {about}")


def marks_of(schedule: Schedule | None) -> list[str] | None:
    """The mark of each of the dampers that the schedule was made from, in their order."""
    if schedule is None:
        return None
    marks = {place.damper: size.mark for size in schedule.sizes for place in size.places}
    return [marks[index] for index in sorted(marks)]
