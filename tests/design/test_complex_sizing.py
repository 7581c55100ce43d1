"""Sizing by the complex modes, against closed forms, a state matrix of our own and a snap-back."""

import math
import re

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from dashpot.design import Target
from dashpot.errors import InputError
from dashpot.model import Building, FundamentalMode, Storey
from dashpot.snap_back import SnapBackBrief, snap_back
from dashpot_jobs.schemas.calibration import CalibrationSchema
from dashpot_jobs.schemas.verification import VerificationSchema
from tests.buildings import ten_storey_frame, three_storey_frame
from tests.design.buildings import codes, design, plan, shear_building

PROMISED = 0.01  # of the target


def sized(building, *layout, added=0.2, **options):
    options.setdefault("target", Target(added_damping=added))
    return design(building, *layout, sizing_method="complex_modes", **options)


def most_offered(error, pattern=r"at most ([0-9.]+)%"):
    return float(re.search(pattern, error.value.detail)[1]) / 100


def first_root_damping(mass, stiffness, rows, dampers, inherent=0.05, shaken=None):
    """−Re λ/|λ| in the floors' own coordinates, with the force of each Maxwell device as a state.

    The root is the slowest that vibrates or, with ``shaken``, the one of three that moves it most.
    """
    root = np.sqrt(mass)
    squares, vectors = np.linalg.eigh(stiffness / np.outer(root, root))
    damping = np.outer(root, root) * (vectors * 2 * inherent * np.sqrt(squares) @ vectors.T)
    c = np.array([each.count * each.predicted.linear_coefficient for each in dampers])
    k = np.array([each.count * each.stiffness for each in dampers])
    n, d = len(mass), len(dampers)
    state = np.block(
        [
            [np.zeros((n, n)), np.eye(n), np.zeros((n, d))],
            [-np.hstack([stiffness, damping, rows.T]) / mass[:, None]],
            [np.zeros((d, n)), k[:, None] * rows, -np.diag(k / c)],
        ]
    )
    values, shapes = np.linalg.eig(state)
    order = [i for i in np.argsort(np.abs(values)) if values[i].imag > 1e-6]
    if shaken is not None:
        motion = np.abs(root[:, None] * shapes[:n])
        order = sorted(order[:3], key=lambda i: -motion[shaken, i] / np.linalg.norm(motion[:, i]))
    return -values[order[0]].real / abs(values[order[0]])


def added_to_shear_building(building, result):
    count = len(building.storeys)
    drift = np.eye(count) - np.eye(count, k=-1)
    rows = [
        (drift if each.placement == "inter_storey" else np.eye(count))[each.storey - 1]
        * math.cos(math.radians(each.angle_deg or 0))
        for each in result.dampers
    ]
    stiffness = 1e8 * drift.T @ drift
    return first_root_damping(building.masses, stiffness, np.array(rows), result.dampers) - 0.05


@pytest.mark.parametrize(
    ("layout", "options"),
    [
        ([{}], {}),
        ([{"angle_deg": 35, "count": 2}], {"exponent": 0.3}),
        ([{"stiffness": 1e8}], {}),
        ([{"storeys": [1, 2, 3]}], {}),
        ([{"placement": "fixed_point", "storeys": [3]}], {}),
        ([{"placement": "fixed_point", "storeys": [2]}, {"storeys": [4, 5], "share": 5}], {}),
        ([{}], {"distribution": "energy"}),
        ([{}], {"distribution": "efficient_storeys"}),
        ([{}], {"target": Target(reduction=0.6), "behaviour_factor": 1.5}),
    ],
)
def test_the_dampers_add_the_target_to_the_equations_of_motion(layout, options):
    building = shear_building(5, masses=[1e5, 1.2e5, 1e5, 1e5, 5e4])
    result = sized(building, *layout, **options)
    assert added_to_shear_building(building, result) == pytest.approx(
        result.added_damping, rel=PROMISED
    )
    assert not {"damping_above_target", "damping_below_target"} & set(codes(result))


@settings(max_examples=15, derandomize=True, deadline=None)
@given(st.lists(st.floats(5e4, 2e5), min_size=1, max_size=6), st.floats(0.01, 0.4))
def test_any_masses_get_any_usual_target(masses, added):
    building = shear_building(len(masses), masses=masses)
    found = added_to_shear_building(building, sized(building, added=added))
    assert found == pytest.approx(added, rel=PROMISED)


def test_an_eccentric_floor_gets_the_target_along_the_direction():
    result = sized(plan(1, centre=(0, 3)), {"frame": "S"}, {"frame": "N", "share": 2}, added=0.15)
    # Along x and in twist: frames S and N stand 13 m and 7 m from the mass centre.
    rows = np.array([[1.0, 13], [1, -7]])
    stiffness = 5e7 * (rows.T @ rows + np.diag([0, 200]))
    total = first_root_damping(np.array([1e5, 64e5]), stiffness, rows, result.dampers, shaken=0)
    assert total - 0.05 == pytest.approx(0.15, rel=PROMISED)


def test_a_square_plan_is_not_credited_with_the_other_directions_dampers():
    """One millimetre of eccentricity turns its two sway modes onto the diagonals."""
    layout = [{"frame": name, "stiffness": "rigid"} for name in "SNWE"]
    result = sized(plan(1, centre=(0.001, 0.001)), *layout)
    total = sum(damper.coefficient for damper in result.dampers)
    assert total == pytest.approx(0.2 * 2 * math.sqrt(1e8 * 1e5), rel=PROMISED)


def test_a_snap_back_of_a_moment_frame_measures_the_target():
    building = three_storey_frame()
    assert design(building, {"bay": 2}).achieved_damping > 0.3
    result = sized(building, {"bay": 2})
    test = snap_back(building, result.dampers, SnapBackBrief(engine="native", cycles=5))
    # The peaks of a free vibration also hold a little of the other modes.
    assert test.damping_ratio == pytest.approx(0.25, rel=0.02)


def test_it_is_the_papers_design_times_one_factor():
    layout = {"bay": 1, "stiffness": 3e8}, {"bay": 3, "share": (3, 2, 1)}
    paper = design(three_storey_frame(), *layout, exponent=0.3)
    scaled = sized(three_storey_frame(), *layout, exponent=0.3)
    assert (paper.sizing_method, paper.sizing_scale) == ("paper", 1)
    scale = scaled.sizing_scale
    assert scale < 0.8
    for old, new in zip(paper.dampers, scaled.dampers, strict=True):
        assert new.coefficient == pytest.approx(scale * old.coefficient)
        assert new.predicted.force == pytest.approx(scale * old.predicted.force)
        assert new.stiffness == pytest.approx(3e8 if new.bay == 1 else scale * old.stiffness)


@pytest.mark.parametrize("added", [0.05, 0.09, 0.099])
def test_of_two_sizes_that_give_the_target_it_takes_the_smaller(added):
    """A brace of κ times the storey's stiffness gives at most (√(1+κ) − 1)/2, here 10%."""
    result = sized(shear_building(1, damping=0), {"stiffness": 0.44e8}, added=added)
    assert result.achieved_damping == pytest.approx(added, rel=1e-4)
    # The peak is at c = κ·k/(ω·(1+κ)^¾).
    assert result.dampers[0].coefficient < 0.44e8 / (math.sqrt(1e3) * 1.44**0.75)


@pytest.mark.parametrize("ratio", [0.02, 0.3, 0.8])
def test_a_soft_brace_is_refused_with_the_most_that_it_gives(ratio):
    building, layout = shear_building(1, damping=0), {"stiffness": ratio * 1e8}
    with pytest.raises(InputError, match="stiffen the braces of /layout/0") as error:
        sized(building, layout)
    assert error.value.pointer == "/target/added_damping"
    peak = (math.sqrt(1 + ratio) - 1) / 2
    assert peak - 0.001 <= most_offered(error) <= peak  # it is rounded down to 0.1%
    assert sized(building, layout, added=most_offered(error)).achieved_damping > 0.8 * peak


def test_a_reduction_out_of_reach_is_refused_in_its_own_terms():
    building, layout = shear_building(5), {"storeys": [3], "stiffness": "rigid"}
    with pytest.raises(InputError, match="add dampers in storeys 1, 2, 4, 5") as error:
        sized(building, layout, target=Target(reduction=0.4))
    assert error.value.pointer == "/target/reduction"
    offered = most_offered(error, r"removes ([0-9.]+)%")
    again = sized(building, layout, target=Target(reduction=offered))
    assert again.achieved_damping == pytest.approx(most_offered(error), abs=0.001)


def test_columns_that_shorten_limit_the_damping():
    with pytest.raises(InputError, match="enlarge the columns"):
        sized(ten_storey_frame(), {"bay": 2}, added=0.6)


@pytest.mark.parametrize("added", [0.001, 0.9, 0.95])
def test_the_ends_of_the_range_are_reached_short_of_critical_damping(added):
    result = sized(shear_building(1), {"stiffness": "rigid"}, added=added)
    critical = 2 * math.sqrt(1e8 * 1e5)
    assert result.dampers[0].coefficient == pytest.approx(added * critical, rel=PROMISED)
    assert "mode_overdamped" not in codes(result)


def test_a_building_without_frames_is_refused():
    building = Building(
        storeys=[Storey(height=3.5, mass=1e5)] * 3, fundamental_mode=FundamentalMode(period=1.0)
    )
    with pytest.raises(InputError, match=r"^/sizing_method: complex_modes needs the building"):
        sized(building)


def test_an_unknown_method_is_refused():
    with pytest.raises(InputError, match=r"^/sizing_method: "):
        design(shear_building(1), sizing_method="exact")


def test_a_design_that_misses_its_target_points_to_the_option():
    for layout in ({"bay": 2}, {"bay": 2, "storeys": [3]}):
        warnings = design(three_storey_frame(), layout).warnings
        (notice,) = (each for each in warnings if each.code.endswith("_target"))
        assert "sizing_method to complex_modes" in notice.message


def test_a_verification_takes_it_and_places_its_refusal():
    brief = {"layout": [{}], "target": {"added_damping": 0.2}, "sizing_method": "complex_modes"}
    body = VerificationSchema.example | {"design": brief}
    assert VerificationSchema().load(body).five_step().achieved_damping == pytest.approx(0.2, 0.01)
    body["design"]["layout"] = [{"stiffness": "2 kN/mm"}]
    with pytest.raises(InputError, match=r"^/design/target/added_damping: cannot be reached"):
        VerificationSchema().load(body).five_step()


def test_a_calibration_is_the_same_with_either_method():
    body = CalibrationSchema.example
    scaled = body | {"design": body["design"] | {"sizing_method": "complex_modes"}}
    assert CalibrationSchema().load(scaled) == CalibrationSchema().load(body)
