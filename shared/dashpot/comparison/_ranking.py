"""The ranking of a comparison's cases."""

from collections.abc import Iterable, Sequence

from dashpot.comparison._results import ComparedCase, Placing, Ranking
from dashpot.comparison.measures import COEFFICIENTS, COSTS, MEASURES, measure_value
from dashpot.core.ranges import check_choice
from dashpot.errors import InputError
from dashpot.verification import Limits


def limits_the_building(limits: Limits) -> bool:
    """Whether any limit is on the building's response, and not only on the devices."""
    return bool(limits.drift_ratio or limits.residual_drift_ratio or limits.acceleration)


def ranking_measure(rank_by: str | None, limits: Limits, exponents: Iterable[float]) -> str:
    """The measure to rank by: by default the total force, or without limits the drift ratio."""
    if rank_by is None:
        return "total_force" if limits_the_building(limits) else "drift_ratio_max"
    check_choice(rank_by, MEASURES, "rank_by")
    if rank_by in COEFFICIENTS and len(set(exponents)) > 1:
        detail = "coefficients of unlike exponents cannot be compared: rank by total_force"
        raise InputError(detail, "rank_by")
    return rank_by


def rank_cases(cases: Sequence[ComparedCase], by: str, limits: Limits) -> Ranking:
    """Rank the cases that completed every run within the limits, the least value first."""
    # A case without dampers costs nothing, which is a merit only if it has met a limit.
    bare_competes = by not in COSTS or limits_the_building(limits)
    values = {case.name: measure_value(case, by) if case.measures else None for case in cases}
    ranked = {
        case.name: value
        for case in cases
        if (value := values[case.name]) is not None
        and case.standing == "sound"
        and (case.dampers or bare_competes)
    }
    ranks = {name: 1 + sum(v < value for v in ranked.values()) for name, value in ranked.items()}
    placings = [
        Placing(case=c.name, rank=ranks.get(c.name), value=values[c.name], standing=c.standing)
        for c in cases
    ]
    placings.sort(key=lambda p: (p.rank is None, p.value is None, p.value or 0.0))
    return Ranking(by=by, order=tuple(placings))
