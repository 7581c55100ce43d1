"""ESM, ITACA and AFAD ASCII: lines of ``KEY: value``, then one sample a line."""

import re
from collections.abc import Sequence

from dashpot.motions._readers.contents import Contents, Trace, fault
from dashpot.motions._readers.samples import check_peak, header_count, header_number, read_samples
from dashpot.motions._readers.text import HEADING_LINES, Line, first_match
from dashpot.motions._readers.units import UNITS, header_units, is_vertical

_FIELD = re.compile(r'"?([A-Z][A-Z0-9_/^]*) *:(.*)')
_QUANTITIES = {"spectr": "a spectrum", "vel": "velocity", "dis": "displacement"}


def recognises(lines: Sequence[Line]) -> bool:
    """Whether the heading has keys that only this format uses."""
    return bool(first_match(r"^(SAMPLING_INTERVAL_S|EVENT_DATE_YYYYMMDD) *:", lines))


def read(lines: Sequence[Line]) -> Contents:
    """The one channel of the file."""
    fields: dict[str, str] = {}
    end = 0
    for index, line in enumerate(lines[:HEADING_LINES], start=1):
        if match := _FIELD.match(line.text):
            if match[1] == "NDATA" and "NDATA" in fields:
                raise fault(f"a second record begins near {line}: give one at a time")
            fields[match[1]], end = match[2][:300].strip(' \t,;"'), index
    kind = fields.get("DATA_TYPE", "")
    for word, quantity in _QUANTITIES.items():
        if word in kind.lower():
            raise fault(f"the file holds {quantity}, not an acceleration history ({kind[:60]!r})")
    if kind and not kind.lower().startswith("acc"):
        raise fault(f"DATA_TYPE should be ACCELERATION, got {kind[:60]!r}: is the file truncated?")
    samples = read_samples(lines[end:], header_count(fields.get("NDATA"), "NDATA"))
    units = header_units(fields.get("UNITS"))
    if units:
        check_peak(samples, fields.get("PGA_CM/S^2"), UNITS["cm/s2"] / UNITS[units])
    step, stream = fields.get("SAMPLING_INTERVAL_S"), fields.get("STREAM", "")
    trace = Trace(
        name=stream or "acceleration",
        samples=samples,
        dt=header_number(step, "SAMPLING_INTERVAL_S") if step else None,
        units=units,
        vertical=is_vertical(stream),
    )
    parts = (fields.get(key) for key in ("EVENT_NAME", "STATION_CODE", "STATION_NAME"))
    return Contents(format="esm_ascii", title=", ".join(filter(None, parts)), traces=(trace,))
