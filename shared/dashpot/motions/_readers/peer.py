"""PEER AT2: a heading that ends with the count and the step, then samples read across the rows."""

import re
from collections.abc import Sequence

import numpy as np

from dashpot.motions._readers.contents import Contents, Trace, fault
from dashpot.motions._readers.text import (
    HEADING_LINES,
    NUMBER,
    Line,
    heading_text,
    refuse_cut_number,
    to_numbers,
)
from dashpot.motions._readers.units import refuse_other_quantities, stated_units
from dashpot.motions.record import MOST_SAMPLES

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
# In fixed-width fields a minus sign can take the place of the space.
_TOUCHING = re.compile(r"(?<=[0-9])-")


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
    if count > MOST_SAMPLES:
        raise fault(f"a record has at most {MOST_SAMPLES} samples, but NPTS is {count}")
    # The database's own heading has three lines, the second naming the event and the station.
    title = heading[1] if len(heading) == 3 else next(iter(heading), "")
    trace = Trace(
        name=title or "acceleration",
        samples=np.array(_samples(lines[end + 1 :], count)),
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


def _samples(lines: Sequence[Line], count: int) -> list[float]:
    samples: list[float] = []
    last_words: list[str] = []
    row: list[float] = []
    closing: Line | None = None  # the first line that is not numbers
    for line in lines:
        words = _TOUCHING.sub(" -", line.text).split()
        numbers = to_numbers(words)
        if numbers is None:
            closing = closing or line
        elif closing:
            raise fault(f"{closing} is among the samples but is not a row of numbers")
        else:
            row = numbers
            samples += row
            last_words = last_words[-10:] + words
    if len(samples) < count:
        unread = f" before {closing}" if closing else ""
        raise fault(
            f"the file is truncated: NPTS is {count} but {len(samples)} samples follow{unread}"
        )
    # Some writers fill the last row with zeros.
    if len(samples) - count >= max(len(row), 1) or any(samples[count:]):
        raise fault(f"NPTS is {count} but {len(samples)} numbers follow")
    if samples:
        refuse_cut_number(last_words)
    return samples[:count]
