"""Phrases that several packages' messages share."""

import difflib
from collections.abc import Sequence


def first_few(names: Sequence[str], most: int) -> str:
    """So that a message stays short however many things it is about.

    >>> first_few(["D1", "D2", "D3"], 2), first_few(["D1", "D2"], 2)
    ('D1, D2 and 1 more', 'D1, D2')
    """
    more = len(names) - most
    return ", ".join(names[:most]) + (f" and {more} more" if more > 0 else "")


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


def words(name: str) -> str:
    """A field's name, as words."""
    return name.replace("_", " ")


def nearest(name: str, known: list[str]) -> str:
    """A hint for a name that is not among those known."""
    near = difflib.get_close_matches(name[:60].lower(), known, 1)
    if near:
        return f"did you mean {near[0]!r}?"
    return f"known are {', '.join(known)}" if known else "none is taken here"
