"""Each case against a reference, as in Landi et al. (2020), Tables 6 and 7."""

from collections.abc import Mapping, Sequence
from contextlib import suppress

from dashpot.comparison._ranking import rank_cases
from dashpot.comparison._results import (
    CaseDesign,
    ComparedCase,
    PercentageRow,
    PercentageTable,
    percent,
)
from dashpot.comparison.measures import COEFFICIENTS, MEASURES, measure_value
from dashpot.errors import InputError
from dashpot.model.distributions import distribution_name
from dashpot.verification import Limits

# A millionth of an SI unit is rounding: the residual drift of an elastic building, say.
_NOTHING = 1e-6


def references_for(
    designs: Mapping[str, CaseDesign | None], reference: str | Sequence[str] | None
) -> dict[float | None, str]:
    """The reference at each damping level, from every case's name and design.

    By default it is the level's first uniform design, or else its first; with no designs, the
    first case.
    """
    levels: list[float | None] = [*dict.fromkeys(d.added_damping for d in designs.values() if d)]
    if reference is None:
        return {level: _default(designs, level) for level in levels or [None]}
    levels = levels or [None]
    names = [reference] * len(levels) if isinstance(reference, str) else reference
    if len(names) != len(levels):
        detail = f"must name one case, or one for each of the {len(levels)} damping levels"
        raise InputError(detail, "reference")
    return {level: _named(designs, name, level) for level, name in zip(levels, names, strict=True)}


def _named(designs: Mapping[str, CaseDesign | None], name: str, level: float | None) -> str:
    """A design's name may leave out its level, or its method and its level."""
    if name in designs:
        return name
    distribution, *rest = (part.strip() for part in name.split(","))
    with suppress(InputError):
        distribution = distribution_name(distribution)
    for case, d in designs.items():
        if d and d.distribution == distribution:
            in_full = rest == [d.method, percent(d.added_damping)]
            if in_full or (d.added_damping == level and rest in ([], [d.method])):
                return case
    where = "" if level is None else f" at {percent(level)}"
    known = [case for case, d in designs.items() if d is None or d.added_damping == level]
    detail = f"there is no case {name[:80]!r}{where}; there are: {'; '.join(known[:40])}"
    raise InputError(detail, "reference")


def _default(designs: Mapping[str, CaseDesign | None], level: float | None) -> str:
    here = {name: d for name, d in designs.items() if d and d.added_damping == level}
    uniform = [name for name, design in here.items() if design.distribution == "uniform"]
    return next(iter(uniform or here or designs))


def percentage_table(
    cases: Sequence[ComparedCase], level: float | None, reference: str, by: str, limits: Limits
) -> PercentageTable:
    """The cases of one damping level, and those with none, relative to the reference case."""
    columns = [
        case
        for case in cases
        if case.design is None or case.design.added_damping == level or case.name == reference
    ]
    base = next(case for case in columns if case.name == reference)
    ranks = {placing.case: placing.rank for placing in rank_cases(columns, by, limits).order}
    return PercentageTable(
        added_damping=level,
        reference=reference,
        cases=tuple(case.name for case in columns),
        ranks=tuple(ranks[case.name] for case in columns),
        rows=tuple(
            PercentageRow(
                measure=measure,
                reference_value=measure_value(base, measure),
                differences=tuple(_difference(case, base, measure) for case in columns),
            )
            for measure in MEASURES
        ),
    )


def _difference(case: ComparedCase, reference: ComparedCase, measure: str) -> float | None:
    value, base = measure_value(case, measure), measure_value(reference, measure)
    if value is None or base is None or base < _NOTHING:
        return None
    unlike = case.dampers and case.totals.exponent != reference.totals.exponent
    return None if measure in COEFFICIENTS and unlike else value / base - 1
