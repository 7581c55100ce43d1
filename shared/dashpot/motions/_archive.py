"""Every record in a zip or a workbook, and the reason for each file or sheet that gave none."""

import zipfile
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from dashpot.errors import InputError, Notice
from dashpot.motions._readers import read_record
from dashpot.motions._readers.units import unit_named
from dashpot.motions._sheets import gap_warnings, is_workbook, sheets
from dashpot.motions.record import TIME_STEP, Record
from dashpot.motions.zips import Budget, OverBudgetError, is_zip, open_zip, unpacked

LONGEST_NAME = 255
_REASONS_SHOWN = 5
_SYSTEM_FILES = (".DS_Store", "Thumbs.db", "desktop.ini")

_Member = tuple[str, str | None, bytes | InputError]  # file, sheet, and text or why there is none


@dataclass(frozen=True, kw_only=True)
class FileRecord:
    """A record, with the file from which it was read.

    Attributes:
        file: Name of the file, with its path if it was in a zip.
        sheet: Name of the sheet, if the file is a workbook.
        record: The record.
        warnings: Warnings about this reading, beside the record's own.
    """

    file: str
    sheet: str | None = None
    record: Record
    warnings: tuple[Notice, ...] = ()


@dataclass(frozen=True, kw_only=True)
class SkippedFile:
    """A file, or a sheet of a workbook, that gave no record.

    Attributes:
        file: Name of the file, with its path if it was in a zip.
        sheet: Name of the sheet, if the file is a workbook.
        reason: Why it gave no record.
    """

    file: str
    sheet: str | None = None
    reason: str


@dataclass(frozen=True, kw_only=True)
class RecordSet:
    """What was read from a zip, a workbook or one file.

    Every file and sheet is in one of the two lists, in the order in which it came.

    Attributes:
        records: The records that were read.
        skipped: The files and sheets that gave none.
    """

    records: tuple[FileRecord, ...]
    skipped: tuple[SkippedFile, ...]


def read_records(
    data: bytes, *, dt: float | None = None, units: str | None = None, name: str = ""
) -> RecordSet:
    """Read a zip of records, an xlsx workbook or one record's file.

    A file in a zip that states another time step or unit keeps its own, with a warning.

    Args:
        data: Contents of the file.
        dt [s]: Time step, for files that do not state it.
        units: Unit of the accelerations, for files that do not state it, as in ``read_record``.
        name: Name of the file, for the result to repeat.

    Raises:
        InputError: If no record can be read.
    """
    name = name[-LONGEST_NAME:]
    if not is_zip(data):
        only = FileRecord(file=name, record=read_record(data, dt=dt, units=units))
        return RecordSet(records=(only,), skipped=())
    TIME_STEP.check(dt, "dt")
    if units is not None and unit_named(units) is None:
        raise InputError(f"must be a unit such as g, m/s2 or cm/s2, got {units[:40]!r}", "units")
    try:
        return _read_all(open_zip(data), name, {"dt": dt, "units": units})
    except OverBudgetError as error:
        raise InputError(f"{error}: send it in smaller parts", "file") from None


def _read_all(archive: zipfile.ZipFile, name: str, options: dict[str, Any]) -> RecordSet:
    budget = Budget()
    workbook = is_workbook(archive)
    members = _sheets(name, archive, budget) if workbook else _files(archive, budget)
    records: list[FileRecord] = []
    faults: list[tuple[SkippedFile, tuple[str | int, ...]]] = []
    for file, sheet, text in members:
        budget.spend()
        try:
            if isinstance(text, InputError):
                raise text
            record, warnings = (
                (read_record(text, **options), ()) if workbook else _as_stated(text, options)
            )
        except InputError as error:
            faults.append((SkippedFile(file=file, sheet=sheet, reason=error.detail), error.path))
            continue
        if sheet is not None:
            warnings += gap_warnings(text)
        budget.spend(samples=sum(len(channel.accelerations) for channel in record.channels))
        records.append(FileRecord(file=file, sheet=sheet, record=record, warnings=warnings))
    if not records:
        raise _nothing_readable(faults, "workbook" if workbook else "zip")
    return RecordSet(records=tuple(records), skipped=tuple(skipped for skipped, _ in faults))


def _sheets(name: str, archive: zipfile.ZipFile, budget: Budget) -> Iterator[_Member]:
    return ((name, sheet[:LONGEST_NAME], text) for sheet, text in sheets(archive, budget))


def _files(archive: zipfile.ZipFile, budget: Budget) -> Iterator[_Member]:
    budget.spend(size=sum(entry.file_size for entry in archive.infolist()))
    for entry in archive.infolist():
        path = entry.filename.replace("\\", "/")
        if path.endswith("/"):
            continue
        name = path[-LONGEST_NAME:]
        try:
            _refuse_by_name(path)
            data = unpacked(archive, entry)
            if not is_zip(data):
                yield name, None, data
            elif is_workbook(inner := open_zip(data)):
                yield from _sheets(name, inner, budget)
            else:
                raise InputError("the file is a zip inside the zip: send it on its own", "file")
        except InputError as error:
            yield name, None, error


def _refuse_by_name(path: str) -> None:
    """Files that hold no record, whatever their numbers may look like."""
    *folders, name = path.split("/")
    if "__MACOSX" in folders or name.startswith(("._", "~$")) or name in _SYSTEM_FILES:
        raise InputError("the file is the operating system's own, not a record", "file")
    if name.lower() == "_searchresults.csv":
        detail = "the file is PEER's table of search results: its scale factors are not applied"
        raise InputError(detail, "file")


def _as_stated(text: bytes, options: dict[str, Any]) -> tuple[Record, tuple[Notice, ...]]:
    """Read with the options, less any that the file contradicts."""
    refused: dict[str, InputError] = {}
    while True:
        kept = {option: value for option, value in options.items() if option not in refused}
        try:
            record = read_record(text, **kept)
        except InputError as error:
            option = str(error.path[0]) if error.path else ""
            if kept.get(option) is None:
                # If the file needs the option after all, what was wrong with it is the cause.
                raise refused.get(option, error) from None
            refused[option] = error
        else:
            return record, tuple(
                Notice(f"{option}_not_applied", f"Read as the file states: {error.detail}.")
                for option, error in refused.items()
            )


def _nothing_readable(
    faults: list[tuple[SkippedFile, tuple[str | int, ...]]], container: str
) -> InputError:
    if not faults:
        return InputError(f"the {container} is empty", "file")
    # What dt or units would mend comes first.
    faults = sorted(faults, key=lambda fault: fault[1] == ("file",))
    reasons = [f"{each.sheet or each.file!r}: {each.reason}" for each, _ in faults[:_REASONS_SHOWN]]
    if len(faults) > _REASONS_SHOWN:
        reasons.append(f"and {len(faults) - _REASONS_SHOWN} more")
    detail = f"no record can be read from the {container}. {'; '.join(reasons)}"
    return InputError(detail, *faults[0][1])
