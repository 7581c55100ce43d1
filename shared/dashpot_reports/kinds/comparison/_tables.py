"""The ranking, and the percentage tables of Landi et al. (2020), turned to have a case a row."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from dashpot.comparison import ComparedCase, ComparisonResult, PercentageTable
from dashpot.comparison.measures import measure_value
from dashpot.core.units import Units
from dashpot.core.wording import words
from dashpot_reports.framework.document import (
    Cell,
    Column,
    Mark,
    Paragraph,
    Section,
    Step,
    Table,
)
from dashpot_reports.kinds.comparison import _measures as measures
from dashpot_reports.kinds.comparison._measures import measure_name, measure_unit, name_of
from dashpot_reports.parts.sources import LANDI

_EVERY_CASE = 250
_MAX_COLUMNS = 8  # of measures, to fit A4
_FAILURES = {"fails_limits": "Over", "collapsed": "Collapsed", "not_converged": "Not converged"}
_HEADS = {"max": "max", "sum_of_max": "Σ max", "max_of_sum": "max Σ", "sum": "Σ Σ"}
_TOTALS = {
    "total_coefficient_along": "C along",
    "total_coefficient": "C",
    "total_force_along": "Force along",
    "total_force": "Force",
}


def _standing(case: ComparedCase) -> Cell:
    if case.standing != "sound":
        return Mark(_FAILURES[case.standing], "fail")
    return Mark("Within", "pass") if any(c.limit is not None for c in case.checks) else "Completed"


def ranking(result: ComparisonResult, u: Units) -> Table:
    cases, by, exponent = (
        measures.in_order(result),
        result.ranking.by,
        measures.common_exponent(result),
    )
    usual = ["drift_ratio_max", "residual_drift_max", "acceleration_max", "total_force"]
    usual += ["total_coefficient"] if exponent else []
    heads = {"drift_ratio_max": "Drift ratio", "residual_drift_max": "Residual drift"}
    heads |= {"acceleration_max": "Accel.", "total_force": "Force", "total_coefficient": "C"}
    columns = [
        Column(
            heads.get(measure, measure_name(measure).capitalize()),
            [measure_value(case, measure) for case in cases],
            measure_unit(measure, exponent, u),
            "" if measure not in usual else "Total" if "total" in measure else "Greatest",
        )
        for measure in dict.fromkeys([*usual, by])
    ]
    return Table(
        f"The cases by {measure_name(by)}, least first. Figures are the suite's mean.",
        [
            Column("No.", range(1, len(cases) + 1)),
            Column("Case", [name_of(case) for case in cases]),
            Column("Rank", [placing.rank for placing in result.ranking.order]),
            Column("Devices", [case.totals.devices for case in cases]),
            *columns,
            Column("Outcome", [_standing(case) for case in cases]),
        ],
        "Equal values share a rank. A case that fails has none. The building without dampers is"
        " ranked by cost only if it meets a limit. The plots show each case by its number.",
        _EVERY_CASE,
    )


def failures(result: ComparisonResult) -> Table:
    rows: list[tuple[int | None, str, str]] = [
        (number, name_of(case), " ".join(c.message for c in case.checks if not c.passed))
        for number, case in enumerate(measures.in_order(result), start=1)
        if case.standing != "sound"
    ]
    rows += [(None, words(each.case), f"No design. {each.reason}") for each in result.unsolved]
    heads = ("No.", "Case", "Why")
    columns = [Column(head, [row[index] for row in rows]) for index, head in enumerate(heads)]
    return Table("The cases that fail.", columns, max_rows=_EVERY_CASE)


def percentages(result: ComparisonResult, u: Units) -> Section:
    about = (
        f"As in {LANDI}, Tables 6 and 7, over the frames along the ground motion: “max” is the"
        " greatest of any frame and storey, “Σ max” each storey's greatest summed up the height,"
        " “max Σ” the greatest storey once its frames are summed, and “Σ Σ” the sum of all."
    )
    if len(_along(result)) == 1:
        about = (
            f"As in {LANDI}, Tables 6 and 7: “max” is the greatest of any storey, and “Σ max” the"
            " sum up the height."
        )
    about += (
        " Units are those of the first row. A cross marks a case that fails. A dash means that a"
        " run failed, or that the reference has nothing to compare with."
    )
    tables = [each for table in result.tables for each in _percentages(table, result, u)]
    return Section(
        "Each case against the reference", [Paragraph(about), _example(result, u), *tables]
    )


def _along(result: ComparisonResult) -> set[str]:
    return {f.name for case in result.cases for f in case.frames if f.direction == result.direction}


def _example(result: ComparisonResult, u: Units) -> Step | None:
    cases, measure = {case.name: case for case in result.cases}, "drift_ratio_max"
    for table in result.tables:
        row = next(row for row in table.rows if row.measure == measure)
        for name, difference in zip(table.cases, row.differences, strict=True):
            if difference and abs(difference) > 1e-3:
                return Step(
                    title=f"For example, the greatest drift ratio of “{name_of(cases[name])}”",
                    equation="Δ = E / E_reference - 1",
                    source=f"{LANDI}, section 4.2",
                    values={
                        "E": u.percent(measure_value(cases[name], measure), 5),
                        "E_reference": u.percent(row.reference_value, 5),
                    },
                    result=u.percent(difference),
                )
    return None


def _shown(table: PercentageTable, result: ComparisonResult) -> list[list[str]]:
    """The measures, by quantity, less those that repeat another or compare nothing."""
    one_frame = len(_along(result)) <= 1
    one_way = all(case.totals.force == case.totals.force_along for case in result.cases)
    groups: dict[str, list[str]] = {}
    for row in table.rows:
        quantity, summary = measures.split(row.measure)
        repeats = one_frame and summary in ("max_of_sum", "sum")
        repeats |= one_way and quantity.endswith("_along")
        if not repeats and any(each is not None for each in row.differences):
            groups.setdefault(quantity if summary else "total", []).append(row.measure)
    return list(groups.values())


def _percentages(table: PercentageTable, result: ComparisonResult, u: Units) -> Iterator[Table]:
    cases, numbers = {case.name: case for case in result.cases}, measures.numbers(result)
    reference, rows = cases[table.reference], {row.measure: row for row in table.rows}
    level = (
        ""
        if table.added_damping is None
        else f"At {u.percent(table.added_damping)} added damping: "
    )
    parts: list[list[str]] = [[]]
    for group in _shown(table, result):
        if len(parts[-1]) + len(group) > _MAX_COLUMNS:
            parts.append([])
        parts[-1] += group

    def column(measure: str) -> Column:
        quantity, summary = measures.split(measure)
        unit = measure_unit(measure, reference.totals.exponent, u)
        group = unit.head(words(quantity).capitalize()) if summary else "Totals"
        head = _HEADS[summary] if summary else _TOTALS[measure]
        cells = _differences(table, rows[measure].differences)
        value = unit(rows[measure].reference_value).number
        label = "" if summary else unit.label
        return Column(head, [value, *cells], replace(unit, label=label), group)

    def short(name: str) -> Cell:
        case = cases[name]
        own = case.design and case.design.added_damping == table.added_damping
        text = name_of(case).rpartition(",")[0] if own else name_of(case)
        return text if case.standing == "sound" else Mark(text, "fail")

    for index, part in enumerate(filter(None, parts)):
        yield Table(
            f"{level or 'The '}change from “{name_of(reference)}”{', continued' * bool(index)}.",
            [
                Column("No.", [None, *(numbers[name] for name in table.cases)]),
                Column("Case", ["Reference's value", *map(short, table.cases)]),
                *map(column, part),
            ],
            max_rows=_EVERY_CASE,
        )


def _differences(table: PercentageTable, differences: Sequence[float | None]) -> list[str | None]:
    return [
        None if value is None else "ref." if name == table.reference else _signed(value)
        for name, value in zip(table.cases, differences, strict=True)
    ]


def _signed(share: float) -> str:
    """
    >>> _signed(0.0316), _signed(-0.5), _signed(12.3), _signed(-1e-9)
    ('+3.2%', '−50.0%', '+1230%', '0.0%')
    """
    text = f"{share:+.{0 if abs(share) >= 10 else 1}%}".replace("-", "−")
    return "0.0%" if text[1:] == "0.0%" else text
