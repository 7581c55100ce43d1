"""A verification's conclusion: its checks, weighed with the evidence behind them."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import TypeVar

from dashpot.analysis.plausibility import building_notices
from dashpot.core import Conclusion
from dashpot.core.conclusion import lowered, shortfalls_among
from dashpot.core.wording import counted, listed, words
from dashpot.engines import default_time_step
from dashpot.errors import Notice
from dashpot.model import Building, Damper, Direction
from dashpot.schedule import NoScheduleError, ScheduleOptions
from dashpot.verification._bounds import Bounds
from dashpot.verification._notices import energy_notices
from dashpot.verification._result import Verification
from dashpot.verification.cases import Case, Governing
from dashpot.verification.checks import (
    AGREEMENT,
    DAMPER_LIMITS,
    Check,
    failed_checks,
    limit_missed,
    response_limits,
    within_reach,
)
from dashpot.verification.damping import reached_damping
from dashpot.verification.model_notices import model_notices, stability_notices
from dashpot.verification.schedule import verified_schedule
from dashpot.verification.suite import SuiteEvidence, input_shortfalls, suite_shortfalls

V = TypeVar("V", bound=Verification)

_ROUND_OFF = 1e-6
_STEP_ERROR = 0.01  # at the default time step. It grows as the square of the step
_MAX_STEP_ERROR = 0.25  # beyond it the error cannot be estimated


def conclude(
    building: Building,
    verification: V,
    suite: SuiteEvidence | None = None,
    options: ScheduleOptions | None = None,
) -> V:
    """The verification with its ``conclusion``, and with warnings about what its model leaves out.

    Args:
        building: The building that was analysed.
        verification: The result of ``summarise``.
        suite: The evidence that the records stand for the hazard. Without it, nothing can pass.
        options: Options of the schedule, whose design values are also compared with the limits on a
            device.
    """
    dampers, checks = verification.dampers, verification.checks
    cases = _designed_cases(verification)
    main = next(iter(cases.values()))
    warnings = _with_model_notices(building, verification, main)
    damping = verification.damping
    if damping is None and main.mean:
        damping = reached_damping(building, dampers, verification.direction, main.mean)
    total = None if damping is None else damping.total or 1.0
    shortfalls = [
        *shortfalls_among(warnings),
        *input_shortfalls(suite, verification.period, warnings),
        *suite_shortfalls(suite, verification.governing, checks, total),
        *step_shortfalls(building, dampers, max(run.time_step for run in main.runs), checks),
        *(notice for name, case in cases.items() for notice in energy_notices(name, case.runs)),
    ]
    found = checked(
        "The design" if dampers else "The building without dampers",
        checks,
        verification.governing,
        len(main.runs),
        damped=bool(dampers),
        worst_drift=_worst_drift(cases) if verification.governing == "mean" else None,
        bounds=_bounds_run(verification.bounds, options),
    )
    verification = replace(
        verification,
        passed=found.status != "failed",
        warnings=warnings,
        damping=damping,
        conclusion=lowered(found, shortfalls),
    )
    if any(check.name in DAMPER_LIMITS for check in checks):
        with suppress(NoScheduleError):
            schedule = verified_schedule(verification, options)
            return replace(verification, conclusion=schedule.conclusion)
    return verification


def checked(
    subject: str,
    checks: Sequence[Check],
    governing: Governing,
    records: int,
    *,
    damped: bool,
    worst_drift: float | None = None,
    bounds: str = "",
) -> Conclusion:
    """What the checks alone show, before the evidence is weighed. ``bounds`` names those run."""
    failed, limits = failed_checks(checks, damped=damped), response_limits(checks)
    if stopped := [check for check in failed if check.name.endswith("_runs")]:
        reasons = tuple(Notice("run_failed", check.text) for check in stopped)
        summary = f"{subject} collapses, or its analysis does not converge, in at least one run."
        return Conclusion(status="failed", summary=summary, reasons=reasons)
    statistic = "mean" if governing == "mean" else "worst"
    basis = f"for the {statistic} of {records} records" if records > 1 else "under one record"
    if bounds:
        basis += f" {bounds}"
    if worst_drift is not None:
        basis += f" (the worst run has a drift ratio of {100 * worst_drift:.3g}%)"
    reasons = tuple(
        Notice("engines_disagree", check.text)
        if check.name == AGREEMENT
        else Notice("limit_exceeded", limit_missed(check, governing))
        for check in failed
    )
    if missed := [check for check in limits if not check.passed]:
        summary = f"{subject} exceeds its {_named(missed)}, {basis}."
        return Conclusion(status="failed", summary=summary, reasons=reasons)
    if failed:
        summary = "The two engines disagree, so neither one's figures can be relied on."
        return Conclusion(status="failed", summary=summary, reasons=reasons)
    if not limits:
        summary = f"{subject} completes {counted(records, 'run')}, and no limit was set."
        reason = Notice("no_limits", "Give limits to have the response checked.")
        return Conclusion(status="informative", summary=summary, reasons=(reason,))
    return Conclusion(status="passed", summary=f"{subject} meets its {_named(limits)}, {basis}.")


def step_shortfalls(
    building: Building, dampers: Sequence[Damper], step: float, checks: Sequence[Check]
) -> Iterator[Notice]:
    """A long time step stops a pass only if its error could use up the margin."""
    advised = default_time_step(building, dampers)
    if step <= 1.001 * advised:
        return
    error = _STEP_ERROR * (step / advised) ** 2
    reach = within_reach(checks, 1 + error)
    if reach or error > _MAX_STEP_ERROR:
        message = (
            f"The time step of {step:.3g} s is {step / advised:.2g} times that which keeps"
            f" the peaks within 1%. Leave time_step out. {reach}"
        )
        yield Notice("coarse_time_step", message.strip())


def _bounds_run(bounds: Bounds | None, options: ScheduleOptions | None) -> str:
    """A schedule may be asked for with wider bounds than the runs had."""
    if bounds is None:
        return ""
    low, high = bounds.lower_factor, bounds.upper_factor
    if options and (options.lower < low - _ROUND_OFF or options.upper > high + _ROUND_OFF):
        return f"with C only from {low:g} to {high:g} times its nominal value"
    return "at both bounds of the devices"


def _designed_cases(verification: Verification) -> dict[str, Case]:
    """The runs that the limits are checked on, those at nominal properties first."""
    if verification.damped is None:
        assert verification.bare is not None
        return {"bare": verification.bare}
    bounds = verification.bounds
    bounded = {"lower_bound": bounds.lower, "upper_bound": bounds.upper} if bounds else {}
    return {"damped": verification.damped, **bounded}


def _with_model_notices(
    building: Building, verification: Verification, main: Case
) -> tuple[Notice, ...]:
    """A stored verification may have some of them already."""
    bounds = verification.bounds
    peaks = bounds.envelope if bounds else main.response(verification.governing)
    frames = peaks.frames if peaks else ()
    found = building_notices(building)
    found += model_notices(building, verification.dampers, verification.checks, frames)
    if peaks and main.mean:
        shaken: list[Direction] = [verification.direction]
        if any(run.orthogonal_ratio for run in main.runs):
            shaken.append("y" if verification.direction == "x" else "x")
        found += stability_notices(building, main.mean, peaks, shaken)
    known = {notice.code for notice in verification.warnings}
    return (*verification.warnings, *(notice for notice in found if notice.code not in known))


def _worst_drift(cases: dict[str, Case]) -> float | None:
    worst = [case.max for case in cases.values() if case.max]
    lines = (line for each in worst for line in (each.storeys, *(f.storeys for f in each.frames)))
    return max((storey.drift_ratio for line in lines for storey in line), default=None)


def _named(limits: Sequence[Check]) -> str:
    names = listed([words(check.name) for check in limits])
    return f"limit{'s' * (len(limits) > 1)} on {names}"
