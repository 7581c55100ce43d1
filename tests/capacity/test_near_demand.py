"""Curves that are pushed far past the demand."""

import math
from dataclasses import replace

import pytest

from dashpot.capacity import CapacityBrief, CapacitySource, PerformanceTarget, assess
from dashpot.hazard import Ec8Spectrum
from dashpot.model import Damper
from dashpot.pushover import PushoverBrief, push_over
from dashpot_jobs.encoding import from_json, to_json
from tests.analysis.test_close_modes import HAZARD, square
from tests.capacity import test_exact_procedure as exact
from tests.capacity.test_assess import MASS, ONE, YIELD, codes
from tests.distributions.buildings import design

STRONG, WEAK = (Ec8Spectrum(ag=ag, ground="A") for ag in (3, 0.5))  # ag/T from 0.4 to 2 s
BRIEFS = {
    "bare": {},
    "a ratio": {"added_damping": 0.1, "exponent": 0.5},
    "dampers": {"dampers": (Damper(storey=1, coefficient=5e4, exponent=0.3),)},
    "a target": {"target": PerformanceTarget(roof_displacement=0.04), "exponent": 0.5},
    "a target already met": {"target": PerformanceTarget(roof_displacement=0.15)},
    "a target out of reach": {"target": PerformanceTarget(roof_displacement=0.005)},
}


def hardening(ductility, slope=0.03, **options):
    """A period of 1 s, and this share of the stiffness after yield."""
    end = (ductility * YIELD, MASS * (1 + slope * (ductility - 1)))
    return CapacitySource(curve=((0, 0), (YIELD, MASS), end), **options)


def answer(result):
    required = result.required
    asked = (required.added_damping or 0, required.bare_roof_displacement) if required else ()
    return result.roof_displacement, result.ductility, result.effective_damping, *asked


@pytest.mark.parametrize("method", ["equivalent_damping", "inelastic_spectra"])
@pytest.mark.parametrize("fields", BRIEFS.values(), ids=BRIEFS)
def test_the_answer_does_not_depend_on_how_far_the_curve_was_pushed(method, fields):
    """At this hardening the longest curve, as a whole, has no idealisation at all."""
    brief = CapacityBrief(method=method, **fields)
    near, *others = (assess(ONE, STRONG, hardening(end, 0.1), brief) for end in (8, 15, 60))
    for far in others:
        assert answer(far) == pytest.approx(answer(near), rel=1e-6)
        assert codes(far) == codes(near)
    assert others[-1].capacity.end == pytest.approx(60 * YIELD)


def test_the_idealisation_is_that_of_the_curve_up_to_one_and_a_half_times_the_demand():
    result = assess(ONE, STRONG, hardening(40))
    end = 1.5 * result.roof_displacement / YIELD
    area = 0.5 + (end - 1) + 0.03 * (end - 1) ** 2 / 2  # in units of the first yield point
    line = result.capacity.bilinear
    assert line.ultimate_displacement == pytest.approx(end * YIELD)
    assert line.yield_shear == pytest.approx(MASS * (end - math.sqrt(end**2 - 2 * area)))
    assert result.oscillator.period == pytest.approx(1)
    assert result.within_capacity


def test_the_least_damping_gives_the_target_back_here_and_in_a_design():
    target = CapacityBrief(**BRIEFS["a target"])
    required = assess(ONE, STRONG, hardening(40), target).required
    fields = {"added_damping": required.added_damping, "exponent": 0.5}
    point = assess(ONE, STRONG, hardening(15), CapacityBrief(**fields))
    designed = design(ONE, hazard=STRONG, capacity=hardening(8), **fields).modes[0]
    # The damping is found to 1e-7.
    assert (point.roof_displacement, designed.roof_displacement) == pytest.approx((0.04,) * 2, 1e-5)
    bare = assess(ONE, STRONG, hardening(40)).roof_displacement
    assert required.bare_roof_displacement == bare


def test_a_longer_pushover_gives_the_same_least_damping():
    building, brief = square(), CapacityBrief(target=PerformanceTarget(drift_ratio=0.01))
    pushes = (push_over(building, PushoverBrief(roof_drift_ratio=end)) for end in (0.03, 0.15))
    near, far = (assess(building, HAZARD, CapacitySource(pushover=each), brief) for each in pushes)
    assert near.required.added_damping > 0
    assert answer(far) == pytest.approx(answer(near), rel=1e-6)


@pytest.mark.parametrize(
    "fields", [{"added_damping": 0.15}, {"target": PerformanceTarget(roof_displacement=0.2)}]
)
def test_exact_spectra_do_not_depend_on_it_either(fields):
    def curve(ductility):
        shear = exact.STIFFNESS * exact.YIELD
        end = ductility * exact.YIELD, shear * (0.97 + 0.03 * ductility)
        return CapacitySource(curve=((0, 0), (exact.YIELD, shear), end))

    near, far = (exact.assess(curve=curve(end), **fields) for end in (14, 50))
    assert answer(far) == pytest.approx(answer(near), rel=1e-6)
    # The made-up spectra give 0.2 m at 20% of damping, and the search settles to 2%.
    assert far.capacity.bilinear.ultimate_displacement == pytest.approx(0.3, rel=0.02)
    assert far.oscillator.period == pytest.approx(1)


def test_a_record_past_the_idealisation_is_not_past_the_curve():
    result = exact.assess(added_damping=0.15, scatter=2)
    end = result.capacity.bilinear.ultimate_displacement
    assert end < result.direct.roof_displacement < result.capacity.end
    assert "records_beyond_curve" not in codes(result)


def test_a_building_that_stays_elastic_keeps_its_true_yield_point():
    result = assess(ONE, WEAK, hardening(40, slope=0), CapacityBrief(added_damping=0.05))
    # The reduction for 10% damping is 1.2.
    assert result.roof_displacement == pytest.approx(0.5 / (2 * math.pi) ** 2 / 1.2)
    assert result.capacity.bilinear.yield_displacement == pytest.approx(YIELD)


def test_a_curve_that_starts_slack_is_idealised_from_where_it_can_be():
    points = (0, 0), (0.2, 0.3), (0.4, 0.32), (0.45, 1), (10, 1)
    curve = CapacitySource(curve=[(d * YIELD, v * MASS) for d, v in points])
    assert assess(ONE, STRONG, curve).within_capacity


def test_a_given_end_is_kept_and_a_soft_elastic_branch_is_then_warned_of():
    result = assess(ONE, WEAK, hardening(40, ultimate_displacement=1.0))
    assert result.capacity.bilinear.ultimate_displacement == result.capacity.end == 1.0
    assert result.ductility < 1
    assert "poor_idealisation" in codes(result)


def test_a_stored_capacity_ends_where_its_idealisation_does():
    capacity = assess(ONE, STRONG, hardening(40)).capacity
    stored = to_json(replace(capacity, end_displacement=None))
    stored.pop("end_displacement", None)
    assert from_json(stored, type(capacity)).end == capacity.bilinear.ultimate_displacement
