"""From each damper's peaks to a table of sizes."""

import math
from collections.abc import Iterator, Sequence

from dashpot.schedule import _equations as equations
from dashpot.schedule._evidence import Evidence, greatest
from dashpot.schedule._options import ScheduleOptions
from dashpot.schedule._results import (
    DeviceDemand,
    DevicePlace,
    DeviceSize,
    NoScheduleError,
    Schedule,
    ScheduleTotals,
)
from dashpot.schedule._words import basis_of, notices_of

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
    return Schedule(
        name=evidence.name,
        passed=False if evidence.failures else (True if evidence.checked else None),
        warnings=tuple(notices_of(sizes, evidence, options, analysed)),
        sizes=sizes,
        totals=_totals(sizes),
        basis=basis_of(evidence, options, analysed),
    )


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
    peak = bounded = force = stroke = None
    if not note:
        peak = greatest(evidence.peaks[index] for index in members)
        bounded = _at_bounds(peak, members, evidence, options, analysed)
        force = equations.design_force(peak.force, exponent, options, at_bounds=bounded.force)
        stroke = equations.design_stroke(
            peak.stroke, options, exponent=exponent, at_bounds=bounded.stroke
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
        if options.lower - _ROUND_OFF <= factor <= options.upper + _ROUND_OFF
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


def _totals(sizes: Sequence[DeviceSize]) -> ScheduleTotals:
    one_law = len({round(size.exponent, 9) for size in sizes}) == 1
    forces = [size.count * size.force for size in sizes if size.force is not None]
    return ScheduleTotals(
        devices=sum(size.count for size in sizes),
        sizes=len(sizes),
        coefficient=math.fsum(size.count * size.coefficient for size in sizes) if one_law else None,
        force=math.fsum(forces) if len(forces) == len(sizes) else None,
    )
