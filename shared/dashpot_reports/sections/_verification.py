"""What the time histories showed, for any report that ends in a verification."""

from collections.abc import Iterator

from dashpot.core.units import Units
from dashpot.engines import Run
from dashpot.model import Building
from dashpot.verification import Case, VerificationResult
from dashpot_reports.framework.document import Block, Column, Mark, Paragraph, Section, Table
from dashpot_reports.parts.limits import basis_of, checked_case, greatest
from dashpot_reports.sections._checks import CASE_NAMES, checks
from dashpot_reports.sections._devices import devices, energy
from dashpot_reports.sections._predictions import predictions
from dashpot_reports.sections._response import response

_MAX_RUNS = 1000
_STATUSES = {"collapsed": "Collapsed", "not_converged": "Not converged"}


def verification(result: VerificationResult, building: Building, u: Units) -> list[Section | None]:
    return [
        Section(
            "Checks",
            [
                checks(result.checks, u, damped=bool(result.damped)),
                _stopped(result, u),
                *_engines(result, u),
            ],
        ),
        response(result, building, u),
        devices(result, u),
        predictions(result, u),
        _bounds(result, u),
        energy(result, u),
        Section("Record by record", [_runs(result, u)]),
    ]


def _cases(result: VerificationResult) -> dict[str, Case]:
    bounded = (result.bounds.lower, result.bounds.upper) if result.bounds else (None, None)
    cases = (result.damped, *bounded, result.bare)
    return {name: case for name, case in zip(CASE_NAMES.values(), cases, strict=True) if case}


def _status(run: Run) -> Mark:
    return Mark(_STATUSES[run.status], "fail")


def _stopped(result: VerificationResult, u: Units) -> Table:
    rows = [
        (name, number, run)
        for name, case in _cases(result).items()
        for number, run in enumerate(case.runs, start=1)
        if run.status != "completed"
    ]
    return Table(
        "Runs that did not complete",
        [
            Column("Case", [name for name, _, _ in rows]),
            Column("Record", [number for _, number, _ in rows]),
            Column("Outcome", [_status(run) for _, _, run in rows]),
            Column("Stopped at", [run.time_reached for _, _, run in rows], u.time),
            Column("Why", [run.failure for _, _, run in rows]),
        ],
        "A case with such a run has no mean and no maximum, since its worst record is missing.",
    )


def _engines(result: VerificationResult, u: Units) -> Iterator[Block]:
    for check in result.checks:
        if check.name == "engine_disagreement":
            text = (
                "Every run was made twice, on OpenSees and on Dashpot's own engine, and the two"
                " were compared in each frame's peak storey drifts and each damper's peak force."
                f" {check.message} The results in this report are those of OpenSees."
            )
            yield Section("Agreement of the engines", [Paragraph(text)])


def _bounds(result: VerificationResult, u: Units) -> Section | None:
    if (bounds := result.bounds) is None or result.damped is None:
        return None
    cases = (bounds.lower, result.damped, bounds.upper)
    peaks = [case.response(result.governing) for case in cases]
    columns = [
        Column("Devices", ["Lower bound", "Nominal", "Upper bound"]),
        Column("Factor on C", [bounds.lower_factor, 1.0, bounds.upper_factor], u.number),
        Column("Outcome", [None if each else Mark("Incomplete", "fail") for each in peaks]),
        Column(
            "Drift ratio", [greatest(r, "drift_ratio") if r else None for r in peaks], u.percent
        ),
        Column(
            "Acceleration",
            [greatest(r, "acceleration") if r else None for r in peaks],
            u.acceleration,
        ),
        Column("Base shear", [r.base_shear if r else None for r in peaks], u.force),
    ]
    for name, unit in (("force", u.force), ("stroke", u.displacement), ("velocity", u.velocity)):
        values = [max(getattr(damper, name) for damper in r.dampers) if r else None for r in peaks]
        columns.append(Column(name.capitalize(), values, unit, "One device"))
    text = (
        "A real device differs from its nominal law. So every record was also run with all"
        " coefficients lowered, and with all raised. Limits are checked on the worst of the three."
    )
    caption = f"The greatest peaks anywhere in the building, for {basis_of(result)}"
    return Section("Bounds on the devices", [Paragraph(text), Table(caption, columns)])


def _runs(result: VerificationResult, u: Units) -> Table:
    runs = checked_case(result).runs
    columns = [
        Column("No.", range(1, len(runs) + 1)),
        Column("Record", [run.record for run in runs]),
    ]
    for group, case in (("With dampers", result.damped), ("Bare", result.bare)):
        if case is None:
            continue
        done = [run if run.status == "completed" else None for run in case.runs]
        drifts = [
            greatest(run, "drift_ratio") if run.status == "completed" else _status(run)
            for run in case.runs
        ]
        accelerations = [greatest(run, "acceleration") if run else None for run in done]
        forces = [
            max((d.force for d in run.dampers), default=None) if run else None for run in done
        ]
        columns += [
            Column("Drift ratio", drifts, u.percent, group),
            Column("Accel.", accelerations, u.acceleration, group),
            Column("Base shear", [run.base_shear if run else None for run in done], u.force, group),
            Column("Damper force", forces, u.force, group),
        ]
    return Table("The greatest peaks under each record", columns, max_rows=_MAX_RUNS)
