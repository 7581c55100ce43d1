"""An assessment's answer. It is a prediction, so it may fail but never passes."""

from dashpot.capacity import Assessment, CapacityBrief
from dashpot_api.reports.framework.document import Cell, Verdict
from dashpot_jobs.display.units import Units

_PREDICTED = "This is a one-mode prediction: prove it by time history."


def verdict(result: Assessment, brief: CapacityBrief, u: Units) -> Verdict:
    point, required = result.performance_point, result.required
    roof = u.displacement(result.roof_displacement)
    end = u.displacement(result.capacity.bilinear.ultimate_displacement)
    shown: list[tuple[str, Cell]] = []
    if point:
        drifts = [storey.drift_ratio for storey in result.storeys]
        drifts += [each for frame in result.frames or () for each in frame.drift_ratios]
        shown = [
            ("Roof displacement", roof),
            ("Greatest drift ratio", u.percent(max(drifts))),
            ("Ductility", u.number(point.ductility, 3)),
            ("Effective damping", u.percent(point.effective_damping)),
        ]
    if required and not required.achievable:
        most = u.percent(brief.target.max_added_damping if brief.target else None)
        limit = u.displacement(required.roof_displacement_limit)
        found = "these figures are at" if point else "there is no performance point even at"
        headline = f"No added damping up to {most} keeps the roof within {limit}"
        return Verdict("fail", headline, f"The target is missed: {found} {most}.", shown)
    if point is None:
        detail = "The demand exceeds the capacity at every ductility that was searched."
        return Verdict("fail", "There is no performance point", detail, [("Capacity", end)])
    several = ""
    if len(result.intersections) > 1:
        several = f"This is the furthest of {len(result.intersections)} intersections. "
    if not result.within_capacity:
        headline = f"The demand of {roof} is beyond the capacity of {end}"
        detail = f"{several}The figures suppose that the strength lasts past the curve’s end."
        return Verdict("fail", headline, detail, shown)
    if required is None:
        headline = f"The roof is predicted to move {roof}, within its capacity of {end}"
        detail = f"{several}The capacity is where the curve is taken to end. {_PREDICTED}"
        return Verdict("unproven", headline, detail, shown)
    limit = u.displacement(required.roof_displacement_limit)
    headline = f"The bare building is predicted to keep its roof within {limit}"
    detail = "The curve ends before the target, so its end is the limit. " * (
        required.governed_by == "capacity"
    )
    if required.added_damping:
        least, bare = u.percent(required.added_damping), required.bare_roof_displacement
        headline = f"It takes {least} added damping to keep the roof within {limit}"
        detail += (
            "Bare, it has no performance point. "
            if bare is None
            else f"Bare, it moves {u.displacement(bare)}. "
        )
    return Verdict("unproven", headline, detail + several + _PREDICTED, shown)
