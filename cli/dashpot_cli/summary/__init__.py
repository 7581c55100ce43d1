"""A result as a few tables for a terminal, in engineers' units, and its conclusion."""

from collections.abc import Sequence

from rich.console import Console

from dashpot.core.conclusion import STATUS_NAMES, tone_of
from dashpot_cli.summary import analyses, designs, histories  # noqa: F401 (each has summaries)
from dashpot_cli.summary.designs import print_schedule
from dashpot_cli.summary.figures import print_figures
from dashpot_cli.summary.histories import print_response
from dashpot_cli.summary.sheet import Json, Sheet
from dashpot_cli.summary.verdicts import conclusion_in, verdict_of

__all__ = [
    "Json",
    "Sheet",
    "print_design",
    "print_findings",
    "print_response",
    "print_summary",
    "print_verification",
    "verdict_of",
]

_STYLES = {"pass": "bold green", "fail": "bold red", "unproven": "bold yellow", "info": "bold"}


def print_summary(
    sheet: Sheet, kind: str, result: Json, schedule: Json | None, notes: Sequence[str] = ()
) -> None:
    """The conclusion comes last, where a terminal leaves it in sight."""
    print_figures(sheet, kind, result)
    if schedule:
        print_schedule(sheet, schedule)
    print_findings(sheet, result, schedule, notes, reasons_follow=True)
    print_conclusion(sheet, result)


def print_conclusion(sheet: Sheet, result: Json) -> None:
    """Its reasons, and last of all its status and summary."""
    if (conclusion := conclusion_in(result)) is None:
        return
    sheet.say()
    for reason in result["conclusion"].get("reasons", ()):
        sheet.say(f"Reason: {sheet.message(reason)}")
    status = STATUS_NAMES[conclusion.status].upper()
    sheet.say(f"{status}. {conclusion.summary}", _STYLES[tone_of(conclusion)])


def print_design(console: Console, name: str, design: Json) -> None:
    """A five-step design's dampers, on a console of the caller's."""
    designs.print_design(Sheet("si", console), design, name)


def print_verification(console: Console, result: Json) -> None:
    """A verification's predictions, warnings and checks, on a console of the caller's."""
    sheet = Sheet("si", console)
    print_response(sheet, result)
    print_findings(sheet, result)


def print_findings(
    sheet: Sheet,
    result: Json,
    schedule: Json | None = None,
    notes: Sequence[str] = (),
    *,
    reasons_follow: bool = False,
) -> None:
    """Every warning, once, and then the checks: the result's own, or its verification's."""
    proof = result.get("verification") or {}
    warnings = [*notes]
    reasons = (result.get("conclusion") or {}).get("reasons", ()) if reasons_follow else ()
    for part in (result, proof, result.get("design") or {}, schedule or {}):
        warnings += [
            sheet.message(notice)
            for notice in part.get("warnings", ())
            if notice["code"] != "see_analysis_warnings"  # those are here in full
            if not any(reason["message"].startswith(notice["message"]) for reason in reasons)
        ]
    for warning in dict.fromkeys(warnings):
        sheet.say(f"Warning: {warning}", "yellow")
    for check in result.get("checks") or proof.get("checks", ()):
        # A collapse without the dampers fails no design, and has a warning.
        if check["passed"] or check["name"] != "bare_runs" or not (proof or result).get("dampers"):
            sheet.check(check)
