"""Phrases that several packages' messages share."""

from collections.abc import Sequence


def first_few(names: Sequence[str], most: int) -> str:
    """So that a message stays short however many things it is about.

    >>> first_few(["D1", "D2", "D3"], 2), first_few(["D1", "D2"], 2)
    ('D1, D2 and 1 more', 'D1, D2')
    """
    more = len(names) - most
    return ", ".join(names[:most]) + (f" and {more} more" if more > 0 else "")
