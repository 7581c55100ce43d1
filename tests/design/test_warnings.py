"""What a design refuses, and what it warns about."""

import re
from dataclasses import replace

import pytest

from dashpot.design import Target
from dashpot.errors import InputError
from dashpot.hazard import Ec8Spectrum, SpectralOrdinate, TabulatedSpectrum
from dashpot.model import FundamentalMode, ShearFrame
from tests.buildings import ten_storey_frame, three_storey_frame
from tests.design.buildings import codes, design, plan, shear_building

FRAME, BAY = three_storey_frame(), {"bay": 2}
EC8 = Ec8Spectrum(ag=3.0, ground="C")


def test_an_ordinary_design_has_no_warnings():
    assert codes(design(shear_building(4), hazard=EC8, exponent=0.3)) == []


@pytest.mark.parametrize("storeys", [1, 2, 5, 40])
def test_what_eq_3_gives_a_uniform_building_is_not_too_much(storeys):
    assert "damping_above_target" not in codes(design(shear_building(storeys)))


def test_surplus_damping_comes_with_the_target_that_removes_it():
    (notice,) = (n for n in design(FRAME, BAY).warnings if n.code == "damping_above_target")
    advised = float(re.search(r"added_damping of ([0-9.]+)", notice.message)[1])
    again = design(FRAME, BAY, target=Target(added_damping=advised))
    # Damping is all but proportional to the coefficients, and the advice has three digits.
    assert again.achieved_damping == pytest.approx(0.2, rel=0.02)


@pytest.mark.parametrize(("share", "q", "warns"), [(0.99, 1, 1), (1.01, 1, 0), (0.51, 2, 0)])
def test_a_storey_weaker_than_its_design_shear_warns(share, q, warns):
    shear = 1e5 * 5 * (0.1 / 0.3) ** 0.5  # m·Se·η
    frame = ShearFrame(name="A", stiffness=1e7, yield_shear=share * shear)
    building = replace(shear_building(1), frames=(frame,))
    assert codes(design(building, behaviour_factor=q)).count("frame_yields") == warns


def test_a_member_weaker_than_its_design_moment_warns():
    # By hand the frame is a mechanism at 1600 kN. ESA1 is 2980 kN at 0.6 g, and 497 kN at 0.1 g.
    assert "frame_yields" in codes(design(FRAME, BAY, hazard=replace(EC8, ag=5.9)))
    assert "frame_yields" not in codes(design(FRAME, BAY, hazard=replace(EC8, ag=0.98)))


def test_only_a_damper_in_an_end_bay_adds_to_the_overturning():
    assert "peak_acceleration_governs" in codes(design(FRAME, {"bay": 1}, exponent=0.3))
    assert "peak_acceleration_governs" not in codes(design(FRAME, BAY, exponent=0.3))


def test_a_building_too_stiff_for_eq_2_warns():
    assert "short_period" in codes(design(shear_building(1, stiffness=6e8)))  # 0.08 s


def test_a_soft_storey_moves_more_mass_than_the_rule_of_ec8_allows_for():
    building = shear_building(4, stiffness=(3e7, 3e8, 3e8, 3e8))
    assert "mass_factor_low" in codes(design(building, hazard=EC8))


def test_velocities_lowered_in_every_storey_warn():
    assert "velocity_factor_low" in codes(design(shear_building(2), velocity_factor=0.8))
    assert "velocity_factor_low" not in codes(design(shear_building(2), velocity_factor=(1, 0.8)))


@pytest.mark.parametrize(
    ("code", "entry", "options"),
    [
        ("reduction_below_code_floor", BAY, {"target": Target(added_damping=0.24)}),
        ("behaviour_factor_new_buildings", BAY, {"behaviour_factor": 1.2}),
        ("p_delta_ignored", BAY, {"behaviour_factor": 3}),
        ("coupling_without_yielding", BAY, {"coupling": 1.1}),
        ("inelastic_factor_without_yielding", BAY, {"inelastic_factor": 0.8}),
        ("higher_modes_ignored", BAY, {"velocity_factor": (1, 1, 1.2)}),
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
    found = codes(design(ten_storey_frame(), BAY, hazard=EC8))
    assert {"higher_modes_ignored", "esa2_understates_columns"} <= set(found)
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
