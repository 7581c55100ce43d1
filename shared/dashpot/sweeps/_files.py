"""A sweep's tables."""

from collections.abc import Sequence
from itertools import chain
from operator import attrgetter

from dashpot.core.tables import Cell, csv_bytes
from dashpot.sweeps._results import Curve, FrameComparison, Sweep

_COEFFICIENT = "coefficient (N s/m)"
_OF_A_MODE = attrgetter("damping_ratio", "circular_frequency")


def sweep_files(result: Sweep) -> dict[str, bytes]:
    """Each file by its name."""
    curves = result.curves
    if result.frame_family:
        return {"frame-family.csv": _family(result.frame_family)}
    files = {
        "curves.csv": _points(curves, len(result.undamped_frequencies)),
        "optima.csv": _table([_optimum(n, curve) for n, curve in enumerate(curves, 1)]),
    }
    if result.ranking:
        files["ranking.csv"] = _table(
            [{"rank": r.rank, **_optimum(r.curve, curves[r.curve - 1])} for r in result.ranking]
        )
    return files


def _table(rows: Sequence[dict[str, Cell]]) -> bytes:
    return csv_bytes(list(rows[0]), (list(row.values()) for row in rows))


def _points(curves: Sequence[Curve], modes: int) -> bytes:
    headings = ["curve", _COEFFICIENT, "nominal damping"]
    for mode in range(1, modes + 1):
        headings += [f"mode {mode} damping ratio", f"mode {mode} circular frequency (rad/s)"]
    rows = (
        [number, point.coefficient, point.nominal_damping, *chain(*map(_OF_A_MODE, point.modes))]
        for number, curve in enumerate(curves, 1)
        for point in curve.points
    )
    return csv_bytes(headings, rows)


def _optimum(number: int, curve: Curve) -> dict[str, Cell]:
    place: dict[str, Cell] = {"layout": curve.layout}
    if curve.position:
        fields = "frame", "storey", "bay", "placement"
        place = {field: getattr(curve.position, field) for field in fields}
    return {
        "curve": number,
        **place,
        "brace stiffness (N/m)": curve.brace_stiffness,
        _COEFFICIENT: curve.optimum.coefficient,
        "total coefficient (N s/m)": curve.optimum.total_coefficient,
        "nominal damping": curve.optimum.nominal_damping,
        "damping ratio": curve.optimum.damping_ratio,
        "overdamped": curve.optimum.overdamped,
        "at range end": curve.optimum.at_range_end,
        "declines from (N s/m)": curve.declines_from,
        "uncertain from (N s/m)": curve.uncertain_from,
    }


def _family(family: Sequence[FrameComparison]) -> bytes:
    rows = []
    for each in family:
        row: dict[str, Cell] = {
            "storeys": each.storeys,
            "stiffness ratio": each.stiffness_ratio,
            _COEFFICIENT: each.coefficient,
            "shear-type period (s)": each.shear_type_period,
            "shear-type damping ratio": each.shear_type_damping,
        }
        for name, frame in (("rigid", each.rigid_columns), ("real", each.real_columns)):
            row[f"{name} columns: period (s)"] = frame.period
            row[f"{name} columns: damping ratio"] = frame.damping_ratio
            row[f"{name} columns: rho period"] = frame.rho_period
            row[f"{name} columns: rho damping"] = frame.rho_damping
        rows.append(row | {"uncertain": each.uncertain})
    return _table(rows)
