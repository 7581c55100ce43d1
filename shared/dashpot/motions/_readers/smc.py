"""USGS SMC: 11 lines of text, 48 integers, 50 reals, comments, then samples in cm/s²."""

import re
from collections.abc import Sequence

from dashpot.motions._readers.contents import Contents, Trace, fault
from dashpot.motions._readers.samples import check_peak, header_count, read_numbers, read_samples
from dashpot.motions._readers.text import HEADING_LINES, Line, first_match, place_of
from dashpot.motions._readers.units import is_vertical

_TYPE = (
    r"^([0-9])\s+(?:UNKNOWN|(?:UN)?CORRECTED ACC\w*|VELOCITY|DISPLACEMENT|(?:RESPONSE|FOURIER) .*)"
    r"[\s,;]*$"
)
_OTHER_TYPES = {"3": "velocity", "4": "displacement", "5": "a spectrum", "6": "a spectrum"}
_INTEGER_ROW = re.compile(r"-?[0-9]+(?:\s+-?[0-9]+){7}")
_NO_REAL = 1e38  # a real that is not given is 1.7E+38
# Places from zero, one less than the numbers in the format's description.
_FROM_VERTICAL, _COUNT, _PRECISION = 12, 16, 46
_RATE, _LARGEST, _SMALLEST = 1, 29, 31


def recognises(lines: Sequence[Line]) -> bool:
    """Whether one of the first lines is the code and the name of a data type."""
    return first_match(_TYPE, lines[:10]) is not None


def read(lines: Sequence[Line]) -> Contents:
    """The one channel of the file. Type 0 does not say what it holds, so it has no units."""
    kind = first_match(_TYPE, lines) or ""
    if kind not in ("0", "1", "2"):
        holds = _OTHER_TYPES.get(kind, f"data of type {kind}")
        raise fault(f"the file holds {holds}, not an acceleration history")
    top = enumerate(lines[:HEADING_LINES])
    start = next((i for i, line in top if _INTEGER_ROW.fullmatch(line.text)), len(lines))
    integers = read_numbers(lines[start : start + 6], width=10)
    reals = read_numbers(lines[start + 6 : start + 16], width=15)
    if (len(integers), len(reals)) != (48, 50):
        raise fault("the SMC header should have 48 integers and 50 reals: is the file truncated?")
    if not 0 < reals[_RATE] < _NO_REAL:
        raise fault("the header has no sampling rate, so the time steps are uneven: resample them")
    rows = [line for line in lines[start + 16 :] if not line.text.startswith("|")]
    count = header_count(str(integers[_COUNT]), "the number of samples (integer 17)")
    samples = read_samples(rows, count, width=14 if integers[_PRECISION] == 8 else 10)
    extremes = abs(reals[[_LARGEST, _SMALLEST]])
    if (extremes < _NO_REAL).all():
        check_peak(samples, f"{extremes.max():.7E}")

    heading = lines[:start]
    name = first_match(r"component\s*=(.*)", heading) or "acceleration"
    trace = Trace(
        name=name,
        samples=samples,
        dt=1 / float(reals[_RATE]),
        units=None if kind == "0" else "cm/s2",
        vertical=is_vertical(name) or integers[_FROM_VERTICAL] in (0, 180),
    )
    event = place_of(r"^[0-9]{4}\s+[0-9]+\s+[0-9]+\s", heading)
    parts = (
        None if event is None else " ".join(heading[event].text[:80].split()),
        first_match(r"^station\s*=(.*?)(?:component|$)", heading),
    )
    return Contents(format="usgs_smc", title=", ".join(filter(None, parts)), traces=(trace,))
