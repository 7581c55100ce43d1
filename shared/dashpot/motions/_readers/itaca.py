"""Older ITACA: lines of ``Name : value``, one naming the quantity, then 14-character fields."""

from collections.abc import Sequence

from dashpot.motions._readers.contents import Contents, Trace, fault
from dashpot.motions._readers.samples import check_peak, header_count, header_number, read_samples
from dashpot.motions._readers.text import Line, first_match, place_of
from dashpot.motions._readers.units import UNITS, header_units, is_vertical, refuse_other_quantities


def recognises(lines: Sequence[Line]) -> bool:
    """Whether the heading has this format's names for the station and the step."""
    return bool(
        first_match(r"^(Station Code / Name) *:", lines)
        or (first_match(r"^(Time Increment \(s\)) *:", lines) and _field("Number of Data", lines))
    )


def read(lines: Sequence[Line]) -> Contents:
    """The one channel of the file."""
    last = place_of(r"^[a-z]+ time series\b", lines)
    if last is None:
        raise fault("the ITACA header does not end by naming a time series: is the file truncated?")
    heading, quantity = lines[:last], lines[last : last + 1]
    refuse_other_quantities([lines[last].text[:300]])
    count = header_count(_field("Number of Data", heading), "Number of Data")
    samples = read_samples(lines[last + 1 :], count, width=14)
    units = header_units(first_match(r"series in +(.+)", quantity))
    peak_units = header_units(first_match(r"^PGA \((.+?)\)", heading))
    if units and peak_units:
        check_peak(samples, _field("PGA", heading), UNITS[peak_units] / UNITS[units])
    name = _field("Orientation", heading) or "acceleration"
    dt = header_number(_field("Time Increment", heading), "Time Increment")
    trace = Trace(name=name, samples=samples, dt=dt, units=units, vertical=is_vertical(name))
    title = ", ".join(filter(None, (_field(key, heading) for key in ("Event", "Station"))))
    return Contents(format="itaca_legacy", title=title, traces=(trace,))


def _field(name: str, lines: Sequence[Line]) -> str | None:
    return first_match(rf"^{name}[^:]*:(.*)", lines)
