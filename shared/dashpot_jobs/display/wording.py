"""The words for a result's names, counts and standing."""

from collections.abc import Iterable, Sequence
from typing import Literal

# Only "pass" is green. "unproven" is a prediction, or an analysis that cannot settle its check.
Status = Literal["pass", "fail", "unproven", "info"]

STATUS_NAMES = {"pass": "Passed", "fail": "Failed", "unproven": "Not proven", "info": "Result"}
STANDARD_NAMES = {"ec8": "EC8", "ntc2018": "NTC 2018"}
GOVERNING_NAMES = {"mean": "the suite's mean", "max": "the worst run"}
PEAK_SOURCES = {
    "closed_form": "closed-form predictions",
    "mean_of_runs": "the mean of the runs",
    "worst_run": "the worst run",
}


def words(name: str) -> str:
    return name.replace("_", " ")


def listed(items: Sequence[str]) -> str:
    """
    >>> listed(["a"]), listed(["a", "b", "c"])
    ('a', 'a, b and c')
    """
    return " and ".join(filter(None, (", ".join(items[:-1]), items[-1])))


def counted(number: int, noun: str, plural: str = "") -> str:
    """
    >>> counted(1, "record"), counted(7, "record")
    ('1 record', '7 records')
    """
    return f"{number} {noun if number == 1 else plural or noun + 's'}"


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
