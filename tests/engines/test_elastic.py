"""Every reported field of an elastic building, against scipy on the condensed model."""

from functools import partial

import pytest

from dashpot.engines import Shaking, time_history
from dashpot.model import Damper, RayleighDamping, ShearFrame
from tests.engines.cases import (
    burst,
    column,
    eccentric,
    every_engine,
    oscillator,
    plane,
    steel_frame,
    symmetric,
)
from tests.engines.exact import Exact

RAYLEIGH = RayleighDamping(ratio=0.03, modes=(1, 3))
SHEAR = ShearFrame(name="B", stiffness=(4e7, 3e7, 2e7))


def every_mounting(frame, top):
    damper = partial(Damper, frame=frame, coefficient=1.5e5)
    return (
        damper(storey=1, bay=1, count=2),
        damper(storey=2, bay=2, stiffness=2e7, count=3),
        damper(storey=top, bay=1),
        damper(storey=2, bay=1, placement="fixed_point", stiffness=1e7),
        damper(storey=top, angle_deg=40, count=2, stiffness=5e6),
        damper(storey=top, angle_deg=25, placement="fixed_point"),
        damper(storey=1),
    )


TWISTING = (
    *every_mounting("south", 2),
    *every_mounting("east", 2),
    Damper(frame="west", storey=2, coefficient=2e5, angle_deg=30),
)
LINEAR = {
    "one storey, undamped": (oscillator(0.7), (), Shaking(burst())),
    "shear frame": (plane(SHEAR), (Damper(storey=2, coefficient=5e5),), Shaking(burst())),
    "every mounting": (
        plane(steel_frame(), p_delta=True, damping=RAYLEIGH),
        every_mounting("A", 3),
        Shaking(burst()),
    ),
    "along y, deforming in shear": (
        plane(steel_frame(direction="y", position=3.0, shear_deformation=True)),
        every_mounting("A", 3),
        Shaking(burst()),
    ),
    "hinges that stay shut, beside a shear frame": (
        plane(SHEAR, steel_frame(yield_stress=2e9, hardening=0.02), damping=0.0),
        every_mounting("A", 3),
        Shaking(burst()),
    ),
    "3D, bare": (eccentric(), (), Shaking(burst())),
    "3D, two components": (
        eccentric(p_delta=True, damping=RAYLEIGH),
        TWISTING,
        Shaking(burst(), "x", burst(2.0, seed=2, seconds=2.5)),
    ),
    "3D, along y, hinges that stay shut": (
        eccentric(2e9, p_delta=True),
        TWISTING,
        Shaking(burst(), "y"),
    ),
    **{
        f"repeated periods, {count} storeys of {kind} frames": (
            symmetric(count, frame),
            (Damper(frame="x5.0", storey=1, coefficient=1e6),),
            Shaking(burst(), "x", burst(seed=3)),
        )
        for count, kind, frame in (
            (1, "shear", partial(ShearFrame, stiffness=1e7)),
            (6, "shear", partial(ShearFrame, stiffness=1e8)),
            (2, "moment", partial(steel_frame, bays=(6.0,))),
        )
    },
}


def assert_fields(items, expected, tolerance, fields=None):
    for field in fields or expected:
        # A figure under a twentieth of the largest of its kind is held to that twentieth.
        floor = tolerance * expected[field].max() / 20
        assert column(items, field) == pytest.approx(expected[field], tolerance, floor), field


@every_engine
@pytest.mark.parametrize("case", LINEAR)
def test_linear_building(engine, case):
    building, dampers, shaking = LINEAR[case]
    run = time_history(building, dampers, shaking, time_step=0.002, engine=engine)
    exact = Exact(building, dampers, shaking, run)
    assert (run.status, run.failure, run.retried_steps) == ("completed", None, 0)
    # At 6 Hz this step lengthens a period by 0.05%, which a few cycles multiply.
    tolerance = 0.004
    assert_fields(run.storeys, exact.storeys(), tolerance)
    for index, frame in enumerate(run.frames):
        assert frame.name == building.frames[index].name
        assert_fields(frame.storeys, exact.storeys(index), tolerance)
        assert column(frame.storeys, "residual_drift").max() < 1e-6 * run.storeys[0].drift
    assert run.base_shear == pytest.approx(exact.base_shear(), tolerance)
    if dampers:
        assert_fields(run.dampers, exact.dampers(), tolerance)
    if exact.structure.mesh.members:
        assert_fields(run.members, exact.members(), tolerance)


@every_engine
@pytest.mark.parametrize(
    ("exponent", "stiffness", "peak", "mounting"),
    [
        (0.03, None, 4.0, {"bay": 1}),
        (0.1, None, 4.0, {"bay": 1}),
        (0.15, None, 1.0, {"bay": 1}),  # the dampers hardly slide
        (0.15, None, 4.0, {"angle_deg": 35, "count": 2}),
        (0.15, 1e12, 4.0, {"bay": 2}),
        (0.3, 3e7, 4.0, {"angle_deg": 35, "count": 2}),
        (0.6, None, 4.0, {"bay": 1}),
        (1.0, 1e18, 4.0, {"bay": 1}),
        (1.5, 3e7, 4.0, {"bay": 1}),
        (2.0, None, 4.0, {"bay": 1}),
        (2.0, 1e12, 4.0, {"bay": 1}),
    ],
)
def test_power_law_dampers(engine, exponent, stiffness, peak, mounting):
    building, shaking = plane(steel_frame()), Shaking(burst(peak))
    coefficient = 6e4 / 0.1**exponent
    dampers = [
        Damper(
            storey=n, coefficient=coefficient, exponent=exponent, stiffness=stiffness, **mounting
        )
        for n in (1, 2, 3)
    ]
    run = time_history(building, dampers, shaking, engine=engine)
    exact = Exact(building, dampers, shaking, run)
    # The bound that the manual gives for a rigid brace, at the default step.
    assert_fields(run.storeys, exact.storeys(), 0.005, ["displacement", "drift", "shear"])
    assert_fields(run.dampers, exact.dampers(), 0.005, ["force", "stroke", "energy"])
    assert run.base_shear == pytest.approx(exact.base_shear(), 0.005)
    assert column(run.storeys, "residual_drift").max() < 1e-4 * run.storeys[0].drift
