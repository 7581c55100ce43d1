"""Words and phrases that messages, reports and the terminal share."""

import difflib
from collections.abc import Iterable, Sequence

STANDARD_NAMES = {"ec8": "EC8", "ntc2018": "NTC 2018"}
GOVERNING_NAMES = {"mean": "the suite's mean", "max": "the worst run"}
PEAK_SOURCES = {
    "closed_form": "closed-form predictions",
    "mean_of_runs": "the mean of the runs",
    "worst_run": "the worst run",
}


def first_few(names: Sequence[str], most: int) -> str:
    """The first names and a count of the rest, so that a message stays short.

    >>> first_few(["D1", "D2", "D3"], 2), first_few(["D1", "D2"], 2)
    ('D1, D2 and 1 more', 'D1, D2')
    """
    more = len(names) - most
    return ", ".join(names[:most]) + (f" and {more} more" if more > 0 else "")


def listed(items: Sequence[str]) -> str:
    """Items joined as in a sentence.

    >>> listed(["a"]), listed(["a", "b", "c"])
    ('a', 'a, b and c')
    """
    return " and ".join(filter(None, (", ".join(items[:-1]), items[-1])))


def counted(number: int, noun: str, plural: str = "") -> str:
    """A number and its noun, singular or plural.

    >>> counted(1, "record"), counted(7, "record")
    ('1 record', '7 records')
    """
    return f"{number} {noun if number == 1 else plural or noun + 's'}"


def spans(numbers: Iterable[int]) -> str:
    """Whole numbers, with consecutive ones written as a range.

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


def words(name: str) -> str:
    """A field's name, as words."""
    return name.replace("_", " ")


def nearest(name: str, known: list[str]) -> str:
    """A hint for a name that is not among those known."""
    near = difflib.get_close_matches(name[:60].lower(), known, 1)
    if near:
        return f"did you mean {near[0]!r}?"
    return f"known are {', '.join(known)}" if known else "none is taken here"
