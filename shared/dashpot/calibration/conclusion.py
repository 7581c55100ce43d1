"""A calibration's conclusion: its target, and the verification of its final dampers."""

from dataclasses import replace

from dashpot.calibration._results import Calibration
from dashpot.core import Conclusion
from dashpot.core.conclusion import failed, having, lowered, shortfalls_among
from dashpot.core.wording import words
from dashpot.errors import Notice
from dashpot.verification import SuiteEvidence, Verification
from dashpot.verification.suite import flattery


def concluded(calibration: Calibration) -> Calibration:
    return replace(calibration, conclusion=conclusion_of(calibration))


def conclusion_of(
    calibration: Calibration,
    verification: Verification | None = None,
    suite: SuiteEvidence | None = None,
) -> Conclusion:
    """The target counts in the real building, with the final dampers: that is what is built."""
    target, warnings = calibration.target, calibration.warnings
    name = words(target.response)
    wanted = f"{100 * target.reduction:g}%"
    aim = f"{wanted} of the {name}"
    if calibration.outcome == "run_failed":
        summary = "A run of the elastic building did not complete, so no dampers were sized."
        return failed(summary, *having(warnings, "linear_run_failed"), warnings=warnings)
    verified = verification.conclusion if verification else None
    reasons = [each for each in (verified.reasons if verified else ()) if each.code != "no_limits"]
    if calibration.outcome == "out_of_reach":
        summary = f"No size of this layout was found to remove {aim}."
        missed = having(warnings, "target_out_of_reach")
        return failed(summary, *missed, *reasons, warnings=warnings)
    if verification is None or verified is None:
        summary = f"Linear dampers remove {aim} of the elastic building."
        reasons = [Notice("not_run", "Verify the final dampers in the real building.")]
        return lowered(Conclusion(status="passed", summary=summary), reasons)
    reduction: float | None = getattr(verification.reduction, target.response, None)
    if reduction is not None and reduction < target.reduction:
        reduction = min(reduction, target.reduction - 0.001)  # never rounded up to the target
        effect = f"remove {reduction:.1%} of" if reduction >= 0 else f"add {-reduction:.1%} to"
        message = (
            f"Linear dampers meet the target in the elastic building, but the final dampers"
            f" {effect} the real building's {name}. Nonlinear dampers remove a different"
            " share, and a frame that yields leaves them less to remove. Enlarge them and verify,"
            " or use an optimisation with limits."
        )
        summary = f"The dampers {effect} the {name}, and the target is to remove {wanted}."
        return failed(summary, Notice("target_missed", message), *reasons, warnings=warnings)
    if verified.status == "failed":
        return lowered(verified, shortfalls_among(warnings))
    summary = f"The dampers remove {reduction or 0:.1%} of the {name}, against a target of {wanted}"
    if reduction is None:
        summary = "The design completes every run within any limits"
        message = (
            "Without the dampers a run did not complete, so their reduction cannot be measured."
            " Set limits, and use a verification."
        )
        reasons.insert(0, Notice("reduction_unknown", message))
    elif verified.status != "informative":
        summary += ", and the design meets its limits"
    if suite and reduction is not None and not having(reasons, "records_flatter_dampers"):
        reasons += _flattered(verification, suite, (1 - reduction) / (1 - target.reduction))
    met = Conclusion(status="passed", summary=f"{summary}.")
    return lowered(met, [*reasons, *shortfalls_among(warnings)])


def _flattered(verification: Verification, suite: SuiteEvidence, used: float) -> list[Notice]:
    """The target is a limit too, of which the damped response uses this share."""
    damping = verification.damping
    found = flattery(suite, (damping.total or 1.0) if damping else None)
    if found is None or used * found[0] <= 1:
        return []
    message = f"{found[1]} The reduction is too near its target to allow for this."
    return [Notice("records_flatter_dampers", message)]
