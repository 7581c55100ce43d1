import contextlib
import zipfile

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from dashpot.errors import InputError
from dashpot.motions import _sheets, read_record, read_records, zips
from tests.motions.containers import AT2, PEER_ZIP, ROWS, VT2, edited, workbook, zipped

BARE = b"0 0\n0.02 150\n0.04 -300\n"
BOOK = workbook(a=ROWS)
FORMULA = workbook(a=[*ROWS, ["=A5+0.02", "=B3*2"]])


def refusal(data, **options):
    with pytest.raises(InputError) as caught:
        read_records(data, **options)
    return str(caught.value)


def reasons(found):
    return {each.sheet or each.file: each.reason for each in found.skipped}


def samples(data):
    [found] = read_records(data).records
    return found.record.channel().accelerations.tolist()


def test_a_peer_download_accounts_for_every_file():
    found = read_records(PEER_ZIP)
    assert [each.file for each in found.records] == ["PEER/RSN1_090.AT2", "PEER/RSN1_180.AT2"]
    assert found.records[0].record == read_record(AT2)
    causes = ["velocity", "displacement", "scale factors", "operating system"]
    for cause, reason in zip(causes, reasons(found).values(), strict=True):
        assert cause in reason


def test_options_fill_gaps_and_a_file_that_states_otherwise_says_so():
    peer, bare = read_records(zipped({"a": AT2, "b": BARE}), dt=0.02, units="gal").records
    assert peer.record == read_record(AT2)
    assert {each.code for each in peer.warnings} == {"dt_not_applied", "units_not_applied"}
    assert (bare.record.channel().pga, bare.warnings) == (3, ())


@pytest.mark.parametrize(
    ("data", "options", "pointer", "cause"),
    [
        (zipped({}), {}, "/file", "empty"),
        (zipped({"v": VT2}), {}, "/file", "velocity"),
        (zipped({"v": VT2, "b": BARE}), {}, "/units", "does not state"),
        (zipped({"b": BARE}), {"units": "g"}, "/units", "beyond any earthquake"),
        (PEER_ZIP, {"units": "furlongs"}, "/units", "furlongs"),
        (PEER_ZIP, {"dt": -1}, "/dt", "must be"),
        (PEER_ZIP[:-40], {}, "/file", "truncated"),
        (zipped({"mimetype": "", "content.xml": ""}), {}, "/file", "not xlsx"),
        (BOOK, {"units": "g"}, "/units", "not g"),
        (FORMULA, {}, "/file", "A6 has no saved value"),
        (edited(FORMULA, b"<v/>", b"<v>0</v>"), {}, "/file", "saved value 0"),
        (workbook(a=[*ROWS[:3], [0.04, "#DIV/0!"], ROWS[4]]), {}, "/file", "line 4"),
        (workbook(a=[*ROWS[:3], [0.04, None], ROWS[4]]), {}, "/file", "line 4"),
        (edited(BOOK, b"</sheetData>", b""), {}, "/file", "damaged"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_nothing_readable_is_refused_with_the_cause(data, options, pointer, cause):
    message = refusal(data, **options)
    assert message.startswith(pointer)
    assert cause in message


def test_a_bad_member_spoils_no_other():
    files = {"locked": AT2, "bent": BARE, "nested": PEER_ZIP, "book": BOOK, "good": AT2}
    data = bytearray(zipped(files, zipfile.ZIP_STORED).replace(b"-300", b"-400"))
    data[data.rindex(b"locked") - 38] |= 1  # its flags in the directory
    found = read_records(bytes(data))
    assert [(each.file, each.sheet) for each in found.records] == [("book", "a"), ("good", None)]
    causes = ["encrypted", "damaged", "inside the zip"]
    for cause, reason in zip(causes, reasons(found).values(), strict=True):
        assert cause in reason
    assert "Deflate" in refusal(zipped({"a": AT2}, zipfile.ZIP_BZIP2))


@pytest.mark.parametrize(
    ("module", "limit", "value", "data", "cause"),
    [
        (zips, "MAX_ENTRIES", 6, PEER_ZIP, "more than 6 files"),
        (zips, "MAX_BYTES", 500, PEER_ZIP, "unpacks to"),
        (zips, "MAX_FILE_BYTES", 100, PEER_ZIP, "larger than"),
        (zips, "MAX_SAMPLES", 7, PEER_ZIP, "more than 7 samples"),
        (zips, "MAX_SECONDS", -1, PEER_ZIP, "to read"),
        (_sheets, "MAX_SHEETS", 0, BOOK, "sheets"),
        (_sheets, "MAX_WORKBOOK_BYTES", 1000, BOOK, "too large"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_limits(monkeypatch, module, limit, value, data, cause):
    monkeypatch.setattr(module, limit, value)
    assert cause in refusal(data)


def test_each_visible_sheet_is_read_to_the_last_bit():
    placed = [["Record 7"], [], *([None, None, *row] for row in ROWS)]
    found = read_records(workbook(a=ROWS, notes=[["see a"]], b=placed, hidden=ROWS, blank=[]))
    assert [each.sheet for each in found.records] == ["a", "b"]
    for each in found.records:
        assert each.record.channel().accelerations.tolist() == [0, 1.5, -1 / 3, 1e-7]
        assert each.record.channel().dt == 0.02
    assert list(reasons(found)) == ["notes", "hidden", "blank"]


def test_an_empty_cell_in_a_lone_column_warns():
    column = [[(-1) ** n * n / 10] for n in range(20)]
    data = workbook(whole=column, gap=[*column[:9], [], *column[10:]])
    whole, gap = read_records(data, dt=0.01, units="m/s2").records
    assert whole.warnings == ()
    assert gap.warnings[0].message.startswith("Row 10 is empty")


def test_a_formula_gives_its_saved_value():
    saved = edited(FORMULA, b"0.02</f><v/>", b"0.02</f><v>0.08</v>")
    assert samples(edited(saved, b"<v/>", b"<v>3</v>")) == [*samples(BOOK), 3]


def test_a_wrong_extent_does_not_shorten_the_record():
    assert samples(edited(BOOK, b'ref="A1:B5"', b'ref="A1:B3"')) == samples(BOOK)


@settings(max_examples=300, derandomize=True, deadline=None)
@given(st.sampled_from([zipped({"a": AT2}), BOOK]), st.data())
def test_a_damaged_byte_gives_the_same_record_or_a_refusal(data, draws):
    damaged = bytearray(data)
    damaged[draws.draw(st.integers(4, len(data) - 1))] ^= draws.draw(st.integers(1, 255))
    expected = samples(data)
    with contextlib.suppress(InputError):
        assert samples(bytes(damaged)) == expected
