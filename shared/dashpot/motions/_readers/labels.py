"""The names of a table's columns, and which of the columns are accelerations."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import permutations

import numpy as np

from dashpot.core.numeric import Array
from dashpot.motions._readers.contents import fault
from dashpot.motions._readers.text import to_numbers
from dashpot.motions._readers.units import (
    names_acceleration,
    other_quantity,
    refuse_other_quantities,
    stated_units,
    unit_named,
)

TIME = re.compile(
    r"(?:t|time|times|tempo|tiempo|temps|zeit|zaman|s|sec|seconds?|ms)"
    r"(?:[ _/]*[(\[]? ?(?:in )?(?:s|ms|m?secs?|(?:milli)?seconds?)\.? ?[)\]]?)?",
    re.IGNORECASE,
)
_COMPONENT = re.compile(
    r"(?:acc|vel|dis).*|.*[)\]]|a?_?[xyzenuv]|n-?s|e-?w|u-?d|up|[ah][0-9]", re.IGNORECASE
)
_COUNTER = re.compile(r"n|no\.?|i|index|step|sample|point|row", re.IGNORECASE)
_SAME_SHAPE = 0.98  # a correlation that two components of one earthquake never reach


@dataclass(frozen=True)
class Labels:
    """A heading, parted into a name for each column (maybe empty) and the lines above them."""

    names: Sequence[str]
    prose: Sequence[str]

    @property
    def time(self) -> int | None:
        """The first column named as time."""
        return next((i for i, name in enumerate(self.names) if TIME.fullmatch(name)), None)


def read_labels(heading: Sequence[str], width: int, separator: str | None) -> Labels:
    """The names on a heading's last line, or on its last two when the units are below."""
    last = _cells(heading[-1], width, separator) if heading else None
    if last is None:
        return Labels([""] * width, heading)
    above = _cells(heading[-2], width, separator) if len(heading) > 1 else None
    if above is None:
        return Labels([f"({name})" if unit_named(name) else name for name in last], heading[:-1])
    below = [f"({name})" if unit_named(name) or "/" in name else name for name in last]
    names = [" ".join(pair).strip() for pair in zip(above, below, strict=True)]
    return Labels(names, heading[:-2])


def _cells(line: str, width: int, separator: str | None) -> list[str] | None:
    text = line.lstrip("#%! ")
    mark = separator or ("\t" if "\t" in text else None)
    if mark:
        parts = re.split(rf'{re.escape(mark)}(?=(?:[^"]*"[^"]*")*[^"]*$)', text.strip(f"{mark} "))
        cells = [part.strip(" \t\"'") for part in parts]
        # The first column alone may be without a name.
        if len(cells) == width - 1 > 1 and not TIME.fullmatch(cells[0]):
            cells.insert(0, "")
        return cells if len(cells) == width and not to_numbers(cells[-1:] + cells[:1]) else None
    for gap in (r" {2,}", r" +(?![ (\[])"):
        cells = re.split(gap, text)
        # Words between spaces may be a sentence, so they must look like names.
        named = any(map(TIME.fullmatch, cells[:2])) or all(map(_COMPONENT.fullmatch, cells))
        if len(cells) == width and named:
            return cells
    return None


def accelerations(labels: Labels, values: Array, time: int | None) -> dict[int, str | None]:
    """The columns that hold accelerations, each with its units if they are stated."""
    names = labels.names
    others = [i for i in range(len(names)) if i != time and not _COUNTER.fullmatch(names[i])]
    for column in [i for i in others if TIME.fullmatch(names[i])]:
        if time is not None and not np.array_equal(values[:, column], values[:, time]):
            raise fault(f"column {column + 1} holds other times: give each record its own file")
        others.remove(column)
    kept = [i for i in others if not other_quantity(names[i])]
    if not kept:
        refuse_other_quantities([names[i] for i in others])
        raise fault("no column holds accelerations")
    if named := [i for i in kept if names_acceleration(names[i]) or _units(names[i])]:
        kept = named
    else:
        refuse_other_quantities(labels.prose)
        kept = _without_integrals(values, kept)
    for column in kept:
        if len(values) >= 10 and (values[1:, column] > values[:-1, column]).all():
            raise fault(f"column {column + 1} only rises, as time does: name the columns")
    return {i: _units(names[i]) or stated_units([*labels.prose, names[i]]) for i in kept}


def _units(name: str) -> str | None:
    return stated_units([name]) or (unit_named(name.rpartition("_")[2]) if "_" in name else None)


def _without_integrals(values: Array, columns: list[int]) -> list[int]:
    # The strongest stretch shows them best, and keeps the work small.
    start = max(int(abs(values[:, columns[0]]).argmax()) - 2000, 0)
    values = values[start : start + 4000]
    pairs = {(i, j) for i, j in permutations(columns, 2) if _integrates(values[:, i], values[:, j])}
    integrals = {i for i, _ in pairs}
    # A pure sine is also the shape of its own second integral.
    if len(integrals) == len(columns) or any((j, i) in pairs for i, j in pairs):
        raise fault("accelerations cannot be told from displacements here: name the columns")
    return [i for i in columns if i not in integrals]


def _integrates(column: Array, other: Array) -> bool:
    """Whether a column is the other's first or second integral: its velocity or displacement."""
    if len(column) < 20:
        return False
    pairs = (
        (np.diff(column), other[1:] + other[:-1]),
        (np.diff(column, 2), other[2:] + 4 * other[1:-1] + other[:-2]),
    )
    return any(a @ b > _SAME_SHAPE * np.linalg.norm(a) * np.linalg.norm(b) for a, b in pairs)
