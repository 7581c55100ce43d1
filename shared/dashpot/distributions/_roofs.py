"""Each direction's roof displacement: given, or by the capacity spectrum method (section 2)."""

from collections.abc import Sequence
from dataclasses import dataclass

from dashpot.capacity import Assessment, CapacitySource, assess
from dashpot.distributions.brief import Capacities, DistributionBrief
from dashpot.errors import InputError
from dashpot.hazard import Hazard
from dashpot.model import Building, Direction


@dataclass(frozen=True)
class Roof:
    """A design roof displacement in m, with the assessment that gave it if there was one."""

    displacement: float | None
    assessment: Assessment | None = None


def design_roofs(
    building: Building,
    brief: DistributionBrief,
    directions: Sequence[Direction],
    hazard: Hazard | None,
    capacity: Capacities | CapacitySource | None,
) -> list[Roof]:
    """Each direction's roof displacement. Only a linear design may have none, in all directions."""
    if isinstance(capacity, CapacitySource) and len(directions) > 1:
        detail = 'is one curve, but the layout has dampers along x and y: give {"x": …, "y": …}'
        raise InputError(detail, "capacity")
    if brief.exponent == 1 and brief.roof_displacement is None and capacity is None:
        return [Roof(None) for _ in directions]
    roofs = []
    for direction in directions:
        given, each = brief._roof(direction), isinstance(capacity, Capacities)
        source = getattr(capacity, direction) if each else capacity
        path = ("capacity", direction) if each else ("capacity",)
        if isinstance(source, CapacitySource):
            if given is not None:
                detail = f"give roof_displacement or capacity along {direction}, not both"
                raise InputError(detail, *path)
            roofs.append(_assessed(building, brief, direction, hazard, source, path))
        elif given is None:
            raise _missing(brief, direction, each)
        else:
            roofs.append(Roof(given))
    return roofs


def _missing(brief: DistributionBrief, direction: Direction, has_capacities: bool) -> InputError:
    detail = f"is needed, because the layout has dampers along {direction}"
    if has_capacities:
        return InputError(f"{detail}; or give roof_displacement.{direction}", "capacity", direction)
    if brief.roof_displacement is not None:
        return InputError(detail, "roof_displacement", direction)
    detail = (
        "is needed, because the damping of dampers whose exponent is not 1 depends on how far they"
        " move. Give it, or both hazard and capacity"
    )
    return InputError(detail, "roof_displacement")


def _assessed(
    building: Building,
    brief: DistributionBrief,
    direction: Direction,
    hazard: Hazard | None,
    source: CapacitySource,
    path: tuple[str, ...],
) -> Roof:
    if hazard is None:
        raise InputError("is needed, to find the roof displacement from the capacity", "hazard")
    if source.pushover and source.pushover.direction != direction:
        detail = f"is a pushover along {source.pushover.direction}, for dampers along {direction}"
        raise InputError(detail, *path)
    try:
        assessment = assess(building, hazard, source, brief._assessment(direction), schedule=None)
    except InputError as error:
        if error.path[:1] != ("capacity",):
            raise
        raise InputError(error.detail, *path, *error.path[1:]) from None
    if assessment.roof_displacement is None:
        detail = (
            f"never meets the demand along {direction} with {brief.added_damping:.1%} added"
            " damping, so there is no roof displacement to design for. Add damping or strength"
        )
        raise InputError(detail, *path)
    return Roof(assessment.roof_displacement, assessment)
