"""The searches over damping, on made-up spectra whose answers are known."""

import math

import pytest

from dashpot.capacity import CapacityBrief, CapacitySource, PerformanceTarget
from dashpot.capacity._equivalent import EquivalentSystem
from dashpot.capacity._exact import TOLERANCE, DampingTrial, ExactSolver
from dashpot.capacity._exact_assessment import Ordinates, exact_assessment, plotted_ductilities
from dashpot.capacity._exact_spectra import Peak, at_ductility
from dashpot.model import Building, Damper, ShearFrame, Storey
from dashpot.workflow import at_once, run_here

OMEGA, MASS, YIELD = 2 * math.pi, 1e5, 0.05
STIFFNESS = MASS * OMEGA**2
BUILDING = Building(
    storeys=(Storey(height=4, mass=MASS),), frames=(ShearFrame(name="A", stiffness=STIFFNESS),)
)
CURVE = CapacitySource(curve=((0, 0), (YIELD, STIFFNESS * YIELD), (0.5, STIFFNESS * YIELD)))


def assess(bare=0.4, failure=None, scatter=1, curve=CURVE, **fields):
    """Displacements are equal at any strength, and go as 1/√ξ from ``bare`` at 5%."""
    brief = CapacityBrief(**fields)
    system, trials = EquivalentSystem(BUILDING, curve, brief.dampers), []

    def ladder(damping, reach):
        elastic = OMEGA**2 * bare * math.sqrt(0.05 / damping)
        return [Peak(elastic, 1, 0.7), Peak(elastic / reach, reach, 0.7)]

    def trying(oscillator, damping, reach):
        rungs, strength = ladder(damping, reach), oscillator.yield_acceleration
        direct = Peak(strength, scatter * rungs[0].strength / strength, 0.7)
        trials.append(DampingTrial.from_scans(oscillator.period, damping, reach, [rungs], [direct]))
        assert len(trials) < 30
        return at_once(trials[-1])

    solution = run_here(ExactSolver(system, brief, trying).solve())
    ductilities = plotted_ductilities([2], solution)
    peaks = tuple(at_ductility(ladder(solution.trial.damping, 30), each) for each in ductilities)
    common = {"reference": OMEGA**2 * bare, "peaks": peaks}
    ordinates = [
        Ordinates(record=0, period=solution.system.oscillator.period, **common),
        Ordinates(record=0, period=2, **common),
        Ordinates(record=1, period=2, **common, failure=failure),
    ]
    return exact_assessment(brief, solution, ductilities, ordinates)


def codes(result):
    return {notice.code for notice in result.warnings}


def test_a_linear_damper_takes_its_force_from_the_true_velocity():
    coefficient = 0.15 * 2 * MASS * OMEGA
    result = assess(dampers=(Damper(storey=1, coefficient=coefficient),))
    assert (result.effective_damping, result.roof_displacement) == pytest.approx((0.2, 0.2))
    assert result.dampers[0].force == pytest.approx(0.7 * coefficient)
    point = result.performance_point
    assert (point.damping_factor, point.strength_reduction) == pytest.approx((2, 4))


def test_a_nonlinear_damper_gives_the_damping_at_the_displacement_found():
    """For α = 0.5 a cycle dissipates 3.496·C·ω^α·u^(1+α), and ξ is that over 2π·k·u²."""
    coefficient = 0.15 * 2 * math.pi * STIFFNESS * math.sqrt(0.2 / OMEGA) / 3.496
    result = assess(dampers=(Damper(storey=1, coefficient=coefficient, exponent=0.5),))
    assert result.effective_damping == pytest.approx(0.2, abs=TOLERANCE)
    assert "dampers_linearised" in codes(result)


def test_adaptive_damping_grows_with_the_root_of_ductility():
    result = assess(added_damping=0.075, adaptive_damping=True)
    assert result.effective_damping == pytest.approx(0.05 + 0.075 * 2, abs=TOLERANCE)


@pytest.mark.parametrize(
    ("limit", "adaptive", "least"),
    [(0.2, False, 0.15), (0.2, True, 0.075), (0.17, False, 0.2268), (0.45, False, 0)],
)
def test_the_least_damping_meets_its_limit(limit, adaptive, least):
    result = assess(target=PerformanceTarget(roof_displacement=limit), adaptive_damping=adaptive)
    assert result.required.added_damping == pytest.approx(least, abs=TOLERANCE)
    assert result.roof_displacement <= limit
    assert result.required.bare_roof_displacement == pytest.approx(0.4)


@pytest.mark.parametrize(
    ("scatter", "expected"),
    [
        (1, set()),
        (1.1, {"direct_runs_miss_target"}),
        (3, {"direct_runs_miss_target", "direct_runs_differ", "records_beyond_curve"}),
    ],
)
def test_direct_runs_that_go_further_than_the_spectrum_warn(scatter, expected):
    result = assess(scatter=scatter, target=PerformanceTarget(roof_displacement=0.2))
    assert codes(result) == expected


def test_a_limit_out_of_reach_shows_the_most_damping():
    result = assess(target=PerformanceTarget(roof_displacement=0.05))
    assert result.required.added_damping is None
    assert result.effective_damping == pytest.approx(0.55)
    assert "target_not_achievable" in codes(result)


@pytest.mark.parametrize(("bare", "outcome"), [(1, "beyond_curve"), (2, "no_intersection")])
def test_too_much_demand_is_told_plainly(bare, outcome):
    result = assess(bare)
    assert (result.outcome, result.within_capacity) == (outcome, False)
    assert result.direct.roof_displacement == pytest.approx(bare)


def test_a_period_with_a_failed_run_is_not_averaged():
    result = assess(failure="a run did not converge")
    assert result.spectra.periods == (result.oscillator.period,)
    assert "spectra_incomplete" in codes(result)
