"""Rows of numbers under a heading, whatever separates them and marks their decimals."""

import contextlib
import re
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from dashpot.core.numeric import Array
from dashpot.motions._readers.contents import fault
from dashpot.motions._readers.text import (
    HEADING_LINES,
    NO_VALUE,
    STARTS_WITH_NUMBER,
    Line,
    only_holds,
    refuse_cut_number,
    to_numbers,
)


@dataclass(frozen=True)
class _Dialect:
    separator: str | None  # None is any run of white space
    decimal_comma: bool = False

    def cells(self, line: Line) -> list[str]:
        """The cells, without quotes and without the empty ones at either end."""
        text = line.text.strip(f"{self.separator or ''} \t")
        quoted = self.separator == "," and '"' in text
        parts = _COMMA_CELL.findall(text) if quoted else text.split(self.separator)
        cells = [cell.strip(" \t\"'") for cell in parts]
        if self.decimal_comma:
            # A point among decimal commas groups thousands: it must not pass for a decimal mark.
            return [cell.replace(".", "?").replace(",", ".") for cell in cells]
        return cells

    def is_row(self, line: Line) -> bool:
        return len(to_numbers(self.cells(line)) or ()) >= 2

    def plain_rows(self, lines: Sequence[Line]) -> Array | None:
        """All rows at once, if they hold nothing but numbers and separators."""
        text = "\n".join([line.text for line in lines])
        if self.decimal_comma and self.separator == ",":
            return None
        if only_holds(text, (self.separator or "") + ("," if self.decimal_comma else ".")):
            rows = (text.replace(",", ".") if self.decimal_comma else text).split("\n")
            with contextlib.suppress(ValueError):
                return np.loadtxt(rows, delimiter=self.separator, ndmin=2)
        return None


_DIALECTS = (
    _Dialect(None),
    _Dialect(None, decimal_comma=True),
    _Dialect(";"),
    _Dialect(";", decimal_comma=True),
    _Dialect(","),
    _Dialect(",", decimal_comma=True),
    _Dialect("|"),
)
_COMMA_CELL = re.compile(r'(?:^|,) ?("[^"]*"|[^,]*)')
_COMMENT = ("#", "%", "//", "!")
_MARKED_ZERO = re.compile(r"[^0-9]{1,12}0(?:\.0*)?")


@dataclass(frozen=True)
class Table:
    """``values`` has a row for each of ``lines``."""

    heading: Sequence[Line]
    lines: Sequence[Line]
    values: Array
    separator: str | None = None  # None is white space


def glimpse(lines: Sequence[Line]) -> Table | None:
    """Up to 200 rows spread over the file's table. None if most lines are not rows."""
    dialect, start = _find_rows(lines)
    if start is None:
        return None
    spread = [line for line in lines[start :: len(lines) // 200 + 1] if len(line.text) < 10_000]
    rows = {line: row for line in spread if (row := to_numbers(dialect.cells(line)))}
    if not rows:
        return None
    width = int(np.bincount([len(row) for row in rows.values()]).argmax())
    whole = {line: row for line, row in rows.items() if len(row) == width}
    if width < 2 or 2 * len(whole) < sum(bool(STARTS_WITH_NUMBER.match(x.text)) for x in spread):
        return None
    return Table(lines[:start], list(whole), np.array(list(whole.values())), dialect.separator)


def _find_rows(lines: Sequence[Line]) -> tuple[_Dialect, int | None]:
    """The dialect that reads most lines, and the index of its first row."""
    probe = [
        line for line in (*lines[: HEADING_LINES + 50], *lines[-50:]) if len(line.text) < 10_000
    ]
    dialect = max(_DIALECTS, key=lambda each: sum(map(each.is_row, probe)))
    top = enumerate(lines[: HEADING_LINES + 1])
    return dialect, next((index for index, line in top if dialect.is_row(line)), None)


def read_table(lines: Sequence[Line], width: int, expected: str) -> Table:
    """The file's table of ``width`` columns. ``expected`` tells the owner of any other file why."""
    dialect, start = _find_rows(lines)
    if start is None:
        raise fault(f"the format is not recognised: {expected}")
    if (found := len(dialect.cells(lines[start]))) != width:
        raise fault(f"{lines[start]} has {found} numbers: {expected}")
    if start and _is_damaged_first_row(*map(dialect.cells, lines[start - 1 : start + 1])):
        start -= 1
    end = len(lines)
    while not (
        STARTS_WITH_NUMBER.match(lines[end - 1].text)
        or dialect.is_row(lines[end - 1])
        or _lost_its_time(dialect.cells(lines[end - 1]))
    ):
        end -= 1  # a closing remark

    body = [
        line
        for line in lines[start:end]
        if not line.text.startswith(_COMMENT) or _lost_its_time(dialect.cells(line))
    ]
    values = dialect.plain_rows(body)
    if values is None or values.shape != (len(body), width):
        values = _row_by_row(dialect, body, width)
    refuse_cut_number([dialect.cells(line)[-1] for line in body[-10:]])
    return Table(lines[:start], body, values, dialect.separator)


def _row_by_row(dialect: _Dialect, body: Sequence[Line], width: int) -> Array:
    values: list[float] = []
    for line in body:
        row = to_numbers(dialect.cells(line))
        if row is None or len(row) != width:
            cut = ": is the file truncated?" if line is body[-1] else ""
            raise fault(f"{line} is not a row of {width} numbers{cut}")
        values += row
    return np.array(values).reshape(-1, width)


def _lost_its_time(cells: list[str]) -> bool:
    """Whether these are numbers after a program's word for no value, such as NaN or #REF!."""
    return len(cells) > 1 and bool(NO_VALUE.fullmatch(cells[0]) and to_numbers(cells[1:]))


def _is_damaged_first_row(above: list[str], first: list[str]) -> bool:
    """Whether the line above the first whole row is a sample too, and not part of the heading."""
    if _lost_its_time(above) or (len(above) == len(first) and to_numbers(above[:1])):
        return True
    time, last = float((to_numbers(first) or [0])[0]), to_numbers(above[-1:])
    if time == 0 or not last:
        return False
    if len(first) > 2 and to_numbers(above[1 - len(first) :]):
        return len(above) >= len(first) - 1
    if len(above) > 1:
        return bool(_MARKED_ZERO.fullmatch(" ".join(above[:-1])))
    # A number on its own may also be the step, which is then the first time, or the count.
    return last[0] != time and not (last[0].is_integer() and last[0] > 1)
