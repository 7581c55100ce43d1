import contextlib
import json

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from dashpot.errors import InputError
from dashpot.motions import read_record

G = 9.80665
SAMPLES = [0.001, -0.12, 0.31, -0.25, 0.08, -0.02, 0.004, -0.002, 0.001, -0.0005, 0.0003, -0.0002]


def at2(
    samples=SAMPLES,
    quantity="ACCELERATION TIME SERIES IN UNITS OF G",
    count="NPTS= {}, DT=   .0100 SEC,",
    component="90",
    field="{:15.7E}",
):
    rows = ["".join(map(field.format, samples[i : i + 5])) for i in range(0, len(samples), 5)]
    heading = ["A DATABASE", f"Città, 1/2/2003, Hill, {component}", quantity]
    return "\n".join([*heading, count.format(len(samples)), *rows, ""])


def columns(heading="time (s),acc (g)", samples=SAMPLES, row="{:.2f},{}", start=0.0, dt=0.01):
    rows = [row.format(start + index * dt, value) for index, value in enumerate(samples)]
    return "\n".join([heading, *rows, ""])


def assert_reads(text, samples=SAMPLES, unit=G, encoding="utf-8", **supplied):
    record = read_record(text.encode(encoding), **supplied)
    assert record.channel().dt == 0.01
    assert record.channel().accelerations == pytest.approx(unit * np.array(samples), rel=1e-12)
    return record


def assert_refused(text, cause, field="file", **supplied):
    with pytest.raises(InputError, match=cause) as refusal:
        read_record(text if isinstance(text, bytes) else text.encode(), **supplied)
    assert refusal.value.path == (field,)


@pytest.mark.parametrize(
    "text",
    [
        at2(count="NPTS=  {}, DT= .01000 SEC"),
        at2(count="npts={} dt=0.01"),
        at2(count="NPTS= {}, DT=   .0100 SEC,   0 POLE @    30.00000 HZ"),
        at2(count="{}    0.0100    NPTS, DT"),
        at2(quantity="ACCELERATION TIME HISTORY IN UNITS OF G. FILTER POINTS: HP=0.2 Hz"),
        at2(quantity="ACCELERATION TIME HISTORY IN UNITS OF G,  PGA= .31 G, PGV= 20.1 CM/S"),
        at2(quantity="Rotated by hand\nThe units are (g)\n*** Begin ***") + "*** End ***\n",
        at2(field="{: .6E}"),
        at2().replace("E-0", "D-0"),
        at2().rstrip() + "  0.0  0.0  0.0\n",
    ],
)
def test_at2_in_each_style(text):
    assert_reads(text)


def test_at2_says_what_it_is():
    record = assert_reads(at2(), dt=0.01, units="G")
    assert (record.format, record.title) == ("peer_at2_west2", "Città, 1/2/2003, Hill, 90")
    assert not record.channel().vertical
    assert not record.warnings
    assert assert_reads(at2(component="UP")).channel().vertical
    assert assert_reads(at2(quantity="TIME HISTORY IN UNITS OF G")).format == "peer_at2_old"


@pytest.mark.parametrize(
    "text",
    [
        columns(),
        columns(start=100),
        columns(row="{:.2f}, {},") + ",,\nEnd of data\n",
        columns("Frequency range: 0.1-25\nPGV (cm/s): 20\nTime[s] Accel[g]", row="{:.4f}\t{}"),
        columns("# Peak (cm/s2): 304\n# Units: g", row="  {:.2f}   {:.5E}"),
        columns("time,acceleration\ns,g"),
        columns("time (ms),acc_g", row="{:.0f},{}", dt=10),
        columns("t;acc (g)", row="{:.2f};{}").replace(".", ","),
        columns("t\tacc (g)", row="{:.2f}\t{}").replace(".", ","),
        columns(row='"{:.2f}","{}"').replace(".", ",").replace('"0,00"', "0"),
        columns().replace("-", "\u2212"),
        columns("Units: g\n12 0.01", row="{:.2f} {}", start=0.01),
        columns("Units: g\n0.01 12", row="{:.2f} {}"),
    ],
)
def test_columns_in_each_style(text):
    assert assert_reads(text).format == "two_column"


@pytest.mark.parametrize(
    ("spelling", "unit"),
    [
        ("m/s2", 1),
        ("m/s^2", 1),
        ("m/s/s", 1),
        ("m s-2", 1),
        ("m.s^-2", 1),
        ("cm/s²", 0.01),
        ("CM/SEC/SEC", 0.01),
        ("Gal", 0.01),
        ("mm/s2", 0.001),
        ("in/s2", 0.0254),
        ("ft/sec^2", 0.3048),
        ("%g", G / 100),
        ("mg", G / 1000),
    ],
)
def test_units_are_read_or_supplied(spelling, unit):
    assert_reads(columns(f"time (s),acceleration ({spelling})"), unit=unit)
    assert_reads(columns(f"time,acceleration in {spelling}"), unit=unit)
    assert_reads(at2(quantity=f"ACCELERATION IN UNITS OF {spelling}"), unit=unit)
    assert_reads(columns(""), unit=unit, units=spelling)


@pytest.mark.parametrize(
    "text",
    [
        columns(""),
        columns("time,acc"),
        columns("PGA (g): 0.31\ntime,acc"),
        columns("Scaled to 0.3 g\ntime,acc"),
        columns("Station (G)\ntime (s),acceleration (counts)"),
        at2(quantity="ACCELERATION"),
    ],
)
def test_units_are_never_guessed(text):
    assert_refused(text, "does not state its units", "units")


@pytest.mark.parametrize("text", [at2(), columns()])
def test_what_is_supplied_must_agree_with_the_file(text):
    assert_refused(text, "is in g, not m/s2", "units", units="m/s^2")
    assert_refused(text, "0.01 s, not 0.02 s", "dt", dt=0.02)
    assert_refused(text, "must be g, m/s2", "units", units="cm/s")
    assert_refused(text, "must be from", "dt", dt=float("nan"))


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (at2(quantity="VELOCITY TIME SERIES IN UNITS OF CM/S"), "velocity"),
        (at2(quantity="DISPLACEMENT TIME HISTORY IN UNITS OF CM."), "displacement"),
        (at2(count="NPTS= 13, DT= .01"), "truncated"),
        (at2(count="NPTS= 11, DT= .01"), "12 numbers follow"),
        (at2(count="NPTS= 12, DT= 0,01"), "count and the step"),
        (at2(count="NPTS= 12, DT= 0"), "time step"),
        (at2()[:-2], "truncated"),
        (at2().replace("3.1000000E-01", "NaN"), "line 5"),
        (columns("time (s),vel"), "velocity"),
        (columns("From an accelerometer\ntime (s),x (cm/s)"), "velocity"),
        (columns("time (s),x (mm)"), "displacement"),
        (columns("Period (s),Sa (g)", samples=np.abs(SAMPLES)), "spectrum"),
        (columns("time,acc (g x 10^-3)"), "scale factor"),
        (columns("Units: g\ntime,acc (m/s2)"), "several units"),
        (columns().replace("0.05,-0.02\n", ""), "uneven.*line 7"),
        (columns().replace("0.05,", "0.04,"), "does not rise at line 7"),
        (columns().replace("0.31", ""), "line 4"),
        (columns().replace("0.00,0.001", "0.00,#N/A"), "line 2"),
        (columns().replace("0.31", "1e999"), "line 4"),
        (columns() + "0.12,", "truncated"),
        (columns("Units: g\n20 0.01", row="{:.2f} {}"), "truncated"),
        (columns(row="{:.0f},{}", dt=1), "time step"),
        (columns(row="{1},{0:.2f}"), "must be time"),
        (columns(samples=[0] * 5), "zero"),
        (columns(samples=[0, 310, -250]), "are the units right"),
        ("Dear colleague,\nhere is the record.", "not recognised"),
        (" \n", "empty"),
        (b"PK\x03\x04...", "zip"),
        (bytes(range(256)), "binary"),
    ],
    ids=lambda value: value if len(value) < 24 else "file",
)
def test_a_faulty_file_is_refused_with_the_cause(text, cause):
    assert_refused(text, cause)


@pytest.mark.parametrize("time", ["NaN", "Infinity", "n/a", "#DIV/0!", "", "about 0.00"])
def test_a_first_row_without_its_time_is_not_taken_for_a_heading(time):
    assert_refused(columns().replace("\n0.00,", f"\n{time},"), "line 2 .* is not a row")


@pytest.mark.parametrize("time", ["NaN", "#REF!"])
def test_a_last_row_without_its_time_is_not_taken_for_a_remark(time):
    assert_refused(columns().replace("\n0.11,", f"\n{time},"), "line 13 .* is not a row")


@pytest.mark.parametrize("heading", ["12", "0.01", "dt,0.01", "component,90"])
def test_a_heading_may_end_in_a_number(heading):
    assert_reads(columns(heading, start=0.01), units="g")


def test_times_rounded_in_print_are_even():
    text = columns(samples=SAMPLES * 100, row="{:.3f},{}", dt=1 / 256)
    # The last time is rounded by up to 0.0005 s in 4.7 s.
    assert read_record(text.encode()).channel().dt == pytest.approx(1 / 256, rel=1.1e-4)


@pytest.mark.parametrize(
    ("samples", "units", "code"),
    [(SAMPLES, "m/s2", "pga_low"), ([1, -3], "g", "pga_high"), ([0, 1], "g", "one_sided_record")],
)
def test_an_implausible_record_warns(samples, units, code):
    record = read_record(columns("", samples).encode(), units=units)
    assert [notice.code for notice in record.warnings] == [code]


@given(
    write=st.sampled_from([at2, columns]),
    counts=st.lists(st.integers(-9999, 9999), min_size=2, max_size=40).filter(any),
    ending=st.sampled_from(["\n", "\r\n", "\r", "\r\r\n", " \n\n"]),
    encoding=st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252"]),
)
def test_encoding_and_line_endings_change_nothing(write, counts, ending, encoding):
    samples = [count / 10_000 for count in counts]
    assert_reads(write(samples=samples).replace("\n", ending), samples, encoding=encoding)


def test_an_at2_file_cut_anywhere_is_refused():
    text = at2().rstrip()
    for length in range(len(text)):
        with pytest.raises(InputError):
            read_record(text[:length].encode())


@given(
    data=st.sampled_from([at2().encode(), columns().encode()]),
    start=st.integers(0, 300),
    length=st.integers(0, 20),
    damage=st.binary(max_size=8) | st.text('0123456789.,;-+eE"\t\n ', max_size=8).map(str.encode),
)
def test_damage_never_raises_anything_but_a_refusal(data, start, length, damage):
    with contextlib.suppress(InputError):
        read_record(data[:start] + damage + data[start + length :])


def test_real_files_are_read_as_their_manifest_says_or_refused(shared_records):
    for entry in json.loads((shared_records / "manifest.json").read_text()):
        data = (shared_records / entry["file"]).read_bytes()
        if entry["expect"] == "refuse":
            assert_refused(data, {"peer_vt2": "velocity", "peer_dt2": "displ"}[entry["format"]])
            continue
        for field in entry["supply"]:
            others = {key: value for key, value in entry["supply"].items() if key != field}
            assert_refused(data, "does not state", field, **others)
        record = read_record(data, **entry["supply"])
        assert record.format == entry["format"], entry["file"]
        for channel, listed in zip(record.channels, entry["channels"], strict=True):
            assert (len(channel.accelerations), channel.dt) == (listed["npts"], listed["dt"])
            peak = channel.accelerations[listed["peak_index"]]
            # The manifest gives seven digits.
            assert peak == pytest.approx(listed["peak_sign"] * listed["pga_mps2"], rel=1e-6)
            assert abs(peak) == channel.pga
            assert channel.vertical == listed.get("label", "").upper().endswith("UP")
    assert_refused((shared_records / "spectra/16858_H1.rs").read_bytes(), "spectrum")
