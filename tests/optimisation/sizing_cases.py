"""A three-storey building that is quick enough to enumerate, run without the search's help."""

import functools

import numpy as np

from dashpot.engines import Shaking, time_history
from dashpot.model import Building, Damper, LayoutEntry, ShearFrame, Storey
from dashpot.motions import Channel
from dashpot.optimisation import Margins, OptimisationBrief, optimise
from dashpot.verification import Limits

EXPONENT, BRACE, DRIFT, STEP = 0.5, 4e8, 0.005, 0.02
BUILDING = Building(
    storeys=(Storey(height=3.0, mass=1e5),) * 3,
    frames=(ShearFrame(name="A", stiffness=(6e7, 4.5e7, 2.5e7)),),
)
_TIMES = np.arange(0, 3, STEP)
SHAKING = Shaking(
    Channel(
        "waves", STEP, np.sin(np.pi * _TIMES / 3) * (2 * np.sin(10 * _TIMES) + np.sin(24 * _TIMES))
    )
)


def brief(**changes):
    given = {
        "layout": (LayoutEntry(stiffness=BRACE),),
        "limits": Limits(drift_ratio=DRIFT),
        "exponent": EXPONENT,
    }
    return OptimisationBrief(**given | changes)


@functools.cache
def optimum(**changes):
    return optimise(BUILDING, brief(**changes), [SHAKING], time_step=STEP)


def run(dampers):
    return time_history(BUILDING, dampers, SHAKING, engine="native", time_step=STEP)


def drift(response):
    return max(storey.drift_ratio for storey in response.storeys)


@functools.cache
def passing(coefficients, limit=DRIFT):
    """The devices' peaks, or None outside the limit less the search's margin."""
    response = run(
        [
            Damper(storey=storey, coefficient=coefficient, exponent=EXPONENT, stiffness=BRACE)
            for storey, coefficient in enumerate(coefficients, start=1)
            if coefficient
        ]
    )
    return response.dampers if drift(response) <= (1 - Margins().drift_ratio) * limit else None
