"""The search's promises. Every design is judged by a verification of its own."""

import dataclasses
import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from dashpot.engines import Shaking
from dashpot.errors import InputError
from dashpot.model import Building, LayoutEntry, ShearFrame, Storey
from dashpot.optimisation import Margins, Optimum, optimise
from dashpot.optimisation._design_space import DesignSpace, DesignTrial, Outcome
from dashpot.optimisation._procedure import Optimiser
from dashpot.optimisation._programme import LinearProgramme
from dashpot.optimisation._refine import refine
from dashpot.optimisation._scaling import ScaleSearch
from dashpot.optimisation._search import Search, SearchSuite
from dashpot.workflow import run_here
from dashpot_jobs.encoding import from_json, to_json
from tests.optimisation.problems import STEP, brief_of, shakings, shear_building, solve, verify

BUILDING = shear_building(yield_shear=(1.3e6, 1.1e6, 0.9e6, 0.6e6), hardening=0.03)
DRIFT = {"drift_ratio": 0.006}
BRIEF = brief_of(DRIFT, (LayoutEntry(count=2, angle_deg=30),))


@pytest.fixture(scope="module")
def optimum():
    return solve(BUILDING, BRIEF)


def codes(optimum):
    return {warning.code for warning in optimum.warnings}


def test_it_ends_just_inside_the_limit_with_the_figures_of_a_verification(optimum):
    verification = verify(BUILDING, optimum.dampers, BRIEF, shakings(2))
    assert (optimum.verdict, optimum.governing, verification.passed) == ("optimised", "max", True)
    check, (use,) = verification.checks[-1], optimum.best.limits
    assert (use.value, use.storey) == (check.value, check.storey)
    assert 0.99 < use.ratio <= 1 - BRIEF.margins.drift_ratio
    forces = [damper.force for damper in verification.damped.max.dampers]
    assert optimum.best.total_force == pytest.approx(2 * sum(forces))
    assert optimum.saving == pytest.approx(1 - 2 * sum(forces) / optimum.uniform.total_force)
    assert optimum.saving > 0.1
    assert optimum.history[0].stage == "bare"
    assert optimum.history[-1].runs == optimum.runs == 2 * optimum.designs_tried
    assert from_json(to_json(optimum), Optimum) == optimum


def test_a_storey_that_needs_no_damper_gets_none(optimum):
    assert 4 not in [damper.storey for damper in optimum.dampers]
    assert optimum.best.storeys[3].total_force == 0


def test_the_uniform_design_is_the_smallest(optimum):
    (size,) = {damper.coefficient for damper in optimum.uniform.dampers}
    assert verify(BUILDING, optimum.uniform.dampers, BRIEF, shakings(2)).passed
    # 1% for the search's tolerance, and 2% for the margin on the drift.
    smaller = DesignSpace(BUILDING, BRIEF, 2).dampers((0.97 * size,) * 4)
    assert not verify(BUILDING, smaller, BRIEF, shakings(2)).passed


def test_braces_are_given_rigid_or_sized():
    layout = [LayoutEntry(storeys=(1,), stiffness=brace) for brace in (5e7, "rigid", None)]
    problem = DesignSpace(shear_building((4e7,)), brief_of(DRIFT, layout, exponent=1), 1)
    # 10·c·ω, with ω = √(4e7/1e5) = 20 rad/s.
    assert [d.stiffness for d in problem.dampers((1e6,) * 3)] == [5e7, None, 10 * 1e6 * 20]


@pytest.mark.parametrize(
    ("name", "share"),
    [
        ("acceleration", 0.93),
        ("damper_force", 0.95),
        ("damper_stroke", 0.9),
    ],
)
def test_a_further_limit_that_the_optimum_breaks_is_met(optimum, name, share):
    loose = brief_of({**DRIFT, name: 1e9 if name == "damper_force" else 0.2}, BRIEF.layout)
    reached = verify(BUILDING, optimum.dampers, loose, shakings(2)).checks[-1].value
    brief = brief_of({**DRIFT, name: share * reached}, BRIEF.layout, max_designs=40)
    limited = solve(BUILDING, brief)
    assert verify(BUILDING, limited.dampers, brief, shakings(2)).passed
    assert limited.designs_tried <= 40
    assert limited.saving is None or limited.saving >= 0
    assert (limited.saving is None) == ("no_uniform_design" in codes(limited))


def test_a_residual_drift_governs_where_the_frame_yields():
    building = shear_building((4e7, 3e7), yield_shear=(4e5, 2.5e5))
    brief = brief_of({"drift_ratio": 0.02, "residual_drift_ratio": 0.0005}, max_designs=40)
    result = solve(building, brief)
    assert result.best.limits[0].name == "residual_drift_ratio"
    assert verify(building, result.dampers, brief, shakings(2)).passed


def test_a_bare_building_that_passes_gets_no_dampers():
    result = solve(BUILDING, brief_of({"drift_ratio": 0.05, "damper_force": 1e5}), records=7)
    assert (result.verdict, result.dampers, result.runs) == ("bare_passes", (), 7)
    assert "without dampers: the mean drift ratio" in result.message


def test_it_names_the_storey_that_no_damper_can_save():
    building = shear_building((6e7, 6e7, 0.5e7))
    result = solve(building, brief_of(DRIFT, (LayoutEntry(storeys=(1, 2)),)), records=1)
    assert (result.verdict, result.dampers, result.uniform) == ("infeasible", (), None)
    assert result.best.limits[0].storey == 3
    assert 1 < result.best.limit_ratio < result.bare.limit_ratio
    assert "in storey 3" in result.message
    assert "does not prove" in result.message


def test_a_building_that_collapses_is_saved_or_said_to_be_lost():
    building = shear_building((3e7, 3e7), p_delta=True, yield_shear=6e4)
    brief = brief_of({"drift_ratio": 0.01}, exponent=0.15)
    result = solve(building, brief, records=1)
    assert "passed a drift ratio" in result.bare.failure
    assert result.history[0].cost is None
    assert verify(building, result.dampers, brief, shakings(1)).passed

    lost = solve(building, brief_of(DRIFT, (LayoutEntry(storeys=(2,)),)), records=1)
    assert (lost.verdict, lost.best.total_force) == ("infeasible", None)
    assert "completed every run" in lost.message


def test_fixed_point_dampers_on_a_small_budget():
    building = shear_building((3e8,) * 16)
    layout = (LayoutEntry(placement="fixed_point"),)
    brief = brief_of({"drift_ratio": 0.001}, layout, exponent=2, max_designs=30)
    result = solve(building, brief, records=1)
    assert verify(building, result.dampers, brief, shakings(1)).passed
    assert result.designs_tried <= 30
    assert "search_cut_short" in codes(result)


def test_in_3d_every_frame_is_held_and_cross_frames_only_under_pairs():
    floor = Storey(height=3, mass=1e5, mass_centre=(5, 7), radius_of_gyration=4)
    frames = [
        ShearFrame(name=name, direction=direction, position=position, stiffness=2e7)
        for name, direction, position in (
            ("S", "x", 0),
            ("N", "x", 10),
            ("W", "y", 0),
            ("E", "y", 10),
        )
    ]
    building = Building(storeys=(floor,) * 2, frames=frames)
    brief = brief_of(DRIFT, [LayoutEntry(frame=frame.name) for frame in frames], max_designs=36)
    first, second = shakings(2)
    for suite, named in (([first], "SN"), ([Shaking(first.channel, None, second.channel)], "SNWE")):
        result = optimise(building, brief, suite, time_step=STEP)
        assert verify(building, result.dampers, brief, suite).passed
        assert {damper.frame for damper in result.uniform.dampers} == set(named)
        assert ("layout_across_shaking" in codes(result)) == (named == "SN")
        size = {
            name: sum(d.coefficient for d in result.dampers if d.frame == name) for name in "SN"
        }
        assert size["N"] > size["S"]  # the mass is nearer to it


def suite_of(count):
    return SearchSuite(shakings(count).__getitem__, STEP)


def test_a_search_goes_on_under_wider_margins(optimum):
    procedure = Optimiser(Search(DesignSpace(BUILDING, BRIEF, 2), suite_of(2)))
    assert run_here(procedure.optimum()) == optimum
    tighter = run_here(procedure.optimum(Margins(drift_ratio=0.02)))
    assert 0.97 < tighter.best.limit_ratio <= 0.98
    assert tighter.uniform.limit_ratio <= 0.98
    assert optimum.best.total_force < tighter.best.total_force < 1.1 * optimum.best.total_force
    assert tighter.designs_tried <= optimum.designs_tried + 20


def test_grouped_positions_keep_one_size_and_an_empty_one_comes_back(optimum):
    problem = DesignSpace(BUILDING, BRIEF, 2)
    search, size = Search(problem, suite_of(2)), optimum.uniform.dampers[0].coefficient
    (start,) = run_here(search.run("start", [(0, 0, size, 0)]))
    best = run_here(refine(search, start, [[0, 1], [2]], designs=40))
    assert (search.passes(start), search.passes(best)) == (False, True)
    assert best.design[0] == best.design[1] > best.design[3] == 0


@given(st.floats(-4, 3), st.floats(0.2, 2), st.floats(1.2, 50))
def test_the_lower_edge_of_a_window_is_found(log_edge, slope, width):
    """The ratio falls to 1 at a known size, and rises past 1 again at ``width`` times that."""
    edge = math.exp(log_edge)
    brief = brief_of(DRIFT, margins=Margins(drift_ratio=0))
    search = Search(DesignSpace(shear_building((4e7,)), brief, 1), suite_of(1))
    steps = ScaleSearch(search, np.ones(1), "").smallest(22)
    try:
        asked = next(steps)
        while True:
            ((size,),) = designs = asked.compute()
            steps.send(designs)
            drift = 0.006 * max(edge / size, size / edge / width) ** slope
            outcome = Outcome(drift_ratio=(drift,), damper_force=(size,), nominal_force=(size,))
            asked = steps.send([(DesignTrial((size,), outcome),)])
    except StopIteration as stop:
        (found,) = stop.value.design
    assert 0.9999 * edge <= found <= 1.0101 * edge  # sizes are rounded to five figures


def test_a_search_that_does_not_end_in_its_rounds_is_refused():
    search = Search(DesignSpace(BUILDING, BRIEF, 1), suite_of(1), max_rounds=2)
    with pytest.raises(InputError, match="/max_designs: the search did not end within 2 rounds"):
        run_here(Optimiser(search).optimum())


def test_a_crumb_is_dropped():
    """The cheapest would be (1.1, 0.005, 1), which meets the aim with a crumb in the middle."""
    programme = LinearProgramme(
        sizes=np.array([1.0, 0.1, 0.5]),
        reach=np.array([0.1, 0.1, 0.5]),
        least=np.full(3, 0.03),
        ratios=np.array([1.505]),
        ratio_slopes=np.array([[-1.0, -1, -1]]),
        cost_slopes=np.array([1.0, 3, 2]),
        aim=1,
        drag=np.zeros(3),
    )
    assert programme.solve() == pytest.approx([1.1, 0, 1.0], abs=1e-9)


@pytest.mark.parametrize(
    ("changes", "pointer"),
    [
        ({"limits": {"acceleration": 3}}, "/limits/drift_ratio"),
        ({"objective": "price"}, "/objective"),
        ({"governing": "median"}, "/governing"),
        ({"exponent": 0}, "/exponent"),
        ({"max_designs": 3}, "/max_designs"),
        ({"layout": [LayoutEntry(storeys=(9,))]}, "/layout/0/storeys/0"),
        ({"layout": [LayoutEntry()] * 80}, "/layout"),
    ],
)
def test_bad_input_is_refused_by_name(changes, pointer):
    with pytest.raises(InputError) as refusal:
        solve(BUILDING, brief_of(**{"limits": DRIFT, **changes}))
    assert refusal.value.pointer == pointer


def test_records_are_needed_and_must_agree_on_their_direction():
    with pytest.raises(InputError, match="at least one record"):
        optimise(BUILDING, BRIEF, [])
    mixed = [dataclasses.replace(shakings(1)[0], direction=along) for along in "xy"]
    with pytest.raises(InputError, match="same in the brief and in every shaking"):
        optimise(BUILDING, BRIEF, mixed)
