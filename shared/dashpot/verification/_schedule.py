"""The device schedule that time histories give."""

from collections.abc import Sequence
from typing import Any

from dashpot.engines import Response
from dashpot.errors import Notice
from dashpot.model import Direction
from dashpot.schedule import NoScheduleError, Schedule, ScheduleOptions
from dashpot.schedule._build import schedule_of
from dashpot.schedule._evidence import Evidence
from dashpot.verification._agreement import NAME as AGREEMENT
from dashpot.verification._cases import Case, Governing
from dashpot.verification._checks import Check
from dashpot.verification._summary import Verification

INCOMPLETE = "A run with the dampers did not complete, so their greatest demands are unknown."


def verified_schedule(
    verification: Verification, options: ScheduleOptions | None = None
) -> Schedule:
    """From the governing peaks. Raises NoScheduleError with no dampers, or after a failed run."""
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
        across=unshaken(frames, verification.direction, verification.warnings),
        source_warnings=verification.warnings,
        **of_runs(len(damped.runs), damped.runs[0].engine, governing, verification.checks),
    )
    return schedule_of(evidence, options)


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
        "checked": any(check.limit is not None and check.name != AGREEMENT for check in checks),
        # That the building falls without its dampers is no fault of theirs.
        "failures": [c.message for c in checks if not c.passed and c.name != "bare_runs"],
    }
