"""What a comparison's cases and measures are called, and their units."""

from dashpot.comparison import ComparedCase, Comparison
from dashpot.core.units import Unit, Units
from dashpot.core.wording import words
from dashpot_reports.parts.limits import unit_of

# Longest first, since one ends another.
SUMMARIES = {
    "sum_of_max": "sum of each storey's greatest {}",
    "max_of_sum": "greatest storey sum of {}",
    "max": "greatest {}",
    "sum": "summed {}",
}


def split(measure: str) -> tuple[str, str]:
    """
    >>> split("drift_sum_of_max"), split("total_force")
    (('drift', 'sum_of_max'), ('total_force', ''))
    """
    summary = next((name for name in SUMMARIES if measure.endswith(f"_{name}")), "")
    return measure.removesuffix(f"_{summary}") if summary else measure, summary


def measure_name(measure: str) -> str:
    quantity, summary = split(measure)
    name = words(quantity).replace(" along", " along the ground motion")
    return SUMMARIES[summary].format(name) if summary else name.replace(" force", " damper force")


def measure_unit(measure: str, exponent: float | None, u: Units) -> Unit:
    if "coefficient" in measure:
        return u.coefficient(exponent or 1.0)
    return unit_of(split(measure)[0].removesuffix("_along"), u)


def name_of(case: ComparedCase) -> str:
    """The user's own names stay as they were written."""
    return words(case.name) if case.design else case.name


def in_order(result: Comparison) -> list[ComparedCase]:
    """By rank, and then the others. A case's place here, from 1, is its number in the report."""
    cases = {case.name: case for case in result.cases}
    return [cases[placing.case] for placing in result.ranking.order]


def numbers(result: Comparison) -> dict[str, int]:
    return {placing.case: number for number, placing in enumerate(result.ranking.order, start=1)}


def common_exponent(result: Comparison) -> float | None:
    exponents = {damper.exponent for case in result.cases for damper in case.dampers}
    return exponents.pop() if len(exponents) == 1 else None
