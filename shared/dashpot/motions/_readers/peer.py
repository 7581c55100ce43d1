"""PEER AT2: a heading that ends with the count and the step, then samples read across the rows."""

import re
from collections.abc import Sequence

from dashpot.motions._readers.contents import Contents, Trace, fault
from dashpot.motions._readers.samples import read_samples
from dashpot.motions._readers.text import (
    HEADING_LINES,
    NUMBER,
    Line,
    heading_text,
    to_numbers,
)
from dashpot.motions._readers.units import refuse_other_quantities, stated_units

_COUNT_LINE = re.compile(r"\bNPTS\b.*\bDT\b", re.IGNORECASE)
_COUNT_AND_STEP = (
    re.compile(
        rf"\bNPTS\s*=\s*([0-9]{{1,9}})[\s,]*DT\s*=\s*({NUMBER})\s*(?:$|,(?![0-9])|S(?:EC\w*)?\b|\s[0-9])",
        re.IGNORECASE,
    ),
    re.compile(rf"^([0-9]{{1,9}})[\s,]+({NUMBER})\s+NPTS[\s,]*DT\b", re.IGNORECASE),
)
_VERTICAL = re.compile(
    r",\s*-?(?:UP|DWN|DOWN|UD|V|VER|VERT|VERTICAL|VRT|Z|[BEH][HLN]Z)\s*(?:\(.*)?$", re.IGNORECASE
)


def recognises(lines: Sequence[Line]) -> bool:
    """Whether the heading has PEER's line of count and step."""
    return any(map(_COUNT_LINE.search, heading_text(lines[:HEADING_LINES])))


def read(lines: Sequence[Line]) -> Contents:
    """The one channel of an AT2 file."""
    texts = heading_text(lines[:HEADING_LINES])
    end = next(index for index, text in enumerate(texts) if _COUNT_LINE.search(text))
    heading = texts[:end]
    refuse_other_quantities(heading)
    count, dt = _count_and_step(Line(lines[end].number, texts[end]))
    # The database's own heading has three lines, the second naming the event and the station.
    title = heading[1] if len(heading) == 3 else next(iter(heading), "")
    trace = Trace(
        name=title or "acceleration",
        samples=read_samples(lines[end + 1 :], count),
        dt=dt,
        units=stated_units(heading),
        vertical=any(map(_VERTICAL.search, heading)),
    )
    west2 = any("TIME SERIES" in text.upper() for text in heading)
    return Contents(
        format="peer_at2_west2" if west2 else "peer_at2_old", title=title, traces=(trace,)
    )


def _count_and_step(line: Line) -> tuple[int, float]:
    for pattern in _COUNT_AND_STEP:
        if (match := pattern.search(line.text)) and (numbers := to_numbers(match.groups())):
            return int(numbers[0]), numbers[1]
    raise fault(f"{line} should give the count and the step, as in 'NPTS= 4000, DT= .0100 SEC'")
