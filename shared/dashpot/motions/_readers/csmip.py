"""CSMIP/CESMD V2: for each channel a header, three announced blocks, and a closing ``/&``."""

import re
from collections.abc import Sequence

from dashpot.motions._readers.contents import Contents, Trace, fault
from dashpot.motions._readers.samples import check_peak, header_count, header_number, read_samples
from dashpot.motions._readers.text import Line, first_match, place_of
from dashpot.motions._readers.units import UNITS, header_units, is_vertical

_START = r"^corrected accelerogram\b.*\bchan"
_ACCELERATION = r"^([0-9]+)\s+points of accel data equally spaced"
_BLOCK = re.compile(r"[0-9]+\s+points of \w+ data", re.IGNORECASE)


def recognises(lines: Sequence[Line]) -> bool:
    """Whether a channel's first line, or the one announcing its accelerations, is there."""
    return place_of(f"{_START}|{_ACCELERATION}", lines) is not None


def read(lines: Sequence[Line]) -> Contents:
    """Every channel's accelerations. The velocities and displacements are passed over."""
    ends = [index for index, line in enumerate(lines) if line.text.startswith("/&")]
    rest = lines[ends[-1] + 1 :] if ends else lines
    begun = rest and "corrected accelerogram".startswith(rest[0].text[:22].lower())
    if not ends or begun or recognises(rest):
        raise fault("the file is truncated: its last channel has no closing '/&' line")
    starts = [0, *(end + 1 for end in ends[:-1])]
    traces = tuple(_trace(lines[start:end]) for start, end in zip(starts, ends, strict=True))
    # The event is two lines below the first, and the station's name one below its number.
    places = ((place_of(_START, lines), 2), (place_of("^station no", lines), 1))
    named = [lines[at + n].text for at, n in places if at is not None and at + n < len(lines)]
    title = ", ".join(re.split(r"\s{3}", text[:80])[0] for text in named)
    return Contents(format="csmip_v2", title=title, traces=traces)


def _trace(lines: Sequence[Line]) -> Trace:
    start = place_of(_ACCELERATION, lines)
    if start is None:
        raise fault("a channel has no line announcing its 'points of accel data'")
    heading, announcement, below = lines[:start], lines[start : start + 1], lines[start + 1 :]
    blocks = [index for index, line in enumerate(below) if _BLOCK.match(line.text)]
    if any("accel" in below[index].text.lower() for index in blocks):
        raise fault(f"the channel announced at {lines[start]} has no closing '/&' line")
    samples = read_samples(
        below[: min(blocks, default=len(below))],
        header_count(first_match(_ACCELERATION, announcement), "the number of points"),
        width=int(first_match(r"\([0-9]+[fe]([1-9][0-9]?)\.", announcement) or 10),
    )
    units = header_units(first_match(r"(?:units:|\bin)\s+([a-z][^\s)]*)", announcement))
    peak_units = header_units(first_match(r"^peak acceleration\s*=\s*\S+\s+(\S+)", heading))
    units = units or peak_units
    if units and peak_units:
        peak = first_match(r"^peak acceleration\s*=\s*(\S+)", heading)
        check_peak(samples, peak, UNITS[peak_units] / UNITS[units])
    name = " ".join((first_match(r"^(chan\s*[0-9]+\s*:.*)", heading) or "acceleration").split())
    # What follows the direction describes the place, and may well say "up".
    direction = re.split(r"\(|location", name, flags=re.IGNORECASE)[0]
    dt = header_number(first_match(r"spaced at\s*([0-9.,]+)\s*sec", announcement), "the step")
    return Trace(name=name, samples=samples, dt=dt, units=units, vertical=is_vertical(direction))
