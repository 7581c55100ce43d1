"""What a verification says of the frames across the main shaking."""

from dataclasses import replace

import pytest

from dashpot.engines import Shaking, time_history
from dashpot.model import Building, Damper, ShearFrame, Storey
from dashpot.verification import Limits, summarise
from tests.engines.cases import burst

MASS, HEIGHT = 1e5, 4.0
STIFFNESS = {"x": 4e6, "y": 5e5}  # of each of two frames
BUILDING = Building(
    storeys=[Storey(height=HEIGHT, mass=MASS, mass_centre=(0, 0), radius_of_gyration=4)],
    frames=[
        ShearFrame(
            name=f"{direction}{position}", direction=direction, position=position, stiffness=k
        )
        for direction, k in STIFFNESS.items()
        for position in (-5, 5)
    ],
)


def dampers_along(directions):
    frames = [frame for frame in BUILDING.frames if frame.direction in directions]
    return [Damper(frame=frame.name, storey=1, coefficient=1e5) for frame in frames]


def runs(dampers, *across):
    """Along x at 3 m/s², one for each peak of a second component."""
    shakings = [Shaking(burst(3.0), "x", peak and burst(peak, seed=2)) for peak in across]
    return [time_history(BUILDING, dampers, shaking, engine="native") for shaking in shakings]


@pytest.mark.parametrize(
    ("damped", "across", "limit", "expected"),
    [
        ("x", [None], None, set()),
        ("x", [None], 0.02, {"frames_across_shaking"}),
        ("x", [0.9], 0.02, {"frames_across_shaking"}),
        ("x", [2.7], 0.02, set()),
        ("xy", [None], 0.02, {"dampers_across_shaking"}),
        ("xy", [0.9], None, {"dampers_across_shaking"}),
        ("xy", [2.7, 6.0], None, set()),
        ("xy", [3.0] * 4 + [None], None, {"dampers_across_shaking", "mixed_components"}),
    ],
)
def test_what_was_hardly_shaken_is_said_to_be_unproven(damped, across, limit, expected):
    dampers, limits = dampers_along(damped), Limits(drift_ratio=limit)
    result = summarise(BUILDING, dampers, damped=runs(dampers, *across), limits=limits)
    codes = {warning.code for warning in result.warnings}
    assert {code for code in codes if "across" in code or "components" in code} == expected


def test_a_second_component_brings_the_stability_of_its_own_direction():
    def messages(across):
        warnings = summarise(BUILDING, (), bare=runs((), across)).warnings
        return [warning.message for warning in warnings if warning.code == "p_delta_ignored"]

    assert messages(None) == []
    [message] = messages(3.0)
    assert f"is {MASS * 9.80665 / (2 * STIFFNESS['y'] * HEIGHT):.2f}," in message  # θ = P/(k·h)


@pytest.mark.parametrize(("across", "removed_across"), [(None, None), (3.0, pytest.approx(0))])
def test_each_frame_has_its_own_reduction(across, removed_across):
    dampers = dampers_along("x")
    result = summarise(BUILDING, dampers, damped=runs(dampers, across), bare=runs((), across))
    # The building is symmetric, so along x it is a plane one.
    plane = replace(BUILDING, frames=[ShearFrame(name="A", stiffness=2 * STIFFNESS["x"])])
    after, before = (
        time_history(plane, each, Shaking(burst(3.0)), engine="native").storeys[0].drift
        for each in ([Damper(storey=1, coefficient=2e5)], ())
    )
    removed = pytest.approx(1 - after / before, abs=0.002)  # their default steps differ
    expected = [removed, removed, removed_across, removed_across]
    assert [frame.drift_ratio for frame in result.reduction.frames] == expected
