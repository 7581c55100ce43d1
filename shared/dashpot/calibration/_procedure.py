"""Steps 1 to 4 of the five-step procedure of Silvestri et al. (2010).

They follow Palermo et al. (2012), sections 2 and 6. Step 5 is a verification.
"""

import functools
import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from dashpot.calibration import _search
from dashpot.calibration._brief import CalibrationBrief
from dashpot.calibration._results import Calibration, LinearBasis, StoreyFactors, Trial
from dashpot.calibration.conclusion import concluded
from dashpot.design import FiveStepDesign, five_step
from dashpot.design import equations as eq
from dashpot.design.brief import ADDED_DAMPING
from dashpot.engines import DamperResponse, Response, Run, Shaking, time_history
from dashpot.engines.running import COLLAPSE
from dashpot.errors import InputError, Notice
from dashpot.hazard import Hazard, damping_reduction
from dashpot.model import Building, Damper, DamperPrediction
from dashpot.model.simplified import elastic
from dashpot.verification.cases import case_of
from dashpot.verification.predictions import PEAKS, reduction_of
from dashpot.workflow import (
    Batch,
    Workflow,
    for_each,
    once,
    run_batch,
    run_both,
    run_here,
)

_REFERENCE = 0.2  # any added damping would do: the linear sizes are in proportion to it
# The direct procedure's other warnings are about estimates, which the runs replace.
_STILL_APPLY = frozenset(
    {
        "dampers_without_bay",
        "exponent_out_of_range",
        "layout_across_direction",
        "period_mismatch",
        "soft_brace",
    }
)


def calibrate(
    building: Building,
    hazard: Hazard,
    brief: CalibrationBrief,
    shakings: Sequence[Shaking],
    *,
    engine: str = "native",
    time_step: float | None = None,
) -> Calibration:
    """Size linear dampers until time histories show a target reduction, and make them nonlinear.

    These are steps 1 to 4 of the procedure. ``calibrate_and_verify`` adds the fifth.

    Args:
        building: The building without dampers. It is taken as elastic.
        hazard: The elastic spectrum at 5% damping, which serves only the velocity factors M.
        brief: The layout, the target and the options.
        shakings: The ground motions, which act along the brief's direction.
        engine: The engine that runs the time histories: ``native`` or ``opensees``.
        time_step [s]: Longest analysis step. By default that of ``default_time_step``.
    """
    if not shakings:
        raise InputError("give at least one record", "shakings")
    procedure = Procedure(building, hazard, brief)
    direction = procedure.reference.direction
    if any(shaking.direction not in (None, direction) for shaking in shakings):
        raise InputError(f"must be along {direction}, as the design is", "shakings")
    suite = ElasticSuite(procedure, len(shakings), shakings.__getitem__, engine, time_step)
    return concluded(run_here(search(procedure, suite))[0])


@dataclass(frozen=True)
class SuiteMean:
    """The mean peaks of a suite's runs. If any run failed, there is no mean."""

    mean: Response | None
    failed: tuple[Run, ...]


@dataclass(frozen=True)
class ElasticSuite:
    """The records that the elastic building is run on. ``shaking`` gives one by its index."""

    procedure: "Procedure"
    count: int
    shaking: Callable[[int], Shaking]
    engine: str
    time_step: float | None

    def runs(self, dampers: Sequence[Damper]) -> Batch[SuiteMean]:
        """The elastic building is a yardstick, so it may drift further than a real one could."""

        def run(index: int) -> Run:
            run = time_history(
                self.procedure.elastic,
                dampers,
                replace(self.shaking(index), direction=self.procedure.reference.direction),
                engine=self.engine,
                time_step=self.time_step,
                collapse_drift_ratio=COLLAPSE.high,
            )
            return replace(run, members=()) if run.members else run

        def mean(runs: Sequence[Run]) -> SuiteMean:
            return SuiteMean(case_of(runs).mean, tuple(r for r in runs if r.status != "completed"))

        return for_each(range(self.count), run, Run).reduced(mean, SuiteMean)


def search(
    procedure: "Procedure", suite: ElasticSuite
) -> Workflow[tuple[Calibration, Response | None]]:
    """Steps 1 to 4: the calibration, and the mean peaks of the building without dampers."""
    history: list[Trial] = []
    means: dict[float, Response] = {}
    size = yield from once(lambda: procedure.next_size(history), float)
    assert size is not None
    bare, damped = yield from run_both(suite.runs(()), suite.runs(procedure.linear_dampers(size)))
    if bare.mean is None:
        return procedure.failed(history, bare.failed), None
    while True:
        trial = functools.partial(procedure.trial, size, damped.mean, bare.mean)
        history.append((yield from once(trial, Trial)))
        if damped.mean is None:
            return procedure.failed(history, damped.failed), bare.mean
        means[size] = damped.mean
        if (size := (yield from once(lambda: procedure.next_size(history), float | None))) is None:
            break
        damped = yield from run_batch(suite.runs(procedure.linear_dampers(size)))
    chosen = means[procedure.chosen(history)[0]]
    return (yield from once(lambda: procedure.conclude(history, chosen), Calibration)), bare.mean


class Procedure:
    """The arithmetic of each step, between the time histories. A size is a nominal ξv."""

    def __init__(self, building: Building, hazard: Hazard, brief: CalibrationBrief) -> None:
        self.elastic = elastic(building)
        self._hazard, self._brief, self._target = hazard, brief, brief.target
        self.reference = self.direct(_REFERENCE)

    def direct(self, size: float) -> FiveStepDesign:
        """The direct procedure's design, which has the same linear dampers."""
        return five_step(self.elastic, self._hazard, self._brief._direct(size), schedule=None)

    def linear_dampers(self, size: float) -> tuple[Damper, ...]:
        """Step 2. A brace is rigid, as in the paper, unless the layout gives its stiffness."""
        dampers = []
        for damper, sizing in zip(self.reference.dampers, self.reference.sizing, strict=True):
            given = self._brief.layout[sizing.layout_index].stiffness is not None
            dampers.append(
                replace(
                    damper,
                    coefficient=_linear_coefficient(damper) * size / _REFERENCE,
                    exponent=1.0,
                    stiffness=damper.stiffness if given else None,
                    predicted=None,
                )
            )
        return tuple(dampers)

    def reduction(self, mean: Response | None, bare: Response) -> float | None:
        if mean is None:
            return None
        removed: float | None = getattr(reduction_of(mean, bare, None), self._target.response)
        if removed is None:
            raise InputError("the records do not move the building", "motions")
        return removed

    def response(self, mean: Response | None) -> float | None:
        return None if mean is None else PEAKS[self._target.response](mean)

    def trial(self, size: float, mean: Response | None, bare: Response) -> Trial:
        total = sum(damper.count * damper.coefficient for damper in self.linear_dampers(size))
        return Trial(
            added_damping=size,
            total_coefficient=total,
            reduction=self.reduction(mean, bare),
            response=self.response(mean),
            bare_response=self.response(bare),
        )

    def next_size(self, history: Sequence[Trial]) -> float | None:
        """Step 1 gives the first, and step 3 the others. None when the search is over."""
        target = self._target
        if history:
            return _search.next_size(_points(history), target.reduction, target.tolerance)
        inherent = self.reference.inherent_damping
        total = eq.damping_for((1 - target.reduction) * damping_reduction(inherent))
        return _search.clipped(total - inherent)

    def chosen(self, history: Sequence[Trial]) -> _search.Point:
        return _search.chosen(_points(history), self._target.reduction)

    def failed(self, history: Sequence[Trial], failed: tuple[Run, ...]) -> Calibration:
        message = (
            f"{len(failed)} of the elastic building's runs did not complete, so there is no mean"
            f" to size dampers on. The first was on {failed[0].record!r}: {failed[0].failure}"
            " Check the records' scale and units."
        )
        return Calibration(
            outcome="run_failed",
            target=self._target,
            warnings=(Notice("linear_run_failed", message),),
            history=tuple(history),
            failed_runs=failed,
            basis=_basis(self.reference),
        )

    def conclude(self, history: Sequence[Trial], mean: Response) -> Calibration:
        """Step 4. ``mean`` is that of the chosen trial."""
        size, reduction = self.chosen(history)
        direct = self.direct(size)
        return Calibration(
            outcome="met" if reduction >= self._target.reduction else "out_of_reach",
            target=self._target,
            warnings=(
                *self._search_notices(size, reduction),
                *(notice for notice in direct.warnings if notice.code in _STILL_APPLY),
            ),
            history=tuple(history),
            added_damping=size,
            linear_reduction=reduction,
            basis=_basis(direct),
            dampers=tuple(map(_nonlinear, direct.dampers, mean.dampers)),
            storeys=tuple(
                StoreyFactors(
                    storey=real.storey,
                    velocity=real.velocity,
                    direct_velocity=predicted.velocity,
                    velocity_factor=_ratio(real.velocity, predicted.velocity),
                    pseudo_velocity_ratio=_ratio(
                        real.velocity, direct.circular_frequency * real.drift
                    ),
                )
                for real, predicted in zip(mean.storeys, direct.storeys, strict=True)
            ),
        )

    def _search_notices(self, size: float, reduction: float) -> Iterator[Notice]:
        target = self._target
        name = target.response.replace("_", " ")
        if reduction < target.reduction:
            why = (
                "That is the largest size that is tried."
                if size == ADDED_DAMPING.high
                else "Larger dampers remove less."
            )
            yield Notice(
                "target_out_of_reach",
                f"No size of this layout was found to remove {target.reduction:.1%} of the {name}"
                f" on these records. The best, which the dampers are sized for, is {reduction:.1%}"
                f" at a nominal added damping of {size:.1%}. {why}",
            )
        elif reduction > target.reduction + target.tolerance:
            yield Notice(
                "target_exceeded",
                f"The smallest dampers that were found to meet the target remove {reduction:.1%}"
                f" of the {name}, above {target.reduction:.1%} by more than the tolerance.",
            )


def _basis(design: FiveStepDesign) -> LinearBasis:
    def summed(placement: str) -> float:
        return math.fsum(
            damper.count * sizing.share * math.cos(math.radians(sizing.angle_deg)) ** 2
            for damper, sizing in zip(design.dampers, design.sizing, strict=True)
            if damper.placement == placement
        )

    return LinearBasis(
        period=design.period,
        circular_frequency=design.circular_frequency,
        total_mass=design.total_mass,
        inherent_damping=design.inherent_damping,
        shares=tuple(sizing.share for sizing in design.sizing),
        angles_deg=tuple(sizing.angle_deg for sizing in design.sizing),
        inter_storey_sum=summed("inter_storey"),
        fixed_point_sum=summed("fixed_point"),
    )


def _points(history: Sequence[Trial]) -> list[_search.Point]:
    return [(t.added_damping, t.reduction) for t in history if t.reduction is not None]


def _linear_coefficient(damper: Damper) -> float:
    assert damper.predicted is not None
    assert damper.predicted.linear_coefficient is not None
    return damper.predicted.linear_coefficient


def _nonlinear(direct: Damper, linear_run: DamperResponse) -> Damper:
    """The direct design's damper and brace, sized for the velocity that the runs gave."""
    linear, exponent = _linear_coefficient(direct), direct.exponent
    # The dashpot's own velocity, which a flexible brace makes less than that between its ends.
    working = np.array([linear_run.force / linear])
    sized = eq.nonlinear_coefficients(
        linear=np.array([linear]), velocities=working, exponent=exponent
    )
    force = eq.damper_forces(coefficients=sized, velocities=working, exponent=exponent)
    return replace(
        direct,
        coefficient=float(sized[0]),
        predicted=DamperPrediction(
            linear_coefficient=linear,
            velocity=linear_run.velocity,
            stroke=linear_run.stroke,
            linear_force=linear_run.force,
            force=float(force[0]),
        ),
    )


def _ratio(value: float, reference: float) -> float | None:
    return value / reference if reference > 1e-12 else None
