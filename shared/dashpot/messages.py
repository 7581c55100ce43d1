"""Messages that carry their quantities, so that they can be shown in other units.

A message is written in SI. Beside it goes a list of the places where it quotes a quantity, with the
values. Nothing else in a message is ever replaced, so a name that a user chose stays as it is.
``dashpot.core.quantities`` writes a quantity, and rewrites a message.
"""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Literal

QuantityKind = Literal[
    "force",
    "displacement",
    "length",
    "velocity",
    "acceleration",
    "mass",
    "stiffness",
    "moment",
    "coefficient",
]


@dataclass(frozen=True, kw_only=True)
class Quantity:
    """A quantity that a message quotes.

    Attributes:
        text: The part of the message that gives it: its number, its unit, or both.
        start [-]: Where that part starts in the message, in characters from 0.
        kind: What it measures. A displacement is also a drift or a stroke, and a length is a
            dimension of the building.
        value [varies]: Its unrounded value, in N, m, s and kg.
        exponent [-]: The α of a damper's coefficient, whose unit is N·(s/m)^α.
    """

    text: str
    start: int
    kind: QuantityKind
    value: float
    exponent: float | None = None


class Text(str):
    """A string that knows the quantities in it.

    ``+`` and ``join`` keep them. An f-string, like any other operation, gives a plain string.
    """

    quantities: tuple[Quantity, ...]

    def __new__(cls, text: str = "", quantities: Iterable[Quantity] = ()) -> "Text":
        self = super().__new__(cls, text)
        self.quantities = tuple(
            each for each in quantities if self.startswith(each.text, each.start)
        )
        return self

    def __add__(self, other: str) -> "Text":
        return Text().join((self, other))

    def __radd__(self, other: str) -> "Text":
        return Text().join((other, self))

    def join(self, parts: Iterable[str]) -> "Text":
        parts, start = list(parts), 0
        quantities = []
        for part in parts:
            own = part.quantities if isinstance(part, Text) else ()
            quantities += [replace(each, start=start + each.start) for each in own]
            start += len(part) + len(self)
        return Text(super().join(parts), quantities)

    def excerpt(self, start: int, end: int) -> "Text":
        """A slice, with as much of each quantity as lies in it."""
        quantities = []
        for each in self.quantities:
            first, last = max(each.start, start), min(each.start + len(each.text), end)
            if first < last:
                quantities.append(replace(each, text=self[first:last], start=first - start))
        return Text(self[start:end], quantities)


class HasMessage:
    """The base of a frozen dataclass with the fields ``message`` and ``quantities``.

    A ``Text`` that is given as the message is stored as a plain string and its quantities.
    """

    message: str
    quantities: tuple[Quantity, ...] | None

    def __post_init__(self) -> None:
        if isinstance(self.message, Text) or self.quantities:
            text = self.message if isinstance(self.message, Text) else self.text
            object.__setattr__(self, "message", str(text))
            object.__setattr__(self, "quantities", text.quantities or None)

    @property
    def text(self) -> Text:
        """The message with its quantities, from which to make another message."""
        return Text(self.message, self.quantities or ())
