"""Curves as programs export them."""

import contextlib

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from dashpot.capacity import read_curve
from dashpot.capacity.curve import clean_curve
from dashpot.errors import InputError
from dashpot.pushover import idealise

ROOFS = np.linspace(0, 0.3, 151)
SHEARS = np.interp(ROOFS, (0, 0.05, 0.2, 0.3), (0, 1e6, 1e6, 0.5e6))
POINTS = ((0.01, 200e3), (0.05, 1000e3), (0.2, 1100e3))
QUICK = settings(max_examples=60, derandomize=True, deadline=None)


@QUICK
@given(*[st.sampled_from([1, -1])] * 3, st.sampled_from(["whole", "no origin", "offset"]))
def test_signs_order_and_start_change_nothing(roof_sign, shear_sign, order, start):
    curve = np.column_stack([roof_sign * ROOFS + 0.002 * (start == "offset"), shear_sign * SHEARS])
    cleaned, notes = clean_curve(curve[int(start == "no origin") :][::order])
    assert np.allclose(cleaned, np.column_stack([ROOFS, SHEARS]))
    assert len(notes) == [roof_sign, shear_sign, order].count(-1) + (start != "whole")


@QUICK
@given(st.integers(0, 10_000))
def test_noise_and_a_spike_do_not_end_the_curve(seed):
    random = np.random.default_rng(seed)
    shears = SHEARS * random.normal(1, 0.02, len(SHEARS))
    shears[random.integers(30, 90)] *= 1.5
    bilinear = idealise(clean_curve(np.column_stack([ROOFS, shears]))[0])
    # 15% is lost at 0.23 m. The median of noisy points peaks up to twice the noise too high.
    assert bilinear.ultimate_displacement == pytest.approx(0.23, rel=0.06)
    assert bilinear.yield_shear == pytest.approx(1e6, rel=0.03)


@QUICK
@given(st.lists(st.tuples(st.floats(-1, 5), st.floats(-1e6, 1e7)), max_size=40))
def test_any_points_give_an_outward_curve_or_a_refusal(points):
    with contextlib.suppress(InputError):
        cleaned = clean_curve(points)[0]
        assert cleaned[0] == (0, 0)
        assert (np.diff(cleaned, axis=0)[:, 0] >= 0).all()
        assert idealise(cleaned).ductility >= 1 - 1e-9


def test_a_sudden_loss_stays_and_unloading_goes():
    kept = ((0, 0), (1, 100), (3, 100), (3, 40), (4, 40))
    assert clean_curve([*kept, (4, 40), (3.5, 0)])[0] == kept


def test_a_cyclic_curve_is_refused():
    with pytest.raises(InputError, match="both ways"):
        clean_curve([(0, 0), (1, 100), (-1, -100)])


@pytest.mark.parametrize(
    "text",
    [
        "0.01,200000\n0.05,1000000\n0.2,1100000\n",
        "Pushover, X\nDisplacement (mm),Base shear (kN)\n10,200\n50,1000\n200,1100\n",
        "Taglio [daN];Spostamento [cm]\r\n20000;1,0\r\n100000;5,0\r\n110000;20,0\r\n",
        "Step\tDisplacement\tBaseForce\nUnitless\tmm\tKN\n1\t10\t200\n2\t50\t1000\n3\t200\t1100\n",
        "# displacement in mm, shear in kN\n10 200\n50 1000\n200 1100\n",
        "Case,Displ (mm),Shear (K N)\nPush X,10,200\nPush X,50,1000\nPush X,200,1100\n",
        "disp_mm,force_kN\n10,200\n50,1000\n200,1100\n",
    ],
)
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_files_are_read_in_their_own_units(text, encoding):
    assert np.allclose(read_curve(text.encode(encoding)), POINTS)


@pytest.mark.parametrize(
    ("text", "units", "complaint"),
    [
        ("d (mm),V (kN)\n1,2\n3,4\n", {"force_unit": "N"}, "the file says kN"),
        ("d (mm),V (t)\n1,2\n3,4\n", {}, "force_unit: is required"),
        ("d (mm),V (1000 kN)\n1,2\n3,4\n", {}, "force_unit: is required"),
        ("0,5;200,5\n1,5;1.000,5\n2,5;1.100,5\n3,5;1.200,5\n", {}, "/file"),
        ("Roof drift (%),V (kN)\n1,2\n3,4\n", {}, "something else"),
        ("1,2,3\n4,5,6\n", {}, "3 columns"),
        ("1,2\n3,x\n5,6\n", {}, "line 2"),
    ],
)
def test_a_doubtful_file_is_refused(text, units, complaint):
    with pytest.raises(InputError, match=complaint):
        read_curve(text.encode(), **units)
