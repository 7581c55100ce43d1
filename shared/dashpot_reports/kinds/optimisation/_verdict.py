"""An optimisation's key values, and the names and costs that its sections share."""

from collections.abc import Iterator

from dashpot.core.units import Unit, Units
from dashpot.core.wording import words
from dashpot.model import Building
from dashpot.optimisation import OptimisationResult, TriedDesign
from dashpot.optimisation.result import ENGINE_NAMES, failed_checks
from dashpot.verification import Verification
from dashpot_reports import sections
from dashpot_reports.framework.document import Cell, Mark, Verdict
from dashpot_reports.parts.limits import against, unit_of

_BEST = {
    "optimised": "Optimised",
    "bare_passes": "Without dampers",
    "infeasible": "Nearest to passing",
    "unproven": "Search's answer, not verified",
}


def best_name(result: OptimisationResult) -> str:
    return _BEST[result.verdict]


def cost_unit(result: OptimisationResult, exponent: float, u: Units) -> Unit:
    return u.force if result.objective == "total_force" else u.coefficient(exponent)


def cost_of(design: TriedDesign, result: OptimisationResult) -> float | None:
    return design.total_force if result.objective == "total_force" else design.total_coefficient


def verdict(result: OptimisationResult, building: Building, exponent: float, u: Units) -> Verdict:
    proof = result.verification
    if proof is None:
        return Verdict(result.conclusion, list(_nearest(result, u)))
    key_values: list[tuple[str, Cell]] = [_governing("Verification", proof, u)]
    if proof.fresh_suite:
        key_values.append(_governing("Independent records", proof.fresh_suite, u))
    if result.dampers:
        cost = cost_unit(result, exponent, u)(cost_of(result.best, result))
        key_values.append((words(result.objective).capitalize(), cost))
        if result.saving is not None:
            key_values.append(("Saving on uniform", u.percent(result.saving)))
    finding = (
        f"The search's records were run along {result.direction} in {ENGINE_NAMES[proof.engine]}."
    )
    sizes = result.schedule.sizes if result.schedule else ()
    if unsized := sum(size.count for size in sizes if not size.sized):
        finding += f" They do not size {unsized} of the devices."
    if result.verdict != "unproven" and proof.fresh_suite is None:
        finding += " No other records were run."
    return Verdict(result.conclusion, key_values, finding, sections.peaks(proof, building, u))


def _nearest(result: OptimisationResult, u: Units) -> Iterator[tuple[str, Cell]]:
    for use in result.best.limits[:4]:
        unit = unit_of(use.name, u)
        text = f"{unit(use.value)} {'>' if use.ratio > 1 else '≤'} {unit(use.limit)}"
        yield f"Nearest: {words(use.name)}", Mark(text, "fail") if use.ratio > 1 else text


def _governing(label: str, verification: Verification, u: Units) -> tuple[str, Cell]:
    """The check that is nearest to its limit, or furthest over."""
    if any(check.value is None for check in failed_checks(verification)):
        return label, Mark("a run failed", "fail")
    measured = [c for c in verification.checks if c.value is not None and c.limit]
    check = max(measured, key=lambda c: (c.value or 0) / (c.limit or 1))
    found, limit = against(check, u)
    text = f"{found} {'≤' if check.passed else '>'} {limit}"
    return f"{label}: {words(check.name)}", Mark(text, "pass" if check.passed else "fail")
