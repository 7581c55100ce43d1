"""The pushover against hand mechanisms, OpenSees, and what must hold for any building."""

from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.optimize import linprog

from dashpot.errors import InputError
from dashpot.model import Building, ShearFrame, Storey
from dashpot.pushover import Capacity, LimitState, PushoverBrief, push_over
from dashpot.pushover._path import Path
from dashpot.pushover._tangent import Tangent
from dashpot.pushover.procedure import checked_loading
from tests.buildings import GRAVITY, three_storey_frame
from tests.pushover.cases import frame, opensees_push, plane, random_building, section

EXACT = 1e-5  # the least hardening adds this share of strength for each radian


def push(building, **brief):
    return push_over(building, PushoverBrief(**brief))


def codes(result):
    return {notice.code for notice in result.warnings}


def limit(**capacity):
    return LimitState(name="limit", capacities=[Capacity(**capacity)])


def test_3s90_reaches_1600_kn_by_beam_sway():
    result = push(three_storey_frame(), pattern="triangular")
    # Virtual work, with the AISC plastic moduli in cubic inches, which have three figures.
    work = (4 * 260 + 6 * (95.4 + 78.4 + 40.2)) * 0.0254**3 * 390e6
    levels, weights = np.array([4.42, 8.724, 13.028]), np.array([2900, 2900, 1567])
    by_hand = work * (weights @ levels) / (weights @ levels**2)
    assert result.curve[-1] == pytest.approx((0.05 * 13.028, by_hand), rel=2e-3)
    assert result.curve[-1][1] == pytest.approx(1600e3, rel=5e-3)
    assert len(result.hinges) == 22
    assert {(h.storey, h.end) for h in result.hinges if h.kind == "column"} == {(1, "bottom")}


@pytest.mark.parametrize(("beam", "hinges"), [(1e5, 4), (2e5, 6), (3e5, 4)])
def test_portal_mechanisms_with_a_weak_equal_or_strong_beam(beam, hinges):
    result = push(plane(frame(section(2e5), section(beam)), 1))
    assert result.curve[-1] == pytest.approx((0.2, 2 * (2e5 + min(beam, 2e5)) / 4), rel=EXACT)
    assert len(result.hinges) == hinges


def test_p_delta_takes_the_shear_to_zero():
    spring = ShearFrame(name="A", stiffness=1e7, yield_shear=2e4)
    result = push(plane(spring, 1, p_delta=True))
    softening = 5e4 * GRAVITY / 4
    by_hand = [(0, 0), (2e-3, 2e4 - softening * 2e-3), (2e4 / softening, 0)]
    assert np.array(result.curve) == pytest.approx(np.array(by_hand), rel=EXACT)
    assert result.ending == "zero_base_shear"
    assert "zero_base_shear" in codes(result)


def test_a_softening_storey_under_a_soft_one_snaps_back():
    """As the shear falls by 1, storey 1 gains h/P = 4.1e-6 m and storey 2 gives back 6.5e-6."""
    springs = ShearFrame(name="A", stiffness=(1e7, 2e5), yield_shear=(2e4, 1e9))
    result = push(plane(springs, 2, p_delta=True), pattern="uniform")
    assert result.ending == "snap_back"
    assert result.curve[-1][1] == pytest.approx(2e4 - 1e5 * GRAVITY / 4 * 2e-3)
    assert "snap_back" in codes(result)


def test_of_two_storeys_that_soften_together_only_one_goes_on():
    softening = np.array([1e5, 5e4]) * GRAVITY / 4
    strengths = np.array([2e5, 1e5]) / (1 - softening / 1e7)
    springs = ShearFrame(name="A", stiffness=1e7, yield_shear=strengths)
    result = push(plane(springs, 2, p_delta=True), pattern="uniform")
    slope = 1 / (0.5 / (1e7 - softening[1]) - 1 / softening[0])
    assert result.curve[-1][1] == pytest.approx(2e5 + slope * (0.4 - result.curve[1][0]), rel=1e-4)
    assert [hinge.unloaded for hinge in result.hinges] == [False, True]
    assert "bifurcation" in codes(result)


def test_frames_across_the_push_yield_in_torsion():
    lines = [("x", -5, 1e5), ("x", 5, 1e7), ("y", -4, 2e4), ("y", 4, 2e4)]
    building = Building(
        storeys=[Storey(height=4, mass=5e4, mass_centre=(0, 0), radius_of_gyration=4)],
        frames=[
            ShearFrame(name=f"{d}{p}", direction=d, position=p, stiffness=1e7, yield_shear=v)
            for d, p, v in lines
        ],
    )
    result = push(building)
    # Moments about the strong frame.
    assert result.curve[-1][1] == pytest.approx((1e5 * 10 + 2e4 * 8) / 5, rel=EXACT)
    weak, strong, *_ = (each.drift_ratios[0] for each in result.shapes[-1].frames)
    assert strong == pytest.approx((232e3 - 1e5) / 1e7 / 4, rel=EXACT)
    assert weak + strong == pytest.approx(2 * 0.05)


def test_an_elastic_building_gives_a_line_and_says_so():
    result = push(plane(ShearFrame(name="A", stiffness=1e7), 2))
    golden = (5**0.5 - 1) / 2
    assert result.mode.shape == pytest.approx((golden, 1))
    assert result.curve[1:] == (pytest.approx((0.4, 1e7 * 0.4 * golden)),)
    assert result.bilinear.ductility == pytest.approx(1)
    assert "no_yield" in codes(result)


def test_the_negative_sense_mirrors_the_positive():
    building = random_building(3, is_3d=True, p_delta=True)
    forth, back = push(building), push(building, sense="negative")
    assert np.array(back.curve) == pytest.approx(-np.array(forth.curve))
    assert back.shapes[-1].rotations == pytest.approx(-np.array(forth.shapes[-1].rotations))
    assert vars(back.bilinear) == pytest.approx(vars(forth.bilinear))


def hardened_3s90():
    building = three_storey_frame(p_delta=True)
    hardened = replace(building.frames[0], hardening=0.02, shear_deformation=True)
    return replace(building, frames=(hardened,))


@pytest.mark.parametrize(
    ("building", "brief"),
    [
        (three_storey_frame(), {"pattern": "triangular"}),
        (hardened_3s90(), {}),
        (random_building(7, p_delta=True, hardening=0.002), {"pattern": "uniform"}),
        (random_building(4, True, True, 0.02), {"direction": "y", "sense": "negative"}),
    ],
)
def test_curve_and_floors_match_opensees(building, brief):
    result = push(building, **brief)
    theirs = np.abs(opensees_push(building, result)[0])
    ours = np.abs([(s.roof_displacement, s.base_shear, *s.displacements) for s in result.shapes])
    assert np.abs(result.curve) == pytest.approx(ours[:, :2])
    for mine, other in zip(ours.T, theirs.T, strict=True):
        # OpenSees' steps miss the exact point at which a hinge unloads.
        assert np.interp(theirs[:, 0], ours[:, 0], mine) == pytest.approx(
            other, abs=2e-4 * other.max()
        )


def test_a_limit_state_is_where_opensees_chord_rotation_reaches_it():
    building = hardened_3s90()
    states = [limit(columns=0.03, beams=[0.04, [0.04, 0.015, 0.04], 0.04])]
    result = push(building, limit_states=states)
    rows, rotations = opensees_push(building, result)
    (point,) = result.limit_states
    place = point.governed_by
    assert (place.kind, place.storey, place.line) == ("beam", 2, 2)
    roof = np.interp(0.015, rotations[:, 7 + 4 + 1].max(axis=1), rows[:, 0])
    assert point.roof_displacement == pytest.approx(roof, rel=1e-3)  # between OpenSees' steps
    assert point.bilinear.ultimate_displacement == pytest.approx(point.roof_displacement)


def test_a_shear_frames_limit_is_its_drift_ratio():
    building = plane(ShearFrame(name="A", stiffness=1e7, yield_shear=1e5), 2)
    own = Capacity(frame="A", drift_ratio=0.02)
    states = [LimitState(name="own", capacities=[own, Capacity(drift_ratio=0.001)])]
    result = push(building, pattern="uniform", limit_states=[*states, limit(drift_ratio=0.2)])
    reached, missed = result.limit_states
    assert reached.roof_displacement == pytest.approx(0.02 * 4 + 0.005, rel=EXACT)
    assert (missed.reached, missed.roof_displacement) == (False, None)
    assert missed.utilisation == pytest.approx(0.395 / 4 / 0.2, rel=EXACT)
    assert "limit_state_not_reached" in codes(result)


@pytest.mark.parametrize(
    ("capacity", "pointer"),
    [
        ({"frame": "B", "beams": 0.02}, "frame"),
        ({"drift_ratio": 0.02}, "drift_ratio"),
        ({"beams": [0.02, 0.02]}, "beams"),
        ({"columns": [0.02, [0.02] * 3, 0.02]}, "columns/1"),
    ],
)
def test_a_capacity_that_fits_no_member_is_refused(capacity, pointer):
    with pytest.raises(InputError) as refusal:
        push(three_storey_frame(), limit_states=[limit(**capacity)])
    assert refusal.value.pointer == f"/limit_states/0/capacities/0/{pointer}"


def test_a_frame_past_the_limit_is_refused():
    with pytest.raises(InputError, match="1240 joints"):
        push(plane(frame(section(2e5), section(2e5), (6.0,) * 30), 40))


def check_path(building):
    """Rebuilds the forces from displacements and plastic rotations, with the elastic matrices."""
    loading = checked_loading(building, PushoverBrief())
    structure = loading.structure
    path = Path(Tangent(structure, loading.load, loading.roof), 0.05)
    states = list(path.states())
    u = np.array([state.displacements for state in states]).T
    plastic = np.array([state.plastic for state in states]).T
    resisting = structure.stiffness @ u
    hinges, lengths = structure.mesh.hinges, structure.mesh.gauge_lengths()
    for part in structure.assembly.parts:
        own, rows = part.hinges, part.hinge_rows
        q = plastic[own] * lengths[hinges.rows[own], None]
        coupling = part.from_floors()[rows]
        resisting -= part.sway.T @ coupling.T @ q
        forces = coupling @ part.sway @ u + part.from_hinges()[rows] @ q
        demands = (forces - hinges.hardening[own, None] * q) / hinges.strengths[own, None]
        assert np.abs(demands).max() < 1 + EXACT
        turns = np.diff(q)
        turning = np.abs(turns) > 1e-9
        assert demands[:, :-1][turning] == pytest.approx(np.sign(turns[turning]), abs=EXACT)
    shears = np.array([state.base_shear for state in states])
    assert resisting == pytest.approx(np.outer(loading.load, shears), abs=EXACT * shears.max())
    assert path.ending != "not_converged"
    assert path.ending == "target" or building.p_delta


@settings(max_examples=30, deadline=None, derandomize=True)
@given(st.integers(0, 10**6), st.booleans(), st.booleans(), st.sampled_from([0, 0, 0.02]))
def test_every_state_is_in_equilibrium_and_within_strength(seed, is_3d, p_delta, hardening):
    check_path(random_building(seed, is_3d, p_delta, hardening))


@pytest.mark.parametrize("seed", range(6))
def test_the_plateau_is_the_collapse_load_of_limit_analysis(seed):
    """The static theorem: the largest load that forces within their strengths can balance."""
    building = random_building(seed)
    result = push(building, roof_drift_ratio=0.2)
    (condensed,) = checked_loading(building, PushoverBrief()).structure.assembly.parts
    hinges = condensed.mesh.hinges
    balance = condensed.compatibility.toarray().T
    load = np.append(np.zeros(len(condensed.joints)), result.force_shares)
    bounds = np.full(balance.shape[1] + 1, np.inf)
    bounds[hinges.rows] = hinges.strengths
    best = linprog(
        -np.eye(len(bounds))[-1],
        A_eq=np.column_stack([balance, -load]),
        b_eq=0 * load,
        bounds=np.column_stack([-bounds, bounds]),
    )
    assert result.curve[-1][1] == pytest.approx(best.x[-1], rel=EXACT)
