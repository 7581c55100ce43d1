"""GeoNet V2A: for each component 16 lines of text, 10 of numbers, then three unmarked blocks."""

import math
from collections.abc import Sequence

from dashpot.motions._readers.contents import Contents, Trace, fault
from dashpot.motions._readers.samples import check_peak, header_count, header_number, read_samples
from dashpot.motions._readers.text import Line, first_match, place_of
from dashpot.motions._readers.units import header_units, is_vertical

_START = "corrected accelerogram"
_NUMERIC_LINES = 10
_PER_ROW = 10
_FIELD_WIDTH = 8


def recognises(lines: Sequence[Line]) -> bool:
    """Whether the heading names the agency, or gives the count as only this format does."""
    signature = rf"^{_START}.*\bGNS\b|^Number of points\s+[0-9]+\s+Duration\b"
    return place_of(signature, lines) is not None


def read(lines: Sequence[Line]) -> Contents:
    """Every component's accelerations. The velocities and displacements are passed over."""
    starts = [i for i, line in enumerate(lines) if _START.startswith(line.text[:22].lower())]
    if not starts:
        raise fault("a GeoNet V2A file should begin with 'Corrected accelerogram'")
    ends = [*starts[1:], len(lines)]
    traces = tuple(_trace(lines[start:end]) for start, end in zip(starts, ends, strict=True))
    parts = (first_match(rf"^{key}\s+(\S+)", lines) for key in (_START, "Site"))
    return Contents(format="geonet_v2a", title=", ".join(filter(None, parts)), traces=traces)


def _trace(lines: Sequence[Line]) -> Trace:
    last = place_of(r"^Displacement:", lines)
    if last is None:
        raise fault(f"the file is truncated: the header that begins at {lines[0]} is not whole")
    heading, data = lines[:last], lines[last + 1 + _NUMERIC_LINES :]
    count = header_count(first_match(r"^Number of points\s*(\S+)", heading), "Number of points")
    rows = math.ceil(count / _PER_ROW)
    samples = read_samples(data[:rows], count, _FIELD_WIDTH)
    # Only their length shows that no row is missing, and so that no velocity was read above.
    read_samples(data[rows : 2 * rows], count, _FIELD_WIDTH)
    read_samples(data[2 * rows :], count, _FIELD_WIDTH)
    check_peak(samples, first_match(r"^Acceleration:\s*peak\s*(\S+)", heading))
    component = first_match(r"^Component\s+(.+)", heading) or "acceleration"
    return Trace(
        name=component.split()[0],
        samples=samples,
        dt=header_number(first_match(r"data at\s*(\S+)\s*sec", heading), "the step"),
        units=header_units(first_match(r"^Acceleration:\s*peak\s*\S+\s+(\S+)", heading)),
        vertical=is_vertical(component),
    )
