"""An optimisation's schedule: that of its verification, with the catalogue's devices."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from dashpot.errors import Notice
from dashpot.optimisation._catalogue_order import rated_rows, rating_notices
from dashpot.optimisation._optimum import Sizing
from dashpot.schedule import Schedule, ScheduleOptions
from dashpot.verification import Verification
from dashpot.verification.schedule import schedule_covering

# A schedule travels alone, so it repeats these warnings of the optimisation in full.
_REPEATED = ("fresh_suite_fails", "no_fresh_suite", "layout_across_shaking")


def ordering_schedule(
    proof: Verification,
    options: ScheduleOptions,
    sizing: Sizing | None,
    fresh: Verification | None,
    warnings: Sequence[Notice],
) -> Schedule:
    """The schedule to order from, whose strokes also cover the runs on independent records.

    Those runs, or other options than the search's, can ask more of a device than it is rated for.
    """
    schedule = schedule_covering(proof, options, fresh.damped if fresh else None)
    chosen = {
        row.mark: replace(
            row, device=size.device, rated_force=size.rated_force, rated_stroke=size.rated_stroke
        )
        for size, row, *_ in rated_rows(sizing, schedule)
    }
    exceeded = rating_notices(sizing, schedule)
    repeated = [notice for notice in warnings if notice.code in _REPEATED]
    return replace(
        schedule,
        passed=schedule.passed and not exceeded and (fresh is None or fresh.passed),
        sizes=tuple(chosen.get(row.mark, row) for row in schedule.sizes),
        warnings=(
            *exceeded,
            *repeated,
            *_fresh_demand_notices(schedule, fresh),
            *schedule.warnings,
        ),
    )


def _fresh_demand_notices(schedule: Schedule, fresh: Verification | None) -> Iterator[Notice]:
    """Warn if a device exceeds its design force or stroke on the independent records."""
    if not (fresh and fresh.damped and (response := fresh.damped.response(fresh.governing))):
        return
    ratios = [
        (getattr(response.dampers[place.damper], name) / value, name, row.mark)
        for row in schedule.sizes
        for place in row.places
        for name in ("force", "stroke")
        if (value := getattr(row, name))
    ]
    ratio, name, mark = max(ratios, default=(0, "", ""))
    if ratio > 1:
        factor = "stroke_factor" if name == "stroke" else "reliability_factor"
        message = (
            f"On independent records some devices exceed their design values. The worst is {mark},"
            f" by {ratio - 1:.1%} in {name}. Raise {factor}, or search on more records."
        )
        yield Notice("fresh_suite_exceeds_schedule", message)
