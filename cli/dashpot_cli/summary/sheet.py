"""A terminal that shows SI figures in engineers' units."""

from collections.abc import Iterable, Sequence
from typing import Any

import msgspec
from rich.console import Console

from dashpot.core.digits import brief
from dashpot.core.quantities import text_in
from dashpot.core.units import SYSTEMS, System, Unit
from dashpot.messages import Quantity, Text
from dashpot_cli.terminal import Terminal

Json = dict[str, Any]


def figure(value: float | None) -> str:
    """A number for a table's cell. What is missing is blank."""
    return "" if value is None else brief(value)


def percent(ratio: float | None) -> str:
    return "" if ratio is None else f"{ratio:.1%}"


class Sheet(Terminal):
    def __init__(self, units: System, console: Console | None = None) -> None:
        super().__init__(console=console)
        self._units = SYSTEMS[units]

    def unit(self, quantity: str) -> Unit:
        """A quantity is named as a field of ``Units``."""
        unit: Unit = getattr(self._units, quantity)
        return unit

    def number(self, value: float | None, quantity: str) -> str:
        return "" if value is None else figure(self.unit(quantity).convert(value))

    def amount(self, value: float, quantity: str) -> str:
        gap = "" if quantity == "percent" else " "
        return f"{self.number(value, quantity)}{gap}{self.unit(quantity).label}"

    def heading(self, name: str, quantity: str) -> str:
        return f"{name}\n{self.unit(quantity).label}"

    def coefficient_heading(self, name: str = "C", *, linear: bool = False) -> str:
        return f"{name}\n{self._units.coefficient_label('1' if linear else 'α')}"

    def coefficient(self, value: float | None, exponent: float | None) -> str:
        if value is None or exponent is None:
            return ""
        return figure(self._units.coefficient(exponent).convert(value))

    def listing(self, label: str, rows: Iterable[Json], *columns: tuple[str, str, str]) -> None:
        """Rows that count from 1. A column is its heading, its field and its quantity."""
        self.table(
            [label, *(self.heading(name, quantity) for name, _, quantity in columns)],
            (
                [number, *(self.number(row.get(field), quantity) for _, field, quantity in columns)]
                for number, row in enumerate(rows, start=1)
            ),
        )

    def facts(self, rows: Sequence[tuple[str, float | None, str]]) -> None:
        """Single figures, each with its name and its quantity, if it has one."""
        self.table(
            ("", "value", "unit"),
            (
                (name, self.number(value, quantity), self.unit(quantity).label)
                if quantity
                else (name, figure(value))
                for name, value, quantity in rows
                if value is not None
            ),
            words=(0, 2),
        )

    def message(self, holder: Json) -> str:
        """The message of a warning, a reason or a check, with its quantities in these units."""
        quantities = msgspec.convert(holder.get("quantities") or (), tuple[Quantity, ...])
        return text_in(self._units, Text(holder["message"], quantities))

    def check(self, check: Json) -> None:
        word, style = {
            True: ("Passed", "green"),
            False: ("FAILED", "bold red"),
        }[check["passed"]]
        self.say(f"{word}: {self.message(check)}", style)
