"""Performance points against hand solutions. Each picks the answer and works back to the hazard."""

import dataclasses
import itertools
import math

import pytest

from dashpot.capacity import CapacityBrief, CapacitySource, PerformanceTarget, assess
from dashpot.errors import InputError
from dashpot.hazard import Ec8Spectrum, SpectralOrdinate, TabulatedSpectrum
from dashpot.model import Building, Damper, FundamentalMode, ShearFrame, Storey
from dashpot.pushover import Capacity, LimitState, PushoverBrief, push_over
from tests.buildings import three_storey_frame

METHODS = ("equivalent_damping", "inelastic_spectra")
MASS, OMEGA = 1e5, 2 * math.pi
YIELD = 1 / OMEGA**2  # m, at 1 m/s²
ONE = Building(storeys=(Storey(height=4, mass=MASS),), fundamental_mode=FundamentalMode(period=1))
CURVE = CapacitySource(curve=((0, 0), (YIELD, MASS), (6 * YIELD, MASS)))
STRONG = Ec8Spectrum(ag=3.5, ground="C")
SAFETY = LimitState(name="safety", capacities=(Capacity(columns=0.015, beams=0.015),))


def run(ag, **brief):
    """On rock, the spectrum is ag/T from 0.4 to 2 s."""
    return assess(ONE, Ec8Spectrum(ag=ag, ground="A"), CURVE, CapacityBrief(**brief))


def codes(result):
    return {notice.code for notice in result.warnings}


def pushed(building, **brief):
    return CapacitySource(pushover=push_over(building, PushoverBrief(**brief)))


@pytest.mark.parametrize("exponent", [1, 0.3])
@pytest.mark.parametrize(
    ("rule", "factor"),
    [
        ("ec8_unfloored", lambda damping: math.sqrt((0.05 + damping) / 0.1)),
        ("ec8", lambda damping: 1 / 0.55),
        ("asce7", lambda damping: 1.8 + 3 * (damping - 0.3)),
    ],
)
def test_landi_eq_2_at_a_ductility_of_two(rule, factor, exponent):
    damping = 0.05 + 0.5 / math.pi + 0.1 * 2 ** (1 - exponent / 2)
    ag = math.sqrt(2) * factor(damping)
    result = run(ag, added_damping=0.1, exponent=exponent, reduction_rule=rule)
    assert (result.ductility, result.effective_damping) == pytest.approx((2, damping))
    pseudo_velocity = result.storeys[0].velocity * result.performance_point.velocity_factor
    assert pseudo_velocity == pytest.approx(OMEGA / math.sqrt(2) * 2 * YIELD)
    assert (result.outcome, result.within_capacity) == ("one_intersection", True)


def test_nonlinear_dampers_are_solved_with_the_displacement():
    """The energy of one cycle at the secant period, over 4π times the strain energy."""
    roof, omega, cos = 2 * YIELD, OMEGA / math.sqrt(2), math.cos(math.radians(30))
    energy = 2 * 3.4961 * 3e4 * omega**0.5 * (cos * roof) ** 1.5
    damping = 0.05 + 0.5 / math.pi + energy / (2 * math.pi * MASS * roof)
    damper = Damper(storey=1, coefficient=3e4, exponent=0.5, angle_deg=30, count=2)
    ag = math.sqrt(2 * (0.05 + damping) / 0.1)
    result = run(ag, dampers=(damper,), reduction_rule="ec8_unfloored")
    # λ(0.5) is written to five figures.
    assert (result.ductility, result.effective_damping) == pytest.approx((2, damping), rel=1e-4)
    velocity = omega * roof * cos / result.performance_point.velocity_factor
    assert result.dampers[0].force == pytest.approx(3e4 * velocity**0.5, rel=1e-4)


@pytest.mark.parametrize(("adaptive", "added"), [(False, 0.15), (True, 0.15 / math.sqrt(2))])
def test_bantilas_eqs_21_and_24_at_a_ductility_of_two(adaptive, added):
    b = math.sqrt(1 + 4 * math.pi * 0.15 * 1.92 * (math.exp(-0.2 / 0.4) - math.exp(-1.75 / 0.4)))
    r = 1 + 1 / (0.24 * 0.4 * math.exp(-0.13 * 2) + 1 / (0.94 * 2 - 1))
    result = run(b * r, method="inelastic_spectra", added_damping=added, adaptive_damping=adaptive)
    point = result.performance_point
    assert (result.ductility, result.effective_damping) == pytest.approx((2, 0.2))
    assert point.velocity * point.velocity_factor == pytest.approx(OMEGA * math.sqrt(2) * YIELD)


@pytest.mark.parametrize("method", METHODS)
def test_an_elastic_building_has_the_spectral_displacement(method):
    result = run(0.5, method=method)
    assert (result.roof_displacement, result.effective_damping) == pytest.approx((YIELD / 2, 0.05))


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("exponent", [1, 0.4])
def test_nothing_jumps_at_yield(method, exponent):
    coefficient = 0.15 * 2 * MASS * OMEGA * (OMEGA * YIELD) ** (1 - exponent)
    brief = {
        "method": method,
        "dampers": (Damper(storey=1, coefficient=coefficient, exponent=exponent),),
    }
    results = [run(1.3 + 0.01 * step, **brief) for step in range(70)]
    assert results[0].ductility < 0.95 < 1.05 < results[-1].ductility
    for before, after in itertools.pairwise(results):
        # Each step adds under 0.8% to the hazard, which nonlinear dampers can about double.
        assert 1 < after.ductility / before.ductility < 1.02
        assert after.dampers[0].force == pytest.approx(before.dampers[0].force, rel=0.02)


@pytest.mark.parametrize("method", METHODS)
def test_the_plotted_demand_passes_through_the_point(method):
    result = run(4, method=method, added_damping=0.1)
    point = result.performance_point
    assert pytest.approx((point.displacement, point.acceleration)) in result.curves.demand


def test_a_demand_past_the_curve_and_none_at_all():
    beyond = run(7, method="inelastic_spectra")
    assert (beyond.outcome, beyond.within_capacity) == ("beyond_curve", False)
    assert {"demand_beyond_curve", "ductility_out_of_range"} <= codes(beyond)
    weak = CapacitySource(curve=((0, 0), (YIELD / 50, MASS / 50), (YIELD / 10, MASS / 50)))
    none = assess(ONE, STRONG, weak)
    assert (none.outcome, none.roof_displacement, none.storeys) == ("no_intersection", None, ())


def test_several_intersections_and_the_damping_that_clears_them_all():
    hazard = TabulatedSpectrum(periods=(0, 1.3, 1.5, 1.7, 9), accelerations=(0.8, 0.8, 2, 0.5, 0.1))
    result = assess(ONE, hazard, CURVE)
    assert (result.outcome, len(result.intersections)) == ("several_intersections", 3)
    assert result.intersections[0] == pytest.approx(0.8 * YIELD)
    assert result.roof_displacement == max(result.intersections)
    # The peak at 1.5 s, where μ = 2.25, needs B = 2, which is 36.7%. The search's grid of
    # ductilities, 2.5% apart, can step over the last of so sharp a peak.
    target = PerformanceTarget(roof_displacement=YIELD)
    needed = assess(ONE, hazard, CURVE, CapacityBrief(target=target))
    by_hand = (0.3 + 0.2 / 3 - 0.05 - (1 - 1 / 2.25) / math.pi) / 1.5
    assert needed.required.added_damping == pytest.approx(by_hand, abs=0.01)
    assert needed.outcome == "one_intersection"


def test_the_least_damping_by_hand():
    def required(ag, ductility):
        target = PerformanceTarget(roof_displacement=ductility * YIELD)
        return run(ag, target=target).required

    by_hand = (0.4 - 0.05 - 0.5 / math.pi) / math.sqrt(2)  # B = 2.1 at 40%
    assert required(2.1 * math.sqrt(2), 2).added_damping == pytest.approx(by_hand, abs=1e-6)
    assert (required(1, 2).added_damping, required(1, 2).five_step) == (0, None)
    assert (required(6, 1).achievable, required(6, 1).added_damping) == (False, None)
    capped = required(6, 9)
    assert (capped.governed_by, capped.roof_displacement_limit) == ("capacity", 6 * YIELD)


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("sense", ["positive", "negative"])
def test_drift_and_limit_state_targets_are_just_met(method, sense):
    building = three_storey_frame()
    capacity = pushed(building, sense=sense, limit_states=(SAFETY,))

    def meeting(**target):
        brief = CapacityBrief(method=method, target=PerformanceTarget(**target))
        return assess(building, STRONG, capacity, brief)

    worst = max(storey.drift_ratio for storey in meeting(drift_ratio=0.012).storeys)
    assert 0.012 * (1 - 1e-5) < worst <= 0.012
    limit = abs(capacity.pushover.limit_states[0].roof_displacement)
    assert meeting(limit_state="safety").roof_displacement == pytest.approx(limit, rel=1e-5)


@pytest.mark.parametrize("exponent", [1, 0.3])
def test_eqs_7_and_11_agree_and_soft_braces_are_noticed(exponent):
    building = three_storey_frame()
    dampers = [Damper(storey=n, bay=2, coefficient=1e6, exponent=exponent) for n in (1, 2, 3)]
    rigid = assess(building, STRONG, pushed(building), CapacityBrief(dampers=dampers))
    assert rigid.damper_damping.by_energy == pytest.approx(rigid.damper_damping.by_modal_matrix)
    soft = [dataclasses.replace(damper, stiffness=3e6) for damper in dampers]
    result = assess(building, STRONG, pushed(building), CapacityBrief(dampers=soft))
    assert "flexible_braces" in codes(result) - codes(rigid)


def test_a_yielding_storey_s_velocity_follows_its_drift():
    frame = ShearFrame(name="A", stiffness=1e7, yield_shear=3e5)
    building = Building(storeys=(Storey(height=3, mass=MASS),) * 2, frames=(frame,))
    modal, deformed, envelope = (
        assess(building, STRONG, pushed(building), CapacityBrief(velocity_shape=shape)).storeys
        for shape in ("modal", "deformed", "envelope")
    )
    assert deformed[0].velocity > modal[0].velocity
    assert (envelope[0], envelope[1]) == (deformed[0], modal[1])
    assert "uniform_pattern" in codes(assess(building, STRONG, pushed(building, pattern="uniform")))


def test_two_storeys_by_hand():
    """Equal masses and springs: φ = (0.618, 1), Γ = 1.171, and ω² = 0.382·k/m."""
    frame = ShearFrame(name="A", stiffness=1e7, yield_shear=1e6)
    building = Building(storeys=(Storey(height=3, mass=MASS),) * 2, frames=(frame,))
    result = assess(building, Ec8Spectrum(ag=1, ground="A"), pushed(building))
    omega = math.sqrt(38.1966)
    roof = 1.17082 * omega / (2 * math.pi) / omega**2
    drifts = [storey.drift for storey in result.storeys]
    assert drifts == pytest.approx([0.61803 * roof, 0.38197 * roof], rel=1e-4)


@pytest.mark.parametrize("direction", ["x", "y"])
def test_in_3d_a_drift_target_holds_in_the_worst_frame(direction):
    frames = [
        ShearFrame(name=f"{d}{at}", direction=d, position=at, stiffness=k, yield_shear=k / 40)
        for d in "xy"
        for at, k in ((-6, 2e7 if d == "x" else 3e7), (6, 4e7))
    ]
    storey = Storey(height=3, mass=2e5, mass_centre=(0, 0), radius_of_gyration=4)
    building = Building(storeys=(storey,) * 2, frames=frames)
    brief = CapacityBrief(target=PerformanceTarget(drift_ratio=0.014))
    result = assess(building, STRONG, pushed(building, direction=direction), brief)
    worst = max(result.frames, key=lambda frame: max(frame.drift_ratios))
    assert (worst.name, max(worst.drift_ratios)) == (f"{direction}-6", pytest.approx(0.014, 1e-5))


@pytest.mark.parametrize(
    ("hazard", "method", "pointer"),
    [
        (SpectralOrdinate(acceleration=3), METHODS[0], "/hazard/kind"),
        (TabulatedSpectrum(periods=(0, 1.2), accelerations=(5, 5)), METHODS[0], "/hazard/periods"),
        (
            TabulatedSpectrum(periods=(0, 4), accelerations=(5, 1)),
            METHODS[1],
            "/hazard/corner_period",
        ),
    ],
)
def test_a_hazard_that_says_too_little_is_refused(hazard, method, pointer):
    with pytest.raises(InputError) as refusal:
        assess(ONE, hazard, CURVE, CapacityBrief(method=method))
    assert refusal.value.pointer == pointer


def test_only_a_long_period_frame_warns_of_its_damper_forces():
    frame = three_storey_frame()
    assert "damper_forces_low" in codes(assess(frame, STRONG, pushed(frame), CapacityBrief()))
    assert "damper_forces_low" not in codes(run(1.0))
