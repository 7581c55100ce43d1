"""Opening a zip, which a workbook is too, within limits that hold whatever the zip claims."""

import io
import time
import zipfile
import zlib

from dashpot.errors import InputError

MAX_ENTRIES = 4000
MAX_FILE_BYTES = 64_000_000
MAX_BYTES = 400_000_000
MAX_SAMPLES = 20_000_000
MAX_SECONDS = 60.0

_DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, ValueError, NotImplementedError, OverflowError)
_ENCRYPTED = 0x1


class OverBudgetError(Exception):
    """The upload as a whole is too much. It is no InputError, which would skip one file only."""


class Budget:
    """What one upload may still spend, over all of its files and sheets."""

    def __init__(self) -> None:
        self._bytes = MAX_BYTES
        self._samples = MAX_SAMPLES
        self._deadline = time.monotonic() + MAX_SECONDS

    def spend(self, *, size: int = 0, samples: int = 0) -> None:
        """Count bytes unpacked and samples kept, and look at the clock."""
        self._bytes -= size
        self._samples -= samples
        if self._bytes < 0:
            raise OverBudgetError(f"it unpacks to more than {MAX_BYTES / 1e6:g} MB")
        if self._samples < 0:
            raise OverBudgetError(f"it holds more than {MAX_SAMPLES} samples")
        if time.monotonic() > self._deadline:
            raise OverBudgetError(f"it takes more than {MAX_SECONDS:g} s to read")


def is_zip(data: bytes) -> bool:
    """Whether the bytes start as a zip does, an empty one included."""
    return data.startswith((b"PK\x03\x04", b"PK\x05\x06", b"PK\x07\x08"))


def open_zip(data: bytes) -> zipfile.ZipFile:
    """The zip, with its directory read and nothing unpacked."""
    # Each entry of the directory starts so. Counting first spares building a million of them.
    if data.count(b"PK\x01\x02") > MAX_ENTRIES:
        raise InputError(f"the zip has more than {MAX_ENTRIES} files and folders", "file")
    try:
        return zipfile.ZipFile(io.BytesIO(data))
    except _DAMAGE:
        raise InputError("the zip or workbook is damaged or truncated", "file") from None


def unpacked(archive: zipfile.ZipFile, entry: zipfile.ZipInfo) -> bytes:
    """An entry's bytes, checked against its CRC, and never more than its ``file_size``."""
    if entry.flag_bits & _ENCRYPTED:
        raise InputError("the file is encrypted: zip it without a password", "file")
    # zipfile cannot bound what the other methods unpack to.
    if entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        raise InputError("the file has an unusual compression: zip it with Deflate", "file")
    if entry.file_size > MAX_FILE_BYTES:
        raise InputError(f"the file is larger than {MAX_FILE_BYTES / 1e6:g} MB", "file")
    try:
        with archive.open(entry) as stream:
            return stream.read(entry.file_size + 1)
    except _DAMAGE:
        raise InputError("the file is damaged inside the zip", "file") from None
