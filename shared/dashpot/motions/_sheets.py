"""The sheets of an xlsx workbook as tab-separated text, for the readers of text to judge."""

import functools
import io
import itertools
import re
import zipfile
from collections.abc import Iterator
from typing import Any

import numpy as np

from dashpot.errors import InputError, Notice
from dashpot.motions.zips import MAX_FILE_BYTES, Budget, OverBudgetError, unpacked

MAX_SHEETS = 100
MAX_WORKBOOK_BYTES = 64_000_000
_MAX_TAGS = 6_000_000  # a row of two numbers has ten
_MAX_TAGS_BESIDE_SHEETS = 1_000_000  # styles and strings are loaded whole, with no clock
_MAX_ROWS = 1_048_576  # Excel's own limit

_SHEET = re.compile(rb"<(?:\w{1,20}:)?sheet\s")
_FORMULA = re.compile(rb"<(?:\w{1,20}:)?f[\s>/]")
_GAP = re.compile(rb"^\t*+[-+.,0-9Ee]++\n(?=\n++\t*+[-+.,0-9Ee]++$)", re.MULTILINE)
_RECALCULATE = "recalculate the workbook in a spreadsheet program and save it, or paste the values"


def is_workbook(archive: zipfile.ZipFile) -> bool:
    """Whether the zip is an xlsx workbook. Any other office document is refused."""
    names = set(archive.namelist())
    if "xl/workbook.xml" in names:
        return True
    if "[Content_Types].xml" in names or {"mimetype", "content.xml"} <= names:
        detail = "the file is an office document but not xlsx: save the sheet as xlsx or CSV"
        raise InputError(detail, "file")
    return False


def sheets(archive: zipfile.ZipFile, budget: Budget) -> list[tuple[str, bytes | InputError]]:
    """Each sheet's name, with its text or the reason why it has none."""
    # Importing openpyxl takes longer than reading most records.
    from openpyxl import load_workbook

    data, has_formulas = _checked_copy(archive, budget)
    try:
        load = functools.partial(load_workbook, read_only=True, keep_links=False)
        values = load(io.BytesIO(data), data_only=True)
        formulas = load(io.BytesIO(data)) if has_formulas else None
        return [
            (sheet.title, _text_or_fault(sheet, formulas and formulas[sheet.title], budget))
            for sheet in values.worksheets
        ]
    except (OverBudgetError, MemoryError):
        raise
    except Exception as error:  # openpyxl has no error of its own for a malformed part
        raise InputError("the workbook is damaged: save it again, or as CSV", "file") from error


def gap_warnings(text: bytes) -> tuple[Notice, ...]:
    """In a lone column, no time shows whether an empty cell is spacing or a lost sample."""
    if not (gap := _GAP.search(text)):
        return ()
    row = text.count(b"\n", 0, gap.end()) + 1
    message = f"Row {row} is empty and was passed over: check that no sample is missing there."
    return (Notice("empty_cell", message),)


def _checked_copy(archive: zipfile.ZipFile, budget: Budget) -> tuple[bytes, bool]:
    """The workbook uncompressed, so that openpyxl unpacks nothing, and whether it has formulas."""
    too_large = InputError("the workbook is too large: save the sheet as CSV", "file")
    entries = {entry.filename: entry for entry in archive.infolist() if entry.filename}
    size = sum(entry.file_size for entry in entries.values())
    if size > MAX_WORKBOOK_BYTES:
        raise too_large
    budget.spend(size=size)
    parts = {name: unpacked(archive, entry) for name, entry in entries.items()}
    tags = {name: part.count(b"<") for name, part in parts.items()}
    loaded_whole = ("xl/workbook.xml", "xl/styles.xml", "xl/sharedStrings.xml")
    beside_sheets = sum(tags.get(name, 0) for name in loaded_whole)
    if sum(tags.values()) > _MAX_TAGS or beside_sheets > _MAX_TAGS_BESIDE_SHEETS:
        raise too_large
    if len(_SHEET.findall(parts["xl/workbook.xml"])) > MAX_SHEETS:
        raise InputError(f"the workbook has more than {MAX_SHEETS} sheets", "file")
    copy = io.BytesIO()
    with zipfile.ZipFile(copy, "w") as plain:
        for name, part in parts.items():
            plain.writestr(name, part)
    return copy.getvalue(), any(map(_FORMULA.search, parts.values()))


def _text_or_fault(values: Any, formulas: Any, budget: Budget) -> bytes | InputError:
    if values.sheet_state != "visible":
        return InputError("the sheet is hidden", "file")
    lines: list[str] = []
    size = 0
    try:
        for row in _rows(values, formulas):
            lines.append("\t".join(map(_cell_text, row)).rstrip("\t"))
            size += len(lines[-1])
            budget.spend()
            if size > MAX_FILE_BYTES or len(lines) > _MAX_ROWS:
                return InputError("the sheet is too large: save it as CSV", "file")
    except InputError as error:
        return error
    return "\n".join([*lines, ""]).encode(errors="replace")


def _rows(values: Any, formulas: Any) -> Iterator[list[object]]:
    """The values as last calculated. A formula that never was must not pass for a blank or a 0."""
    # Some programs state a sheet's extent wrongly, which would cut the record short.
    values.reset_dimensions()
    if formulas is None:
        yield from map(list, values.iter_rows(values_only=True))
        return
    formulas.reset_dimensions()
    results: set[bool] = set()  # whether a formula's result was zero
    for saved, written in zip(values.iter_rows(), formulas.iter_rows(), strict=True):
        for cell in itertools.compress(saved, (each.data_type == "f" for each in written)):
            # The type "str" with no value is a formula that gave empty text.
            if cell.value is None and cell.data_type != "str":
                detail = f"the formula in {cell.coordinate} has no saved value: {_RECALCULATE}"
                raise InputError(detail, "file")
            results.add(cell.value == 0)
        yield [cell.value for cell in saved]
    if results == {True}:
        raise InputError(f"every formula has the saved value 0: {_RECALCULATE}", "file")


def _cell_text(value: object) -> str:
    if isinstance(value, float):
        # Every digit, and no exponent: a last number without one would look truncated.
        return np.format_float_positional(value, trim="-")
    return "" if value is None else " ".join(str(value).split())
