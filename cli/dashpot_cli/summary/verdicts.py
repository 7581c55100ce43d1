"""Each kind's verdict. The tests hold its status to that of the kind's report."""

from collections.abc import Callable
from typing import NamedTuple

from dashpot_cli.summary.sheet import Json
from dashpot_jobs.display.wording import STANDARD_NAMES, Status, listed, words


class Verdict(NamedTuple):
    status: Status
    message: str
    checked: bool = False  # its own checks passed, though that does not prove it

    @property
    def passed(self) -> bool | None:
        """It decides the exit code. None if the result holds nothing to pass or fail."""
        if self.status in ("pass", "fail"):
            return self.status == "pass"
        return self.checked or None


def verdict_of(kind: str, result: Json) -> Verdict:
    if kind in _JUDGES:
        return _JUDGES[kind](result)
    if kind in ("five-step", "schedule"):
        return Verdict(
            "unproven", "These are predictions: verify the dampers before you order them."
        )
    return Verdict("info", "This kind has no checks.")


def _verification(result: Json) -> Verdict:
    checks = result["checks"]
    if not result["passed"]:
        failed = [words(check["name"]) for check in checks if not check["passed"]]
        names = ", ".join(dict.fromkeys(failed))
        return Verdict("fail", f"{len(failed)} of {len(checks)} checks failed: {names}.")
    if not _limited(checks):
        return Verdict("unproven", "Every run completed. No limits were set, so none was checked.")
    return Verdict("pass", f"All {len(checks)} checks passed.")


def _limited(checks: list[Json]) -> bool:
    """Whether any is a limit on the response."""
    return any(c.get("limit") is not None and c["name"] != "engine_disagreement" for c in checks)


def _optimisation(result: Json) -> Verdict:
    if any(notice["code"] == "fresh_suite_fails" for notice in result["warnings"]):
        return Verdict("unproven", result["message"], checked=True)
    return Verdict("pass" if result["passed"] else "fail", result["message"])


def _calibration(result: Json) -> Verdict:
    if result["outcome"] == "run_failed":
        return Verdict("fail", "A run did not complete, so the dampers are not calibrated.")
    if result["outcome"] != "met":
        return Verdict("fail", "The target reduction is out of reach.")
    met = "The linear dampers meet the target reduction in the elastic building."
    if not (proof := result.get("verification")):
        return Verdict("pass", met)
    status, message, _ = _verification(proof)
    if status == "fail":
        return Verdict("fail", f"The dampers were calibrated, but in their verification {message}")
    final = (result.get("nonlinear_reduction"), result.get("verified_reduction"))
    if any(each is None or each < result["target"]["reduction"] for each in final):
        return Verdict("unproven", f"{met} The final dampers fall short. {message}", checked=True)
    return Verdict("pass", f"{met} {message}")


def _comparison(result: Json) -> Verdict:
    order = result["ranking"]["order"]
    sound = [placing for placing in order if placing["standing"] == "sound"]
    if not sound:
        return Verdict("fail", "No case completed every run within the limits.")
    best = [placing["case"] for placing in order if placing["rank"] == 1]
    first = f" First by {words(result['ranking']['by'])}: {'; '.join(best)}." if best else ""
    message = f"{len(sound)} of {len(order)} cases are sound.{first}"
    if any(_limited(case["checks"]) for case in result["cases"]):
        return Verdict("pass", message)
    return Verdict("info", f"{message} No limits were set.", checked=True)


def _performance_point(result: Json) -> Verdict:
    if (required := result.get("required")) and not required["achievable"]:
        return Verdict("fail", "No added damping within the method's range meets the target.")
    if result["outcome"] == "no_intersection":
        return Verdict("fail", "There is no performance point: demand never meets capacity.")
    if not result["within_capacity"]:
        return Verdict("fail", "The demand is beyond the end of the capacity curve.")
    limit = result["capacity"]["bilinear"]["ultimate_displacement"]
    limit = required["roof_displacement_limit"] if required else limit
    if (direct := result.get("direct")) and direct["roof_displacement"] > limit * (1 + 1e-6):
        return Verdict("fail", "Run under each record, the oscillator passes the roof's limit.")
    met = ", and meets the target" if required else ""
    message = f"The performance point is within the capacity curve{met}. It is a prediction."
    return Verdict("unproven", message, checked=True)


def _distributions(result: Json) -> Verdict:
    if not result["designs"]:
        return Verdict("fail", "No distribution meets the target.")
    for mode in result["modes"]:
        if (point := mode.get("assessment")) and not (verdict := _performance_point(point)).passed:
            return Verdict("fail", f"Along {mode['direction']}: {verdict.message}")
    solved, asked = len(result["designs"]), len(result["designs"]) + len(result["unsolved"])
    return Verdict(
        "unproven", f"{solved} of {asked} distributions were designed. None is verified."
    )


def _suite(result: Json) -> Verdict:
    if any(notice["code"] == "suite_rules_not_met" for notice in result["warnings"]):
        return Verdict("fail", "The suite misses the rules of its hazard's code.")
    rules = result["suite"]["rules"]
    met = [name for field, name in STANDARD_NAMES.items() if rules[field]]
    if not met:
        return Verdict("unproven", "The hazard does not say enough to check every rule.")
    return Verdict("pass", f"The suite meets the rules of {listed(met)}.")


def _pushover(result: Json) -> Verdict:
    if result["ending"] == "not_converged":
        return Verdict("fail", "The analysis did not converge, so the curve stops short.")
    if result["ending"] == "zero_base_shear":
        return Verdict("unproven", "The building lost all its strength before the target.")
    if result["ending"] == "snap_back":
        return Verdict("unproven", "The curve turned back before the target.")
    if not result["hinges"]:
        return Verdict("unproven", "The push reached its target, but nothing yielded.")
    return Verdict("info", "The push reached its target.")


def _snap_back(result: Json) -> Verdict:
    if result["status"] == "completed":
        return _decay(result)
    what = "building collapsed" if result["status"] == "collapsed" else "analysis did not converge"
    return Verdict("fail", f"The {what} at {result['time_reached']:.2f} s.")


def _decay(result: Json) -> Verdict:
    if result["damping_ratio"] is None:
        return Verdict("unproven", "The free vibration completed, but shows no damping to measure.")
    if (
        result["storeys"][-1].get("exponential")
        and result["complex_damping_ratio"] is not None
        and result.get("linearised_at") is None
        and (result.get("strength_ratio") or 0) <= 1
    ):
        return Verdict("info", "The free vibration completed.")
    return Verdict("unproven", "The free vibration completed. The report qualifies its damping.")


_JUDGES: dict[str, Callable[[Json], Verdict]] = {
    "verification": _verification,
    "optimisation": _optimisation,
    "calibration": _calibration,
    "comparison": _comparison,
    "capacity-spectrum": _performance_point,
    "capacity-assessment": _performance_point,
    "distributions": _distributions,
    "motion-suite": _suite,
    "pushover": _pushover,
    "snap-back": _snap_back,
}
