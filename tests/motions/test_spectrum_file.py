import contextlib

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from dashpot.errors import InputError
from dashpot.motions import read_spectrum

ROWS = "0,0.3\n0.15,0.75\n0.5,0.75\n1,0.375\n4,0.047\n"
CLEAN = "Period (s),Sa (g)\n" + ROWS


@pytest.mark.parametrize(
    ("data", "units"),
    [
        (CLEAN.encode(), "G"),
        (CLEAN.encode("utf-16"), None),
        (CLEAN.replace("\n", "\r").encode("utf-8-sig"), None),
        (("Città\n\n" + CLEAN).replace(",", ";").replace(".", ",").encode("cp1252"), None),
        (("10% in 50 years, 5% damped\n" + CLEAN.replace("0.047", "4.7D-02")).encode(), None),
        (("period_s,sa_g\n" + ROWS).encode(), None),
        (("T,Se\ns,g\n" + ROWS).encode(), None),
        (ROWS.encode(), "g"),
    ],
)
def test_however_it_was_saved_it_is_the_same_table(data, units):
    table = read_spectrum(data, units=units)
    assert table.periods == (0, 0.15, 0.5, 1, 4)
    assert [each / 9.80665 for each in table.accelerations] == pytest.approx(
        [0.3, 0.75, 0.75, 0.375, 0.047]
    )


@pytest.mark.parametrize(
    ("text", "units", "field", "cause"),
    [
        ("T,Sa\n" + ROWS, None, "units", "required"),
        (CLEAN, "m/s2", "units", "file says g"),
        (CLEAN, "m/s", "units", "one of"),
        ("0,0.1\n0.01,-0.2\n0.02,0.1\n", "g", "file", "time history"),
        ("time (s),acc (g)\n" + ROWS, None, "file", "time history"),
        ("f (Hz),Sa (g)\n" + ROWS, None, "file", "frequencies"),
        ("Sa (g),Period (s)\n0.3,0.1\n0.7,0.2\n", None, "file", "period second"),
        ("T,Sd\n" + ROWS, "g", "file", "displacements"),
        ("T,PSV\n" + ROWS, "g", "file", "velocities"),
        ("T,Se/ag\n" + ROWS, "g", "file", "normalised"),
        ("Damping: 20%\n" + CLEAN, None, "file", "5% damping"),
        (CLEAN + "3,0.1\n", None, "file", "line 7.*must rise"),
        (CLEAN + "5,300\n", None, "file", "line 7.*read in g"),
        ("0,1,2\n1,2,3\n", "g", "file", "two columns"),
    ],
)
def test_what_is_not_a_hazard_is_refused_with_the_cause(text, units, field, cause):
    with pytest.raises(InputError, match=cause) as refusal:
        read_spectrum(text.encode(), units=units)
    assert refusal.value.path == (field,)


@settings(max_examples=150, derandomize=True, deadline=None)
@given(st.integers(0, len(CLEAN)), st.text('0123456789.,;e-\n "%', max_size=8))
def test_a_damaged_file_is_a_valid_table_or_a_refusal(place, damage):
    with contextlib.suppress(InputError):
        table = read_spectrum((CLEAN[:place] + damage + CLEAN[place:]).encode(), units="g")
        assert sorted(set(table.periods)) == list(table.periods)
