"""An assessment's key values, and its displacements in the report's units."""

from collections.abc import Iterator

from dashpot.capacity import Assessment, CapacityBrief
from dashpot.core.units import Units
from dashpot_reports.framework.document import Cell, Verdict


def verdict(result: Assessment, brief: CapacityBrief, u: Units) -> Verdict:
    shown: list[tuple[str, Cell]] = []
    if point := result.performance_point:
        drifts = [storey.drift_ratio for storey in result.storeys]
        drifts += [each for frame in result.frames or () for each in frame.drift_ratios]
        shown = [
            ("Roof displacement", u.displacement(result.roof_displacement)),
            ("Greatest drift ratio", u.percent(max(drifts))),
            ("Ductility", u.number(point.ductility, 3)),
            ("Effective damping", u.percent(point.effective_damping)),
        ]
    return Verdict(result.conclusion, shown, " ".join(_findings(result, brief, u)))


def _findings(result: Assessment, brief: CapacityBrief, u: Units) -> Iterator[str]:
    yield f"The capacity ends at a roof displacement of {u.displacement(result.capacity.end)}."
    if result.performance_point and not result.within_capacity:
        yield "The results suppose that the strength lasts beyond it."
    if len(result.intersections) > 1:
        yield f"The performance point is the furthest of {len(result.intersections)} intersections."
    if (required := result.required) is None:
        return
    limit = u.displacement(required.roof_displacement_limit)
    by_capacity = required.governed_by == "capacity"
    yield (
        "That is short of the target, so it is the limit."
        if by_capacity
        else f"The limit is {limit}."
    )
    if not required.achievable and brief.target:
        yield f"This is at the most damping allowed, {u.percent(brief.target.max_added_damping)}."
    elif required.added_damping and required.bare_roof_displacement is None:
        yield "Without dampers there is no performance point."
    elif required.added_damping:
        yield f"Without dampers the roof moves {u.displacement(required.bare_roof_displacement)}."
