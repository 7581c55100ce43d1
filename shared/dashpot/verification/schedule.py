"""The device schedule that time histories give."""

from collections.abc import Sequence
from typing import Any

from dashpot.engines import Response
from dashpot.errors import Notice
from dashpot.model import Direction
from dashpot.schedule import NoScheduleError, Schedule, ScheduleOptions
from dashpot.schedule.build import schedule_of
from dashpot.schedule.evidence import Evidence
from dashpot.verification._result import Verification
from dashpot.verification.cases import Case, Governing
from dashpot.verification.checks import Check, failed_checks, response_limits

INCOMPLETE = "A run with the dampers did not complete, so their greatest demands are unknown."


def verified_schedule(
    verification: Verification, options: ScheduleOptions | None = None
) -> Schedule:
    """The device schedule of a verification, from its governing peaks and its greatest strokes.

    Args:
        verification: The time histories of a building with dampers.
        options: Property bounds and design factors.

    Raises:
        NoScheduleError: If there are no dampers, or a run with them did not complete.
    """
    return schedule_covering(verification, options, None)


def schedule_covering(
    verification: Verification, options: ScheduleOptions | None, others: Case | None
) -> Schedule:
    """The same, with strokes that also cover ``others``: the same dampers on further records."""
    damped, bounds, governing = verification.damped, verification.bounds, verification.governing
    if damped is None:
        raise NoScheduleError("There are no dampers.")

    def response(case: Case) -> Response:
        if (found := case.response(governing)) is None:
            raise NoScheduleError(INCOMPLETE)
        return found

    scaled = (
        {bounds.lower_factor: bounds.lower, bounds.upper_factor: bounds.upper} if bounds else {}
    )
    frames = {frame.name: frame.direction for frame in response(damped).frames}
    evidence = Evidence(
        dampers=verification.dampers,
        peaks=response(damped).dampers,
        scaled={factor: response(case).dampers for factor, case in scaled.items()},
        worst_strokes={1.0: worst_strokes(damped)}
        | {factor: worst_strokes(case) for factor, case in scaled.items()},
        other_strokes=worst_strokes(others) if others else (),
        conclusion=verification.conclusion,
        across=unshaken(frames, verification.direction, verification.warnings),
        source_warnings=verification.warnings,
        **of_runs(len(damped.runs), damped.runs[0].engine, governing, verification.checks),
    )
    return schedule_of(evidence, options)


def worst_strokes(case: Case) -> list[float]:
    """Each damper's greatest stroke in the runs that completed."""
    runs = (run.dampers for run in case.runs if run.status == "completed")
    return [max(peaks.stroke for peaks in damper) for damper in zip(*runs, strict=True)]


def unshaken(
    frames: dict[str, Direction], direction: Direction, warnings: Sequence[Notice]
) -> dict[str | None, Direction]:
    """The frames across the main shaking, unless a second component was as strong."""
    if not any(notice.code == "dampers_across_shaking" for notice in warnings):
        return {}
    return {name: own for name, own in frames.items() if own != direction}


def of_runs(
    records: int, engine: str, governing: Governing, checks: Sequence[Check]
) -> dict[str, Any]:
    """The fields of ``Evidence`` that describe a suite of runs, and the verdict on them."""
    statistic = "mean" if governing == "mean" else "worst"
    histories = "1 time history" if records == 1 else f"{records} time histories"
    return {
        "source": "mean_of_runs" if governing == "mean" else "worst_run",
        "origin": f"the {statistic} of {histories} on the {engine} engine",
        "records": records,
        "limits": {check.name: check.limit for check in response_limits(checks)},
        "failures": [check.text for check in failed_checks(checks, damped=True)],
    }
