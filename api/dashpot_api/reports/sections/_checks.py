"""A verification's checks, and its verdict."""

from collections.abc import Sequence

from dashpot.verification import Check, Verification
from dashpot_api.reports.framework.document import Cell, Column, Mark, Table, Verdict
from dashpot_api.reports.parts.limits import against, apart, basis_of, checked_case, greatest
from dashpot_jobs.display.units import Units
from dashpot_jobs.display.wording import counted, listed, words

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
# The warnings that narrow what a pass means.
_DOUBTS = {
    "records_unlike_hazard": "These records stand for another level of shaking than the hazard.",
    "suite_rules_not_met": "The suite of records misses the code's rules.",
    "frames_across_shaking": "The other direction is not verified.",
}


def verdict_of(result: Verification, u: Units) -> Verdict:
    """It is a pass only if a limit was set on the response, and every check passed."""
    case = checked_case(result)
    limits = [c for c in result.checks if c.limit is not None and c.name != _AGREEMENT]
    subject = "The design" if result.damped else "The bare building"
    basis = f"{basis_of(result).capitalize()} governs."
    figures = _figures(result, u)
    if failed := [check for check in result.checks if not check.passed]:
        stopped = [check for check in failed if check.name.endswith("_runs")]
        if [check.name for check in failed] == ["bare_runs"] and result.damped:
            headline = "Runs without dampers did not complete. The other checks passed."
        elif stopped:
            headline = f"{subject} is not verified: some runs did not complete."
        else:
            headline = f"{subject} fails {len(failed)} of {counted(len(result.checks), 'check')}."
        reasons = [_reason(c, u) for c in failed if c.value is not None or not stopped]
        detail = " ".join([*(check.message for check in stopped[:1]), *reasons])
        return Verdict("fail", headline, f"{detail} {basis}" if case.mean else detail, figures)
    if not limits:
        headline = "Every run completed, but no limit was set on the response."
        return Verdict("unproven", headline, f"Give limits to have it checked. {basis}", figures)
    names = listed([name_of(check).lower() for check in limits])
    noun = "limits" if limits[1:] else "limit"
    headline = f"{subject} meets its {noun} on {names}, shaken along {result.direction}."
    bounded = " The limits hold at both bounds of the devices." if result.bounds else ""
    doubts = dict.fromkeys(_DOUBTS[w.code] for w in result.warnings if w.code in _DOUBTS)
    return Verdict("pass", headline, " ".join([basis + bounded, *doubts]), figures)


def checks(checks: Sequence[Check], u: Units) -> Table:
    pairs = [against(check, u) for check in checks]
    used = [
        apart(check.value / check.limit, 1.0, u.percent)[0]
        if check.value is not None and check.limit
        else None
        for check in checks
    ]
    return Table(
        "Checks",
        [
            Column("Check", [name_of(check) for check in checks]),
            Column("Outcome", [_outcome(check) for check in checks]),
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


def _outcome(check: Check) -> Mark:
    if check.passed:
        return Mark("Passed", "pass")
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


def _reason(check: Check, u: Units) -> str:
    if check.value is None:
        return f"{name_of(check)}: {check.message}"
    found, limit = against(check, u)
    return f"{name_of(check)} is {found} ({_where(check)}), against a limit of {limit}."


def _figures(result: Verification, u: Units) -> list[tuple[str, Cell]]:
    case = checked_case(result)
    response = result.bounds.envelope if result.bounds else case.response(result.governing)
    if response is None:
        return []
    force = max((damper.force for damper in response.dampers), default=None)
    peaks: dict[str, Cell] = {
        "drift_ratio": u.percent(greatest(response, "drift_ratio")),
        "acceleration": u.acceleration(greatest(response, "acceleration")),
        "damper_force": None if force is None else u.force(force),
    }
    for check in result.checks:
        if check.name in peaks and not check.passed:
            peaks[check.name] = Mark(str(against(check, u)[0]), "fail")
    named = [(_NAMES[name], value) for name, value in peaks.items()]
    return [*named, ("Base shear", u.force(response.base_shear))]
