"""The verification of an optimisation's answer, on its own records and on independent ones."""

from dashpot.core.units import Units
from dashpot.core.wording import GOVERNING_NAMES, counted
from dashpot.optimisation import OptimisationResult
from dashpot.optimisation.result import ENGINE_NAMES, failed_checks
from dashpot.verification import Verification
from dashpot_reports import sections
from dashpot_reports.framework import plots
from dashpot_reports.framework.document import Column, Mark, Paragraph, Section, Table
from dashpot_reports.framework.plots import Profile, Series
from dashpot_reports.parts.limits import checked_case


def attempts(result: OptimisationResult, u: Units) -> Section:
    proof, tried = result.verification, result.proofs
    said = Paragraph("Nothing was verified: the search ended with no design.", "fail")
    if proof:
        said = Paragraph(
            f"The search's answer was run again in {ENGINE_NAMES[proof.engine]}, on the same"
            f" records, and {'passed' if result.passed else 'failed'}. The sections that follow"
            " are that verification.",
            None if result.passed else "fail",
        )
    if all(attempt.passed for attempt in tried):
        return Section("Verification of the answer", [said])
    missed = [" ".join(c.message for c in each.checks if not c.passed) or None for each in tried]
    outcomes = [Mark("Passed", "pass") if t.passed else Mark("Failed", "fail") for t in tried]
    table = Table(
        "Each answer that was verified. After a failure the search widens its margins.",
        [
            Column("Attempt", range(1, len(tried) + 1)),
            Column("Margin on drift", [each.margins.drift_ratio for each in tried], u.percent),
            Column("Outcome", outcomes),
            Column("Why", missed),
        ],
    )
    return Section("Verification of the answer", [said, table])


def fresh_suite(result: OptimisationResult, u: Units) -> Section | None:
    proof = result.verification
    if proof is None or (fresh := proof.fresh_suite) is None:
        return None
    failed = bool(failed_checks(fresh))
    said = (
        f"On {counted(len(fresh.suite.records), 'independent record')} for the same hazard, from"
        f" seed {fresh.suite.seed}, the building {'does not meet' if failed else 'meets'} the"
        " limits."
    )
    limits = {check.name: check.limit for check in fresh.checks}
    panels = [
        Profile(
            name,
            unit,
            [
                Series("Search's records", _greatest(proof, field), plots.MAIN),
                Series("Independent records", _greatest(fresh, field), plots.line_style(1)),
            ],
            limits.get(field),
        )
        for name, field, unit in (
            ("Drift ratio", "drift_ratio", u.percent),
            ("Acceleration", "acceleration", u.acceleration),
        )
    ]
    which = GOVERNING_NAMES[fresh.governing].capitalize()
    caption = f"{which} in the frame that moves most, at nominal properties."
    suite = sections.suite(fresh.suite, u, fresh.period)
    return Section(
        "Independent records",
        [
            Paragraph(said, "fail" if failed else "pass"),
            sections.checks(fresh.checks, u),
            plots.storey_profiles(caption, panels),
            *suite.blocks,
        ],
    )


def _greatest(verification: Verification, field: str) -> list[float]:
    if (response := checked_case(verification).response(verification.governing)) is None:
        return []
    storeys = zip(*(frame.storeys for frame in response.frames), strict=True)
    return [max(getattr(each, field) for each in storey) for storey in storeys]
