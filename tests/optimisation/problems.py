"""Small buildings and short records, on which a whole search takes under a second."""

import functools

import numpy as np

from dashpot.engines import Shaking, time_history
from dashpot.model import Building, LayoutEntry, ShearFrame, Storey
from dashpot.motions import Channel
from dashpot.optimisation import OptimisationBrief, optimise
from dashpot.verification import Limits, summarise

STEP = 0.01
MASS, HEIGHT = 1e5, 3.0
EVERY_STOREY = (LayoutEntry(),)


@functools.cache
def shakings(count):
    """Six seconds of smoothed noise, up to 4 m/s²."""
    found = []
    for seed in range(count):
        noise = np.convolve(np.random.default_rng(seed).normal(size=600), np.hanning(15), "same")
        ground = noise * np.sin(np.linspace(0, np.pi, 600))
        found.append(Shaking(Channel(f"noise {seed}", STEP, 4 * ground / np.abs(ground).max())))
    return tuple(found)


def shear_building(stiffness=(6e7, 5e7, 4e7, 4e7), p_delta=False, **strength):
    return Building(
        storeys=(Storey(height=HEIGHT, mass=MASS),) * len(stiffness),
        frames=(ShearFrame(name="A", stiffness=stiffness, **strength),),
        p_delta=p_delta,
    )


def brief_of(limits, layout=EVERY_STOREY, exponent=0.5, **others):
    return OptimisationBrief(layout=layout, limits=Limits(**limits), exponent=exponent, **others)


def solve(building, brief, records=2):
    return optimise(building, brief, shakings(records), time_step=STEP)


def verify(building, dampers, brief, suite):
    """A verification from fresh runs, in which the search has no part."""
    runs = [time_history(building, dampers, s, engine="native", time_step=STEP) for s in suite]
    return summarise(building, dampers, damped=runs, limits=brief.limits, direction=brief.direction)
