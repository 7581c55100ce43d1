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
    """An engine, by its name. Raises EngineUnavailableError where it cannot run."""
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
    """A nonlinear time-history analysis, from rest and on into free vibration, with its peaks.

    Args:
        building: It must have frames.
        dampers: The sized dampers, or none.
        shaking: The ground motion.
        engine: ``opensees`` or ``native``.
        time_step [s]: The longest step to take. By default, that of ``default_time_step``.
        collapse_drift_ratio [-]: The run has collapsed once any storey of any frame drifts by this
            much, beyond which a small-displacement model means nothing.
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
    """The run of ``time_history``, and its response at every instant.

    Args:
        building: It must have frames.
        dampers: The sized dampers, or none.
        shaking: The ground motion.
        interval [s]: Between the instants that are kept, rounded down to whole steps. By default
            every step is kept. The run's peaks are still those of every step.
        engine: ``opensees`` or ``native``.
        time_step [s]: The longest step to take. By default, that of ``default_time_step``.
        collapse_drift_ratio [-]: The run has collapsed once any storey of any frame drifts by this
            much, beyond which a small-displacement model means nothing.
    """
    analysis = Analysis(building, dampers, shaking, engine, time_step, collapse_drift_ratio)
    recorder = Recorder(analysis.problem, interval)
    run = analysis.run(recorder)
    return run, recorder.result(run.status)


class Analysis:
    """A transient model, and the engine that is to run it. Its arguments are ``time_history``'s."""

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
        """Run it to the end, or to a failure, and show each block of steps to the recorders."""
        problem = self.problem
        peaks, balance = Peaks(problem), EnergyAccumulator(problem)
        status: Status = "not_converged"
        failure: str | None = "The solver did not converge, even with much smaller steps."
        reached, retried = 0.0, 0
        before = problem.start
        with closing(self._integrate(problem)) as blocks:
            for block in blocks:
                retried += block.retried_steps
                if not (sound := finite_steps(block)):
                    break
                whole = sound == len(block.times)
                steps = Steps(problem, block if whole else head(block, sound), before)
                if beyond := peaks.add(steps, self._limit):
                    steps = Steps(problem, head(block, beyond[0]), before)
                    status = "collapsed"
                    failure = f"{beyond[1]} passed a drift ratio of {self._limit:.3g}."
                energies = balance.add(steps)
                for recorder in recorders:
                    recorder.add(steps, energies)
                reached, before = float(steps.times[-1]), block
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
