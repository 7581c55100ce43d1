"""A comparison's tables as CSV files."""

from collections.abc import Iterator

from dashpot.comparison._results import Comparison, PercentageTable
from dashpot.comparison.measures import COEFFICIENTS, MEASURES, measure_value
from dashpot.core.tables import Cell, csv_bytes

_FIGURES = ("drift", "drift_ratio", "residual_drift", "acceleration", "damper_force")


def comparison_files(comparison: Comparison) -> dict[str, bytes]:
    """By name. The percentage files are numbered in the order of the result's tables."""
    files = {"cases.csv": _cases(comparison)}
    for number, table in enumerate(comparison.tables, start=1):
        files[f"percentages-{number}.csv"] = _percentages(table)
    return files | {"storeys.csv": _storeys(comparison), "dampers.csv": _dampers(comparison)}


def _heading(measure: str) -> str:
    if measure in COEFFICIENTS:
        return f"{measure} (N (s/m)^exponent)"
    if measure.startswith("drift_ratio"):
        return measure
    unit = "m" if "drift" in measure else "N" if "force" in measure else "m/s2"
    return f"{measure} ({unit})"


def _cases(comparison: Comparison) -> bytes:
    cases = {case.name: case for case in comparison.cases}

    def rows() -> Iterator[list[Cell]]:
        for placing in comparison.ranking.order:
            case = cases[placing.case]
            design, totals = case.design, case.totals
            choices: list[Cell] = [None] * 3
            if design:
                choices = [design.distribution, design.method, design.added_damping]
            figures = [totals.devices, totals.exponent, *(measure_value(case, m) for m in MEASURES)]
            yield [case.name, placing.rank, case.standing, *choices, *figures]

    headings = ["case", f"rank by {comparison.ranking.by}", "standing", "distribution", "method"]
    headings += ["added_damping", "devices", "exponent", *map(_heading, MEASURES)]
    return csv_bytes(headings, rows())


def _percentages(table: PercentageTable) -> bytes:
    headings = ["measure", f"value in {table.reference}", *(f"{name} (%)" for name in table.cases)]
    rows = (
        [
            _heading(row.measure),
            row.reference_value,
            *(None if d is None else round(100 * d, 2) + 0.0 for d in row.differences),
        ]
        for row in table.rows
    )
    return csv_bytes(headings, rows)


def _storeys(comparison: Comparison) -> bytes:
    rows: Iterator[list[Cell]] = (
        [case.name, frame.name, frame.direction, s.storey, *(getattr(s, f) for f in _FIGURES)]
        for case in comparison.cases
        for frame in case.frames
        for s in frame.storeys
    )
    return csv_bytes(["case", "frame", "direction", "storey", *map(_heading, _FIGURES)], rows)


def _dampers(comparison: Comparison) -> bytes:
    def rows() -> Iterator[list[Cell]]:
        for case in comparison.cases:
            for index, d in enumerate(case.dampers):
                peaks: list[Cell] = [None] * 3
                if case.damper_peaks:
                    one = case.damper_peaks[index]
                    peaks = [one.force, one.stroke, one.velocity]
                place: list[Cell] = [d.frame, d.storey, d.bay, d.angle_deg, d.placement, d.count]
                yield [case.name, *place, d.coefficient, d.exponent, d.stiffness, *peaks]

    headings = ["case", "frame", "storey", "bay", "angle_deg", "placement", "count"]
    headings += ["coefficient (N (s/m)^exponent)", "exponent", "stiffness (N/m)"]
    return csv_bytes([*headings, "force (N)", "stroke (m)", "velocity (m/s)"], rows())
