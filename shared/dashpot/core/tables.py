"""Tables as CSV, safe to open in a spreadsheet."""

import csv
import io
from collections.abc import Iterable, Sequence

Cell = str | float | None

_STARTS_A_FORMULA = ("=", "+", "-", "@", "\t", "\r")


def csv_bytes(headings: Sequence[str], rows: Iterable[Sequence[Cell]]) -> bytes:
    """A table as CSV. Text that a spreadsheet would run as a formula gets an apostrophe in front.

    >>> csv_bytes(["frame", "drift (m)"], [["=A1", -0.25], ["B", None]])
    b"frame,drift (m)\\r\\n'=A1,-0.25\\r\\nB,\\r\\n"
    """
    text = io.StringIO()
    writer = csv.writer(text)
    writer.writerow(map(_cell, headings))
    writer.writerows(map(_cell, row) for row in rows)
    return text.getvalue().encode()


def _cell(value: Cell) -> Cell:
    if isinstance(value, str):
        return "'" + value if value.lstrip(" ").startswith(_STARTS_A_FORMULA) else value
    return f"{value:.9g}" if isinstance(value, float) else value
