"""K-NET and KiK-net ASCII: 17 header lines, then a recorder's counts, eight to a row."""

import re
from collections.abc import Sequence

from dashpot.motions._readers.contents import Contents, Trace, fault
from dashpot.motions._readers.samples import check_peak, header_number, read_numbers, without_remark
from dashpot.motions._readers.text import Line, first_match, place_of
from dashpot.motions._readers.units import UNITS, header_units, is_vertical

_FIELD_WIDTH = 9  # eight characters and a space
_KIK_NET = {
    "1": "N-S, borehole",
    "2": "E-W, borehole",
    "3": "U-D, borehole",
    "4": "N-S, surface",
    "5": "E-W, surface",
    "6": "U-D, surface",
}


def recognises(lines: Sequence[Line]) -> bool:
    """Whether the heading has this format's names for the rate or the station's height."""
    return bool(first_match(r"^(Sampling Freq\(Hz\)|Station Height\(m\))", lines))


def read(lines: Sequence[Line]) -> Contents:
    """The one channel of the file, less the recorder's offset: the mean of the whole record."""
    last = place_of(r"^Memo\b", lines)
    if last is None:
        raise fault("the K-NET header does not end with its Memo line: is the file truncated?")

    def field(name: str) -> str:
        return first_match(rf"^{re.escape(name)}(.*)", lines[:last]) or ""

    rate = header_number(field("Sampling Freq(Hz)").lower().removesuffix("hz"), "Sampling Freq")
    duration = header_number(field("Duration Time(s)"), "Duration Time")
    scale = re.fullmatch(r"(.+?)\((.+?)\) */(.+)", field("Scale Factor"))
    if not scale:
        raise fault("the header should give Scale Factor as in '2000(gal)/8388608'")
    full_scale, full_count = (header_number(scale[part], "Scale Factor") for part in (1, 3))
    if not all(1e-9 < value < 1e12 for value in (rate, duration, full_scale, full_count)):
        raise fault("Sampling Freq, Duration Time and Scale Factor must be above zero, and usual")

    rows = without_remark(lines[last + 1 :])
    counts = read_numbers(rows)
    expected = max(round(rate * duration), 1)
    announced = f"{duration:g} s at {rate:g} Hz is {expected} samples, but {len(counts)} follow"
    if len(counts) < expected:
        raise fault(f"the file is truncated: {announced}")
    if len(counts) >= expected + rate:  # the duration is in whole seconds
        raise fault(announced)
    if rows[-1].unended and (len(rows[-1].unended) + 1) % _FIELD_WIDTH:
        raise fault(f"the file is truncated: it stops inside the last number of {rows[-1]}")
    if (counts != counts.round()).any() or abs(counts).max() > 2**32:
        raise fault("the samples should be a recorder's whole counts: were they already scaled?")
    samples = (counts - counts.mean()) * (full_scale / full_count)
    if units := header_units(scale[2]):
        check_peak(samples, field("Max. Acc. (gal)"), UNITS["cm/s2"] / UNITS[units])
    name = _KIK_NET.get(field("Dir."), field("Dir.")) or "acceleration"
    trace = Trace(name=name, samples=samples, dt=1 / rate, units=units, vertical=is_vertical(name))
    title = f"{field('Origin Time')}, {field('Station Code')}"
    return Contents(format="knet_ascii", title=title, traces=(trace,))
