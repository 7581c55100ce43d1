"""Designs by distribution against closed forms, energy by quadrature, and the complex modes."""

import math
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from dashpot.distributions import DISTRIBUTIONS, RoofDisplacement
from dashpot.errors import InputError
from dashpot.modal import complex_modes
from dashpot.model import Building, FundamentalMode, Storey
from tests.design.buildings import codes, shear_building
from tests.distributions.buildings import coefficients, damping_by_energy, design, everywhere, plan

NONLINEAR = {"exponent": 0.4, "roof_displacement": 0.05}


@given(
    centre=st.tuples(st.floats(-2.5, 2.5), st.floats(-2, 2)),
    storeys=st.integers(1, 5),
    name=st.sampled_from([*DISTRIBUTIONS, "SEESPD(2T)"]),
    exponent=st.floats(0.1, 2),
    target=st.floats(0.02, 0.4),
    roofs=st.tuples(st.floats(0.03, 0.1), st.floats(0.03, 0.1)),
    first=st.fixed_dictionaries(
        {
            "count": st.integers(1, 3),
            "share": st.floats(0.5, 2),
            "angle_deg": st.floats(0, 50),
            "placement": st.sampled_from(["inter_storey", "fixed_point"]),
        }
    ),
    frames=st.sampled_from(["SNWE", "WESN", "WE", "SE", "N"]),
)
def test_a_design_put_back_into_eq_6_returns_the_target(
    centre, storeys, name, exponent, target, roofs, first, frames
):
    building, roof = plan(centre, storeys=storeys), RoofDisplacement(x=roofs[0], y=roofs[1])
    layout = [{"frame": frames[0], **first}, *({"frame": frame} for frame in frames[1:])]
    options = {"exponent": exponent, "added_damping": target, "roof_displacement": roof}
    result = design(building, layout, distributions=[name], **options)
    assume("modes_combined" not in codes(result))
    for mode in result.modes:
        dampers = result.designs[0].dampers
        found = damping_by_energy(building, dampers, mode.direction, getattr(roof, mode.direction))
        assert found == pytest.approx(target, rel=1e-6)  # the quadrature's error


def test_a_simplified_design_reports_what_eq_6_gives_it():
    building = plan((2.5, 1))
    one = design(building, method="simplified", distributions=["energy"], **NONLINEAR).designs[0]
    found = damping_by_energy(building, one.dampers, "y", 0.05)
    assert one.estimated_damping.y == pytest.approx(found, rel=1e-6)
    assert abs(found / 0.15 - 1) > 0.02


@pytest.mark.parametrize(
    "building",
    [shear_building(6, masses=[2e5, 1e5, 1e5, 1e5, 1e5, 5e4]), plan((2, 0)), plan((2, 1.5))],
    ids=["plane", "asymmetric once", "asymmetric twice"],
)
def test_the_complex_modes_have_the_target_with_light_linear_dampers(building):
    """To 5%: Eq. 6 is the first term in the damping, and leaves out the modes' coupling."""
    building = replace(building, damping=0)
    result = design(building, everywhere(building, stiffness="rigid"), added_damping=0.03)
    assert len(result.designs) == 7
    for one in result.designs:
        roots = complex_modes(building, one.dampers)
        for mode in result.modes:
            ratio = roots[mode.numbers[0] - 1].damping_ratio
            assert ratio == pytest.approx(0.03, rel=0.05)
            assert getattr(one.achieved_damping, mode.direction) == pytest.approx(ratio)


@pytest.mark.parametrize("along_y", [8e7, 5e7], ids=["distinct periods", "equal periods"])
def test_the_methods_coincide_on_a_symmetric_building(along_y):
    simplified, extended = (
        design(plan(along_y=along_y), method=method, **NONLINEAR).designs
        for method in ("simplified", "extended")
    )
    assert len(simplified) == 7
    for one, other in zip(simplified, extended, strict=True):
        assert coefficients(one) == pytest.approx(coefficients(other), rel=1e-6)


def test_a_hair_of_eccentricity_does_not_turn_the_design():
    """It turns the two modes of one period to the diagonals."""
    exact, nearly = (design(plan(c, along_y=5e7), **NONLINEAR) for c in ((0, 0), (0.01, 0.01)))
    assert "modes_combined" in codes(nearly)
    assert "no_dominant_mode" not in codes(nearly)
    for one, other in zip(exact.designs, nearly.designs, strict=True):
        assert coefficients(other) == pytest.approx(coefficients(one), rel=0.01)


def test_one_storey_has_the_closed_form():
    """ω = 10, and a Maxwell element with k = 10·c·ω keeps 1/(1 + 0.1²) of its damping."""
    building = shear_building(1, stiffness=1e7)
    one = design(building, [{"angle_deg": 60, "count": 2}], roof_displacement=0.04).designs[-1]
    (damper,) = one.dampers
    assert damper.coefficient == pytest.approx(2 * 0.15 * 1e5 * 10 / 0.25 / 2)
    assert (one.total_coefficient.x, one.total_coefficient.y) == pytest.approx((1.2e6, 0))
    predicted = damper.predicted
    assert (predicted.stroke, predicted.velocity) == pytest.approx((0.02, 0.2))
    assert (predicted.force, one.total_force.x) == pytest.approx((1.2e5, 2.4e5))
    assert damper.stiffness == pytest.approx(6e7)
    assert one.flexible_damping.x == pytest.approx(0.15 / 1.01)


def test_the_proportions_of_a_given_mode():
    """Masses 2, 1, 1 and a shape of 0.5, 0.8, 1: shears 2.8, 1.8, 1 and drifts 0.5, 0.3, 0.2."""
    building = Building(
        storeys=[Storey(height=3, mass=mass) for mass in (2e5, 1e5, 1e5)],
        fundamental_mode=FundamentalMode(period=0.5, shape=(0.5, 0.8, 1)),
    )
    result = design(building, **NONLINEAR)
    expected = [[1, 1, 1], [2, 1, 1], [5.6, 6, 5], [2.8, 1.8, 1], [5, 3, 2], [1.4, 0.54, 0.2], [1]]
    for one, sizes in zip(result.designs, expected, strict=True):
        assert coefficients(one) / coefficients(one)[0] == pytest.approx(np.divide(sizes, sizes[0]))
        assert one.estimated_damping.x == pytest.approx(0.15)
        assert one.achieved_damping is None


def test_devices_side_by_side_share_their_storeys_part():
    building = shear_building(3)
    layout = [{"storeys": [1], "count": 2}, {"storeys": [2, 3]}]
    single, doubled = (design(building, each, **NONLINEAR).designs for each in ([{}], layout))
    for name in ("mass", "stiffness", "shear", "energy"):
        index = DISTRIBUTIONS.index(name)
        assert coefficients(doubled[index]) * [2, 1, 1] == pytest.approx(
            coefficients(single[index])
        )
    assert np.ptp(coefficients(doubled[0])) == 0


def test_efficient_storeys_are_chosen_among_the_layouts():
    names = ["efficient_storeys", "efficient_storeys(3)"]
    result = design(shear_building(6), [{"storeys": [5, 6]}], distributions=names)
    assert [[d.storey for d in one.dampers] for one in result.designs] == [[5], [5, 6]]
    assert "least_number_not_met" in codes(result)


def test_the_saving_does_not_need_uniform_to_be_asked_for():
    uniform, energy = design(plan((2, 1)), distributions=["UD", "SEPD"]).designs
    (alone,) = design(plan((2, 1)), distributions=["energy"]).designs
    saving = 1 - energy.total_coefficient.y / uniform.total_coefficient.y
    assert alone.saving_on_uniform.y == pytest.approx(saving)


def test_a_linear_design_needs_no_displacement_and_predicts_no_force():
    bare, moved = (design(shear_building(3), roof_displacement=roof) for roof in (None, 0.05))
    assert coefficients(bare.designs[3]) == pytest.approx(coefficients(moved.designs[3]))
    assert bare.designs[3].dampers[0].predicted.force is bare.designs[3].total_force is None
    assert (codes(bare), codes(moved)) == (["no_predictions"], [])


def test_twist_raises_the_flexible_edges_stroke_and_does_not_lower_the_others():
    result = design(plan((2.5, 0), storeys=1), method="simplified", **NONLINEAR)
    strokes = {damper.frame: damper.predicted.stroke for damper in result.designs[0].dampers}
    assert strokes["W"] == pytest.approx(0.05)
    assert strokes["E"] == pytest.approx(0.05 * (1 + 7.5 * result.modes[1].rotations[0]))
    assert strokes["E"] > 0.055


def test_frame_shares_are_those_of_statics():
    """Two equal frames 20 m apart, a force 3 m off centre, and x frames that help to resist it."""
    one = design(plan((3, 0), storeys=1), distributions=["mass"]).designs[0]
    twist = 3 * 8e7 * 10 / (2 * 8e7 * 10**2 + 2 * 5e7 * 8**2)
    shares = [sizing.frame_share for sizing in one.sizing]
    assert shares == pytest.approx([0.5, 0.5, 0.5 - twist, 0.5 + twist])


def test_a_frame_that_is_pushed_backwards_is_named():
    result = design(plan((16, 0)), [{"frame": "W"}, {"frame": "E"}], distributions=["mass"])
    assert {"negative_frame_share", "direction_undamped"} <= set(codes(result))
    assert result.designs[0].estimated_damping.y == pytest.approx(0.15)


def test_it_warns_when_no_mode_dominates():
    """Sway along y and twist have one period, and the eccentricity parts them by 12%."""
    radius = math.sqrt((8e7 * 10**2 + 5e7 * 8**2) / 8e7)
    assert "no_dominant_mode" in codes(design(plan((1.5, 0), radius=radius)))
    assert "no_dominant_mode" not in codes(design(plan((1.5, 0))))


def test_a_negative_solution_is_explained_and_spares_the_other_distributions():
    """The mode along x twists, and moves so little that the y dampers alone damp it enough."""
    roof = RoofDisplacement(x=0.056, y=0.1)
    result = design(plan((3, 3), radius=12), exponent=0.2, roof_displacement=roof)
    assert result.designs
    assert result.unsolved
    assert len(result.designs) + len(result.unsolved) == 7
    assert "negative dampers along x" in result.unsolved[0].reason
    assert "distribution_unsolved" in codes(result)


def test_a_building_that_sways_along_its_diagonal_is_refused_by_the_extended_method():
    square = plan((5, 5), along_y=5e7)
    frames = [replace(frame, position=math.copysign(10, frame.position)) for frame in square.frames]
    building = replace(square, frames=frames)
    with pytest.raises(InputError, match=r"/method: .*along a diagonal"):
        design(building)
    assert "no_dominant_mode" in codes(design(building, method="simplified"))


def test_soft_braces_and_fixed_points_are_warned_of():
    building = shear_building(3)
    soft = design(building, [{"stiffness": 2e7}], **NONLINEAR)
    assert {"soft_brace", "damping_below_target"} <= set(codes(soft))
    fixed = [{"placement": "fixed_point"}]
    assert "fixed_point_distribution" in codes(design(building, fixed))
    assert codes(design(building, fixed, distributions=["mass"], **NONLINEAR)) == []


def test_a_given_mode_serves_one_direction_by_the_simplified_method():
    building, along_y = plan(fundamental_mode=FundamentalMode(period=0.9)), [{"frame": "W"}]
    with pytest.raises(InputError, match="/building/fundamental_mode: is one mode"):
        design(building)
    with pytest.raises(InputError, match="/method: extended needs"):
        design(building, along_y)
    result = design(building, along_y, method="simplified")
    assert (result.modes[0].period, result.modes[0].source) == (0.9, "straight_line")
    assert "period_mismatch" in codes(result)
