"""A verification: the runs of a damped and a bare building, summed up."""

from collections.abc import Sequence
from dataclasses import replace

from dashpot.analysis.plausibility import building_notices
from dashpot.analysis.structure import first_period
from dashpot.core.ranges import check_choice
from dashpot.design import FiveStepDesign
from dashpot.engines import Run
from dashpot.errors import InputError, Notice
from dashpot.model import Building, Damper, Direction
from dashpot.verification import _notices
from dashpot.verification._agreement import agreement_check
from dashpot.verification._bounds import BoundRuns, bounds_of, enveloped_checks
from dashpot.verification._result import Verification
from dashpot.verification.cases import Governing, case_of, governing_for
from dashpot.verification.checks import (
    DAMPER_LIMITS,
    Limits,
    completion_check,
    failed_checks,
    limit_checks,
)
from dashpot.verification.conclusion import conclude
from dashpot.verification.predictions import (
    frame_reductions,
    predictions_for,
    reduction_of,
)


def check_limits(limits: Limits, dampers: Sequence[Damper], two_engines: bool = False) -> None:
    if limits.engine_disagreement is not None and not two_engines:
        raise InputError("needs runs on both engines", "limits", "engine_disagreement")
    for name in DAMPER_LIMITS:
        if getattr(limits, name) is not None and not dampers:
            raise InputError("there are no dampers to check it on", "limits", name)


def summarise(
    building: Building,
    dampers: Sequence[Damper],
    *,
    damped: Sequence[Run] = (),
    bare: Sequence[Run] = (),
    direction: Direction | None = None,
    design: FiveStepDesign | None = None,
    limits: Limits | None = None,
    governing: Governing | None = None,
    second_damped: Sequence[Run] = (),
    second_bare: Sequence[Run] = (),
    lower_bound: BoundRuns | None = None,
    upper_bound: BoundRuns | None = None,
) -> Verification:
    """Make a verification from time histories that are already run, one for each record.

    Runs alone do not show that their records stand for the hazard, so the conclusion is at best
    ``not_verified``. Give the result to ``conclude``, with that evidence.

    Args:
        building: The building.
        dampers: Its dampers, if it has any.
        damped: Results of ``time_history`` with the dampers.
        bare: Results without dampers, on the same records.
        direction: Direction of the main component. By default x, or the plane of a 2D building.
        design: The five-step design that sized the dampers, to compare its predictions.
        limits: The limits to check.
        governing: Whether to check the mean of the records' peaks, or their maximum. By default the
            mean from seven records up.
        second_damped: The damped runs on another engine, which serve only to check the first.
        second_bare: The same for the runs without dampers.
        lower_bound: Runs at the lower bound on C. The limits must then hold at both bounds, and at
            nominal properties.
        upper_bound: Runs at the upper bound on C.
    """
    if bool(damped) != bool(dampers) or not (damped or bare):
        raise InputError("give runs with the dampers, or no dampers and the bare runs", "damped")
    if damped and bare and len(damped) != len(bare):
        raise InputError("must be on the same records as the damped runs", "bare")
    limits = limits or Limits()
    pairs = {"damped": (damped, second_damped), "bare": (bare, second_bare)}
    if lower_bound or upper_bound:
        for name, bound in (("lower_bound", lower_bound), ("upper_bound", upper_bound)):
            if not (bound and damped and len(bound.runs) == len(damped)):
                raise InputError("must be on the same records as the damped runs", name)
            pairs[name] = (bound.runs, bound.second)
    two_engines = bool(second_damped or second_bare)
    for name, (runs, second) in pairs.items():
        if two_engines and len(runs) != len(second):
            raise InputError(f"must be on the same records as the {name} runs", f"second_{name}")
    check_limits(limits, dampers, two_engines)
    count = len(damped or bare)
    governing = governing or governing_for(count)
    check_choice(governing, ("mean", "max"), "governing")
    direction = building.resolve_direction(direction)

    cases = {name: case_of(runs) for name, runs in (("damped", damped), ("bare", bare)) if runs}
    main = cases["damped" if damped else "bare"]
    checks = [completion_check(name, case) for name, case in cases.items()]
    bounds = None
    if lower_bound and upper_bound:
        bounds = bounds_of(main, lower_bound, upper_bound, governing)
        checks.append(completion_check("lower_bound", bounds.lower))
        checks.append(completion_check("upper_bound", bounds.upper))
        checks += enveloped_checks(building, main, bounds, limits, governing)
    else:
        checks += limit_checks(building, main, limits, governing)
    if two_engines:
        checks.append(agreement_check(pairs, limits.engine_disagreement))

    warnings = building_notices(building) + list(design.warnings if design else ())
    warnings += _notices.step_notices(building, dampers, damped or bare)
    warnings += _notices.bare_notices(bare if damped else ())
    warnings += _notices.mixed_notices(main.runs)
    warnings += _notices.crosswise_notices(building, dampers, direction, main.runs, limits, design)
    for name, (runs, second) in pairs.items():
        warnings += _notices.energy_notices(name, runs) + _notices.energy_notices(name, second)
    if governing == "mean" and governing_for(count) != "mean":
        message = f"The mean of only {count} records governs; codes ask for at least seven."
        warnings.append(Notice("mean_of_few_records", message))
    predictions = reduction = None
    if main.mean:
        # The computed stability coefficient replaces the design's estimate of it.
        warnings = [notice for notice in warnings if notice.code != "p_delta_ignored"]
        warnings += _notices.locked_notices(dampers, main.mean)
        predictions = predictions_for(dampers, design, main.mean)
        warnings += _notices.prediction_notices(predictions) if predictions else []
        if damped and bare and (bare_mean := cases["bare"].mean):
            reduction = reduction_of(main.mean, bare_mean, design)
            if building.is_3d:
                reduction = replace(reduction, frames=frame_reductions(main.mean, bare_mean))

    verification = Verification(
        passed=not failed_checks(checks, damped=bool(damped)),
        checks=tuple(checks),
        governing=governing,
        warnings=tuple(dict.fromkeys(warnings)),
        direction=direction,
        period=first_period(building, direction),
        dampers=tuple(dampers),
        design=design,
        damped=cases.get("damped"),
        bare=cases.get("bare"),
        predictions=predictions,
        reduction=reduction,
        bounds=bounds,
    )
    return conclude(building, verification)
