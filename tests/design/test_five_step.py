"""The five steps, against closed forms and the procedure's own invariants."""

import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import linalg, signal

from dashpot.damping.energy import cycle_energy_factor
from dashpot.design import Combination, Target
from dashpot.design.equations import peak_force_factors
from dashpot.model import Building, FundamentalMode, RayleighDamping, Storey
from tests.buildings import ten_storey_frame, three_storey_frame
from tests.design.buildings import codes, design, plan, shear_building

UNIFORM = Building(
    storeys=[Storey(height=3.5, mass=1e5)] * 5, fundamental_mode=FundamentalMode(period=1.0)
)


def column(result, field):
    return np.array([getattr(storey, field) for storey in result.storeys])


def predicted(result, field):
    return np.array([getattr(damper.predicted, field) for damper in result.dampers])


def test_one_storey_gets_the_damper_of_a_single_oscillator():
    result = design(shear_building(1), {"angle_deg": 60, "stiffness": "rigid"})
    (damper,) = result.dampers
    assert damper.coefficient * 0.25 == pytest.approx(2 * 0.2 * math.sqrt(1e8 * 1e5))
    assert damper.stiffness is None
    assert damper.predicted.stroke == pytest.approx(0.5 * 5 * math.sqrt(1 / 3) / 1e3)
    assert (result.achieved_damping, result.achieved_total_damping) == pytest.approx((0.2, 0.25))
    assert result.estimated_damping == pytest.approx(0.2)


def test_the_general_procedure_reduces_to_the_uniform_frame_formulas():
    result = design(UNIFORM, {"angle_deg": 30})
    uniform = result.uniform_frame
    assert uniform.esa2_roof_force == pytest.approx(2 * 0.2 * 5e5 * 5 * math.sqrt(1 / 3))
    assert predicted(result, "linear_coefficient") == pytest.approx(uniform.linear_coefficient)
    assert predicted(result, "velocity") == pytest.approx(uniform.damper_velocity)
    assert predicted(result, "force") == pytest.approx(uniform.linear_force)
    assert column(result, "displacement") == pytest.approx(uniform.displacements)
    assert column(result, "drift") == pytest.approx(uniform.drift)
    assert column(result, "velocity") == pytest.approx(uniform.drift_velocity)
    assert column(result, "esa1_force") == pytest.approx(uniform.esa1_forces)
    roof = [0, 0, 0, 0, uniform.esa2_roof_force]
    assert column(result, "esa2_force") == pytest.approx(roof, abs=1e-6)
    assert column(result, "column_axial_force") == pytest.approx(uniform.column_axial_forces)
    assert column(result, "beam_axial_force") == pytest.approx(uniform.esa2_roof_force)
    assert (result.members, result.achieved_damping) == ((), None)


@pytest.mark.parametrize("working", ["storey", "average"])
def test_nonlinear_dampers_in_a_uniform_frame_follow_eqs_14_and_28(working):
    result = design(UNIFORM, {"angle_deg": 30}, exponent=0.3, working_velocity=working)
    assert result.dampers[2].coefficient == pytest.approx(result.uniform_frame.coefficient)
    assert predicted(result, "force") == pytest.approx(0.8**0.7 * predicted(result, "linear_force"))


def test_the_curves_pass_through_the_uniform_design():
    result = design(UNIFORM, {"angle_deg": 30})
    (point,) = (point for point in result.cost_benefit if point.added_damping == 0.2)
    elastic, uniform = 5e5 * 5, result.uniform_frame
    assert point.base_shear_ratio * elastic == pytest.approx(result.base_shear)
    assert point.damper_force_ratio * elastic == pytest.approx(uniform.linear_force)
    assert point.column_force_ratio * elastic == pytest.approx(uniform.column_axial_forces[0])
    removed = elastic - result.base_shear
    assert point.cost_benefit_ratio == pytest.approx(uniform.linear_force / removed)


def test_a_reduction_counts_q_and_psi_but_displacements_do_not():
    target = Target(reduction=0.75)
    yielding = design(UNIFORM, target=target, behaviour_factor=2.5, coupling=0.8)
    elastic = design(UNIFORM, target=Target(reduction=0.5))
    assert (yielding.added_damping, yielding.reduction_factor) == pytest.approx((0.3, 0.25))
    assert yielding.base_shear == pytest.approx(0.25 * 5e5 * 5)
    assert column(yielding, "displacement") == pytest.approx(column(elastic, "displacement"))


def test_the_inherent_damping_is_that_of_the_mode():
    building = shear_building(3, damping=RayleighDamping(ratio=0.02, modes=(1, 2)))
    assert design(building, target=Target(reduction=0.5)).added_damping == pytest.approx(0.33)


def test_m_and_r_scale_velocities_storey_by_storey_and_not_strokes():
    plain = design(UNIFORM)
    scaled = design(UNIFORM, velocity_factor=[2, 1.5, 1, 1, 1], inelastic_factor=0.8)
    ratio = predicted(scaled, "velocity") / predicted(plain, "velocity")
    assert ratio == pytest.approx([1.6, 1.2, 0.8, 0.8, 0.8])
    assert predicted(scaled, "stroke") == pytest.approx(predicted(plain, "stroke"))


def test_a_given_mode_overrides_the_frames():
    mode = FundamentalMode(period=2.0, shape=(-1, -2, -4))
    result = design(three_storey_frame(fundamental_mode=mode), {"bay": 2})
    assert (result.period, result.mode_source) == (2.0, "given")
    assert column(result, "shape") == pytest.approx([0.25, 0.5, 1])
    assert "period_mismatch" in codes(result)


def test_fixed_point_dampers_follow_their_floors():
    result = design(UNIFORM, {"placement": "fixed_point", "angle_deg": 45})
    stroke = column(result, "displacement") / math.sqrt(2)
    assert predicted(result, "stroke") == pytest.approx(stroke)
    assert column(result, "esa2_force") == pytest.approx(predicted(result, "force") / math.sqrt(2))


def test_a_mixed_layout_shares_the_target():
    result = design(UNIFORM, {"share": 15}, {"placement": "fixed_point"})
    omega = 2 * math.pi
    assert result.dampers[0].coefficient == pytest.approx(0.1 * omega * 5e5 * 6)
    assert result.dampers[5].coefficient == pytest.approx(2 * 0.1 * omega * 5e5 / 5)


def test_named_shares_set_each_storeys_horizontal_total():
    building = three_storey_frame()
    extra = {"bay": 1, "storeys": [1], "count": 2, "share": "stiffness"}
    result = design(building, {"bay": 2, "share": "stiffness"}, extra)
    totals = np.zeros(3)
    for damper, sizing in zip(result.dampers, result.sizing, strict=True):
        cos = math.cos(math.radians(sizing.angle_deg))
        totals[damper.storey - 1] += damper.count * damper.coefficient * cos**2
    assert totals * building.heights**3 == pytest.approx(totals[0] * 4.42**3)


def test_without_frames_the_mode_tells_the_stiffnesses():
    framed = design(shear_building(3, stiffness=(3e8, 2e8, 1e8)))
    mode = FundamentalMode(period=framed.period, shape=column(framed, "shape"))
    bare = Building(storeys=shear_building(3).storeys, fundamental_mode=mode)
    sizes = predicted(design(bare, {"share": "stiffness"}), "linear_coefficient")
    assert sizes / sizes[-1] == pytest.approx([3, 2, 1])


def test_members_hold_the_storey_shears_and_the_damper_forces():
    result = design(three_storey_frame(), {"bay": 2}, combination=Combination(esa1=0.9, esa2=0.4))
    shears = np.cumsum(column(result, "esa1_force")[::-1])[::-1]
    for storey, shear in zip(result.storeys, shears, strict=True):
        members = [m for m in result.members if m.storey == storey.storey]
        assert sum(m.esa1.shear for m in members[:4]) == pytest.approx(shear)
        # The frame beside the braces takes a few percent of the load, which Eq. 20 leaves out.
        assert members[2].esa2.axial == pytest.approx(storey.column_axial_force, rel=0.04)
        thrusts = column(result, "beam_axial_force")[storey.storey - 1 : storey.storey + 1]
        assert members[5].esa2.axial == pytest.approx(thrusts.max())  # from below or from above
    for member in result.members:
        for field, first in vars(member.esa1).items():
            second = getattr(member.esa2, field)
            assert getattr(member.envelope, field) == max(first, second)
            combined = getattr(member.peak_acceleration, field)
            assert combined == pytest.approx(0.9 * first + 0.4 * second)


def test_dampers_in_separate_bays_do_not_share_a_column():
    one = design(ten_storey_frame(), {"bay": 1})
    two = design(ten_storey_frame(), {"bay": 1}, {"bay": 3})
    for field in ("column_axial_force", "beam_axial_force"):
        assert column(two, field) == pytest.approx(column(one, field) / 2)


@pytest.mark.parametrize("ductility", [1, 1.2, 3])
@pytest.mark.parametrize("exponent", [0.15, 0.5, 1, 2])
@pytest.mark.parametrize("damping", [0.05, 0.2, 0.8])
def test_combination_finds_the_peak_of_a_harmonic_cycle(damping, exponent, ductility):
    time = np.linspace(0, 4 * math.pi, 20001)
    spring = [0.0]
    for step in np.diff(ductility * np.sin(time)).tolist():
        spring.append(min(1, max(-1, spring[-1] + step)))
    peak = 2 * math.pi * damping * ductility / cycle_energy_factor(exponent)
    total = spring + peak * np.sign(np.cos(time)) * np.abs(np.cos(time)) ** exponent
    first, second = peak_force_factors(damping=damping, exponent=exponent, ductility=ductility)
    assert first + peak * second == pytest.approx(total[10000:].max(), rel=1e-3)  # the sampling


def test_a_symmetric_plan_is_designed_as_its_plane_model():
    plane = design(shear_building(4), {"count": 2})
    layout = [{"frame": name} for name in "WEN"]
    solid = design(plan(4), *layout, direction="y")
    assert predicted(solid, "force") == pytest.approx(np.tile(predicted(plane, "force"), 2))
    assert solid.achieved_damping == pytest.approx(plane.achieved_damping)
    assert set(codes(solid)) - set(codes(plane)) == {"layout_across_direction"}
    said = "Frame N (X direction) was not designed. Run the design for X as well"
    assert any(notice.message.startswith(said) for notice in solid.warnings)


@pytest.mark.parametrize("radius", [8, 14, 20], ids=["stiff in twist", "tuned", "soft in twist"])
def test_neither_edge_of_a_twisting_building_gets_a_low_stroke(radius):
    result = design(plan(1, centre=(0, 3), radius=radius), {"frame": "S"}, {"frame": "N"})
    # The damped building's RMS response to white noise, from its own equations of motion.
    edges = np.array([[1, 13], [1, -7]])
    mass = np.diag([1e5, 1e5 * radius**2])
    stiffness = 5e7 * edges.T @ edges + np.diag([0, 1e8 * 10**2])
    damping = 0.1 * mass @ linalg.sqrtm(np.linalg.solve(mass, stiffness))  # 5% in each mode
    damping += result.dampers[0].coefficient * edges.T @ edges
    state = np.block(
        [[np.zeros((2, 2)), np.eye(2)], [-np.linalg.solve(mass, np.hstack([stiffness, damping]))]]
    )
    outputs = np.pad(np.vstack([edges, [1, 0]]), ((0, 0), (0, 2)))
    system = (state, [[0], [0], [1], [0]], outputs, np.zeros((3, 1)))
    *at_edges, centre = np.linalg.norm(signal.impulse(system, T=np.linspace(0, 5, 2000))[1], axis=0)
    ratios = predicted(result, "stroke") / result.storeys[0].drift
    assert ratios == pytest.approx(np.maximum(np.array(at_edges) / centre, 1), rel=1e-4)
    assert ratios.max() > 1.05


def test_dampers_on_one_side_twist_a_symmetric_building():
    assert "torsion" in codes(design(plan(3), {"frame": "N"}))


def test_achieved_damping_is_that_of_sway_where_sway_and_twist_are_tuned():
    # The undamped modes are half sway and half twist, however slight the eccentricity.
    result = design(plan(1, centre=(0, 0.1), radius=14.14), {"frame": "S"}, {"frame": "N"})
    assert result.achieved_damping == pytest.approx(
        design(shear_building(1)).achieved_damping, rel=0.01
    )


@given(
    st.lists(st.tuples(st.floats(2e4, 5e5), st.floats(0.2, 5)), min_size=1, max_size=8),
    st.floats(0, 70),
    st.floats(0.1, 2),
    st.integers(1, 4),
)
def test_any_design_meets_eq_3_and_equilibrium(storeys, angle, exponent, count):
    masses, shares = zip(*storeys, strict=True)
    entry = {"angle_deg": angle, "share": shares, "count": count}
    result = design(shear_building(0, masses=masses), entry, exponent=exponent)
    n, omega, cos = len(masses), result.circular_frequency, math.cos(math.radians(angle))
    linear = predicted(result, "linear_coefficient")
    assert count * linear.sum() * cos**2 == pytest.approx(0.2 * omega * sum(masses) * n * (n + 1))
    assert linear / linear[0] == pytest.approx(np.array(shares) / shares[0])
    assert [damper.stiffness for damper in result.dampers] == pytest.approx(10 * linear * omega)
    assert omega**2 * column(result, "displacement") @ masses == pytest.approx(result.base_shear)
    assert column(result, "esa1_force").sum() == pytest.approx(result.base_shear)
    thrust = count * predicted(result, "force")[0] * cos
    assert column(result, "esa2_force").sum() == pytest.approx(thrust)
