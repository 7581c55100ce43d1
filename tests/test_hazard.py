import math

import pytest

from dashpot.errors import InputError
from dashpot.hazard import Ec8Spectrum, SpectralOrdinate, TabulatedSpectrum, damping_reduction

G = 9.80665
TABLE = TabulatedSpectrum(periods=(0.1, 0.5, 2.0), accelerations=(6.0, 8.0, 2.0))


def codes(hazard, period):
    return [notice.code for notice in hazard.notices(period)]


def test_ec8_follows_each_branch():
    """EN 1998-1, Eqs. 3.2 to 3.5 by hand, for ag·S = 2.3 m/s² and corners 0.2, 0.6 and 2 s."""
    spectrum = Ec8Spectrum(ag=2.0, ground="C")
    by_hand = {0: 2.3, 0.1: 4.025, 0.2: 5.75, 0.6: 5.75, 1.5: 2.3, 2: 1.725, 4: 0.43125}
    assert spectrum.ordinates(list(by_hand)) == pytest.approx(list(by_hand.values()))
    assert spectrum.plateau_end == 0.6


@pytest.mark.parametrize(
    ("spectrum_type", "ground", "s", "tb", "tc", "td"),
    [
        (1, "A", 1.0, 0.15, 0.4, 2),
        (1, "B", 1.2, 0.15, 0.5, 2),
        (1, "C", 1.15, 0.2, 0.6, 2),
        (1, "D", 1.35, 0.2, 0.8, 2),
        (1, "E", 1.4, 0.15, 0.5, 2),
        (2, "A", 1.0, 0.05, 0.25, 1.2),
        (2, "B", 1.35, 0.05, 0.25, 1.2),
        (2, "C", 1.5, 0.1, 0.25, 1.2),
        (2, "D", 1.8, 0.1, 0.3, 1.2),
        (2, "E", 1.6, 0.05, 0.25, 1.2),
    ],
)
def test_ec8_uses_the_recommended_values(spectrum_type, ground, s, tb, tc, td):
    spectrum = Ec8Spectrum(ag=1.0, ground=ground, spectrum_type=spectrum_type)
    expected = [1.75 * s, 2.5 * s * tc, 2.5 * s * tc * td / 9]
    assert spectrum.ordinates([tb / 2, 1, 3]) == pytest.approx(expected)


def test_a_national_annex_replaces_the_recommended_values():
    spectrum = Ec8Spectrum(ag=2.0, ground="A", soil_factor=1.5, tb=0.1, tc=1.0, td=2.5)
    assert spectrum.ordinates([0.1, 2, 5]) == pytest.approx([7.5, 3.75, 0.75])
    assert spectrum.plateau_end == 1.0


def test_a_table_is_joined_by_straight_lines():
    assert TABLE.ordinates([0.1, 0.3, 1.25, 2]) == pytest.approx([6, 7, 5, 2])
    assert TABLE.plateau_end is None


@pytest.mark.parametrize("period", [0.05, 2.5])
def test_a_table_is_never_extrapolated(period):
    with pytest.raises(InputError, match=f"{period} s is needed") as refusal:
        TABLE.at(period)
    assert refusal.value.path == ("periods",)


@pytest.mark.parametrize(
    ("kind", "fields", "path"),
    [
        (Ec8Spectrum, {"ag": math.nan, "ground": "A"}, ("ag",)),
        (Ec8Spectrum, {"ag": 300.0, "ground": "A"}, ("ag",)),
        (Ec8Spectrum, {"ag": 3, "ground": "F"}, ("ground",)),
        (Ec8Spectrum, {"ag": 3, "ground": "A", "spectrum_type": 3}, ("spectrum_type",)),
        (Ec8Spectrum, {"ag": 3, "ground": "A", "soil_factor": 0}, ("soil_factor",)),
        (Ec8Spectrum, {"ag": 3, "ground": "A", "tb": 0.5}, ("tb",)),
        (Ec8Spectrum, {"ag": 3, "ground": "A", "tc": 3}, ("tc",)),
        (Ec8Spectrum, {"ag": 3, "ground": "A", "td": 0.3}, ("td",)),
        (TabulatedSpectrum, {"periods": (1,), "accelerations": (1,)}, ("periods",)),
        (TabulatedSpectrum, {"periods": (1, 1), "accelerations": (1, 1)}, ("periods", 1)),
        (TabulatedSpectrum, {"periods": (1, 2), "accelerations": (1,)}, ("accelerations",)),
        (TabulatedSpectrum, {"periods": (1, 2), "accelerations": (1, 0)}, ("accelerations", 1)),
        (SpectralOrdinate, {"acceleration": -1}, ("acceleration",)),
        (SpectralOrdinate, {"acceleration": 1, "corner_period": 0}, ("corner_period",)),
    ],
)
def test_bad_input_names_its_field(kind, fields, path):
    with pytest.raises(InputError) as refusal:
        kind(**fields)
    assert refusal.value.path == path


@pytest.mark.parametrize("period", [-1, math.nan, math.inf])
def test_a_period_must_be_a_period(period):
    with pytest.raises(InputError):
        Ec8Spectrum(ag=3, ground="A").at(period)


@pytest.mark.parametrize(
    ("hazard", "period", "expected"),
    [
        (Ec8Spectrum(ag=0.3 * G, ground="C"), 1.5, []),
        (Ec8Spectrum(ag=0.3, ground="C"), 1.5, ["hazard_low"]),
        (Ec8Spectrum(ag=2.5 * G, ground="C"), 1.5, ["hazard_high"]),
        (Ec8Spectrum(ag=0.3 * G, ground="C"), 4.5, ["spectrum_extended"]),
        (SpectralOrdinate(acceleration=0.33 * G), 1.55, []),
        (SpectralOrdinate(acceleration=0.17 * G), 3.17, []),
        (SpectralOrdinate(acceleration=0.33), 1.55, ["hazard_low"]),
        (SpectralOrdinate(acceleration=0.17), 3.17, ["hazard_low"]),
        (SpectralOrdinate(acceleration=3.2 * G), 1.55, ["hazard_high"]),
        (TABLE, 0.5, []),
        (TABLE, 1.0, ["coarse_spectrum"]),
        (TabulatedSpectrum(periods=(0, 0.5), accelerations=(0.3, 0.75)), 0.4, ["hazard_low"]),
    ],
)
def test_a_doubtful_hazard_warns(hazard, period, expected):
    assert codes(hazard, period) == expected


def test_damping_reduction_has_no_floor():
    """Palermo et al. (2018), Eq. 2, by hand."""
    assert [damping_reduction(x) for x in (0.05, 0.35, 0.575)] == pytest.approx([1, 0.5, 0.4])
    with pytest.raises(InputError):
        damping_reduction(-0.01)
