"""Markdown tables, and their places in the page."""

import re
from collections.abc import Iterable, Sequence
from pathlib import Path

import numpy as np
from numpy.typing import ArrayLike

from tests.validation.published import Printed

PAGE = Path(__file__).resolve().parents[2] / "docs" / "validation.md"
MISS = "**miss**"

Row = Sequence[str]


def markdown(heading: Row, rows: Iterable[Row]) -> str:
    lines = [f"| {' | '.join(cells)} |\n" for cells in (heading, *rows)]
    return "".join([lines[0], "|---" * len(heading) + "|\n", *lines[1:]])


def with_table(page: str, name: str, table: str) -> str:
    """The page, with ``table`` in place of the one under ``<!-- table: NAME -->``."""
    marker = f"<!-- table: {name} -->\n\n"
    page, found = re.subn(re.escape(marker) + r"(\|.*\n)+", lambda _: marker + table, page)
    if found != 1:
        raise ValueError(f"the page has {found} tables under {marker.strip()}")
    return page


def verdict(agrees: bool) -> str:
    return "agrees" if agrees else MISS


def signed(text: str) -> str:
    return text.replace("-", "−")


def beside(rows: Iterable[tuple[str, Printed, ArrayLike]], source: str = "Published") -> str:
    """Each row's figures, as printed and as we find them."""
    heading = ("", source, "Dashpot", "Allowed", "")
    return markdown(heading, (_compared(*row) for row in rows))


def _compared(label: str, printed: Printed, ours: ArrayLike) -> Row:
    words = printed.text.split()
    # A figure printed with few digits is shown with one more.
    coarse = max(len(word.lstrip("-0.").replace(".", "")) for word in words) < 3
    decimals = max(len(word.partition(".")[2]) for word in words) + coarse
    cells = [f"{value:.{decimals}f}" for value in np.atleast_1d(ours)]
    if len(words) == 1:
        cells = list(dict.fromkeys(cells))
    allowed = [f"{100 * printed.share:g}%"] * bool(printed.share)
    allowed += [f"{printed.gap:g}"] * bool(printed.gap)
    figures = (signed(", ".join(each)) for each in (words, cells))
    return (label, *figures, " + ".join(allowed), verdict(printed.agrees_with(ours)))
