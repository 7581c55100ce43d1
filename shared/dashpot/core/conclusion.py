"""A result's conclusion, and how gaps in the evidence lower it."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal

from dashpot.core._codes import ADVICE, SHORTFALLS, WEIGHED
from dashpot.core.wording import listed
from dashpot.errors import Notice

Status = Literal["passed", "failed", "not_verified", "informative"]
# How a conclusion, or any mark, is coloured. Only "pass" is green, and "unproven" is amber.
Tone = Literal["pass", "fail", "unproven", "info"]

STATUS_NAMES = {
    "passed": "Passed",
    "failed": "Failed",
    "not_verified": "Not verified",
    "informative": "Informative",
}

_BUT = ", but "
_CLOSED_FORM = Notice(
    "closed_form", "This is a closed-form estimate. Verify it by time histories before ordering."
)


@dataclass(frozen=True, kw_only=True)
class Conclusion:
    """What a result shows, in one word and one sentence, and the reasons for it.

    Attributes:
        status: ``passed`` if every limit is met, on evidence that a checking engineer would accept.
            ``failed`` if a limit or target is missed, or a run of the designed building did not
            complete. ``not_verified`` if no limit is missed, but the evidence falls short.
            ``informative`` if there is nothing to pass, as with no limit or a closed-form estimate.
        summary: The conclusion in one sentence, which holds in any system of units.
        reasons: What was missed, and then what to run or change.
    """

    status: Status
    summary: str
    reasons: tuple[Notice, ...] = ()


def tone_of(conclusion: Conclusion) -> Tone:
    """A conclusion's colour. An informative one is amber if it has reasons for care."""
    if conclusion.status in ("passed", "failed"):
        return "pass" if conclusion.status == "passed" else "fail"
    return "unproven" if conclusion.reasons else "info"


def shortfalls_among(warnings: Iterable[Notice]) -> list[Notice]:
    """The warnings that stop a pass. To be safe, so does one whose code is not known."""
    return [each for each in warnings if each.code not in ADVICE and each.code not in WEIGHED]


def lowered(conclusion: Conclusion, shortfalls: Iterable[Notice]) -> Conclusion:
    """The conclusion with these reasons too. Any of them turns ``passed`` into ``not_verified``.

    >>> met = Conclusion(status="passed", summary="The design meets its limits.")
    >>> lowered(met, [Notice("too_few_records", "Give three.")]).summary
    'The design meets its limits, but there are too few records.'
    """
    reasons = tuple(dict.fromkeys([*conclusion.reasons, *shortfalls]))
    status, summary = conclusion.status, conclusion.summary
    if reasons and status in ("passed", "not_verified"):
        finding = summary[:-1] if status == "passed" else summary.rpartition(_BUT)[0]
        phrases = dict.fromkeys(_phrase(reason.code) for reason in reasons)
        status, summary = "not_verified", f"{finding}{_BUT}{listed(list(phrases))}."
    return Conclusion(status=status, summary=summary, reasons=reasons)


def failed(summary: str, *reasons: Notice, warnings: Iterable[Notice] = ()) -> Conclusion:
    """A failed conclusion. Shortfalls among ``warnings`` follow, as a wrong unit may be why."""
    conclusion = Conclusion(status="failed", summary=summary, reasons=reasons)
    return lowered(conclusion, shortfalls_among(warnings))


def informative(summary: str, *reasons: Notice, warnings: Iterable[Notice] = ()) -> Conclusion:
    """The conclusion of a result with nothing to pass. Its reasons say why it needs care."""
    conclusion = Conclusion(status="informative", summary=summary, reasons=reasons)
    return lowered(conclusion, shortfalls_among(warnings))


def estimated(summary: str, *reasons: Notice, warnings: Iterable[Notice] = ()) -> Conclusion:
    """The conclusion of a closed-form design or assessment, which never passes."""
    return informative(summary, _CLOSED_FORM, *reasons, warnings=warnings)


def having(warnings: Iterable[Notice], *codes: str) -> list[Notice]:
    """The warnings with any of these codes."""
    return [each for each in warnings if each.code in codes]


def _phrase(code: str) -> str:
    return SHORTFALLS.get(code) or WEIGHED.get(code) or "a warning must be resolved"
