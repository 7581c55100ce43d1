"""What a design refuses, and what it warns about."""

from dataclasses import replace

import pytest

from dashpot.design import Target
from dashpot.errors import InputError
from dashpot.hazard import Ec8Spectrum, SpectralOrdinate, TabulatedSpectrum
from dashpot.model import FundamentalMode
from tests.buildings import ten_storey_frame, three_storey_frame
from tests.design.buildings import codes, design, plan, shear_building

FRAME, BAY = three_storey_frame(), {"bay": 2}
EC8 = Ec8Spectrum(ag=3.0, ground="C")


def test_an_ordinary_design_has_no_warnings():
    assert codes(design(FRAME, BAY, hazard=EC8, exponent=0.3)) == []


@pytest.mark.parametrize(
    ("code", "entry", "options"),
    [
        ("reduction_below_code_floor", BAY, {"target": Target(added_damping=0.24)}),
        ("behaviour_factor_new_buildings", BAY, {"behaviour_factor": 1.2}),
        ("p_delta_ignored", BAY, {"behaviour_factor": 3}),
        ("coupling_without_yielding", BAY, {"coupling": 1.1}),
        ("exponent_out_of_range", BAY, {"exponent": 1.5}),
        ("mass_factor_assumed", BAY, {"hazard": SpectralOrdinate(acceleration=3)}),
        ("hazard_low", BAY, {"hazard": Ec8Spectrum(ag=0.3, ground="C")}),
        ("soft_brace", {**BAY, "stiffness": 1e7}, {}),
        ("damping_below_target", {**BAY, "stiffness": 1e7}, {}),
        ("damping_below_target", {**BAY, "storeys": [3]}, {}),
        ("damping_above_target", {"placement": "fixed_point", "storeys": [3]}, {}),
        ("dampers_without_bay", {"angle_deg": 27}, {}),
    ],
)
def test_use_outside_the_procedures_range_warns(code, entry, options):
    assert code in codes(design(FRAME, entry, **options))


def test_an_overdamped_mode_has_no_achieved_damping():
    result = design(shear_building(3), {"stiffness": "rigid"}, target=Target(added_damping=0.9))
    assert result.achieved_damping is None  # 0.9 × 1.19, by Palermo et al. (2012), Eq. 5.1
    assert "mode_overdamped" in codes(result)


def test_a_tall_frame_warns_of_higher_modes_and_of_rigid_braces():
    assert codes(design(ten_storey_frame(), BAY, hazard=EC8)) == [
        "higher_modes_ignored",
        "esa2_understates_columns",
    ]
    assert "higher_modes_ignored" not in codes(design(ten_storey_frame(), velocity_factor=1.6))


def test_without_frames_the_energy_balance_shows_a_poor_layout():
    mode = FundamentalMode(period=1.5, shape=(0.5, 0.9, 1))
    result = design(replace(FRAME, frames=(), fundamental_mode=mode), {"storeys": [3]})
    assert "damping_below_target" in codes(result)


@pytest.mark.parametrize(
    ("storeys", "corner", "expected"), [(3, 0.6, 0.85), (2, 0.6, 1), (3, 0.1, 1), (3, None, 1)]
)
def test_the_mass_factor_defaults_to_the_rule_of_ec8(storeys, corner, expected):
    hazard = SpectralOrdinate(acceleration=5, corner_period=corner)
    assert design(shear_building(storeys), hazard=hazard).mass_factor == expected


STILL = replace(FRAME, fundamental_mode=FundamentalMode(period=1.5, shape=(0.5, 1, 1)))
SHORT = TabulatedSpectrum(periods=(0, 1), accelerations=(3, 3))


@pytest.mark.parametrize(
    ("building", "layout", "options", "pointer"),
    [
        (FRAME, [BAY, {"bay": 4}], {}, "/layout/1/bay"),
        (FRAME, [BAY] * 501, {}, "/layout"),
        (FRAME, [BAY], {"velocity_factor": [1, 1]}, "/velocity_factor"),
        (FRAME, [BAY], {"direction": "y"}, "/direction"),
        (FRAME, [BAY], {"hazard": SHORT}, "/hazard/periods"),
        (FRAME, [BAY], {"target": Target(reduction=0.9)}, "/target/reduction"),
        (
            FRAME,
            [BAY],
            {"target": Target(reduction=0.4), "behaviour_factor": 2},
            "/target/reduction",
        ),
        (FRAME, [{"share": [1e-9, 1, 1e15]}], {}, "/layout/0"),
        (STILL, [BAY], {}, "/layout/0/storeys"),
        (plan(2), [{"frame": "W"}], {}, "/layout"),
    ],
)
def test_a_refusal_names_the_field(building, layout, options, pointer):
    with pytest.raises(InputError) as caught:
        design(building, *layout, **options)
    assert caught.value.pointer == pointer
