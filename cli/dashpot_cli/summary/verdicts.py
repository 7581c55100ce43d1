"""Whether a result passed, for each kind. It decides the exit code."""

from collections.abc import Callable
from typing import NamedTuple

from dashpot_cli.summary.sheet import Json, words


class Verdict(NamedTuple):
    passed: bool | None  # None if the result holds nothing to pass or fail
    message: str


def verdict_of(kind: str, result: Json) -> Verdict:
    if kind in _JUDGES:
        return _JUDGES[kind](result)
    if kind in ("five-step", "schedule"):
        return Verdict(None, "These are predictions: verify the dampers before you order them.")
    return Verdict(None, "This kind has no checks.")


def _verification(result: Json) -> Verdict:
    checks = result["checks"]
    if not result["passed"]:
        failed = [words(check["name"]) for check in checks if not check["passed"]]
        names = ", ".join(dict.fromkeys(failed))
        return Verdict(False, f"{len(failed)} of {len(checks)} checks failed: {names}.")
    if all(check["name"].endswith("_runs") for check in checks):
        return Verdict(None, "Every run completed. No limits were set, so none was checked.")
    return Verdict(True, f"All {len(checks)} checks passed.")


def _calibration(result: Json) -> Verdict:
    if result["outcome"] == "run_failed":
        return Verdict(False, "A run did not complete, so the dampers are not calibrated.")
    if result["outcome"] != "met":
        return Verdict(False, "The target reduction is out of reach.")
    met = "The linear dampers meet the target reduction in the elastic building."
    if not (proof := result.get("verification")):
        return Verdict(True, met)
    passed, message = _verification(proof)
    if passed is False:
        return Verdict(False, f"The dampers were calibrated, but in their verification {message}")
    return Verdict(True, f"{met} {message}")


def _comparison(result: Json) -> Verdict:
    order = result["ranking"]["order"]
    sound = [placing for placing in order if placing["standing"] == "sound"]
    if not sound:
        return Verdict(False, "No case completed every run within the limits.")
    best = [placing["case"] for placing in order if placing["rank"] == 1]
    first = f" First by {words(result['ranking']['by'])}: {'; '.join(best)}." if best else ""
    return Verdict(True, f"{len(sound)} of {len(order)} cases are sound.{first}")


def _performance_point(result: Json) -> Verdict:
    if (required := result.get("required")) and not required["achievable"]:
        return Verdict(False, "No added damping within the method's range meets the target.")
    if result["outcome"] == "no_intersection":
        return Verdict(False, "There is no performance point: demand never meets capacity.")
    if not result["within_capacity"]:
        return Verdict(False, "The demand is beyond the end of the capacity curve.")
    met = ", and meets the target" if required else ""
    return Verdict(True, f"The performance point is within the capacity curve{met}.")


def _distributions(result: Json) -> Verdict:
    if not result["designs"]:
        return Verdict(False, "No distribution meets the target.")
    for mode in result["modes"]:
        if (point := mode.get("assessment")) and not (verdict := _performance_point(point)).passed:
            return Verdict(False, f"Along {mode['direction']}: {verdict.message}")
    solved, asked = len(result["designs"]), len(result["designs"]) + len(result["unsolved"])
    return Verdict(None, f"{solved} of {asked} distributions were designed. None is verified.")


def _suite(result: Json) -> Verdict:
    if any(notice["code"] == "suite_rules_not_met" for notice in result["warnings"]):
        return Verdict(False, "The suite misses the rules of its hazard's code.")
    rules = result["suite"]["rules"]
    met = [name for field, name in (("ec8", "EC8"), ("ntc2018", "NTC 2018")) if rules[field]]
    if not met:
        return Verdict(None, "The hazard does not say enough to check every rule.")
    return Verdict(True, f"The suite meets the rules of {' and '.join(met)}.")


def _pushover(result: Json) -> Verdict:
    if result["ending"] == "not_converged":
        return Verdict(False, "The analysis did not converge, so the curve stops short.")
    endings = {
        "target": "The push reached its target.",
        "zero_base_shear": "The building lost all its strength before the target.",
        "snap_back": "The curve turned back before the target.",
    }
    return Verdict(None, endings.get(result["ending"], words(result["ending"])))


def _snap_back(result: Json) -> Verdict:
    if result["status"] == "completed":
        return Verdict(None, "The free vibration completed.")
    what = "building collapsed" if result["status"] == "collapsed" else "analysis did not converge"
    return Verdict(False, f"The {what} at {result['time_reached']:.2f} s.")


_JUDGES: dict[str, Callable[[Json], Verdict]] = {
    "verification": _verification,
    "optimisation": lambda result: Verdict(result["passed"], result["message"]),
    "calibration": _calibration,
    "comparison": _comparison,
    "capacity-spectrum": _performance_point,
    "capacity-assessment": _performance_point,
    "distributions": _distributions,
    "motion-suite": _suite,
    "pushover": _pushover,
    "snap-back": _snap_back,
}
