import math

import pint
import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from dashpot.core.unit_table import SYMBOLS, parse_unit
from dashpot.errors import InputError
from dashpot_jobs.schemas import quantities as q

# Exact by definition (NIST Special Publication 811, Appendix B).
G, INCH, FOOT, POUND = 9.80665, 0.0254, 0.3048, 0.45359237
LBF = POUND * G
KIP = 1000 * LBF
ROUNDING = 1e-13  # sizes and products are rounded to 15 digits

LENGTHS = {"m": 1, "cm": 0.01, "mm": 0.001, "ft": FOOT, "in": INCH, "inch": INCH}
FORCES = {"N": 1, "daN": 10, "kN": 1e3, "MN": 1e6, "GN": 1e9, "kgf": G, "tf": 1e3 * G}
FORCES |= {"lbf": LBF, "kip": KIP, "kips": KIP}
SIZES = {
    q.LENGTH: LENGTHS,
    q.FORCE: FORCES,
    q.TIME: {"s": 1, "sec": 1, "ms": 0.001},
    q.MASS: {"kg": 1, "t": 1e3, "tonne": 1e3, "Mg": 1e3, "lbm": POUND, "slug": LBF / FOOT},
    q.ACCELERATION: {"g": G, "gal": 0.01, "Gal": 0.01},
    q.STRESS: {"Pa": 1, "kPa": 1e3, "MPa": 1e6, "GPa": 1e9, "psi": LBF / INCH**2}
    | {"ksi": KIP / INCH**2, "psf": LBF / FOOT**2, "ksf": KIP / FOOT**2},
    q.MOMENT: {"Nm": 1, "Nmm": 0.001, "kNm": 1e3, "MNm": 1e6},
    q.Dimension("an impulse", "N·s", "1 Ns", (1, 1, -1, 0)): {"Ns": 1, "kNs": 1e3, "MNs": 1e6},
}

numbers = st.floats(1e-9, 1e9) | st.floats(-1e9, -1e-9)
forces = st.sampled_from(list(FORCES))
lengths = st.sampled_from(list(LENGTHS))


def test_every_symbol_has_its_defined_size():
    assert {symbol for sizes in SIZES.values() for symbol in sizes} == set(SYMBOLS)
    for dimension, sizes in SIZES.items():
        for symbol, size in sizes.items():
            assert q.to_si(f"1 {symbol}", dimension) == pytest.approx(size, rel=ROUNDING), symbol


def test_every_symbol_has_the_size_and_the_dimension_that_pint_gives_it():
    spelt = {"g": "standard_gravity", "gal": "galileo", "lbm": "pound", "kips": "kip"}
    spelt |= {"psf": "lbf/ft^2", "ksf": "kip/ft^2", "Nm": "N m", "Nmm": "N mm", "Ns": "N s"}
    spelt |= {f"{prefix}N{unit}": f"{prefix}N {unit}" for prefix in "kM" for unit in "ms"}
    registry = pint.UnitRegistry()
    for symbol, ours in SYMBOLS.items():
        theirs = registry(f"1.0 {spelt.get(symbol, symbol)}").to_base_units()
        powers = [theirs.dimensionality[name] for name in ("[mass]", "[length]", "[time]")]
        assert ours == (float(f"{theirs.magnitude:.15g}"), (*powers, 0)), symbol


@pytest.mark.parametrize(
    ("text", "dimension", "expected"),
    [
        ("20 %", q.RATIO, 0.2),
        ("1.5%", q.RATIO, 0.015),
        ("5 mm/m", q.RATIO, 0.005),
        ("27°", q.ANGLE, 27),
        (" \u22122.5\u00a0m ", q.LENGTH, -2.5),
        ("3.5m", q.LENGTH, 3.5),
        ("2.1e5 N/mm2", q.STRESS, 2.1e11),
        ("2400 kgf/cm²", q.STRESS, 2400 * G * 1e4),
        (".35 g", q.ACCELERATION, 0.35 * G),
        ("981 cm/s/s", q.ACCELERATION, 9.81),
        ("2 m s^-2", q.ACCELERATION, 2),
        ("2 m·s⁻²", q.ACCELERATION, 2),
        ("1710 in^4", q.INERTIA, 1710 * INCH**4),
        ("25170 cm4", q.INERTIA, 25170e-8),
        ("260 in**3", q.SECTION_MODULUS, 260 * INCH**3),
        ("500 kip-ft", q.MOMENT, 500 * KIP * FOOT),
        ("650 kN.m", q.MOMENT, 650e3),
        ("1.7 kip s^2/in", q.MASS, 1.7 * KIP / INCH),
        ("3131 kN·s/m", q.LINEAR_COEFFICIENT, 3131e3),
        ("3131 kNs/m", q.LINEAR_COEFFICIENT, 3131e3),
        ("18 kip-sec/in", q.LINEAR_COEFFICIENT, 18 * KIP / INCH),
    ],
)
def test_usual_spellings(text, dimension, expected):
    assert q.to_si(text, dimension) == pytest.approx(expected, rel=ROUNDING)


@pytest.mark.parametrize(
    ("text", "dimension", "hint"),
    [
        ("3,5 m", q.LENGTH, "decimal point"),
        ("2,900 kN", q.FORCE, "thousands"),
        ("2 900 kN", q.FORCE, "thousands"),
        ("1.200.000 N", q.FORCE, "thousands"),
        ("3.5", q.LENGTH, "no unit"),
        ("", q.LENGTH, "must be a number"),
        ("nan m", q.LENGTH, "must be a number"),
        ("３ m", q.LENGTH, "must be a number"),
        ("1e999 m", q.LENGTH, "finite"),
        ("1e308 GN", q.FORCE, "finite"),
        ("300 tons", q.MASS, "ambiguous"),
        ("300 lb", q.FORCE, "lbf"),
        ("300 KN", q.FORCE, "did you mean 'kN'"),
        ("355 mPa", q.STRESS, "did you mean 'MPa'"),
        ("3 furlong", q.LENGTH, "unknown unit"),
        ("3 kN/m s", q.LINEAR_COEFFICIENT, "ambiguous"),
        ("12 ft 6 in", q.LENGTH, "cannot read"),
        ("2*3 m", q.LENGTH, "cannot read"),
        ("1 m^9^9^9", q.LENGTH, "cannot read"),
        ("1 (((GN^6)^6)^6)^6", q.FORCE, "cannot read"),
        ("1 m/(((mm^6)^6)^6)^6", q.LENGTH, "cannot read"),
        ("1 " + "(" * 78, q.LENGTH, "cannot read"),
        ("1 " + "m " * 50, q.LENGTH, "at most 80"),
        ("500 g", q.MASS, "never a gram"),
        ("2900 kN", q.MASS, "must be a mass.*is a force.*'weight'"),
        ("300 t", q.FORCE, "must be a force.*is a mass"),
        ("20 %", q.LENGTH, "must be a length"),
        ("20 %", q.ANGLE, "must be an angle"),
    ],
)
def test_refusals_say_why(text, dimension, hint):
    with pytest.raises(InputError, match=hint):
        q.to_si(text, dimension)


@given(st.floats(allow_nan=False, allow_infinity=False))
def test_si_text_is_read_exactly(value):
    assert q.to_si(f"{value!r} m", q.LENGTH) == value


@given(numbers, forces, lengths, st.sampled_from([" ", "*", "·", " * ", "-", "."]))
def test_products_and_quotients(value, force, length, times):
    f, x = value * FORCES[force], LENGTHS[length]
    for unit, dimension, expected in [
        (f"{force}{times}{length}", q.MOMENT, f * x),
        (f"{force}/{length}", q.STIFFNESS, f / x),
        (f"{force}/({length}{times}{length})", q.STRESS, f / x**2),
        (f"{force}{times}s^2 / {length}", q.MASS, f / x),
    ]:
        assert q.to_si(f"{value} {unit}", dimension) == pytest.approx(expected, rel=ROUNDING)


@given(numbers, forces, lengths, st.integers(1, 200))
def test_a_coefficient_gives_its_force_at_one_unit_of_velocity(value, force, length, hundredths):
    a = hundredths / 100
    for unit in (f" (s/{length})^{a}", f"/({length}/s)**{a}", f"·s^{a}/{length}^({a})"):
        coefficient = q.coefficient_to_si(f"{value} {force}{unit}", a)
        assert coefficient * LENGTHS[length] ** a == pytest.approx(value * FORCES[force], rel=1e-12)


@pytest.mark.parametrize(
    ("text", "exponent", "hint"),
    [
        ("471 kN (s/m)^0.15", 1.0, "exponent of 0.15, but the exponent is 1"),
        ("3131 kN·s/m", 0.3, "exponent of 1, but the exponent is 0.3"),
        ("471 kN", 0.15, r"such as \"471 kN \(s/m\)\^0.15"),
        ("471 kN s/m^0.15", 0.15, "must be a damping coefficient"),
        ("471 kN (m/s)^0.15", 0.15, "must be a damping coefficient"),
    ],
)
def test_a_coefficient_must_match_its_exponent(text, exponent, hint):
    with pytest.raises(InputError, match=hint):
        q.coefficient_to_si(text, exponent)


PIECES = [*"()/*^·-. ,%²⁻0129e", "m", "mm", "kN", "GN", "s", "g", "**", "0.5", "^6"]


@settings(max_examples=500)
@given(st.text(max_size=20) | st.lists(st.sampled_from(PIECES), max_size=25).map("".join))
@example("((mm^6)^6)^-6")
def test_any_text_is_a_finite_number_or_a_refusal(text):
    for whole in (text, f"2 {text}"):
        try:
            value = q.to_si(whole, q.LENGTH)
        except InputError:
            continue
        assert math.isfinite(value)


def test_the_cache_is_bounded():
    for step in range(1, 1001):
        q.coefficient_to_si(f"1 kN (s/m)^{step / 1000}", step / 1000)
    assert parse_unit.cache_info().currsize < 1000
