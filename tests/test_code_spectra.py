import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from dashpot.errors import InputError
from dashpot.hazard import (
    Asce7Spectrum,
    Ec8Spectrum,
    Ntc2018Spectrum,
    SpectralOrdinate,
    TabulatedSpectrum,
    elastic_spectrum,
)
from dashpot.motions import generate_channel, spectrum_fit

G = 9.80665
SITE = {"ag": 0.25 * G, "f0": 2.4, "tc_star": 0.35, "ground": "C"}
EC8 = Ec8Spectrum(ag=2.0, ground="C")
NTC = Ntc2018Spectrum(**SITE)
ASCE = Asce7Spectrum(sds=G, sd1=0.6 * G, tl=8)


def codes(notices):
    return [notice.code for notice in notices]


@pytest.mark.parametrize(
    ("ground", "ag", "soil", "cc"),
    [
        ("A", 0.25, 1, 1),
        ("B", 0.25, 1.16, 1.3570),
        ("C", 0.25, 1.34, 1.4847),
        ("D", 0.25, 1.5, 2.1129),
        ("E", 0.25, 1.34, 1.7501),
        ("D", 0.05, 1.8, 2.1129),
        ("D", 0.5, 0.9, 2.1129),
    ],
)
def test_ntc_branches_by_hand(ground, ag, soil, cc):
    spectrum = Ntc2018Spectrum(**SITE | {"ground": ground, "ag": ag * G, "topography": "T4"})
    pga, tc, td = ag * G * soil * 1.4, 0.35 * cc, 4 * ag + 1.6
    shape = [1, 1.7, 2.4, 1.2, 2.4 * tc * td / 16]
    # Cc is worked to four decimals.
    assert spectrum.ordinates([0, tc / 6, 0.9 * tc, 2 * tc, 4]) / pga == pytest.approx(shape, 1e-4)


def test_asce_branches_by_hand():
    found = ASCE.ordinates([0, 0.06, 0.12, 0.6, 1, 8, 16]) / G
    assert found == pytest.approx([0.4, 0.7, 1, 1, 0.6, 0.075, 0.01875])


def test_a_codes_values_can_be_replaced():
    ntc = Ntc2018Spectrum(**SITE, soil_factor=2, tc=0.9, td=3)
    assert ntc.corners == pytest.approx((0.3, 0.9, 3))
    assert ntc.at(0) == pytest.approx(0.5 * G)
    asce = Asce7Spectrum(sds=10, sd1=6, t0=0.2, ts=0.7)
    assert asce.ordinates([0.1, 0.7, 1]) == pytest.approx([7, 10, 6])


@pytest.mark.parametrize(
    ("hazard", "period", "expected"),
    [
        (ASCE, 6, []),
        (NTC, 1, []),
        (NTC, 5, ["spectrum_extended"]),
        (Ntc2018Spectrum(**SITE | {"ag": 0.25}), 1, ["hazard_low"]),
        (Asce7Spectrum(sds=1, sd1=0.6), 1, ["hazard_low"]),
        (Asce7Spectrum(sds=2, sd1=1), 1, ["hazard_low"]),
        (Asce7Spectrum(sds=G, sd1=0.6), 1, ["hazard_shape"]),
        (Asce7Spectrum(sds=7 * G, sd1=4 * G), 1, ["hazard_high"]),
        (Asce7Spectrum(sds=G, sd1=0.6 * G), 5, ["spectrum_extended"]),
    ],
)
def test_a_doubtful_hazard_warns(hazard, period, expected):
    assert codes(elastic_spectrum(hazard, [0, period]).warnings) == expected


@pytest.mark.parametrize(
    ("make", "field"),
    [
        (lambda: Ntc2018Spectrum(**SITE | {"f0": 0.35}), "f0"),
        (lambda: Ntc2018Spectrum(**SITE | {"tc_star": 2.4}), "tc_star"),
        (lambda: Ntc2018Spectrum(**SITE, topography="T5"), "topography"),
        (lambda: Ntc2018Spectrum(**SITE, td=0.2), "td"),
        (lambda: Asce7Spectrum(sds=math.nan, sd1=1), "sds"),
        (lambda: Asce7Spectrum(sds=1, sd1=6, tl=4), "tl"),
        (lambda: Asce7Spectrum(sds=10, sd1=6, t0=1), "t0"),
        (lambda: elastic_spectrum(EC8, [1], 20), "damping"),
        (lambda: elastic_spectrum(EC8, []), "periods"),
        (lambda: elastic_spectrum(SpectralOrdinate(acceleration=3), [1, 2]), "periods"),
    ],
)
def test_bad_input_names_its_field(make, field):
    with pytest.raises(InputError) as refusal:
        make()
    assert refusal.value.path == (field,)


@pytest.mark.parametrize(("damping", "eta"), [(0, 2**0.5), (0.05, 1), (0.2, 0.4**0.5), (0.4, 0.55)])
def test_damping_follows_the_european_equations(damping, eta):
    ec8 = elastic_spectrum(EC8, [0, 0.05, 0.4, 1.2], damping)
    shape = np.array([1, 1 + 0.25 * (2.5 * eta - 1), 2.5 * eta, 1.25 * eta])  # Eqs. 3.2 to 3.4
    assert ec8.accelerations == pytest.approx(2.3 * shape)
    assert ec8.displacements[3] == pytest.approx(2.3 * shape[3] * (0.6 / math.pi) ** 2)
    assert codes(ec8.warnings) == (["eta_floor"] if eta == 0.55 else [])
    [ntc] = elastic_spectrum(NTC, [NTC.corners[0] / 4], damping).accelerations
    assert ntc == pytest.approx(0.25 * G * 1.34 * eta * 2.4 * (0.25 + 0.75 / (eta * 2.4)))


@pytest.mark.parametrize(("damping", "b"), [(0.01, 0.8), (0.05, 1), (0.15, 1.35), (0.5, 2.4)])
def test_asce_divides_by_its_damping_coefficient(damping, b):
    found = np.array(elastic_spectrum(ASCE, [0, 0.06, 1], damping).accelerations) / G
    assert found == pytest.approx([0.4, 0.7 / ((1 + b) / 2), 0.6 / b])


def test_an_ordinate_is_multiplied_by_eta_which_can_be_given():
    ordinate = SpectralOrdinate(acceleration=4)
    assert elastic_spectrum(ordinate, [1], 0.35).accelerations == (2.2,)
    assert elastic_spectrum(ordinate, [1], 0.35, eta=0.5).accelerations == (2,)


@settings(max_examples=30, derandomize=True, deadline=None)
@given(st.floats(0, 0.99), st.sampled_from("ABCDE"))
def test_a_table_of_a_code_spectrum_is_damped_as_the_code_is(damping, ground):
    code = Ec8Spectrum(ag=2.5, ground=ground)
    plain = elastic_spectrum(code)
    table = TabulatedSpectrum(periods=plain.periods, accelerations=plain.accelerations)
    expected = elastic_spectrum(code, damping=damping).accelerations
    assert elastic_spectrum(table, damping=damping).accelerations == pytest.approx(expected)


@pytest.mark.parametrize("hazard", [NTC, ASCE])
def test_records_can_be_generated_for_it(hazard):
    channel = generate_channel(hazard, seed=1, index=0)
    fit = spectrum_fit([channel], hazard)
    assert 0.9 <= fit.lowest_ratio <= fit.highest_ratio <= 1.15
    assert 1 <= channel.pga / hazard.at(0) <= 1.25
