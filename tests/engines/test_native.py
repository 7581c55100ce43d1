"""What is the native engine's own: its order, its symmetries, its retries and its cache."""

import math
import os
import shutil
import subprocess
import sys
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numba.core.caching import UserWideCacheLocator
from scipy.integrate import solve_ivp

import dashpot
from dashpot.engines import Shaking, time_history
from dashpot.engines._native import integrate, joints, kernel, transient
from dashpot.engines.problem import TransientModel
from dashpot.errors import InputError
from dashpot.model import Building, Damper, ShearFrame, Storey
from dashpot.motions import Channel
from tests.buildings import ten_storey_dampers, ten_storey_frame
from tests.engines.cases import burst, column, eccentric, oscillator, steel_frame


def native(*case, **options):
    return time_history(*case, engine="native", **options)


def figures(run):
    frames = [column(f.storeys, name) for f in run.frames for name in ("drift", "shear")]
    return np.concatenate([*frames, column(run.dampers, "force"), [run.base_shear]])


def test_the_error_falls_with_the_square_of_the_step():
    building, mass, omega = oscillator(0.6, damping=0.05), 1e5, 2 * math.pi / 0.6
    coefficient, brace = 4e5, 2e7
    damper = Damper(storey=1, coefficient=coefficient, stiffness=brace)
    shaking = Shaking(burst(dt=0.02))
    problems = [TransientModel(building, [damper], shaking, 0.02 / parts) for parts in (1, 2, 4)]
    times, ground = problems[0].times[:100], problems[0].ground[:100, 0]

    def rates(time, state):
        u, v, force = state
        push = np.interp(time, times, ground) + force / mass
        return v, -0.1 * omega * v - omega**2 * u - push, brace * (v - force / coefficient)

    exact = solve_ivp(rates, (0, times[-1]), [0, 0, 0], t_eval=times[1:], rtol=1e-10, atol=1e-12)
    errors = []
    for problem, parts in zip(problems, (1, 2, 4), strict=True):
        history = np.concatenate([stretch.displacements[:, 0] for stretch in integrate(problem)])
        errors.append(np.abs(history[parts - 1 :: parts][:99] - exact.y[0]).max())
    # The next term of the error is of the fourth order: a few percent at the longest step.
    assert np.log2(np.divide(errors[:-1], errors[1:])) == pytest.approx([2, 2], abs=0.05)


def twisting(exponent, stiffness):
    building = eccentric(1.2e8, p_delta=True)
    damper = {"coefficient": 1e5, "exponent": exponent, "stiffness": stiffness}
    return building, [
        Damper(frame="south", storey=1, bay=1, **damper),
        Damper(frame="east", storey=2, bay=2, placement="fixed_point", **damper),
        Damper(frame="west", storey=1, angle_deg=30, **damper),
        Damper(frame="north", storey=2, **damper),
    ]


def moved(building, centre, frame):
    storeys = [replace(s, mass_centre=centre(*s.mass_centre)) for s in building.storeys]
    return replace(building, storeys=storeys, frames=[frame(each) for each in building.frames])


@given(st.floats(0.1, 2), st.sampled_from([None, 3e7]), st.integers(0, 1000))
def test_turning_or_mirroring_a_building_changes_nothing(exponent, stiffness, seed):
    building, dampers = twisting(exponent, stiffness)
    along, across = burst(6.0, seed), burst(4.0, seed + 1)
    reverse = Channel("", across.dt, -across.accelerations)
    run = native(building, dampers, Shaking(along, "x", across))

    # By 90° anticlockwise, x becomes y and y becomes −x. A frame answers a reversed load alike.
    def turn(frame):
        if frame.direction == "x":
            return replace(frame, direction="y", position=-frame.position)
        return replace(frame, direction="x")

    def mirror(frame):
        return replace(frame, position=-frame.position) if frame.direction == "x" else frame

    turned = native(
        moved(building, lambda x, y: (-y, x), turn), dampers, Shaking(along, "y", reverse)
    )
    mirrored = native(
        moved(building, lambda x, y: (x, -y), mirror), dampers, Shaking(along, "x", reverse)
    )
    # Only rounding differs, but that may end a step's sweeps one earlier.
    assert figures(turned) == pytest.approx(figures(run), rel=1e-4)
    assert figures(mirrored) == pytest.approx(figures(run), rel=1e-4)


def test_a_tall_frames_way_through_its_joints_gives_the_same_run(monkeypatch):
    case = *twisting(0.3, 3e7), Shaking(burst(8.0), "x", burst(8.0, seed=2))
    dense = native(*case)
    monkeypatch.setattr(joints, "_LARGE", 1)
    banded = native(*case)
    assert dense.plastic_rotation > 0
    assert figures(banded) == pytest.approx(figures(dense), rel=1e-6)  # rounding alone
    for name in ("axial", "moment", "plastic_rotation"):
        assert column(banded.members, name) == pytest.approx(column(dense.members, name), rel=1e-6)


def test_dampers_too_strong_to_slip_carry_the_floors_inertia():
    """Stuck from the ground to the roof, each holds all the mass above it, as a rigid body."""
    count, mass = 30, 1e5
    frame = ShearFrame(name="A", stiffness=2e8)
    building = Building(storeys=(Storey(height=3, mass=mass),) * count, frames=(frame,))
    dampers = [Damper(storey=n + 1, coefficient=1e8, exponent=0.15) for n in range(count)]
    run = native(building, dampers, Shaking(burst(2.0)))
    assert run.retried_steps == 0
    expected = 2.0 * mass * np.arange(count, 0, -1)
    assert column(run.dampers, "force") == pytest.approx(expected, rel=0.005)
    assert column(run.storeys, "acceleration") == pytest.approx(2.0, rel=0.01)


def test_a_step_that_fails_is_retried_in_parts_and_otherwise_reported(monkeypatch):
    case = ten_storey_frame(), ten_storey_dampers(), Shaking(burst(30.0))
    undisturbed = native(*case)
    monkeypatch.setattr(transient, "_MAX_SWEEPS", 7)
    retried = native(*case)
    assert (retried.status, undisturbed.retried_steps) == ("completed", 0)
    assert retried.retried_steps > 0
    assert figures(retried) == pytest.approx(figures(undisturbed), rel=0.01)  # the step's own 1%

    monkeypatch.setattr(transient, "_MAX_SWEEPS", 1)
    failed = native(*case)
    assert (failed.status, failed.storeys) == ("not_converged", ())
    assert failed.time_reached < 2


def test_a_building_too_large_for_its_memory_is_refused():
    frames = [steel_frame(name, bays=(6.0,) * 30, yield_stress=3e8) for name in "ABC"]
    building = Building(storeys=(Storey(height=3, mass=1e5),) * 150, frames=frames)
    with pytest.raises(InputError, match=r"/engine: .* opensees"):
        native(building, (), Shaking(burst()))


SMALL_KERNEL = """
from dashpot.engines._native.compiling import entry_point
from dashpot.engines._native.kernel import advance

small = entry_point(lambda x: x + 1)
small(1)
for each in (advance, small):
    print(len(each.stats.cache_hits), each.stats.cache_path)
"""


def test_an_install_that_cannot_be_written_to_is_cached_elsewhere(tmp_path):
    """A file in the place of ``__pycache__`` stops even root from writing there.

    The kernel is slow to compile, so its cache is moved in, and a small function fills its own.
    """
    copy = tmp_path / "site" / "dashpot"
    shutil.copytree(
        Path(dashpot.__file__).parent, copy, ignore=shutil.ignore_patterns("__pycache__")
    )
    folder = copy / "engines" / "_native"
    (folder / "__pycache__").touch()
    script = folder / "small"  # not *.py, which would change the kernel's key
    script.write_text(SMALL_KERNEL)
    cache = tmp_path / "numba" / UserWideCacheLocator.get_suitable_cache_subpath(script)
    shutil.copytree(kernel.advance.stats.cache_path, cache)
    environment = os.environ | {"PYTHONPATH": str(copy.parent), "XDG_CACHE_HOME": str(tmp_path)}
    environment.pop("NUMBA_CACHE_DIR", None)
    for hits in (0, 1):
        printed = subprocess.check_output(
            [sys.executable, "-P", script], env=environment, text=True
        )
        assert printed.splitlines() == [f"1 {cache}", f"{hits} {cache}"]
