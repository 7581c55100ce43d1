"""Suite statistics and checks, on runs whose figures are chosen so the answers can be read off."""

from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from dashpot.engines import DamperResponse, EnergyBalance, FrameResponse, Run, StoreyResponse
from dashpot.errors import InputError
from dashpot.model import Building, Damper, DamperPrediction, ShearFrame, Storey
from dashpot.verification import Limits, summarise

BUILDING = Building(
    storeys=(Storey(height=4.0, mass=1e5),), frames=(ShearFrame(name="A", stiffness=4e6),)
)
DAMPERS = (Damper(storey=1, coefficient=1e5, predicted=DamperPrediction(force=3e4)),)


def run(drift, *, frame_drift=None, damped=True, shear=None):
    def storeys(value):
        return (
            StoreyResponse(
                storey=1,
                displacement=value,
                drift=value,
                drift_ratio=value / 4,
                residual_drift=value / 10,
                velocity=6 * value,
                acceleration=40 * value,
                shear=shear or 4e6 * value,
            ),
        )

    damper = DamperResponse(force=1e6 * drift, stroke=drift, velocity=6 * drift, energy=1.0)
    return Run(
        record="r",
        engine="opensees",
        status="completed",
        time_reached=30.0,
        time_step=0.001,
        retried_steps=0,
        solve_seconds=1.0,
        storeys=storeys(drift),
        frames=(FrameResponse(name="A", direction="x", storeys=storeys(frame_drift or drift)),),
        dampers=(damper,) if damped else (),
        base_shear=5e6 * drift,
        members=(),
    )


def failed(status):
    empty = {"storeys": (), "frames": (), "dampers": (), "base_shear": None, "members": None}
    return replace(run(0.01), status=status, time_reached=7.25, failure="Why.", **empty)


def check(verification, name):
    [found] = [each for each in verification.checks if each.name == name]
    return found


def codes(verification):
    return {warning.code for warning in verification.warnings}


@pytest.mark.parametrize(("count", "governing", "passed"), [(6, "max", False), (7, "mean", True)])
def test_the_mean_governs_from_seven_records(count, governing, passed):
    runs = [run(0.08)] + [run(0.02)] * (count - 1)
    result = summarise(BUILDING, DAMPERS, damped=runs, limits=Limits(drift_ratio=0.01))
    assert (result.governing, result.passed) == (governing, passed)


def test_a_mean_of_few_records_is_allowed_with_a_warning():
    runs = [run(0.06), run(0.01)]
    limits = Limits(drift_ratio=0.01)
    result = summarise(BUILDING, DAMPERS, damped=runs, limits=limits, governing="mean")
    assert result.passed
    assert "mean_of_few_records" in codes(result)


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("drift_ratio", 0.015),
        ("residual_drift_ratio", 0.0015),
        ("acceleration", 2.4),
        ("damper_force", 4e4),
        ("damper_stroke", 0.04),
    ],
)
def test_each_limit_finds_the_worst_frame_or_device(name, value):
    runs = [run(0.04, frame_drift=0.06)]
    for margin, passed in ((1.001, True), (0.999, False)):
        result = summarise(BUILDING, DAMPERS, damped=runs, limits=Limits(**{name: value * margin}))
        assert check(result, name).value == pytest.approx(value)
        assert result.passed is check(result, name).passed is passed


@pytest.mark.parametrize("status", ["collapsed", "not_converged"])
def test_a_failed_run_is_never_averaged_and_fails_the_checks(status):
    runs = [run(0.01)] * 7 + [failed(status)]
    bare = [run(0.02, damped=False)] * 8
    result = summarise(BUILDING, DAMPERS, damped=runs, bare=bare, limits=Limits(drift_ratio=0.1))
    assert result.damped.mean is result.damped.max is result.predictions is result.reduction is None
    assert not result.passed
    assert not check(result, "drift_ratio").passed
    assert "record 8, stopped at 7.250 s" in check(result, "damped_runs").message


def test_a_failed_bare_run_fails_its_own_check_but_not_the_design():
    limits = Limits(drift_ratio=0.01)
    result = summarise(
        BUILDING, DAMPERS, damped=[run(0.01)], bare=[failed("collapsed")], limits=limits
    )
    assert [each.name for each in result.checks if not each.passed] == ["bare_runs"]
    assert result.passed
    assert result.reduction is None


def test_errors_and_reductions_are_of_the_means():
    bare = [run(0.06, damped=False), run(0.10, damped=False)]
    result = summarise(BUILDING, DAMPERS, damped=[run(0.03), run(0.05)], bare=bare)
    assert result.predictions.dampers[0].force.error == pytest.approx(30 / 40 - 1)
    assert result.predictions.dampers[0].stroke is None
    assert result.reduction.roof_displacement == pytest.approx(0.5)
    assert "force_underpredicted" in codes(result)


def test_p_delta_warns_by_the_stability_coefficient():
    # θ = 981 kN × 1% / V passes 0.1 below V = 98 kN.
    for shear, warned in ((100e3, False), (96e3, True)):
        result = summarise(BUILDING, DAMPERS, damped=[run(0.04, shear=shear)])
        assert ("p_delta_ignored" in codes(result)) is warned


def test_a_rigid_damper_that_hardly_moves_warns():
    braced = [replace(DAMPERS[0], stiffness=1e8)]
    for dampers, drift, warned in (
        (DAMPERS, 1e-4, True),
        (DAMPERS, 1e-3, False),
        (braced, 1e-4, False),
    ):
        result = summarise(BUILDING, dampers, damped=[run(drift)])
        assert ("damper_locked" in codes(result)) is warned


def test_a_coarse_step_warns():
    coarse = replace(run(0.02), time_step=0.02)
    assert "coarse_time_step" in codes(summarise(BUILDING, DAMPERS, damped=[coarse]))
    assert "coarse_time_step" not in codes(summarise(BUILDING, DAMPERS, damped=[run(0.02)]))


def test_a_damper_limit_needs_dampers():
    with pytest.raises(InputError, match="/limits/damper_force"):
        summarise(BUILDING, (), bare=[run(0.02, damped=False)], limits=Limits(damper_force=1e5))


@given(st.lists(st.floats(0.001, 0.3), min_size=1, max_size=12))
def test_mean_and_max_are_taken_figure_by_figure(drifts):
    case = summarise(BUILDING, DAMPERS, damped=[run(drift) for drift in drifts]).damped
    assert case.max.frames[0].storeys[0].drift == max(drifts)
    assert case.mean.dampers[0].stroke == pytest.approx(sum(drifts) / len(drifts))
    assert case.mean.storeys[0].storey == 1


def compared(second, **limits):
    runs = [run(0.02), run(0.04)]
    result = summarise(
        BUILDING, DAMPERS, damped=runs, second_damped=second, limits=Limits(**limits)
    )
    return check(result, "engine_disagreement")


def test_the_largest_disagreement_is_found_and_held_to_its_limit():
    second = [run(0.0201), run(0.04, frame_drift=0.0392)]
    found = compared(second)
    assert (found.passed, found.value, found.limit) == (False, pytest.approx(0.02), 0.01)
    assert (found.case, found.record, found.frame, found.storey) == ("damped", 1, "A", 1)
    assert compared(second, engine_disagreement=0.03).passed
    assert compared([run(0.021, frame_drift=0.02), run(0.04)]).damper == 0


def test_engines_that_end_differently_disagree():
    found = compared([run(0.02), failed("collapsed")])
    assert (found.passed, found.record, found.value) == (False, 1, None)


def test_an_idle_damper_raises_no_alarm():
    first, second = (
        replace(run(0.02), dampers=(DamperResponse(force=f, stroke=0.0, velocity=0.0, energy=0.0),))
        for f in (1e-9, 1e-3)
    )
    assert summarise(BUILDING, DAMPERS, damped=[first], second_damped=[second]).passed


@pytest.mark.parametrize(("error", "warned"), [(0.009, False), (0.011, True)])
def test_an_open_energy_balance_warns(error, warned):
    terms = dict.fromkeys(EnergyBalance.__annotations__, 1.0) | {"closure_error": error}
    result = summarise(
        BUILDING, DAMPERS, damped=[replace(run(0.02), energy=EnergyBalance(**terms))]
    )
    assert ("energy_not_balanced" in codes(result)) == warned
