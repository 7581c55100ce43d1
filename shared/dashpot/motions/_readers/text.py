"""The one place where a file's bytes become lines of text, and its words become numbers."""

import codecs
import re
import unicodedata
from collections.abc import Sequence
from typing import NamedTuple

from dashpot.motions._readers.contents import fault
from dashpot.motions.record import MAX_SAMPLES

HEADING_LINES = 200  # a heading is looked for this far into a file
_MAX_BYTES = 100_000_000
_MAX_LINES = MAX_SAMPLES + 2 * HEADING_LINES
_HEADING_WIDTH = 300
_BLANK = ' \t\f\v\x1c\x1d\x1e\x1f\x85\u1680\u2028\u2029,;"'

# UTF-32's little-endian mark begins with UTF-16's, so it is tried first.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_NOT_TEXT = {
    b"PK\x03\x04": "a zip archive or an xlsx workbook: unpack it, or save the sheet as CSV",
    b"\xd0\xcf\x11\xe0": "an Office document: save the sheet as CSV",
    b"\x1f\x8b": "a gzip archive: unpack it",
    b"%PDF": "a PDF document, not a record",
}
# A true minus sign, an en dash, byte-order marks, zero-width spaces and DOS's end-of-file mark.
_TIDY = str.maketrans({"\u2212": "-", "\u2013": "-", "\ufeff": "", "\u200b": "", "\x1a": ""})

NUMBER = r"[-+]?(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:[EeDd][-+]?[0-9]{1,3})?"
_NUMBER = re.compile(NUMBER)
STARTS_WITH_NUMBER = re.compile(r"[\"' ]*[-+]?[.,]?[0-9]")
NO_VALUE = re.compile(r"[-+]?(?:nan|inf|infinity)|#?n/?a|null|#[a-z/0]+[!?]", re.IGNORECASE)
_FULL_EXPONENT = re.compile(r"[EeDd][-+][0-9]{2,3}$")


class Line(NamedTuple):
    """A line that is not blank, stripped, and its place in the file from 1."""

    number: int
    text: str
    unended: str = ""  # the line unstripped, if the file stops in it with no space or line ending

    def __str__(self) -> str:
        return f"line {self.number} ({self.text[:60]!r})"


def decode_lines(data: bytes) -> list[Line]:
    """The lines of a text file in any usual encoding and with any line ending."""
    if len(data) > _MAX_BYTES:
        raise fault(f"the file is larger than {_MAX_BYTES // 10**6} MB")
    for signature, kind in _NOT_TEXT.items():
        if data.startswith(signature):
            raise fault(f"the file is {kind}")
    text = unicodedata.normalize("NFKC", _decode(data)).translate(_TIDY).rstrip("\0")
    if "\0" in text:
        raise fault("the file is binary, not text")
    text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    if text.count("\n") > _MAX_LINES:
        raise fault(f"the file has too many lines: a record has at most {MAX_SAMPLES} samples")
    numbered = enumerate(text.split("\n"), start=1)
    # A spreadsheet writes an empty row as its separators.
    lines = [Line(number, line.strip()) for number, line in numbered if line.strip(_BLANK)]
    if not lines:
        raise fault("the file is empty")
    if (last := text[text.rfind("\n") + 1 :]).endswith(lines[-1].text):
        lines[-1] = lines[-1]._replace(unended=last)
    return lines


def _decode(data: bytes) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return data.decode(encoding, errors="replace")
    # Without a mark, UTF-16 shows itself by the zero byte beside each ASCII character.
    for zeros, encoding in ((data[1:400:2], "utf-16-le"), (data[0:400:2], "utf-16-be")):
        if zeros.count(0) > 0.7 * len(zeros):
            return data.decode(encoding, errors="replace")
    try:
        return data.decode("utf-8")
    except UnicodeDecodeError:
        # Code pages agree on digits and signs, so a wrong one can garble a title but no number.
        return data.decode("cp1252", errors="replace")


def heading_text(lines: Sequence[Line]) -> list[str]:
    """The lines as text, cut to a width at which they are cheap to search."""
    return [line.text[:_HEADING_WIDTH] for line in lines]


def place_of(pattern: str, lines: Sequence[Line]) -> int | None:
    """The index of the first heading line in which the pattern is found, in either case."""
    search = re.compile(pattern, re.IGNORECASE).search
    texts = heading_text(lines[:HEADING_LINES])
    return next((index for index, text in enumerate(texts) if search(text)), None)


def first_match(pattern: str, lines: Sequence[Line]) -> str | None:
    """The pattern's group in the first heading line that has it, without padding."""
    for text in heading_text(lines[:HEADING_LINES]):
        if match := re.search(pattern, text, re.IGNORECASE):
            return match[1].strip(' \t,;"')
    return None


def only_holds(text: str, marks: str) -> bool:
    """Whether the text is all digits, signs, exponents, white space and these marks."""
    allowed = f"0123456789+-Ee \t\n{marks}".encode()
    return text.isascii() and not text.encode().translate(None, allowed)


def to_numbers(words: Sequence[str]) -> list[float] | None:
    """The words as numbers, or None unless all are. NaN and infinity are not numbers here.

    >>> to_numbers(["-.5D-02", "3"]), to_numbers(["1", "nan"])
    ([-0.005, 3.0], None)
    """
    if not all(map(_NUMBER.fullmatch, words)):
        return None
    return [float(word.replace("D", "E").replace("d", "e")) for word in words]


def refuse_cut_number(words: Sequence[str]) -> None:
    """Refuse a file cut inside its last number: .25E-03 would be read as .25, a huge spike."""
    *earlier, last = words[-10:]
    if not earlier or _FULL_EXPONENT.search(last) or not all(map(_FULL_EXPONENT.search, earlier)):
        return
    values = to_numbers([*earlier, last])
    if values and abs(values[-1]) > 3 * max(map(abs, values[:-1])):
        raise fault(f"the file is truncated: its last number, {last[:30]}, has lost its exponent")
