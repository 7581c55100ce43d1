"""Zips and workbooks, made in memory."""

import io
import zipfile

import openpyxl

AT2 = b"""PEER NGA STRONG MOTION DATABASE RECORD
Made up, 1/1/2000, Nowhere, 90
ACCELERATION TIME SERIES IN UNITS OF G
NPTS=    4, DT=   .0100 SEC
  .0000000E+00  .2500000E+00 -.5000000E+00  .1000000E+00
"""
VT2 = AT2.replace(b"ACCELERATION", b"VELOCITY").replace(b"OF G", b"OF CM/S")
DT2 = AT2.replace(b"ACCELERATION", b"DISPLACEMENT").replace(b"OF G", b"OF CM")
ROWS = [["time (s)", "acceleration (m/s2)"], [0, 0], [0.02, 1.5], [0.04, -1 / 3], [0.06, 1e-7]]


def zipped(files, method=zipfile.ZIP_DEFLATED):
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w", method) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return data.getvalue()


def workbook(**sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        sheet.sheet_state = "hidden" if name == "hidden" else "visible"
        for row in rows:
            sheet.append(row)
    data = io.BytesIO()
    book.save(data)
    return data.getvalue()


def edited(data, old, new):
    """A workbook with its XML changed, as another program would have written it."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        parts = {name: archive.read(name).replace(b" />", b"/>") for name in archive.namelist()}
    parts = {name: part.replace(b"<v></v>", b"<v/>") for name, part in parts.items()}
    assert any(old in part for part in parts.values())
    return zipped({name: part.replace(old, new) for name, part in parts.items()})


PEER_ZIP = zipped(
    {
        "PEER/": b"",
        "PEER/RSN1_090.AT2": AT2,
        "PEER/RSN1_090.VT2": VT2,
        "PEER/RSN1_090.DT2": DT2,
        "PEER/RSN1_180.AT2": AT2.replace(b", 90", b", 180"),
        "PEER/_SearchResults.csv": b"Period (sec),pSa (g)\n0.01,0.5\n0.02,0.6\n",
        "__MACOSX/PEER/._RSN1_090.AT2": b"\0\5\26\7",
    }
)
