"""Small buildings and short records for the engine's tests."""

import math

import numpy as np
import pytest

from dashpot.engines import Shaking
from dashpot.engines.running import ENGINES
from dashpot.model import Building, MomentFrame, Section, ShearFrame, Storey
from dashpot.motions import Channel

every_engine = pytest.mark.parametrize("engine", ENGINES)


def burst(peak=3.0, seed=1, seconds=2.0, dt=0.01):
    """Shaking from 0.5 to 6 Hz that swells and fades."""
    random = np.random.default_rng(seed)
    times = np.arange(0, seconds, dt)
    phases = 2 * np.pi * (np.outer(times, np.geomspace(0.5, 6, 12)) + random.random(12))
    wave = np.sin(phases).sum(axis=1) * np.sin(np.pi * times / seconds)
    return Channel("burst", dt, peak * wave / np.abs(wave).max())


def push(acceleration, seconds, dt=0.001):
    """A rectangular pulse, whose area is exact once its ends ramp over one sample."""
    return Shaking(Channel("push", dt, np.full(round(seconds / dt), acceleration)))


def oscillator(period, *, damping=0.0, mass=1e5, height=3.0, p_delta=False, **spring):
    frame = ShearFrame(name="A", stiffness=mass * (2 * math.pi / period) ** 2, **spring)
    storeys = (Storey(height=height, mass=mass),)
    return Building(storeys=storeys, frames=(frame,), damping=damping, p_delta=p_delta)


def steel_frame(name="A", **changes):
    fields = {
        "bays": (6.0, 4.5),
        "elastic_modulus": 210e9,
        "columns": Section.named("HE300B"),
        "beams": Section.named("IPE400"),
    }
    return MomentFrame(name=name, **fields | changes)


def plane(*frames, **changes):
    storeys = tuple(Storey(height=h, mass=m) for h, m in ((4.0, 5e4), (3.2, 4e4), (3.5, 3e4)))
    return Building(storeys=storeys, frames=frames, **changes)


def eccentric(yield_stress=None, **changes):
    """Moment and shear frames both ways, under mass centres that are not above one another."""
    storeys = tuple(
        Storey(height=height, mass=mass, mass_centre=centre, radius_of_gyration=radius)
        for height, mass, centre, radius in ((4.0, 9e4, (6, 4), 5.0), (3.2, 7e4, (4.5, 5.5), 4.0))
    )
    frames = (
        steel_frame("south", yield_stress=yield_stress),
        ShearFrame(name="north", position=9.0, stiffness=(3e7, 2e7)),
        steel_frame(
            "east", direction="y", position=10.5, yield_stress=yield_stress, shear_deformation=True
        ),
        ShearFrame(name="west", direction="y", position=-1.0, stiffness=9e6),
    )
    return Building(storeys=storeys, frames=frames, **changes)


def symmetric(count, frame):
    """Its x, y and torsional periods are all equal, mode for mode."""
    storey = Storey(height=3.5, mass=8e4, mass_centre=(0, 0), radius_of_gyration=5 * math.sqrt(2))
    frames = tuple(
        frame(name=f"{direction}{position}", direction=direction, position=position)
        for direction in "xy"
        for position in (-5.0, 5.0)
    )
    return Building(storeys=(storey,) * count, frames=frames)


def column(items, field):
    return np.array([getattr(item, field) for item in items])
