"""Reads docstrings, so that ``help()`` and the OpenAPI document have one source.

A class lists its fields under ``Attributes:``, and a function its arguments under ``Args:``::

    Attributes:
        area [m²]: Gross area. A long description goes on,
            indented by four more spaces.
        damping [-]: Damping ratio. The hyphen marks a number with no unit.
        name: What is not a number has no brackets.

An argument that several methods share may be described once, among the ``Args:`` of their class.
Under ``python -OO`` there are no docstrings, and everything here is empty.
"""

import re
import textwrap
from collections.abc import Mapping
from dataclasses import dataclass
from typing import TypeVar

T = TypeVar("T", bound=type)

NO_UNIT = "-"
VARIES = "varies"  # with another field, as the description must say

_SECTION = re.compile(r"^(Attributes|Args|Returns|Yields|Raises):(.*\n?(?:(?: .*)?\n)*)", re.M)
_ENTRY = re.compile(r"\*{0,2}(\w+)(?: \[([^\]]+)\])?: (\S.*)")


@dataclass(frozen=True)
class Entry:
    """The description of one field or argument, and its unit if it is a number."""

    text: str
    unit: str | None = None


@dataclass(frozen=True)
class Docstring:
    """A parsed docstring.

    Attributes:
        text: What comes before the first section or example.
        entries: The fields or arguments, by name.
        unread: Lines among them that do not follow the convention, or that repeat a name.
    """

    text: str
    entries: Mapping[str, Entry]
    unread: tuple[str, ...] = ()

    @property
    def summary(self) -> str:
        """The first paragraph, on one line."""
        return " ".join(self.text.partition("\n\n")[0].split())


def parse(docstring: str | None) -> Docstring:
    r"""Split a docstring into its text and its entries.

    >>> parse("A storey.\n\nAttributes:\n    height [m]: Floor to floor.").entries
    {'height': Entry(text='Floor to floor.', unit='m')}
    """
    whole = _dedented(docstring or "")
    entries: dict[str, Entry] = {}
    unread = []
    for heading, body in _SECTION.findall(whole):
        if heading not in ("Attributes", "Args"):
            continue
        for lines in filter(str.strip, re.split(r"\n(?=\S)", textwrap.dedent(body))):
            line = " ".join(lines.split())
            if (match := _ENTRY.fullmatch(line)) and match[1] not in entries:
                entries[match[1]] = Entry(text=match[3], unit=match[2])
            else:
                unread.append(line)
    text = _SECTION.split(whole)[0].partition("\n>>> ")[0]
    return Docstring(text.strip(), entries, tuple(unread))


def own_docstring(thing: object) -> Docstring:
    """The docstring of a class or function, without what it inherits."""
    docstring = thing.__doc__
    # A dataclass with no docstring is given its signature as one.
    if isinstance(thing, type) and (docstring or "").startswith(f"{thing.__name__}("):
        docstring = None
    return parse(docstring)


def described(thing: object) -> dict[str, Entry]:
    """The arguments of a function, or the fields of a class with those that it inherits."""
    owners = reversed(thing.__mro__) if isinstance(thing, type) else [thing]
    return {name: entry for each in owners for name, entry in own_docstring(each).entries.items()}


def with_inherited_attributes(cls: T) -> T:
    """Make ``help()`` list the inherited fields of a class too, before its own."""
    if text := own_docstring(cls).text:
        lines = [
            textwrap.fill(
                f"{name} [{entry.unit}]: {entry.text}" if entry.unit else f"{name}: {entry.text}",
                width=96,
                initial_indent=" " * 4,
                subsequent_indent=" " * 8,
                break_on_hyphens=False,
            )
            for name, entry in described(cls).items()
        ]
        rest = _SECTION.sub("", _dedented(cls.__doc__ or "")).removeprefix(text).strip()
        cls.__doc__ = "\n".join([text, "", "Attributes:", *lines, "", rest]).strip()
    return cls


def _dedented(docstring: str) -> str:
    first, _, rest = docstring.partition("\n")
    return f"{first}\n{textwrap.dedent(rest)}\n"
