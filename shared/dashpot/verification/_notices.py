"""What the time histories show that their reader should not miss."""

from collections.abc import Sequence
from statistics import fmean

from dashpot.core.quantities import quoted
from dashpot.core.wording import counted
from dashpot.design import FiveStepDesign
from dashpot.engines import Response, Run, default_time_step
from dashpot.errors import Notice
from dashpot.model import Building, Damper, Direction
from dashpot.model.dampers import mount
from dashpot.verification.checks import Limits
from dashpot.verification.predictions import Predictions

_STUCK = 2e-4  # m
_LOW = -0.15  # a prediction this far under is outside a device's usual supply tolerance
_CLOSURE = 0.01
_AS_STRONG = 0.75  # the peaks of two components of one strength differ by chance, by about this
_PAIRS = (
    "Give every record a second component of like strength: motions.generate.pairs, or each"
    " record's orthogonal."
)


def step_notices(
    building: Building, dampers: Sequence[Damper], runs: Sequence[Run]
) -> list[Notice]:
    step, advised = max(run.time_step for run in runs), default_time_step(building, dampers)
    if step <= 1.001 * advised:
        return []
    message = (
        f"The time step of {step:.3g} s is longer than the {advised:.3g} s that keeps this"
        " building's peak drifts and forces within 1%."
    )
    return [Notice("coarse_time_step", message)]


def bare_notices(bare: Sequence[Run]) -> list[Notice]:
    """About a building that does not stand without its dampers."""
    statuses = [run.status for run in bare]
    endings = [
        f"{what} in {statuses.count(status)}"
        for status, what in (
            ("collapsed", "the building collapses"),
            ("not_converged", "the analysis does not converge"),
        )
        if status in statuses
    ]
    if not endings:
        return []
    message = (
        f"Without the dampers {' and '.join(endings)} of {counted(len(bare), 'run')}. That does not"
        " count against the design, but the dampers' reduction of the response cannot be given."
    )
    return [Notice("bare_runs_failed", message)]


def energy_notices(case: str, runs: Sequence[Run]) -> list[Notice]:
    errors = [run.energy.closure_error if run.energy else 0.0 for run in runs]
    if max(errors, default=0.0) <= _CLOSURE:
        return []
    index = errors.index(max(errors))
    message = (
        f"The energy balance of the {case} run on record {index + 1} is out by"
        f" {errors[index]:.1%} of the input on {runs[index].engine}. Repeat it with a shorter step."
    )
    return [Notice("energy_not_balanced", message)]


def mixed_notices(runs: Sequence[Run]) -> list[Notice]:
    pairs = sum(run.orthogonal_ratio is not None for run in runs)
    if pairs in (0, len(runs)):
        return []
    message = (
        f"A second component is given for only {pairs} of the {len(runs)} records, so the mean"
        " understates the frames and dampers across the main shaking. Give one for every record."
    )
    return [Notice("mixed_components", message)]


def crosswise_notices(
    building: Building,
    dampers: Sequence[Damper],
    direction: Direction,
    runs: Sequence[Run],
    limits: Limits,
    design: FiveStepDesign | None,
) -> list[Notice]:
    """What these runs leave unproven across the main shaking."""
    if not building.is_3d:
        return []
    ratios = [run.orthogonal_ratio for run in runs]
    notices = []
    if design and any(ratios):
        message = (
            f"The design is for shaking along {direction} alone, but the records also shake across"
            " it. The frames across it are then outside its predictions, and may set the greatest"
            " drift and acceleration: see the reduction of each frame."
        )
        notices.append(Notice("design_for_one_component", message))
    if None not in ratios and fmean(ratio or 0.0 for ratio in ratios) >= _AS_STRONG:
        return notices
    frames = [building.frames[mounting.frame] for mounting in mount(building, dampers)]
    if any(frame.direction != direction for frame in frames):
        message = (
            f"The main shaking is along {direction}, so these runs do not size the dampers that"
            f" stand across it. {_PAIRS}"
        )
        notices.append(Notice("dampers_across_shaking", message))
    elif limits.drift_ratio or limits.residual_drift_ratio or limits.acceleration:
        message = (
            f"The main shaking is along {direction}, so these runs do not show that the frames"
            f" across it meet the limits. {_PAIRS}"
        )
        notices.append(Notice("frames_across_shaking", message))
    return notices


def locked_notices(dampers: Sequence[Damper], response: Response) -> list[Notice]:
    """Stuck dampers on rigid braces may be redundant, and then only rounding shares their load."""
    for number, (damper, peaks) in enumerate(zip(dampers, response.dampers, strict=True), start=1):
        loaded = damper.count * peaks.force > 0.01 * response.base_shear
        if damper.stiffness is None and loaded and peaks.stroke < _STUCK:
            message = (
                f"Damper {number} carries load but moves by only "
                + quoted("displacement", peaks.stroke, "mm", ".2g")
                + ", so it acts as a rigid brace and its force is uncertain. Check the units of its"
                " coefficient, and give its brace's real stiffness."
            )
            return [Notice("damper_locked", message)]
    return []


def prediction_notices(predictions: Predictions) -> list[Notice]:
    notices = []
    for name in ("force", "stroke"):
        errors = [
            (prediction.error, number)
            for number, damper in enumerate(predictions.dampers, start=1)
            if (prediction := getattr(damper, name)) and prediction.error is not None
        ]
        error, number = min(errors, default=(0.0, 0))
        if error < _LOW:
            message = (
                f"The predicted {name} of damper {number} is {-error:.0%} below the suite's mean."
                " Size the devices from the computed values."
            )
            notices.append(Notice(f"{name}_underpredicted", message))
    return notices
