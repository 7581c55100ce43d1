"""From each damper's peaks to a table of sizes."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

from dashpot.core import Conclusion
from dashpot.core.conclusion import estimated, failed, informative, lowered
from dashpot.errors import Notice
from dashpot.schedule import equations
from dashpot.schedule._results import (
    DeviceDemand,
    DevicePlace,
    DeviceSize,
    NoScheduleError,
    Schedule,
    ScheduleTotals,
)
from dashpot.schedule.evidence import Evidence, greatest
from dashpot.schedule.options import ScheduleOptions
from dashpot.schedule.words import basis_of, limit_notices, notices_of

_ROUND_OFF = 1e-6
_STILL = 1e-6  # m; a stroke below this is the rounding of a damper that nothing moved


def schedule_of(evidence: Evidence, options: ScheduleOptions | None = None) -> Schedule:
    if not evidence.dampers:
        raise NoScheduleError("There are no dampers.")
    options = options or ScheduleOptions()
    analysed = all(
        any(math.isclose(bound, factor) for factor in evidence.scaled)
        for bound in (options.lower, options.upper)
    )
    sizes = tuple(
        _size(f"D{number}", members, evidence, options, analysed)
        for number, members in enumerate(_groups(evidence), start=1)
    )
    exceeded = list(limit_notices(sizes, evidence))
    schedule = Schedule(
        name=evidence.name,
        passed=False if evidence.failures else (True if evidence.limits else None),
        warnings=(*exceeded, *notices_of(sizes, evidence, options, analysed)),
        sizes=sizes,
        totals=_totals(sizes),
        basis=basis_of(evidence, options, analysed),
    )
    return with_conclusion(schedule, lowered(evidence.conclusion or _unjudged(evidence), exceeded))


def with_conclusion(schedule: Schedule, conclusion: Conclusion | None) -> Schedule:
    """The schedule with this conclusion, on each of its rows too."""
    sizes = tuple(replace(size, conclusion=conclusion) for size in schedule.sizes)
    return replace(schedule, sizes=sizes, conclusion=conclusion)


def _unjudged(evidence: Evidence) -> Conclusion:
    """For peaks that come with no conclusion of their own."""
    if evidence.failures:
        reasons = (Notice("limit_exceeded", failure) for failure in evidence.failures)
        return failed("The design fails its checks.", *reasons)
    conclusion = estimated if evidence.source == "closed_form" else informative
    summary = f"This schedule is preliminary: its peaks are {evidence.origin}."
    return conclusion(summary, warnings=evidence.source_warnings)


def _why_unsized(evidence: Evidence, index: int) -> str:
    if direction := evidence.across.get(evidence.dampers[index].frame):
        return f"It stands across the main shaking. Analyse the building along {direction}."
    if evidence.peaks[index].stroke < _STILL:
        return "It does not move in this analysis."
    return ""


def _groups(evidence: Evidence) -> Iterator[list[int]]:
    """Largest first. An unsized damper never borrows the demand of a sized one of the same C."""
    rows = sorted(
        (_why_unsized(evidence, index), round(damper.exponent, 9), -damper.coefficient, index)
        for index, damper in enumerate(evidence.dampers)
    )
    first, members = rows[0], list[int]()
    for row in rows:
        if row[:2] != first[:2] or not math.isclose(row[2], first[2], rel_tol=_ROUND_OFF):
            yield sorted(members)
            first, members = row, []
        members.append(row[3])
    yield sorted(members)


def _size(
    mark: str, members: Sequence[int], evidence: Evidence, options: ScheduleOptions, analysed: bool
) -> DeviceSize:
    dampers = [evidence.dampers[index] for index in members]
    coefficient, exponent = max(damper.coefficient for damper in dampers), dampers[0].exponent
    stiffness = max(damper.stiffness or math.inf for damper in dampers)
    note = _why_unsized(evidence, members[0])
    peak = bounded = force = stroke = longest = None
    if not note:
        peak = greatest(evidence.peaks[index] for index in members)
        bounded = _at_bounds(peak, members, evidence, options, analysed)
        force = equations.design_force(peak.force, exponent, options, at_bounds=bounded.force)
        longest = _greatest_stroke(members, evidence, options, analysed)
        covered = longest if longest and options.stroke_basis == "greatest" else 0.0
        stroke = equations.design_stroke(
            peak.stroke, options, exponent=exponent, at_bounds=max(bounded.stroke, covered)
        )
    return DeviceSize(
        mark=mark,
        count=sum(damper.count for damper in dampers),
        sized=not note,
        coefficient=coefficient,
        lower_coefficient=options.lower * coefficient,
        upper_coefficient=options.upper * coefficient,
        exponent=exponent,
        force=force,
        stroke=stroke,
        travel=None if stroke is None else 2 * stroke,
        velocity=bounded.velocity if bounded else None,
        force_at_velocity=coefficient * bounded.velocity**exponent if bounded else None,
        stiffness=None if stiffness == math.inf else stiffness,
        peak=peak,
        at_bounds=bounded,
        reliability_factor=equations.reliability_factor(exponent, options),
        places=tuple(
            DevicePlace(
                damper=index,
                frame=damper.frame,
                storey=damper.storey,
                bay=damper.bay,
                angle_deg=damper.angle_deg,
                placement=damper.placement,
                count=damper.count,
                stiffness=damper.stiffness,
            )
            for index, damper in zip(members, dampers, strict=True)
        ),
        note=note or None,
        greatest_stroke=longest,
    )


def _at_bounds(
    peak: DeviceDemand,
    members: Sequence[int],
    evidence: Evidence,
    options: ScheduleOptions,
    analysed: bool,
) -> DeviceDemand:
    """Runs at other bounds than those asked for still count, if they lie within them."""
    found = [
        peaks[index]
        for factor, peaks in evidence.scaled.items()
        if _inside(factor, options)
        for index in members
    ]
    if not analysed:
        exponent = evidence.dampers[members[0]].exponent
        peak = DeviceDemand(
            force=equations.estimated_force(peak.force, options),
            stroke=equations.estimated_motion(peak.stroke, exponent, options),
            velocity=equations.estimated_motion(peak.velocity, exponent, options),
        )
    return greatest([peak, *found])


def _greatest_stroke(
    members: Sequence[int], evidence: Evidence, options: ScheduleOptions, analysed: bool
) -> float | None:
    """Of any run within the bounds. Where the lower bound was not run, it is estimated."""
    if not evidence.worst_strokes:
        return None
    runs = [each for factor, each in evidence.worst_strokes.items() if _inside(factor, options)]
    strokes = [each[index] for each in (*runs, evidence.other_strokes) if each for index in members]
    if not analysed:
        nominal = max(evidence.worst_strokes[1.0][index] for index in members)
        exponent = evidence.dampers[members[0]].exponent
        strokes.append(equations.estimated_motion(nominal, exponent, options))
    return max(strokes)


def _inside(factor: float, options: ScheduleOptions) -> bool:
    return options.lower - _ROUND_OFF <= factor <= options.upper + _ROUND_OFF


def _totals(sizes: Sequence[DeviceSize]) -> ScheduleTotals:
    one_law = len({round(size.exponent, 9) for size in sizes}) == 1
    forces = [size.count * size.force for size in sizes if size.force is not None]
    return ScheduleTotals(
        devices=sum(size.count for size in sizes),
        sizes=len(sizes),
        coefficient=math.fsum(size.count * size.coefficient for size in sizes) if one_law else None,
        force=math.fsum(forces) if len(forces) == len(sizes) else None,
    )
