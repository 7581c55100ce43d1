"""One run, on the engine that was asked for."""

import importlib
import time
from collections.abc import Callable, Generator, Sequence
from contextlib import closing

import numpy as np

from dashpot._ranges import Range, check_choice
from dashpot.engines._peaks import Peaks
from dashpot.engines._problem import Problem, Shaking, Stretch
from dashpot.engines._response import Run, Status
from dashpot.model import Building, Damper

Engine = Callable[[Problem], Generator[Stretch, None, None]]

ENGINES = ("opensees",)
COLLAPSE = Range(0.01, 1, fraction=True)
DEFAULT_COLLAPSE = 0.1


def load_engine(name: str) -> Engine:
    """Raises EngineUnavailableError where the engine cannot run."""
    check_choice(name, ENGINES, "engine")
    engine: Engine = importlib.import_module(f"dashpot.engines._{name}").integrate
    return engine


def time_history(
    building: Building,
    dampers: Sequence[Damper],
    shaking: Shaking,
    *,
    engine: str = "opensees",
    time_step: float | None = None,
    collapse_drift_ratio: float = DEFAULT_COLLAPSE,
) -> Run:
    """Shake a building from rest, let it vibrate freely, and report its peaks.

    ``time_step`` is the longest step to take. The run has collapsed once any storey of any frame
    drifts by ``collapse_drift_ratio``, beyond which a small-displacement model means nothing.
    """
    COLLAPSE.check(collapse_drift_ratio, "collapse_drift_ratio")
    integrate = load_engine(engine)
    started = time.perf_counter()
    problem = Problem(building, dampers, shaking, time_step)
    peaks = Peaks(problem)
    status: Status = "not_converged"
    failure: str | None = "The solver did not converge, even with much smaller steps."
    reached, retried = 0.0, 0
    with closing(integrate(problem)) as stretches:
        for stretch in stretches:
            retried += stretch.retried_steps
            if beyond := peaks.first_beyond(stretch, collapse_drift_ratio):
                reached, storey = beyond
                status = "collapsed"
                failure = f"Storey {storey} passed a drift ratio of {collapse_drift_ratio:.3g}."
                break
            if not all(np.isfinite(history).all() for history in vars(stretch).values()):
                break
            peaks.add(stretch)
            reached = float(stretch.times[-1])
        else:
            if reached > problem.times[-1] - problem.step / 1000:
                status, failure = "completed", None

    response = peaks.response() if status == "completed" else None
    return Run(
        record=shaking.channel.name,
        engine=engine,
        status=status,
        failure=failure,
        time_reached=max(0.0, round(reached - problem.delay, 6)),
        time_step=problem.step,
        retried_steps=retried,
        solve_seconds=time.perf_counter() - started,
        storeys=response.storeys if response else (),
        frames=response.frames if response else (),
        dampers=response.dampers if response else (),
        base_shear=response.base_shear if response else None,
        members=response.members if response else None,
    )
