"""A verification's checks, and the peaks that open its report."""

from collections.abc import Sequence

from dashpot.core.units import Units
from dashpot.core.wording import words
from dashpot.model import Building
from dashpot.verification import Check, Governing, Verification
from dashpot.verification.checks import limited_values
from dashpot_reports.framework.document import Cell, Column, Mark, Table, Verdict
from dashpot_reports.parts.limits import against, basis_of, checked_case, unit_of, value_and_limit

CASE_NAMES = {
    "damped": "With dampers",
    "lower_bound": "Lower bound",
    "upper_bound": "Upper bound",
    "bare": "Bare",
}

_AGREEMENT = "engine_disagreement"
_NAMES = {
    "drift_ratio": "Drift ratio",
    "residual_drift_ratio": "Residual drift ratio",
    "acceleration": "Floor acceleration",
    "damper_force": "Damper force",
    "damper_stroke": "Damper stroke",
    _AGREEMENT: "Engines' disagreement",
    "damped_runs": "Runs with dampers",
    "bare_runs": "Runs without dampers",
    "lower_bound_runs": "Runs at the lower bound",
    "upper_bound_runs": "Runs at the upper bound",
}
_PEAKS = ("drift_ratio", "residual_drift_ratio", "acceleration", "damper_force", "damper_stroke")


def verdict_of(result: Verification, building: Building, u: Units) -> Verdict:
    return Verdict(result.conclusion, _key_values(result, u), peaks=peaks(result, building, u))


def peaks(result: Verification, building: Building, u: Units) -> Table | None:
    """The suite's mean and its worst run side by side, since a mean hides a run near collapse."""
    bounded = (result.bounds.lower, result.bounds.upper) if result.bounds else ()
    cases = (checked_case(result), *bounded)
    if any(case.mean is None for case in cases):
        return None
    limits = {check.name: check for check in result.checks}
    names = [name for name in _PEAKS if result.dampers or not name.startswith("damper")]
    names = [name for name in names if name in limits or name != "residual_drift_ratio"]

    def found(name: str, statistic: Governing) -> Cell:
        responses = filter(None, (case.response(statistic) for case in cases))
        value = max(v for each in responses for v, *_ in limited_values(name, building, each))
        if (check := limits.get(name)) is None or check.limit is None:
            return unit_of(name, u)(value)
        text = str(value_and_limit(value, check.limit, unit_of(name, u))[0])
        if statistic == result.governing:
            return Mark(text, "pass" if check.passed else "fail")
        return Mark(text, "unproven") if value > check.limit else text

    where = ", at the devices' bounds or between them" if bounded else ""
    return Table(
        f"The greatest peaks anywhere in the building{where}",
        [
            Column("", [_NAMES[name] for name in names]),
            Column("Mean of the runs", [found(name, "mean") for name in names]),
            Column("Worst run", [found(name, "max") for name in names]),
            Column("Limit", [against(limits[n], u)[1] if n in limits else None for n in names]),
        ],
        f"Limits are checked on {basis_of(result)}, with main shaking along {result.direction}.",
    )


def checks(checks: Sequence[Check], u: Units, *, damped: bool = False) -> Table:
    pairs = [against(check, u) for check in checks]
    used = [
        value_and_limit(check.value / check.limit, 1.0, u.percent)[0]
        if check.value is not None and check.limit
        else None
        for check in checks
    ]
    return Table(
        "Checks",
        [
            Column("Check", [name_of(check) for check in checks]),
            Column("Outcome", [_outcome(check, damped) for check in checks]),
            Column("Found", [found for found, _ in pairs]),
            Column("Limit", [limit for _, limit in pairs]),
            Column("Used", used),
            Column(
                "Where, or why", [_where(c) if c.value is not None else c.message for c in checks]
            ),
        ],
    )


def name_of(check: Check) -> str:
    return _NAMES.get(check.name, words(check.name).capitalize())


def _outcome(check: Check, damped: bool) -> Mark:
    if check.passed:
        return Mark("Passed", "pass")
    if damped and check.name == "bare_runs":
        return Mark("For information", "info")
    unknown = check.value is None and check.limit is not None and check.case is None
    return Mark("Not checked" if unknown else "Failed", "fail")


def _where(check: Check) -> str:
    parts = [
        check.damper is not None and f"damper {check.damper + 1}",
        check.storey and f"storey {check.storey}",
        check.frame and f"frame {check.frame}",
        check.record is not None and f"record {check.record + 1}",
        check.case and CASE_NAMES.get(check.case, check.case).lower(),
        check.bound and ("nominal C" if check.bound == "nominal" else f"{check.bound} bound"),
    ]
    return ", ".join(part for part in parts if isinstance(part, str))


def _key_values(result: Verification, u: Units) -> list[tuple[str, Cell]]:
    case = checked_case(result)
    response = result.bounds.envelope if result.bounds else case.response(result.governing)
    if response is None:
        return []
    added = result.damping.added if result.damping else None
    return [
        ("Records", len(case.runs)),
        ("Base shear", u.force(response.base_shear)),
        ("Added damping at these strokes", None if added is None else u.percent(added)),
    ]
