"""A capacity curve from a text file: roof displacement and base shear, among any other columns."""

import re
from collections.abc import Mapping, Sequence

from dashpot.capacity.curve import as_points
from dashpot.capacity.results import Points
from dashpot.core.ranges import check_choice
from dashpot.core.unit_table import size_of
from dashpot.errors import InputError
from dashpot.motions.tables import (
    NO_VALUE,
    Line,
    Table,
    decode_lines,
    fault,
    glimpse,
    heading_text,
    read_table,
)

LENGTH_UNITS = {unit: size_of(unit) for unit in ("m", "cm", "mm", "in", "ft")}
FORCE_UNITS = {unit: size_of(unit) for unit in ("N", "daN", "kN", "MN", "kgf", "tf", "lbf", "kip")}
_SPELLINGS = {
    "m": "met(?:er|re)s?",
    "cm": "centimet(?:er|re)s?",
    "mm": "millimet(?:er|re)s?",
    "in": "inch(?:es)?",
    "ft": "feet",
    "N": "newtons?",
    "kN": "kilonewtons?",
    "tf": "tonf",
    "lbf": "lbs?",
    "kip": "kips",
}
_EXPECTED = "give a capacity curve as columns of roof displacement and base shear"
_DISPLACEMENT = re.compile(r"disp|spost|d[ée]plac|desplaz|verschieb|^\W*[duδ](?![a-z])")
_SHEAR = re.compile(r"shear|force|forza|taglio|cortante|effort|kraft|reaction|^\W*[vf]b?(?![a-z])")
_NOT_THE_COLUMN = re.compile(
    r"%|(?<![a-z])(?:ratio|coefficient|s_?[ad]|time|period|rotation|acc[a-z]*)(?![a-z])|/ ?[wh]\b"
)
_BRACKETED = re.compile(r"[(\[]([^)\]]+)[)\]]")
_SPLIT_PREFIX = re.compile(r"(?<=[(\[_ ])(k|da|m)[ _-]n(?![a-z])")
_MULTIPLE = re.compile(r"1[0e]|thousand")  # as in "[1000 kN]"
_PREPOSITION = re.compile(r"(?<=[a-z]) in (?=[a-z])")


def read_curve(
    data: bytes, *, displacement_unit: str | None = None, force_unit: str | None = None
) -> Points:
    """Read a capacity curve from a text file, in any usual encoding and with any usual separator.

    Units are those of the heading or the arguments, which must agree, and otherwise m and N. With
    more than two columns, the heading must name the displacement and the base shear.

    Args:
        data: The file's bytes.
        displacement_unit: Unit of its displacements: ``m``, ``cm``, ``mm``, ``in`` or ``ft``.
        force_unit: Unit of its base shears: ``N``, ``daN``, ``kN``, ``MN``, ``kgf``, ``tf``,
            ``lbf`` or ``kip``.

    Returns:
        Points of roof displacement in m and base shear in N, in the file's order.

    Raises:
        InputError: The file holds no such curve, or its units are in doubt.

    >>> read_curve(b"Step;Base shear [kN];Displacement [mm]\\n1;0,5;250\\n2;2;500\\n")
    ((0.25, 500.0), (0.5, 2000.0))
    """
    lines = decode_lines(data)
    if (seen := glimpse(lines)) is None:
        lines = _without_text_columns(lines)
        seen = glimpse(lines)
    table = read_table(lines, seen.values.shape[1] if seen else 2, _EXPECTED)
    labels = _labels(table)
    first, second = _columns(labels)
    for label in (labels[first], labels[second]):
        if _NOT_THE_COLUMN.search(label):
            raise fault(f"the column {label[:60]!r} is something else: {_EXPECTED}")
    heading = [line.lower() for line in heading_text(table.heading)]
    metres = _unit(labels[first], heading, LENGTH_UNITS, displacement_unit, "displacement_unit")
    newtons = _unit(labels[second], heading, FORCE_UNITS, force_unit, "force_unit")
    if not (abs(table.values[:, [first, second]]) < 1e15).all():
        raise fault("the file holds a number beyond 1e15")
    return as_points(table.values[:, first] * metres, table.values[:, second] * newtons)


def _without_text_columns(lines: list[Line]) -> list[Line]:
    """Drop the columns that hold text in the last row, such as a load case or a remark."""
    separator = next((mark for mark in "\t;" if mark in lines[-1].text), ",")
    last = [cell.strip(' "') for cell in lines[-1].text.split(separator)]
    kept = [i for i, cell in enumerate(last) if not cell[:1].isalpha()]
    if not 2 <= len(kept) < len(last) or any(map(NO_VALUE.fullmatch, last)):
        return lines
    rows = [(line, line.text.split(separator)) for line in lines]
    return [
        Line(line.number, separator.join(cells[i] for i in kept))
        if len(cells) == len(last)
        else line
        for line, cells in rows
    ]


def _labels(table: Table) -> list[str]:
    """Each column's words, from the last lines of the heading that have a cell for each."""
    width = table.values.shape[1]
    rows = []
    for line in heading_text(table.heading[-3:]):
        text = line.lower().lstrip("#%/! ")
        gaps = [re.escape(table.separator)] if table.separator else []
        for gap in (*gaps, r"\t", r" {2,}", r"(?<=[)\]]) +", r" +(?![(\[])", "[,;]"):
            cells = [cell.strip(" \t\"'") for cell in re.split(gap, text.strip(",;"))]
            if len(cells) == width:
                rows.append(cells)
                break
    # A title that happens to split as the columns do stands above the line that names them.
    named = [i for i, row in enumerate(rows) if any(map(_DISPLACEMENT.search, row))]
    rows = rows[named[-1] :] if named else rows[-1:]
    return [" | ".join(row[column] for row in rows) for column in range(width)]


def _columns(labels: Sequence[str]) -> tuple[int, int]:
    """Where the displacement and the shear are."""
    moves = [i for i, x in enumerate(labels) if _DISPLACEMENT.search(x)]
    shears = [i for i, x in enumerate(labels) if _SHEAR.search(x) and i not in moves]
    if len(labels) == 2:
        swapped = moves == [1] or shears == [0] or _named(labels[0], FORCE_UNITS)
        return (1, 0) if swapped else (0, 1)
    if len(moves) != 1 or len(shears) != 1:
        raise fault(
            f"the file has {len(labels)} columns: keep two, or name exactly one 'displacement' and"
            " one 'base shear' in its heading"
        )
    return moves[0], shears[0]


def _named(text: str, units: Mapping[str, float]) -> set[str]:
    text = _SPLIT_PREFIX.sub(r"\1n", _PREPOSITION.sub(" ", text))
    return {
        unit
        for unit in units
        if re.search(
            rf"(?<![^\W_])(?:{unit.lower()}|{_SPELLINGS.get(unit, '(?!)')})(?![^\W_])", text
        )
    }


def _unit(
    label: str, heading: Sequence[str], units: Mapping[str, float], supplied: str | None, field: str
) -> float:
    """The size in SI of a column's unit."""
    stated = _named(label, units)
    unknown = not stated and (_BRACKETED.search(label) or "|" in label)
    if any(map(_MULTIPLE.search, _BRACKETED.findall(label))):
        stated, unknown = set(), True
    if not stated and not unknown:
        about = (x for x in heading if "unit" in x or _DISPLACEMENT.search(x) or _SHEAR.search(x))
        stated = _named(" | ".join(about), units)
    if supplied is not None:
        check_choice(supplied, units, field)
        if stated and supplied not in stated:
            raise InputError(f"is {supplied}, but the file says {min(stated)}", field)
        return units[supplied]
    if unknown or len(stated) > 1:
        detail = f"is required, as the heading does not name exactly one of {', '.join(units)}"
        raise InputError(detail, field)
    return units[stated.pop()] if stated else 1.0
