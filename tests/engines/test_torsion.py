"""A twisting building, frame by frame, against matrices that share nothing with the model's.

Their degrees of freedom are at the origin of the plan, not at the mass centres. So the mass matrix
is coupled, and a wrong sign of a lever cannot be on both sides of the comparison.
"""

import functools
from dataclasses import replace

import numpy as np
import pytest
from scipy import linalg, signal

from dashpot.engines import Shaking, run_with_histories, time_history
from dashpot.model import Building, Damper, ShearFrame, Storey
from tests.engines.cases import burst, column, every_engine

FLOORS = ((9e4, 6.0, 4.0, 5.0), (7e4, 4.5, 5.5, 4.0))  # mass, x, y, radius of gyration
FRAMES = {  # direction, position, each storey's stiffness
    "south": ("x", 0.0, (3e7, 2.5e7)),
    "north": ("x", 9.0, (1.5e7, 1e7)),
    "west": ("y", -1.0, (9e6, 8e6)),
    "east": ("y", 10.5, (3e7, 2e7)),
}
DAMPERS = (
    Damper(frame="north", storey=1, coefficient=3e5),
    Damper(frame="south", storey=2, coefficient=1e5, count=2, angle_deg=35, stiffness=4e6),
    Damper(frame="west", storey=1, coefficient=2e5, stiffness=6e6),
    Damper(frame="west", storey=2, coefficient=2e5, angle_deg=30),
)
BUILDING = Building(
    storeys=[
        Storey(height=3.5, mass=mass, mass_centre=(x, y), radius_of_gyration=radius)
        for mass, x, y, radius in FLOORS
    ],
    frames=[
        ShearFrame(name=name, direction=direction, position=position, stiffness=stiffness)
        for name, (direction, position, stiffness) in FRAMES.items()
    ],
    damping=0.03,
)
DRIFT = np.array([[1, 0], [-1, 1]])
FIRST, SECOND = burst(), burst(2.0, seed=2)
SHAKINGS = {
    "x": Shaking(FIRST, "x"),
    "y": Shaking(FIRST, "y"),
    "x, and y across": Shaking(FIRST, "x", SECOND),
    "y, and x across": Shaking(FIRST, "y", SECOND),
}


def line(frame):
    """A point (x, y) of a floor that moves by (u, v, θ) at the origin goes (u − θy, v + θx)."""
    direction, position, _ = FRAMES[frame]
    return np.kron(np.eye(2), [1, 0, -position] if direction == "x" else [0, 1, position])


def matrices():
    mass = linalg.block_diag(
        *(
            m * np.array([[1, 0, -y], [0, 1, x], [-y, x, r**2 + x**2 + y**2]])
            for m, x, y, r in FLOORS
        )
    )
    stiffness = sum(
        (DRIFT @ line(name)).T @ np.diag(k) @ DRIFT @ line(name) for name, (*_, k) in FRAMES.items()
    )
    damping = 2 * 0.03 * mass @ linalg.sqrtm(np.linalg.solve(mass, stiffness)).real
    return mass, damping, stiffness


@functools.cache
def exact(case):
    """Displacements, absolute accelerations and damper forces, by the matrix exponential.

    The state is six displacements, six velocities, and the force of each damper on a soft brace.
    """
    mass, damping, stiffness = matrices()
    sway, speed, held = np.split(np.eye(14), [6, 12])
    resisting, forces, force_rates = stiffness @ sway + damping @ speed, [], []
    for damper in DAMPERS:
        stroke = np.cos(np.radians(damper.angle_deg or 0)) * DRIFT[damper.storey - 1]
        stroke = stroke @ line(damper.frame)
        force = damper.coefficient * stroke @ speed
        if damper.stiffness:
            force = held[len(force_rates)]
            force_rates.append(damper.stiffness * (stroke @ speed - force / damper.coefficient))
        forces.append(force)
        resisting += damper.count * np.outer(stroke, force)
    absolute = -np.linalg.solve(mass, resisting)
    loading = -speed.T @ np.tile(np.eye(3, 2), (2, 1))

    shaking, times = SHAKINGS[case], np.arange(0, 4, 0.001)
    ground = [
        np.interp(times, 0.01 * np.arange(len(each.accelerations) + 1), [*each.accelerations, 0])
        if each
        else 0 * times
        for each in (shaking.channel, shaking.orthogonal)
    ]
    ground = np.transpose(ground if shaking.direction == "x" else ground[::-1])
    system = np.vstack([speed, absolute, *force_rates]), loading, np.eye(14), 0 * loading
    states = signal.lsim(system, ground, times)[2].T
    return sway @ states, absolute @ states, np.array(forces) @ states


def peak(history):
    return np.abs(history).max(axis=1)


@every_engine
@pytest.mark.parametrize("case", SHAKINGS)
def test_every_frame_matches_exact_integration(engine, case):
    run = time_history(BUILDING, DAMPERS, SHAKINGS[case], engine=engine, time_step=0.001)
    displacements, accelerations, forces = exact(case)
    # At 6 Hz this step lengthens a period by 0.012%, which a few cycles multiply.
    close = functools.partial(pytest.approx, rel=0.002)
    assert [frame.name for frame in run.frames] == list(FRAMES)
    for frame in run.frames:
        along = line(frame.name)
        assert column(frame.storeys, "drift") == close(peak(DRIFT @ along @ displacements))
        assert column(frame.storeys, "acceleration") == close(peak(along @ accelerations))
    assert column(run.dampers, "force") == close(peak(forces))


@every_engine
def test_each_frames_residual_drift_is_where_it_comes_to_rest(engine):
    frames = [
        replace(f, yield_shear=0.01 * f.stiffness[0], hardening=0.02) for f in BUILDING.frames
    ]
    building = replace(BUILDING, frames=frames, damping=0.3)  # so that the swing dies away
    shaking = Shaking(burst(12.0), "y", burst(12.0, seed=2))
    run, histories = run_with_histories(building, DAMPERS, shaking, engine=engine)
    (u, v, turn), (_, x, y, _) = histories.displacements[-1], np.transpose(FLOORS)
    at_origin = np.column_stack([u + turn * y, v - turn * x, turn]).ravel()
    for frame in run.frames:
        resting = np.abs(DRIFT @ line(frame.name) @ at_origin)
        assert resting[0] > 1e-3
        # Two seconds at 30% damping leave under a thousandth of a 30 mm swing.
        assert column(frame.storeys, "residual_drift") == pytest.approx(resting, abs=3e-5)


def test_a_collapse_names_the_frame():
    shaking = SHAKINGS["y"]
    displacements = exact("y")[0]
    drifts = {name: peak(DRIFT @ line(name) @ displacements).max() for name in FRAMES}
    assert max(drifts, key=drifts.get) == "west"
    scale = 1.02 * 0.01 * 3.5 / drifts["west"]
    strong = replace(shaking, channel=burst(3.0 * scale))
    run = time_history(BUILDING, DAMPERS, strong, engine="native", collapse_drift_ratio=0.01)
    assert run.failure == "Storey 1 of frame west passed a drift ratio of 0.01."
