"""Bare numbers: consecutive samples, one or several to a row, under any heading."""

import re
from collections.abc import Sequence

import numpy as np

from dashpot.core.numeric import Array
from dashpot.motions._readers.contents import Contents, Trace, fault
from dashpot.motions._readers.heading import refuse_spectrum, stated_count, stated_step, title_of
from dashpot.motions._readers.samples import (
    is_data,
    read_numbers,
    read_samples,
    refuse_cut_ending,
    spaced,
    without_remark,
)
from dashpot.motions._readers.text import (
    HEADING_LINES,
    NO_VALUE,
    Line,
    heading_text,
    to_numbers,
)
from dashpot.motions._readers.units import is_vertical, refuse_other_quantities, stated_units

_DECIMAL = re.compile(r"[-+]?[0-9]*[.,][0-9]")


def read(lines: Sequence[Line]) -> Contents:
    """The one channel of a file that has no time column."""
    start = _first_row(lines)
    heading, rows = heading_text(lines[:start]), without_remark(lines[start:])
    count = stated_count(heading)
    samples = read_numbers(rows) if count is None else read_samples(rows, count)
    refuse_other_quantities(heading)
    refuse_spectrum(heading, samples)
    refuse_cut_ending(rows)
    width = _width(rows)
    _refuse_other_layouts(samples, width, rows[0])
    trace = Trace(
        name="acceleration",
        samples=samples,
        dt=stated_step(heading),
        units=stated_units(heading),
        vertical=is_vertical(" ".join(heading[-2:])),
    )
    layout = "one_column" if width == 1 else "multi_per_row"
    return Contents(format=layout, title=title_of(heading), traces=(trace,))


def _first_row(lines: Sequence[Line]) -> int:
    """Where the samples begin. A damaged first row counts, so that it is refused and not lost."""
    for index, text in enumerate(heading_text(lines[: HEADING_LINES + 1])):
        first = re.split(r"[\s,;]", text, maxsplit=1)[0]
        numeric = to_numbers(spaced(text).split()[:8])
        if is_data(lines[index]) and (numeric or _DECIMAL.match(text) or NO_VALUE.fullmatch(first)):
            return index
    raise fault(
        "the format is not recognised: give an agency's text file, "
        "columns of time and acceleration, or bare numbers"
    )


def _width(rows: Sequence[Line]) -> int:
    """How many numbers a row has. Only the last may have fewer."""
    texts = spaced("\n".join([row.text for row in rows])).split("\n")
    widths = np.array([len(text.split()) for text in texts])
    odd = widths != widths[0]
    odd[-1] = widths[-1] > widths[0]
    if odd.any():
        at = int(odd.argmax())
        raise fault(f"{rows[at]} has {widths[at]} numbers, but {rows[0]} has {widths[0]}")
    return int(widths[0])


def _refuse_other_layouts(samples: Array, width: int, first: Line) -> None:
    """Refuse numbers that are plainly not all consecutive samples."""
    if len(samples) < 10:
        return
    for place in (0, 1):
        if len(samples) - samples[place] in (1, 2) and samples[place] > abs(samples[2:]).max():
            raise fault(f"the numbers from {first} begin with their count: keep only the samples")
    table = samples[: len(samples) // width * width].reshape(-1, width)
    if len(table) >= 10 and (rising := (table[1:] > table[:-1]).all(axis=0)).any():
        raise fault(
            f"column {rising.argmax() + 1} only rises, as time does: "
            "the first column must be time, with accelerations beside it"
        )
    if width > 1 and len(table) >= 50:
        # A sample is nearer to the next one than to any later one.
        scaled = samples / (abs(samples).max() or 1)
        if abs(scaled[width:] - scaled[:-width]).mean() < 0.7 * abs(np.diff(scaled)).mean():
            raise fault(
                f"the {width} columns look like separate histories, not consecutive samples: "
                "name them in a heading, or put a time column first"
            )
