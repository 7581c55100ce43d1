"""Each agency's format, columns and bare numbers, from writers that follow their layouts."""

import contextlib

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from dashpot.errors import InputError
from dashpot.motions import read_record

# In cm/s², with a mean of zero, and wide enough for fixed fields to touch.
GALS = [1.0, -120.0, 310.0, 250.0, -280.0, -160.0, 4.0, -2.0, 31.0, -5.0, -17.0, -12.0]
SUPPLIED = {"dt": 0.01, "units": "gal"}


def rows(values, field, per_row):
    starts = range(0, len(values), per_row)
    return "".join("".join(map(field.format, values[i : i + per_row])) + "\n" for i in starts)


def peak(values):
    return max(values, key=abs)


def esm(values=GALS, name="HNE"):
    return (
        "EVENT_NAME: Città\nEVENT_DATE_YYYYMMDD: 2003/02/01 10:00\nSTATION_NAME: \n"
        f"SAMPLING_INTERVAL_S: 0.010000\nNDATA: {len(values)}\nSTREAM: {name}\nUNITS: cm/s^2\n"
        f"PGA_CM/S^2: {peak(values):.3f}\nDATA_TYPE: ACCELERATION\nUSER5: \n"
    ) + rows(values, "{:.4f}", 1)


def itaca(values=GALS, name="NS"):
    return (
        f"Station Code / Name : 1 / Hill\nOrientation : {name}\nTime Increment (s) : 0.01\n"
        f"Number of Data : {len(values)}\nPGA (m/s/s) : {abs(peak(values)) / 100:.7E}\n"
        "Acceleration time series in m/s/s\n"
    ) + rows([value / 100 for value in values], "{:14.7E}", 5)


def knet(values=GALS, name="N-S"):
    return (
        "Origin Time       2003/02/01 10:00:00\nStation Height(m) 5\nSampling Freq(Hz) 100Hz\n"
        f"Duration Time(s)  {len(values) / 100}\nDir.              {name}\n"
        f"Scale Factor      2000(gal)/8000\nMax. Acc. (gal)   {abs(peak(values)):.3f}\nMemo.\n"
    ) + rows([round(4 * value) + 7000 for value in values], "{:8d} ", 8)


def csmip(values=GALS, name="90 Deg"):
    text = (
        f"Corrected accelerogram 1-2-3   Chan  4: {name}\nUncorrected Accelerogram Data\n"
        f"An earthquake\n\nChan  4: {name}   Location: Up the hill\n"
        f"Peak acceleration = {peak(values):9.3f} cm/sec/sec at .020 sec.\n    1    2    3\n"
    )
    for kind, unit, scale in ("accel", "cm/sec2", 1), ("veloc", "cm/sec", 0.1), ("displ", "cm", 0):
        text += f"{len(values)} points of {kind} data equally spaced at .010 sec, in {unit}.\n"
        text += rows([f"{value * scale:10.6f}"[:10] for value in values], "{}", 8)
    return text + "/& End of channel 4\n"


def geonet(values=GALS, name="N10E"):
    return (
        "Corrected accelerogram 2003_HILL GNS Science\nSite HILL\n\n"
        f"Number of points {len(values)}    Duration 0.11 sec\n"
        f"Instrument corrected data at 0.010 sec intervals\nComponent {name}  Accelerometer Axis\n"
        f"Acceleration:  peak {10 * peak(values):8.1f} mm/s/s at 0.02 sec\n"
        "Velocity:      peak 1.0 mm/s\nDisplacement:  peak 1.0 mm\n"
        + rows([0.005] * 100, "{:8.4f}", 10)
        + rows([10 * value for value in values], "{:8.2f}", 10)
        + 2 * rows([value / 10 for value in values], "{:8.3f}", 10)
    )


def smc(values=GALS, name="360"):
    integers, reals = [-32768] * 48, [1.7e38] * 50
    integers[15:17] = 1, len(values)
    reals[1], reals[29], reals[31] = 100, max(values), min(values)
    return (
        "2 CORRECTED ACCELEROGRAM\n"
        + "*\n" * 4
        + f"station = Hill component= {name}\n"
        + "*\n" * 5
        + rows(integers, "{:10d}", 8)
        + rows(reals, "{:15.7E}", 5)
        + "| Once NPTS= 3, DT= .02, IN UNITS OF G\n"
        + rows(values, "{:11.4E}", 8).replace("E+0", "E+")
    )


def one_column(values=GALS):
    return rows(values, "{:.4E}", 1)


def five_a_row(values=GALS):
    return rows(values, "{:11.4E}", 5)


AGENCIES = {
    esm: "esm_ascii",
    itaca: "itaca_legacy",
    knet: "knet_ascii",
    csmip: "csmip_v2",
    geonet: "geonet_v2a",
    smc: "usgs_smc",
}
BARE = {one_column: "one_column", five_a_row: "multi_per_row"}


def read(text, **supplied):
    return read_record(text.encode(), **supplied)


def assert_holds(channel, values=GALS):
    assert channel.dt == 0.01
    # Every writer prints whole gals exactly, which leaves the rounding of floats.
    assert channel.accelerations == pytest.approx(np.array(values) / 100, abs=1e-12)


def table(heading, *columns, separator=","):
    lines = (separator.join(f"{value:.6g}" for value in row) for row in zip(*columns, strict=True))
    return "\n".join([heading, *lines, ""])


@given(
    write=st.sampled_from([*AGENCIES, *BARE]),
    more=st.lists(st.integers(-500, 500), max_size=15),
    ending=st.sampled_from(["\n", "\r\n", "\r", "\r\r\n", " \n\n"]),
    encoding=st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"]),
    title=st.sampled_from(["", "Saved for the café\n"]),
    exponent=st.sampled_from(["E+", "D+", "e+"]),
)
def test_what_is_written_is_read(write, more, ending, encoding, title, exponent):
    values = GALS + [float(sign * value) for value in more for sign in (1, -1)]
    text = (title + write(values)).replace("\n", ending).replace("E+", exponent)
    record = read_record(text.encode(encoding), **(SUPPLIED if write in BARE else {}))
    assert record.format == (AGENCIES | BARE)[write]
    assert_holds(record.channel(), values)
    assert not record.channel().vertical


@pytest.mark.parametrize("write", AGENCIES)
def test_a_file_cut_at_any_byte_is_refused_or_whole(write):
    text = write()
    for length in range(len(text)):
        try:
            record = read(text[:length], dt=0.01)
        except InputError:
            continue
        assert_holds(record.channel())
        assert len(text) - length < 20


@pytest.mark.parametrize("write", BARE)
def test_bare_numbers_cut_at_any_byte_never_give_a_wrong_sample(write):
    text = write()
    for length in range(25, len(text)):
        with contextlib.suppress(InputError):
            channel = read(text[:length], **SUPPLIED).channel()
            assert_holds(channel, GALS[: len(channel.accelerations)])


@given(
    write=st.sampled_from([*AGENCIES, *BARE]),
    start=st.integers(0, 1600),
    length=st.integers(0, 90),
    damage=st.text('0123456789.,;-+eE"\t\n ', max_size=8),
)
def test_damage_never_raises_anything_but_a_refusal(write, start, length, damage):
    text = write()
    start %= len(text)
    with contextlib.suppress(InputError):
        read(text[:start] + damage + text[start + length :], dt=0.01)


@pytest.mark.parametrize(
    ("write", "name"),
    [(esm, "HGZ"), (itaca, "UP"), (knet, "6"), (csmip, "Up"), (geonet, "Up"), (smc, "up")],
)
def test_a_vertical_channel_is_marked(write, name):
    assert read(write(name=name)).channel().vertical


@pytest.mark.parametrize("write", [csmip, geonet])
def test_channels_come_in_the_order_of_the_file(write):
    text = write() + write(GALS[:7], "Up")
    first, second = read(text).channels
    assert_holds(first)
    assert_holds(second, GALS[:7])
    for length in (5, 60, 400):
        with pytest.raises(InputError, match="truncated"):
            read(text[: len(write()) + length])


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (esm().replace("ACCELERATION", "ACCELERATION RESPONSE SPECTRUM"), "spectrum"),
        (esm().replace("ACCELERATION", "Velocity"), "velocity"),
        (esm().replace("cm/s^2", "cm"), "displacement"),
        (esm().replace("cm/s^2", "m/s^2"), "peak"),
        (esm() + "1.0000\n", "13 numbers follow"),
        (itaca().replace("Acceleration", "Velocity"), "velocity"),
        (itaca().replace(": 3.1", ": 4.1"), "peak"),
        (knet().replace("/8000", "/4000"), "peak"),
        (knet().replace("/8000", "/0"), "above zero"),
        (csmip().replace("=   310", "=   210"), "peak"),
        ("Response and Fourier amplitude spectra\n" + csmip(), "spectrum"),
        (geonet().replace("Corrected", "Uncorrected"), "V1"),
        (geonet().replace("3100.0 mm", "310.0 mm"), "peak"),
        (smc().replace("2 CORRECTED ACCELEROGRAM", "3 VELOCITY"), "velocity"),
        (smc().replace("1.0000000E+02", "1.7000000E+38"), "uneven"),
        (smc().replace("3.1000000E+02", "4.1000000E+02"), "peak"),
        (smc().replace("2 CORRECTED ACCELEROGRAM", "0 UNKNOWN"), "give units"),
        (one_column(), "give units"),
        ("dt = 0.02 s\n" + one_column(), "0.02 s, not 0.01 s"),
        ("NPTS: 13\n" + one_column(), "truncated"),
        ("NaN\n" + one_column(), "line 1"),
        (one_column() + "#N/A\n", "line 13"),
        ("12 0.01\n" + one_column(), "has 1 numbers"),
        ("400\n" + one_column([1, -1] * 200), "their count"),
        ("Velocity (cm/s)\n" + five_a_row(), "velocity"),
    ],
    ids=lambda value: value if len(value) < 24 else "file",
)
def test_a_faulty_file_is_refused_with_the_cause(text, cause):
    with pytest.raises(InputError, match=cause):
        read(text, dt=0.01)


@pytest.mark.parametrize(
    "text",
    [
        one_column().replace(".", ","),
        rows(GALS, "{:.2f}", 1).replace(".", ","),
        rows(GALS, "{:.1f};", 4).replace(".", ","),
        rows(GALS, "{},", 3),
        rows(GALS, "{} ", 12),
        esm().replace(".", ",").replace("\n", ";;\n"),
        table("step,acc", range(12), GALS),
    ],
)
def test_separators_and_decimal_commas_change_nothing(text):
    assert_holds(read(text, **SUPPLIED).channel())


TIMES = np.arange(300) / 100
WAVE = sum(100 * np.sin(omega * TIMES) for omega in (4, 9))
VELOCITY = sum(-100 / omega * np.cos(omega * TIMES) for omega in (4, 9))
DISPLACEMENT = sum(-100 / omega**2 * np.sin(omega * TIMES) for omega in (4, 9))
OTHER = 80 * np.sin(23 * TIMES + 1)


@pytest.mark.parametrize(
    ("heading", "separator"),
    [
        ("Time (s),NS (gal),UD (gal),Vel (cm/s),Disp (cm)", ","),
        ("A title;;;;\nt;NS;UD;v;d\ns;gal;gal;cm/s;cm", ";"),
        ("time [s] NS [gal] UD [gal] v [cm/s] d [cm]", " "),
        ("time\tacc_x_gal\tacc_z_gal\tvel_x\tdisp_x", "\t"),
        ("Units: gal\nt,x,z,a,b", ","),
    ],
)
def test_a_sheet_gives_its_accelerations_alone(heading, separator):
    text = table(heading, TIMES, WAVE, OTHER, VELOCITY, DISPLACEMENT, separator=separator)
    record = read(text.replace(".", ",") if separator == ";" else text)
    assert [channel.vertical for channel in record.channels] == [False, True]
    for channel, values in zip(record.channels, (WAVE, OTHER), strict=True):
        assert channel.dt == 0.01
        assert channel.accelerations == pytest.approx(values / 100, rel=1e-5)  # six digits
    assert [notice.code for notice in record.warnings] == ["columns_skipped"]


def test_a_damaged_first_row_of_a_sheet_is_not_taken_for_a_heading():
    text = table("t,NS (gal),EW (gal)", TIMES, WAVE, OTHER).replace("\n0,", "\nabout 0,")
    with pytest.raises(InputError, match="line 2"):
        read(text, units="gal")


def test_the_time_column_is_found_by_its_name():
    record = read(table("EW (gal),NS (gal),Time (s)", OTHER, WAVE, TIMES))
    found = [(channel.name, channel.dt) for channel in record.channels]
    assert found == [("EW (gal)", 0.01), ("NS (gal)", 0.01)]


def test_unnamed_integrals_are_not_channels():
    record = read(table("", TIMES, DISPLACEMENT, VELOCITY, WAVE), units="gal")
    assert record.channel().name == "column 4"
    with pytest.raises(InputError, match="name the columns"):
        read(table("", TIMES, OTHER, -OTHER / 23**2), units="gal")


def test_columns_without_time_are_never_read_across():
    record = read(table("NS,EW", WAVE, OTHER), **SUPPLIED)
    assert [channel.name for channel in record.channels] == ["NS", "EW"]
    with pytest.raises(InputError, match="separate histories"):
        read(table("", WAVE, OTHER), **SUPPLIED)
    with pytest.raises(InputError, match="only rises"):
        read(table("", WAVE, TIMES), **SUPPLIED)


def test_the_title_names_the_station():
    """The title is part of a stored record's id, so it must not change between releases."""
    assert "1 / Hill" in read_record(itaca().encode()).title
    coded = knet().replace("Station Height", "Station Code      ABC001\nStation Height")
    assert read_record(coded.encode()).title == "2003/02/01 10:00:00, ABC001"
