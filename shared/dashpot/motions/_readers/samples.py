"""Samples read across the rows, and their check against what a header says of them."""

import contextlib
import re
from collections.abc import Sequence
from decimal import Decimal

import numpy as np

from dashpot.core.numeric import Array
from dashpot.motions._readers.contents import fault
from dashpot.motions._readers.text import (
    NO_VALUE,
    STARTS_WITH_NUMBER,
    Line,
    only_holds,
    refuse_cut_number,
    to_numbers,
)
from dashpot.motions.record import MAX_SAMPLES

_SEPARATING_COMMA = re.compile(r",(?![0-9])|,[0-9]+(?:[Ee][-+]?[0-9]+)?,|\.")
_DIGITS_TO_ZERO = str.maketrans("123456789-", "000000000+")
_PEAK_TOLERANCE = 0.01  # some headers give the peak from before the last resampling


def spaced(text: str) -> str:
    """Rows of numbers with decimal points, E for exponents and white space between them.

    >>> spaced("1,5;-2,5D-1").split(), spaced("1.5,2.5E-1-3.0").split()
    (['1.5', '-2.5E-1'], ['1.5', '2.5E-1', '-3.0'])
    """
    if "," in text:
        quoted = '"' in text and "." not in text
        text = text.replace('","', " ") if quoted else text
        if ";" in text or not _SEPARATING_COMMA.search(text):
            text = text.replace(".", "?").replace(",", ".")
    # In fixed-width fields a minus sign can take the place of the space.
    for old, new in (*zip(',;"Dde', "   EEE", strict=True), ("-", " -"), ("E -", "E-")):
        text = text.replace(old, new)
    return text


def read_numbers(lines: Sequence[Line], width: int | None = None) -> Array:
    """Every number on the lines. ``width`` is that of Fortran fields, which may touch."""
    text = spaced("\n".join([line.text for line in lines]))
    if only_holds(text, "."):
        with contextlib.suppress(ValueError):
            if np.isfinite(values := np.array(text.split(), dtype=np.float64)).all():
                return values
    numbers: list[float] = []
    for line, row in zip(lines, text.split("\n"), strict=True):
        found = to_numbers(row.split())
        if found is None and width:
            # Fields are aligned right, and the line has lost its leading spaces.
            ends = range(len(line.text), 0, -width)[::-1]
            found = to_numbers([line.text[max(end - width, 0) : end].strip() for end in ends])
        if found is None or not np.isfinite(found).all():
            cut = ": is the file truncated?" if line is lines[-1] else ""
            raise fault(f"{line} is among the samples but is not a row of numbers{cut}")
        numbers += found
    return np.array(numbers)


def read_samples(lines: Sequence[Line], count: int, width: int | None = None) -> Array:
    """Exactly the ``count`` samples that a header announces."""
    if count > MAX_SAMPLES:
        raise fault(f"a record has at most {MAX_SAMPLES} samples, but the header says {count}")
    rows = without_remark(lines)
    samples = read_numbers(rows, width)
    if len(samples) < count:
        unread = f" before {lines[len(rows)]}" if len(rows) < len(lines) else ""
        detail = f"the header announces {count} samples but {len(samples)} follow{unread}"
        raise fault(f"the file is truncated: {detail}")
    # Some writers fill the last row with zeros.
    extra = samples[count:]
    if len(extra) and (extra.any() or len(extra) >= len(spaced(rows[-1].text).split())):
        raise fault(f"the header announces {count} samples but {len(samples)} numbers follow")
    refuse_cut_ending(rows)
    return samples[:count]


def without_remark(lines: Sequence[Line]) -> Sequence[Line]:
    """The lines less any closing text, such as "End of data"."""
    end = len(lines)
    while end and not is_data(lines[end - 1]):
        end -= 1
    return lines[:end]


def is_data(line: Line) -> bool:
    """Whether a line begins with a number, or with a program's word for a missing one."""
    first = re.split(r"[\s,;]", line.text[:40], maxsplit=1)[0]
    return bool(STARTS_WITH_NUMBER.match(line.text) or NO_VALUE.fullmatch(first))


def refuse_cut_ending(rows: Sequence[Line]) -> None:
    """Refuse a file that stops inside a number, where those before it are all printed alike."""
    words = spaced("\n".join(row.text[-2000:] for row in rows[-30:])).split()[-30:]
    if not words:
        return
    refuse_cut_number(words)
    if not rows[-1].unended:
        return
    *earlier, last = ("".join(word.partition(".")[1:]).translate(_DIGITS_TO_ZERO) for word in words)
    if len(set(earlier)) == 1 and earlier[0] != last and earlier[0].startswith(last):
        if "E" not in earlier[0] and len(earlier) < 8:
            return  # too few to show a fixed number of decimals
        raise fault(f"the file is truncated: it stops inside its last number, {words[-1][:30]}")


def header_number(text: str | None, what: str) -> float:
    """A header's value, which must be a number."""
    numbers = to_numbers([(text or "").strip().replace(",", ".")])
    if not numbers or not np.isfinite(numbers[0]):
        found = f"got {text[:40]!r}" if text else "but has none: is the file truncated?"
        raise fault(f"the header should give {what} as a number, {found}")
    return numbers[0]


def header_count(text: str | None, what: str) -> int:
    """A header's value, which must be a whole number above zero."""
    number = header_number(text, what)
    if number < 1 or not number.is_integer():
        raise fault(f"the header should give {what} as a whole number above zero, got {number:g}")
    return int(number)


def check_peak(samples: Array, stated: str | None, scale: float = 1.0) -> None:
    """Refuse samples whose peak is not the header's, which ``scale`` brings to their units."""
    if not stated or not len(samples):
        return
    claimed = abs(header_number(stated, "the peak")) * scale
    printed = Decimal(stated.upper().replace(",", ".").replace("D", "E"))
    rounding = 10.0 ** min(int(printed.as_tuple().exponent), 0) * scale
    peak = float(np.abs(samples).max())
    if abs(peak - claimed) > rounding + _PEAK_TOLERANCE * claimed:
        raise fault(
            f"the header gives a peak of {claimed:.6g} but the samples reach {peak:.6g}: "
            "the file was scaled, edited or damaged"
        )
