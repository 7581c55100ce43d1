"""The words for a result's names, counts and standing."""

from collections.abc import Iterable
from typing import Literal

from dashpot.core import Conclusion
from dashpot.core.wording import counted as counted
from dashpot.core.wording import listed as listed
from dashpot.core.wording import words as words

# How a conclusion, or any mark, is coloured. Only "pass" is green, and "unproven" is amber.
Status = Literal["pass", "fail", "unproven", "info"]

STATUS_NAMES = {
    "passed": "Passed",
    "failed": "Failed",
    "not_verified": "Not verified",
    "informative": "Informative",
}
STANDARD_NAMES = {"ec8": "EC8", "ntc2018": "NTC 2018"}
GOVERNING_NAMES = {"mean": "the suite's mean", "max": "the worst run"}
PEAK_SOURCES = {
    "closed_form": "closed-form predictions",
    "mean_of_runs": "the mean of the runs",
    "worst_run": "the worst run",
}


def tone_of(conclusion: Conclusion) -> Status:
    """An informative result is amber if it has reasons to be used with care."""
    if conclusion.status in ("passed", "failed"):
        return "pass" if conclusion.status == "passed" else "fail"
    return "unproven" if conclusion.reasons else "info"


def spans(numbers: Iterable[int]) -> str:
    """
    >>> spans([1, 2, 3, 5])
    '1–3, 5'
    """
    runs: list[list[int]] = []
    for number in sorted(set(numbers)):
        if runs and number == runs[-1][-1] + 1:
            runs[-1].append(number)
        else:
            runs.append([number])
    return ", ".join(f"{run[0]}–{run[-1]}" if run[1:] else str(run[0]) for run in runs)
