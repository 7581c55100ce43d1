"""An optimisation's answer in a line, and the names and costs that its sections share."""

from collections.abc import Sequence

from dashpot.optimisation import TriedDesign
from dashpot.verification import Check, Verification
from dashpot_api.reports.framework.document import Cell, Mark, Verdict
from dashpot_api.reports.parts.limits import against, unit_of
from dashpot_jobs.display.units import Unit, Units
from dashpot_jobs.display.wording import counted, words
from dashpot_jobs.kinds.optimisation._proof import failed_checks
from dashpot_jobs.kinds.optimisation._result import ENGINE_NAMES, OptimisationResult

_BEST = {
    "optimised": "Optimised",
    "bare_passes": "Bare",
    "infeasible": "Nearest to passing",
    "unproven": "Search's answer, unproven",
}


def best_name(result: OptimisationResult) -> str:
    return _BEST[result.verdict]


def cost_unit(result: OptimisationResult, exponent: float, u: Units) -> Unit:
    return u.force if result.objective == "total_force" else u.coefficient(exponent)


def cost_of(design: TriedDesign, result: OptimisationResult) -> float | None:
    return design.total_force if result.objective == "total_force" else design.total_coefficient


def verdict(result: OptimisationResult, exponent: float, u: Units) -> Verdict:
    proof = result.verification
    if proof is None:
        return _infeasible(result, u)
    engine, fresh = ENGINE_NAMES[proof.engine], proof.fresh_suite
    figures: list[tuple[str, Cell]] = [_governing("Proof", proof, u)]
    if fresh:
        figures.append(_governing("Fresh suite", fresh, u))
    if not result.passed:
        found = _misses(failed_checks(proof), u) or "a device exceeds its catalogue rating"
        detail = f"In {engine}, {found}. No dampers are given: do not build the design shown here."
        return Verdict("fail", "The search's answer fails its proof", detail, figures)
    subject = "The bare building meets"
    if result.dampers:
        count = sum(damper.count for damper in result.dampers)
        subject = f"{counted(count, 'damper')} {'meets' if count == 1 else 'meet'}"
        cost = cost_unit(result, exponent, u)(cost_of(result.best, result))
        figures.append((words(result.objective).capitalize(), cost))
        if result.saving is not None:
            figures.append(("Saving on uniform", u.percent(result.saving)))
    proven = f"On the search's records along {result.direction}, every limit is met in {engine}."
    sizes = result.schedule.sizes if result.schedule else ()
    unsized = sum(size.count for size in sizes if not size.sized)
    caveat = f" These records do not size {unsized} of the devices." if unsized else ""
    if fresh and (failed := failed_checks(fresh)):
        headline = f"{subject} the limits on the search's records, but not on a fresh suite"
        detail = (
            f"On fresh records {_misses(failed, u)}. {proven} Suites differ by chance: use more"
            " records, or wider margins."
        )
        return Verdict("unproven", headline, detail + caveat, figures)
    if fresh is None:
        detail = f"{proven} No other records were run.{caveat}"
        return Verdict("pass", f"{subject} the limits on the search's records", detail, figures)
    nominal = ", at nominal properties" if proof.bounds else ""
    detail = f"{proven} So it is on a fresh suite, which the search never saw{nominal}.{caveat}"
    return Verdict("pass", f"{subject} the limits", detail, figures)


def _infeasible(result: OptimisationResult, u: Units) -> Verdict:
    headline = f"None of the {result.designs_tried} designs tried meets the limits"
    if result.proofs:
        headline = "No design was found that passes its proof"
    figures: list[tuple[str, Cell]] = []
    for use in result.best.limits[:4]:
        unit = unit_of(use.name, u)
        text = f"{unit(use.value)} {'>' if use.ratio > 1 else '≤'} {unit(use.limit)}"
        figures.append(
            (f"Nearest: {words(use.name)}", Mark(text, "fail") if use.ratio > 1 else text)
        )
    return Verdict("fail", headline, result.message.removeprefix(f"{headline}. "), figures)


def _governing(label: str, verification: Verification, u: Units) -> tuple[str, Cell]:
    """The check that is nearest to its limit, or furthest over."""
    if any(check.value is None for check in failed_checks(verification)):
        return label, Mark("a run failed", "fail")
    measured = [c for c in verification.checks if c.value is not None and c.limit]
    check = max(measured, key=lambda c: (c.value or 0) / (c.limit or 1))
    found, limit = against(check, u)
    text = f"{found} {'≤' if check.passed else '>'} {limit}"
    return f"{label}: {words(check.name)}", Mark(text, "pass" if check.passed else "fail")


def _misses(checks: Sequence[Check], u: Units) -> str:
    return "; ".join(
        dict.fromkeys(
            "the {} is {} against a limit of {}".format(words(check.name), *against(check, u))
            if check.value is not None
            else "not every run completed"
            for check in checks
        )
    )
