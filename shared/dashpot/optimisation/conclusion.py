"""An optimisation's conclusion: the search's answer, as far as its verifications bear it out."""

from collections.abc import Sequence
from dataclasses import replace

from dashpot.core import Conclusion
from dashpot.core.conclusion import failed, having, lowered, shortfalls_among
from dashpot.errors import Notice
from dashpot.optimisation._optimum import Optimum
from dashpot.verification import Verification


def conclusion_of(
    optimum: Optimum,
    verification: Verification | None = None,
    independent: Verification | None = None,
    shortfalls: Sequence[Notice] = (),
) -> Conclusion:
    """``verification`` is on the search's records, and ``independent`` on records it never met."""
    verdict: str = optimum.verdict
    if verdict in ("infeasible", "unproven"):
        summary = "The search's answer fails its verification, so no dampers are given."
        if verdict == "infeasible":
            summary = (
                f"None of the {optimum.designs_tried} designs tried is shown to meet the limits."
            )
        return failed(summary, Notice("no_design", optimum.text), warnings=optimum.warnings)
    subject = "The design" if optimum.dampers else "The building without dampers"
    if verification is None or verification.conclusion is None:
        met = Conclusion(status="passed", summary=f"{subject} meets its limits in the search.")
        unrun = Notice("not_run", "Verify it on other records, which the search was not tuned to.")
        return lowered(met, [unrun, *shortfalls_among(optimum.warnings)])
    conclusion = verification.conclusion
    if having(shortfalls, "device_limit_exceeded"):  # its figures cover the independent records too
        others = tuple(n for n in conclusion.reasons if n.code != "device_limit_exceeded")
        conclusion = replace(conclusion, reasons=others)
    if independent and not independent.passed:
        summary = (
            f"{subject} meets its limits on the search's records, but not on independent ones."
        )
        reasons = (*having(optimum.warnings, "fresh_suite_fails"), *conclusion.reasons)
        conclusion = Conclusion(status="failed", summary=summary, reasons=reasons)
    return lowered(conclusion, [*shortfalls_among(optimum.warnings), *shortfalls])
