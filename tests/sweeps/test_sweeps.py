"""Sweeps against Palermo et al. (2022), closed forms and a plain state-space model."""

import math
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from marshmallow import ValidationError

from dashpot.errors import InputError
from dashpot.model import Building, LayoutEntry, ShearFrame, Storey
from dashpot.sweeps import SingleDamper, SweepBrief, sweep
from dashpot_jobs.examples import EXAMPLES
from dashpot_jobs.kinds import KINDS
from dashpot_jobs.schemas.base import input_errors
from dashpot_jobs.schemas.sweep import SweepSchema
from tests.buildings import three_storey_frame

BODY = EXAMPLES["sweep-five-storey"].load()
MASS, STIFFNESS = 1e5, 1e8
PERCENTS = np.linspace(0.01, 1, 100)


def uniform(storeys, damping=0):
    return Building(
        storeys=[Storey(height=3, mass=MASS)] * storeys,
        frames=[ShearFrame(name="A", stiffness=STIFFNESS)],
        damping=damping,
    )


def single(storey, placement="fixed_point", building=None, **brief):
    layout = [LayoutEntry(storeys=[storey], placement=placement)]
    return sweep(building or uniform(5), SweepBrief(layout=layout, **brief))


def codes(result):
    return {notice.code for notice in result.warnings}


def ratios(point):
    return [mode.damping_ratio for mode in point.modes]


@pytest.mark.parametrize(
    ("storey", "placement", "published"),
    [
        (3, "inter_storey", (0.06, 0.04)),
        (3, "fixed_point", (0.12, 0.40)),
        (5, "fixed_point", (0.08, 0.24)),
    ],
)
def test_first_mode_damping_matches_table_5(storey, placement, published):
    points = single(storey, placement, nominal_damping=[0.1, 0.3]).curves[0].points
    # The table prints whole percents.
    assert [ratios(point)[0] for point in points] == pytest.approx(published, abs=0.01)


@pytest.mark.parametrize("sizes", [PERCENTS, [0.01, 1], [0, 5]])
def test_fp_2_peaks_as_in_figure_18_however_coarse_the_points(sizes):
    result = single(2, nominal_damping=sizes)
    curve = result.curves[0]
    # The text gives 0.33 at 0.26, from points 0.01 apart.
    assert curve.optimum.damping_ratio == pytest.approx(0.33, abs=0.01)
    assert curve.optimum.nominal_damping == pytest.approx(0.26, abs=0.01)
    assert curve.declines_from == curve.optimum.coefficient
    assert not codes(result)


def test_fp_3_is_critically_damped_where_the_paper_says():
    result = single(3, nominal_damping=[0.1, 1])
    curve = result.curves[0]
    assert curve.optimum.nominal_damping == pytest.approx(0.57, abs=0.01)
    assert vars(curve.points[-1].modes[0]) == {
        "circular_frequency": None,
        "damping_ratio": 1,
        "overdamped": True,
    }
    # At c = 2·√(k·m) the other four modes meet in pairs, and then either may be either.
    assert curve.uncertain_from == pytest.approx(2 * math.sqrt(STIFFNESS * MASS), rel=2e-4)
    assert codes(result) == {"overdamped", "modes_uncertain"}


def test_one_storey_is_overdamped_from_twice_the_root_of_k_m():
    critical = 2 * math.sqrt(STIFFNESS * MASS)
    curve = single(1, building=uniform(1), coefficients=[0, 1.25 * critical]).curves[0]
    assert curve.optimum.coefficient == pytest.approx(critical, rel=2e-4)  # the bisection's width
    omega = math.sqrt(STIFFNESS / MASS)
    assert curve.points[-1].decay_rates == pytest.approx((omega / 2, 2 * omega))


def test_a_maxwell_damper_peaks_at_its_closed_form_for_each_brace():
    """With r the locked frequency over the free one, ξ peaks at (r − 1)/2, where k/c = ω·r^1.5."""
    braces = [0.1 * STIFFNESS, STIFFNESS, 5 * STIFFNESS]
    result = single(1, building=uniform(1), coefficients=[1e3, 1e9], brace_stiffness=braces)
    for brace, curve in zip(braces, result.curves, strict=True):
        r = math.sqrt(1 + brace / STIFFNESS)
        best = brace / math.sqrt(STIFFNESS / MASS) / r**1.5
        # The size is refined to 1e-4, and the peak is flat.
        assert curve.optimum.coefficient == pytest.approx(best, rel=2e-4)
        assert curve.optimum.damping_ratio == pytest.approx((r - 1) / 2, rel=1e-6)
        assert curve.optimum.dampers[0].stiffness == curve.brace_stiffness == brace


def test_classical_damping_keeps_each_mode_in_its_place_until_it_is_overdamped():
    brief = SweepBrief(layout=[LayoutEntry()], coefficients=[1e6, 4e6, 1e7])
    result = sweep(uniform(8, damping=0.02), brief)
    omega = 2 * math.sqrt(STIFFNESS / MASS) * np.sin(np.arange(1, 16, 2) * math.pi / 34)
    for point in result.curves[0].points:
        exact = 0.02 + point.coefficient * omega / (2 * STIFFNESS)
        assert ratios(point) == pytest.approx(np.minimum(exact, 1))
        assert [mode.overdamped for mode in point.modes] == list(exact > 1)
    assert codes(result) == {"optimum_at_range_end"}


@settings(max_examples=12)
@given(
    st.lists(st.floats(0.3, 3), min_size=2, max_size=6),
    st.integers(0, 5),
    st.sampled_from(["inter_storey", "fixed_point"]),
    st.floats(6, 8),
)
def test_one_long_step_ends_where_many_short_ones_do(factors, level, placement, exponent):
    """The reference follows the roots of M·λ² + C·λ + K by nearness alone, in 1,500 steps."""
    count, top = len(factors), 10**exponent
    level %= count
    springs = STIFFNESS * np.array(factors)
    building = replace(uniform(count), frames=[ShearFrame(name="A", stiffness=springs)])
    point = single(level + 1, placement, building, coefficients=[top]).curves[0].points[0]

    drift = np.eye(count) - np.eye(count, k=-1)
    stroke = (drift if placement == "inter_storey" else np.eye(count))[level]
    k = drift.T * springs @ drift / MASS
    free = np.block([[0 * k, np.eye(count)], [-k, 0 * k]])
    damper = np.kron([[0, 0], [0, -1]], np.outer(stroke, stroke)) / MASS
    roots = 1j * np.sqrt(np.linalg.eigvalsh(k))
    for values in np.linalg.eigvals(free + np.geomspace(1e3, top, 1500)[:, None, None] * damper):
        roots = values[np.abs(roots[:, None] - values).argmin(axis=1)]
    for mode, root in zip(point.modes, roots, strict=True):
        assert mode.overdamped == (root.imag == 0)
        if not mode.overdamped:
            assert mode.circular_frequency == pytest.approx(abs(root))
            assert mode.damping_ratio == pytest.approx(-root.real / abs(root), abs=1e-9)


def test_a_range_past_the_peak_says_so_and_still_finds_the_decline():
    result = single(2, nominal_damping=[0.5, 1])
    curve = result.curves[0]
    assert curve.optimum.coefficient == curve.points[0].coefficient
    assert curve.declines_from / curve.points[1].coefficient == pytest.approx(0.26, abs=0.01)
    assert codes(result) == {"optimum_at_range_end"}


def test_a_peak_just_inside_the_range_is_not_at_its_end():
    peak = single(2, nominal_damping=[0.01, 1]).curves[0].optimum
    near = single(2, coefficients=[1e3, 1.01 * peak.coefficient]).curves[0].optimum
    assert not near.at_range_end
    assert near.coefficient == pytest.approx(peak.coefficient, rel=3e-4)


def test_a_damper_on_a_node_of_the_mode_is_said_to_do_nothing():
    # The second mode of four equal storeys is sin(iπ/3), which leaves floor 3 still.
    assert codes(single(3, building=uniform(4), mode=2, coefficients=[1e5, 1e7])) == {
        "no_added_damping"
    }


def test_small_single_dampers_rank_by_the_square_of_their_stroke():
    result = sweep(uniform(5), SweepBrief(single_damper=SingleDamper(), coefficients=[1e3]))
    shape = np.sin(np.arange(6) * math.pi / 11)
    strokes = {"fixed_point": shape[1:], "inter_storey": np.diff(shape)}
    scale = 1e3 / (2 * result.undamped_frequencies[0] * MASS * shape @ shape)
    found = [row.damping_ratio for row in result.ranking]
    exact = [strokes[r.position.placement][r.position.storey - 1] ** 2 for r in result.ranking]
    assert found == pytest.approx(scale * np.array(exact), rel=1e-4)  # first order in c
    assert found == sorted(found, reverse=True)
    assert len(found) == 10


def test_a_moment_frame_offers_each_bay():
    brief = SweepBrief(single_damper=SingleDamper(), coefficients=[1e5])
    places = {row.position for row in sweep(three_storey_frame(), brief).ranking}
    assert len(places) == 3 * 3 + 3


def test_a_symmetric_building_with_repeated_roots_sways_as_its_plane_frame():
    frames = [
        ShearFrame(name=f"{axis}{at}", direction=axis, position=at, stiffness=STIFFNESS / 2)
        for axis in "xy"
        for at in (-10, 10)
    ]
    storey = Storey(height=3, mass=MASS, mass_centre=(0, 0), radius_of_gyration=8)
    building = Building(storeys=[storey] * 5, frames=frames, damping=0)
    layout = [LayoutEntry(frame=f.name, storeys=[2], placement="fixed_point") for f in frames]
    result = sweep(building, SweepBrief(layout=layout, nominal_damping=[0.01, 1], direction="y"))
    plane = single(2, nominal_damping=[0.01, 1]).curves[0].optimum
    assert result.curves[0].optimum.damping_ratio == pytest.approx(plane.damping_ratio)
    assert result.curves[0].optimum.coefficient == pytest.approx(plane.coefficient / 2, rel=3e-4)
    assert len(result.curves[0].optimum.dampers) == 4
    assert not codes(result)


TALL = {**BODY["building"], "storeys": BODY["building"]["storeys"] * 30}


@pytest.mark.parametrize(
    ("change", "pointer"),
    [
        ({"layout": [{}]}, "/layouts"),
        ({"coefficients": [1e6]}, "/nominal_damping"),
        ({"nominal_damping": None}, "/coefficients"),
        ({"nominal_damping": {"from": 0.1, "to": 30, "steps": 5}}, "/nominal_damping/to"),
        ({"nominal_damping": {"from": 0.5, "to": 0.1, "steps": 5}}, "/nominal_damping/to"),
        ({"nominal_damping": {"from": 0, "to": 1, "steps": 10**9}}, "/nominal_damping/steps"),
        ({"nominal_damping": {"to": 1, "steps": 3}}, "/nominal_damping/from"),
        ({"nominal_damping": [0.2, 0.1]}, "/nominal_damping"),
        ({"nominal_damping": 0}, "/nominal_damping"),
        ({"layouts": [[{}], [{"storeys": [6]}]]}, "/layouts/1/0/storeys/0"),
        ({"layouts": [[]]}, "/layouts/0"),
        ({"mode": 6}, "/mode"),
        ({"building": TALL, "layouts": [[{}]] * 30}, "/nominal_damping"),
        ({"building": TALL, "layouts": [[{}]] * 100, "modes": 1}, "/nominal_damping"),
        (
            {"layouts": None, "layout": [{}], "frame_family": {"stiffness_ratios": 1}},
            "/building/frames/0/kind",
        ),
    ],
)
def test_bad_input_is_refused_by_name(change, pointer):
    with pytest.raises((ValidationError, InputError)) as caught:
        KINDS["sweep"].split(SweepSchema().load(BODY | change), None)
    error = caught.value
    assert (error if isinstance(error, InputError) else input_errors(error)[0]).pointer == pointer
