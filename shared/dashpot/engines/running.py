"""One run, on the engine that was asked for."""

import importlib
import time
from collections.abc import Callable, Generator, Sequence
from contextlib import closing
from typing import Any

from dashpot.core.ranges import Range, check_choice
from dashpot.engines._energy import EnergyAccumulator
from dashpot.engines._peaks import Peaks
from dashpot.engines._response import Run, Status
from dashpot.engines._steps import Steps, finite_steps, head
from dashpot.engines.histories import Histories, Recorder
from dashpot.engines.loops import LoopRecorder
from dashpot.engines.problem import Release, Shaking, StepBlock, TransientModel
from dashpot.model import Building, Damper

Engine = Callable[[TransientModel], Generator[StepBlock, None, None]]

ENGINES = ("opensees", "native")
COLLAPSE = Range(0.01, 1, fraction=True)
DEFAULT_COLLAPSE = 0.1
_NO_PEAKS: dict[str, Any] = {"storeys": (), "frames": (), "dampers": (), "base_shear": None}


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
    return Analysis(building, dampers, shaking, engine, time_step, collapse_drift_ratio).run()


def run_with_histories(
    building: Building,
    dampers: Sequence[Damper],
    shaking: Shaking,
    *,
    interval: float | None = None,
    engine: str = "opensees",
    time_step: float | None = None,
    collapse_drift_ratio: float = DEFAULT_COLLAPSE,
) -> tuple[Run, Histories]:
    """The run of ``time_history``, and what happened at every step, or every ``interval`` seconds.

    The interval is rounded down to whole steps. The run's peaks are still those of every step.
    """
    analysis = Analysis(building, dampers, shaking, engine, time_step, collapse_drift_ratio)
    recorder = Recorder(analysis.problem, interval)
    run = analysis.run(recorder)
    return run, recorder.result(run.status)


class Analysis:
    """A problem, and the engine that is to run it."""

    def __init__(
        self,
        building: Building,
        dampers: Sequence[Damper],
        shaking: Shaking | Release,
        engine: str,
        time_step: float | None,
        collapse_drift_ratio: float,
    ) -> None:
        COLLAPSE.check(collapse_drift_ratio, "collapse_drift_ratio")
        self._integrate = load_engine(engine)
        self._started = time.perf_counter()
        self._record = shaking.channel.name if isinstance(shaking, Shaking) else "release"
        self._orthogonal_ratio = _orthogonal_ratio(shaking)
        self._engine, self._limit = engine, collapse_drift_ratio
        self.problem = TransientModel(building, dampers, shaking, time_step)

    def run(self, *recorders: Recorder | LoopRecorder) -> Run:
        problem = self.problem
        peaks, balance = Peaks(problem), EnergyAccumulator(problem)
        status: Status = "not_converged"
        failure: str | None = "The solver did not converge, even with much smaller steps."
        reached, retried = 0.0, 0
        before = problem.start
        with closing(self._integrate(problem)) as stretches:
            for stretch in stretches:
                retried += stretch.retried_steps
                if not (sound := finite_steps(stretch)):
                    break
                whole = sound == len(stretch.times)
                steps = Steps(problem, stretch if whole else head(stretch, sound), before)
                if beyond := peaks.add(steps, self._limit):
                    steps = Steps(problem, head(stretch, beyond[0]), before)
                    status = "collapsed"
                    failure = f"{beyond[1]} passed a drift ratio of {self._limit:.3g}."
                energies = balance.add(steps)
                for recorder in recorders:
                    recorder.add(steps, energies)
                reached, before = float(steps.times[-1]), stretch
                if beyond or not whole:
                    break
            else:
                if reached > problem.times[-1] - problem.step / 1000:
                    status, failure = "completed", None

        figures = vars(peaks.response(balance)) if status == "completed" else _NO_PEAKS
        return Run(
            record=self._record,
            engine=self._engine,
            status=status,
            failure=failure,
            time_reached=max(0.0, round(reached - problem.delay, 6)),
            time_step=problem.step,
            retried_steps=retried,
            solve_seconds=time.perf_counter() - self._started,
            orthogonal_ratio=self._orthogonal_ratio,
            **figures,
        )


def _orthogonal_ratio(shaking: Shaking | Release) -> float | None:
    if isinstance(shaking, Release) or shaking.orthogonal is None:
        return None
    across = shaking.orthogonal.pga
    return across / max(across, shaking.channel.pga) if across else 0.0
