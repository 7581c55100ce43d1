"""The snap-back test of Palermo et al. (2022): pull into the first mode's shape, and let go."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from statistics import geometric_mean

import numpy as np

from dashpot.analysis.plausibility import building_notices
from dashpot.analysis.real_modes import as_mode
from dashpot.analysis.structure import structure_of
from dashpot.core.numeric import Array
from dashpot.core.ranges import Range, check_choice
from dashpot.damping.linearisation import unit_roof
from dashpot.engines import Histories
from dashpot.engines.histories import Recorder, count_figures
from dashpot.engines.native_size import check_native_size
from dashpot.engines.problem import TIME_STEP, Release, TransientModel
from dashpot.engines.running import COLLAPSE, DEFAULT_COLLAPSE, ENGINES, Analysis
from dashpot.errors import InputError
from dashpot.model import Building, Damper, Direction
from dashpot.model.simplified import elastic
from dashpot.snap_back._decrement import measure
from dashpot.snap_back._mode import complex_damping, released_mode
from dashpot.snap_back._notices import snap_back_notices
from dashpot.snap_back._results import SnapBack
from dashpot.snap_back._strength import strength_ratio
from dashpot.snap_back.conclusion import concluded

_DEFAULT_DRIFT_RATIO = 0.0025  # of the roof
_ROWS = 100  # of the histories in one period, at least, if there are as many steps
_PLOTTED = 2000  # points of the roof's history, at most: 20 a period in the longest run
_MIN_STEPS = 40  # in one period; average acceleration then loses 0.4% of the damping


@dataclass(frozen=True, kw_only=True)
class SnapBackBrief:
    """Options of a snap-back test.

    Attributes:
        direction: Direction in which the building is displaced. By default x, or the plane of a 2D
            building.
        roof_displacement [m]: Displacement of the roof's mass centre at the release. By default
            0.25% of the building's height.
        cycles [-]: Duration of the analysis, in undamped periods of the released mode.
        engine: The engine that runs the analysis: `opensees` or `native`.
        time_step [s]: Time step, at most 1/40 of the released mode's period. By default it is
            chosen from the building's periods.
    """

    direction: Direction | None = None
    roof_displacement: float | None = None
    cycles: int = 10
    engine: str = "opensees"
    time_step: float | None = None

    def __post_init__(self) -> None:
        Range(1e-5, 100, "m").check(self.roof_displacement, "roof_displacement")
        Range(2, 100).check(self.cycles, "cycles")
        check_choice(self.engine, ENGINES, "engine")
        TIME_STEP.check(self.time_step, "time_step")


def snap_back(
    building: Building, dampers: Sequence[Damper] = (), brief: SnapBackBrief | None = None
) -> SnapBack:
    """Release a building from the shape of its main mode, and measure the decay of each floor.

    This is the snap-back test of Palermo et al. (2022). The dampers carry no force at the release.
    The frames stay elastic, and a warning says if they would have yielded.

    Args:
        building: The building, with its frames.
        dampers: Its dampers, linear or nonlinear.
        brief: The direction, the amplitude and the options of the analysis.
    """
    return snap_back_with_histories(building, dampers, brief)[0]


def snap_back_with_histories(
    building: Building, dampers: Sequence[Damper] = (), brief: SnapBackBrief | None = None
) -> tuple[SnapBack, Histories]:
    """Run a snap-back test as `snap_back` does, and keep its time histories.

    Args:
        building: The building, with its frames.
        dampers: Its dampers, linear or nonlinear.
        brief: The direction, the amplitude and the options of the analysis.

    Returns:
        The result of `snap_back`, and the histories that it was measured from.
    """
    brief = brief or SnapBackBrief()
    release, interval = checked_release(building, dampers, brief)
    analysis = Analysis(
        elastic(building), dampers, release, brief.engine, brief.time_step, COLLAPSE.high
    )
    recorder = Recorder(analysis.problem, interval)
    run = analysis.run(recorder)
    histories, completed = recorder.result(run.status), run.status == "completed"

    structure, direction = analysis.problem.structure, release.direction
    along = histories.displacements[:, histories.axes.index(direction)]
    floors = along.T if completed else ()
    storeys = tuple(measure(n, histories.times, motion) for n, motion in enumerate(floors, start=1))
    amplitude = roof = _roof_displacement(building, brief)
    if storeys and storeys[-1].cycles:
        amplitude = geometric_mean(cycle.amplitude for cycle in storeys[-1].cycles)
    mode = released_mode(structure, dampers, direction, roof)
    result = SnapBack(
        engine=brief.engine,
        direction=direction,
        status=run.status,
        time_step=run.time_step,
        time_reached=run.time_reached,
        roof_displacement=roof,
        mode=as_mode(structure, mode),
        damping_ratio=storeys[-1].damping_ratio if storeys else None,
        complex_damping_ratio=complex_damping(
            analysis.problem.kinematics, dampers, mode, amplitude
        ),
        linearised_at=amplitude if any(damper.exponent != 1 for damper in dampers) else None,
        storeys=storeys,
        strength_ratio=strength_ratio(building, run) if completed else None,
        energy_closure_error=run.energy.closure_error if run.energy else None,
        roof_history=_thinned(histories.times, along[:, -1]) if completed else None,
        warnings=(),
    )
    warnings = (
        *building_notices(building),
        *mode.notices(),
        *snap_back_notices(result, run.failure),
    )
    return concluded(replace(result, warnings=warnings)), histories


def checked_release(
    building: Building, dampers: Sequence[Damper], brief: SnapBackBrief
) -> tuple[Release, float]:
    """The release, and the interval of its histories. Raises InputError for all it can foresee."""
    building = elastic(building)
    structure, direction = structure_of(building), building.resolve_direction(brief.direction)
    roof = _roof_displacement(building, brief)
    mode = released_mode(structure, dampers, direction, roof)
    shape, period = unit_roof(structure, mode), mode.period
    drifts = [structure.drift @ line @ shape for line in structure.frame_lines]
    furthest = DEFAULT_COLLAPSE / float(np.abs(drifts / structure.heights).max())
    if roof > furthest:
        detail = (
            f"must be at most {furthest:.3g} m, where a storey's drift ratio is"
            f" {DEFAULT_COLLAPSE:g}, got {roof:g}"
        )
        raise InputError(detail, "roof_displacement")
    if brief.time_step and brief.time_step > period / _MIN_STEPS:
        detail = (
            f"must be at most {period / _MIN_STEPS:.3g} s, for {_MIN_STEPS} steps in the"
            " period: a longer one shows too little damping"
        )
        raise InputError(detail, "time_step")

    release = Release(shape * roof, direction, brief.cycles * period)
    problem = TransientModel(building, dampers, release, brief.time_step)
    if brief.engine == "native":
        check_native_size(structure, dampers)
    interval = min(max(period / _ROWS, problem.step), 10.0)
    try:
        count_figures(structure, len(dampers), problem.step, problem.steps, interval)
    except InputError:
        detail = "the histories of this building would be too large: ask for fewer"
        raise InputError(detail, "cycles") from None
    return release, interval


def _thinned(times: Array, motion: Array) -> tuple[tuple[float, float], ...]:
    step = math.ceil(len(times) / _PLOTTED)
    return tuple(zip(times[::step].tolist(), motion[::step].tolist(), strict=True))


def _roof_displacement(building: Building, brief: SnapBackBrief) -> float:
    return brief.roof_displacement or _DEFAULT_DRIFT_RATIO * float(building.heights.sum())
