"""Modal analysis against closed forms. Default tolerances leave room for rounding alone."""

import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from dashpot.errors import InputError
from dashpot.modal import Amplitude, ModalBrief, linearise, modal_analysis
from dashpot.model import Damper
from tests.buildings import ten_storey_dampers, ten_storey_frame, three_storey_frame
from tests.modal.cases import MASS, STIFFNESS, box, uniform

OMEGA = math.sqrt(STIFFNESS / MASS)


def analyse(building, dampers=(), **brief):
    return modal_analysis(building, ModalBrief(dampers=dampers, **brief))


def codes(result):
    return {warning.code for warning in result.warnings}


def every_storey(**damper):
    return [Damper(storey=storey, **damper) for storey in range(1, 6)]


@pytest.mark.parametrize("brace", [None, 1e14])
def test_stiffness_proportional_damping_is_half_beta_omega_even_when_overdamped(brace):
    result = analyse(uniform(), every_storey(coefficient=6e6, stiffness=brace))
    expected = [0.03 * mode.circular_frequency for mode in result.modes]
    # The brace is a million times stiffer than a storey.
    assert [m.damping_ratio for m in result.complex_modes] == pytest.approx(expected, rel=1e-4)
    assert [m.overdamped for m in result.complex_modes] == [False, False, True, True, True]
    assert len(result.relaxation_roots) == (5 if brace else 0)
    assert result.non_classical.coupling == pytest.approx(0, abs=1e-9)
    assert codes(result) == {"overdamped_modes"}


@pytest.mark.parametrize(("ratio", "overdamped"), [(0.2, False), (1.5, True), (50, False)])
def test_a_braced_oscillator_has_the_roots_of_its_cubic(ratio, overdamped):
    c, brace = 2 * ratio * MASS * OMEGA, 100 * STIFFNESS
    roots = np.roots([MASS * c / brace, MASS, c + STIFFNESS * c / brace, STIFFNESS])
    result = analyse(uniform(1), [Damper(storey=1, coefficient=c, stiffness=brace)])
    (mode,), (relaxation,) = result.complex_modes, result.relaxation_roots
    real = np.sort(-roots[roots.imag == 0].real)
    assert mode.overdamped == overdamped
    assert relaxation.decay_rate == pytest.approx(real[-1])
    assert mode.decay_rates == pytest.approx(
        real[:2] if overdamped else -roots[roots.imag > 0].real
    )


@given(st.lists(st.tuples(st.integers(1, 4), st.floats(4, 9), st.floats(7, 11)), max_size=6))
def test_the_modes_and_relaxation_roots_sum_to_the_trace(devices):
    """Each brace adds kb/c to the sum of the decay rates, and the frame adds nothing."""
    distinct = {storey: (10**c, 10**k) for storey, c, k in devices}
    dampers = [Damper(storey=s, coefficient=c, stiffness=k) for s, (c, k) in distinct.items()]
    result = analyse(uniform(4), dampers)
    rates = [2 * mode.damping_ratio * mode.circular_frequency for mode in result.complex_modes]
    rates += [root.decay_rate for root in result.relaxation_roots]
    assert len(result.relaxation_roots) == len(dampers)
    assert sum(rates) == pytest.approx(sum(k / c for c, k in distinct.values()), abs=1e-8)


@pytest.mark.parametrize(
    "building", [three_storey_frame(p_delta=True), box(centre=(1.0, 2.0))], ids=["p_delta", "3d"]
)
def test_the_modal_shape_gives_every_oscillator_the_exact_frequency(building):
    result = analyse(building, shape="modal")
    for name in ("translational", "rotational", "rayleigh"):
        assert getattr(result.generalised, name).frequency_error == pytest.approx(0, abs=1e-9)
    roof = len(building.storeys) - 1
    assert sum(m.participation_factor * m.shape[roof] for m in result.modes) == pytest.approx(1)
    assert result.modes[-1].cumulative_mass_ratio == pytest.approx(1)


def test_a_symmetric_3d_building_answers_as_its_plane_model():
    plane = analyse(uniform(), [Damper(storey=3, coefficient=4e6)], shape=(1, 2, 3, 3.5, 4))
    halves = [Damper(frame=frame, storey=3, coefficient=2e6) for frame in ("x1", "x2")]
    solid = analyse(box(), halves, shape=(1, 2, 3, 3.5, 4))
    assert vars(solid.generalised.rotational) == pytest.approx(vars(plane.generalised.rotational))
    assert vars(solid.non_classical) == pytest.approx(vars(plane.non_classical))
    across = analyse(box(), halves, direction="y")
    assert across.generalised.exact.added_damping == 0
    assert across.closed_forms.total_coefficient is None


def test_one_large_damper_is_far_from_classical():
    result = analyse(uniform(), [Damper(storey=3, coefficient=3e7)])
    assert {"non_classical_damping", "closed_forms_unreliable"} <= codes(result)
    assert result.non_classical.coupling == pytest.approx(1)  # its damping matrix has rank one


def test_a_shape_with_no_base_shear_has_no_translational_oscillator():
    result = analyse(uniform(), shape=(0, 1, 2, 3, 4))
    assert result.generalised.translational.circular_frequency is None
    assert "closed_forms_unreliable" in codes(result)


@pytest.mark.parametrize("exponent", [0.15, 0.5, 1.8])
@pytest.mark.parametrize("brace", [None, 5e7])
def test_a_linearised_damper_dissipates_the_same_energy(exponent, brace):
    damper = Damper(storey=1, coefficient=4e5, exponent=exponent, stiffness=brace)
    result = analyse(uniform(1), [damper], amplitude=Amplitude(roof_displacement=0.02))
    (cycle,), (linear,) = result.linearisation, result.dampers
    speed = OMEGA * cycle.dashpot_stroke * np.abs(np.cos(np.linspace(0, np.pi, 20001)[1:]))
    power = np.mean(4e5 * speed ** (1 + exponent))
    assert linear.coefficient * np.mean(speed**2) == pytest.approx(power)
    lag = OMEGA * linear.coefficient / (brace or math.inf)
    assert cycle.dashpot_stroke == pytest.approx(0.02 / math.hypot(1, lag))
    for same in (Amplitude(stroke=(0.02,)), Amplitude(velocity=0.02 * OMEGA)):
        (other,) = linearise(uniform(1), [damper], same)
        assert other.coefficient == pytest.approx(linear.coefficient)


def test_the_returned_dampers_reproduce_the_analysis():
    amplitude = Amplitude(roof_displacement=0.3)
    result = analyse(ten_storey_frame(), ten_storey_dampers(), amplitude=amplitude)
    assert "dampers_linearised" in codes(result)
    assert analyse(ten_storey_frame(), result.dampers).complex_modes == result.complex_modes


def test_the_2012_sizes_give_the_damping_that_they_state():
    building = three_storey_frame(damping=0.0)
    forms = analyse(building, added_damping=0.01).closed_forms
    assert forms.fixed_point.added_damping == pytest.approx(0.01)  # Eq. 4.3 is exact
    for placement in ("inter_storey", "fixed_point"):
        sizing = getattr(forms, placement)
        dampers = [
            Damper(storey=storey, coefficient=size, placement=placement)
            for storey, size in enumerate(sizing.storeys, start=1)
        ]
        # Coupling between modes is of second order in so little damping.
        found = analyse(building, dampers).complex_modes[0].damping_ratio
        assert found == pytest.approx(sizing.added_damping, rel=1e-3)
    assert analyse(uniform()).closed_forms.period_ratio == pytest.approx(1)


def test_too_many_roots_are_refused():
    dampers = [Damper(frame="x1", storey=1, coefficient=1e6, stiffness=1e8)] * 601
    with pytest.raises(InputError, match="limit is 600"):
        analyse(box(150), dampers)
