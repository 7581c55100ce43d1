"""A device schedule as a sheet for a maker: one row a size, then the totals and the notes."""

import codecs
import itertools
import textwrap
from collections.abc import Iterator, Mapping, Sequence

from dashpot.core.conclusion import STATUS_NAMES
from dashpot.core.numeric import rounded
from dashpot.core.tables import Cell, csv_bytes
from dashpot.core.units import SI, Unit
from dashpot.schedule import DeviceDemand, DevicePlace, DeviceSize, Schedule

_COLUMNS = {
    "mark": "Mark",
    "count": "Count",
    "status": "Status",
    "coefficient": "C (kN/(m/s)^alpha)",
    "lower": "C lower bound (kN/(m/s)^alpha)",
    "upper": "C upper bound (kN/(m/s)^alpha)",
    "exponent": "Exponent alpha",
    "force": "Design force (kN)",
    "stroke": "Design stroke, +/- from rest (mm)",
    "travel": "Total travel (mm)",
    "velocity": "Design velocity (m/s)",
    "law": "Force at design velocity with nominal C (kN)",
    "stiffness": "Brace stiffness (kN/mm)",
    "peak_force": "Peak force (kN)",
    "peak_stroke": "Peak stroke, +/- (mm)",
    "peak_velocity": "Peak velocity (m/s)",
    "bound_force": "Force at bounds (kN)",
    "bound_stroke": "Stroke at bounds, +/- (mm)",
    "factor": "Reliability factor",
    "places": "Places",
}
_CATALOGUE_COLUMNS = {
    "device": "Catalogue device",
    "rated_force": "Rated force (kN)",
    "rated_stroke": "Rated stroke, +/- from rest (mm)",
}
_LONGEST_CELL = 32_000  # Excel holds 32 767 characters
_kn = SI.force.convert  # also of C, since velocities are in m/s


def schedule_csv(schedule: Schedule) -> bytes:
    """The byte order mark tells Excel that the text is UTF-8."""
    columns = _COLUMNS | (_CATALOGUE_COLUMNS if any(size.device for size in schedule.sizes) else {})
    columns |= {"conclusion": "Conclusion"}
    rows = ([row.get(column) for column in columns] for row in _rows(schedule))
    return codecs.BOM_UTF8 + csv_bytes(list(columns.values()), rows)


def _rows(schedule: Schedule) -> Iterator[Mapping[str, Cell]]:
    for size in schedule.sizes:
        first, *rest = textwrap.wrap(_places(size), _LONGEST_CELL)
        conclusion = size.conclusion.status if size.conclusion else None
        status = _status(schedule, size)
        yield _row(size) | {"status": status, "places": first, "conclusion": conclusion}
        yield from ({"places": more} for more in rest)
    totals = schedule.totals
    yield {"mark": "Total", "count": totals.devices}
    yield {}
    lines = [f"Design: {schedule.name}"] if schedule.name else []
    reasons = schedule.conclusion.reasons if schedule.conclusion else ()
    if schedule.conclusion:
        lines.append(f"{STATUS_NAMES[schedule.conclusion.status]}: {schedule.conclusion.summary}")
    lines += [f"Reason: {reason.message}" for reason in reasons]
    lines += [f"Warning: {notice.message}" for notice in schedule.warnings if notice not in reasons]
    if totals.force is not None:
        lines.append(f"Sum of the design forces of all devices: {_kn(totals.force):.0f} kN.")
    lines += [f"Basis: {note}" for note in schedule.basis.notes]
    lines.append("Basis: With C as listed and v in m/s, F is in kN. Demands are rounded up.")
    yield from ({"mark": line} for line in lines)


def _row(size: DeviceSize) -> dict[str, Cell]:
    row: dict[str, Cell] = {
        "mark": size.mark,
        "count": size.count,
        "coefficient": rounded(_kn(size.coefficient)),
        "lower": rounded(_kn(size.lower_coefficient)),
        "upper": rounded(_kn(size.upper_coefficient)),
        "exponent": size.exponent,
        "stiffness": rounded(SI.stiffness.convert(size.stiffness)) if size.stiffness else "rigid",
    }
    if size.peak is None or size.at_bounds is None:
        return row
    stroke = _up(size.stroke, SI.displacement)
    return row | {
        "force": _up(size.force, SI.force),
        "stroke": stroke,
        "travel": 2 * stroke,
        "velocity": (velocity := _up(size.velocity, SI.velocity)),
        "law": rounded(_kn(size.coefficient) * velocity**size.exponent),
        **_demand("peak", size.peak),
        **_demand("bound", size.at_bounds),
        "factor": rounded(size.reliability_factor),
        "device": size.device,
        "rated_force": size.rated_force and _kn(size.rated_force),
        "rated_stroke": size.rated_stroke and SI.displacement.convert(size.rated_stroke),
    }


def _demand(name: str, demand: DeviceDemand) -> dict[str, Cell]:
    return {
        f"{name}_force": _up(demand.force, SI.force),
        f"{name}_stroke": _up(demand.stroke, SI.displacement),
        f"{name}_velocity": _up(demand.velocity, SI.velocity),
    }


def _up(value: float | None, unit: Unit) -> float:
    return float(unit.at_least(value or 0.0))


def _status(schedule: Schedule, size: DeviceSize) -> str:
    """On every row, because rows get copied without the notes."""
    if not size.sized:
        return f"NOT SIZED. {size.note}"
    ratings = ((size.force, size.rated_force), (size.stroke, size.rated_stroke))
    if any(demand and rated and demand > rated for demand, rated in ratings):
        return "DO NOT ORDER: the demands exceed this device's ratings"
    conclusion = size.conclusion
    if conclusion and conclusion.status == "failed":
        return f"DO NOT ORDER: the design failed its checks. {conclusion.summary}"
    if conclusion and conclusion.status == "not_verified":
        return f"NOT VERIFIED. {conclusion.summary}"
    if schedule.basis.source == "closed_form" or conclusion is None:
        return "Preliminary: not verified"
    limits = "limits met" if conclusion.status == "passed" else "no limits set"
    if schedule.basis.bounds == "analysed":
        return f"Time histories at both bounds; {limits}"
    return f"Time histories at nominal C; {limits}; bounds only estimated"


def _places(size: DeviceSize) -> str:
    braces_differ = len({_brace(place) for place in size.places}) > 1
    lines: dict[tuple[str, str], list[int]] = {}
    for place in size.places:
        frame = f"frame {place.frame}, " if place.frame else ""
        details = [_axis(place), place.placement.replace("_", "-"), f"{place.count} each"]
        details += [_brace(place)] if braces_differ else []
        lines.setdefault((frame, ", ".join(details)), []).append(place.storey)
    return "; ".join(
        f"{frame}{_storeys(storeys)}, {details}" for (frame, details), storeys in lines.items()
    )


def _axis(place: DevicePlace) -> str:
    if place.bay:
        return f"diagonal of bay {place.bay}"
    return f"at {place.angle_deg:.4g} degrees" if place.angle_deg else "horizontal"


def _brace(place: DevicePlace) -> str:
    if not place.stiffness:
        return "brace rigid"
    return f"brace {rounded(SI.stiffness.convert(place.stiffness)):g} kN/mm"


def _storeys(storeys: Sequence[int]) -> str:
    """
    >>> _storeys([5, 1, 2, 3]), _storeys([2])
    ('storeys 1-3 and 5', 'storey 2')
    """
    spans = []
    for _, pairs in itertools.groupby(enumerate(sorted(storeys)), lambda pair: pair[1] - pair[0]):
        first, *rest = (storey for _, storey in pairs)
        spans.append(f"{first}-{rest[-1]}" if rest else str(first))
    return f"storey{'s' if len(storeys) > 1 else ''} {' and '.join(spans)}"
