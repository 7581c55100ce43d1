"""A terminal that shows SI figures in engineers' units."""

import math
from collections.abc import Iterable, Sequence
from typing import Any, Literal

from rich.console import Console

from dashpot_cli.terminal import Terminal

Json = dict[str, Any]

_INCH, _KIP, _GRAVITY = 0.0254, 4448.2216152605, 9.80665
_COMMON = {"ratio": ("%", 0.01), "time": ("s", 1.0), "acceleration": ("g", _GRAVITY)}
# Each quantity's unit, and that unit's size in SI.
_UNITS = {
    "si": {
        **_COMMON,
        "length": ("mm", 1e-3),
        "velocity": ("mm/s", 1e-3),
        "force": ("kN", 1e3),
        "stiffness": ("kN/m", 1e3),
    },
    "us": {
        **_COMMON,
        "length": ("in", _INCH),
        "velocity": ("in/s", _INCH),
        "force": ("kip", _KIP),
        "stiffness": ("kip/in", _KIP / _INCH),
    },
}
_COEFFICIENT_LENGTH = {"si": ("m", 1.0), "us": ("in", _INCH)}


def figure(value: float | None) -> str:
    """Three significant figures, or all of a larger whole number. What is missing is blank."""
    if value is None:
        return ""
    if abs(value) < 5e-7:
        return "0"
    rounded = float(f"{value:.3g}")
    return f"{value:.{max(2 - math.floor(math.log10(abs(rounded))), 0)}f}"


def percent(ratio: float | None, sign: str = "") -> str:
    return "" if ratio is None else f"{ratio:{sign}.1%}"


def words(name: str) -> str:
    return name.replace("_", " ")


class Sheet(Terminal):
    def __init__(self, units: Literal["si", "us"], console: Console | None = None) -> None:
        super().__init__(console=console)
        self._units = _UNITS[units]
        self._length = _COEFFICIENT_LENGTH[units]

    def unit(self, quantity: str) -> str:
        return self._units[quantity][0]

    def scaled(self, value: float, quantity: str) -> float:
        return value / self._units[quantity][1]

    def number(self, value: float | None, quantity: str) -> str:
        return "" if value is None else figure(self.scaled(value, quantity))

    def amount(self, value: float, quantity: str) -> str:
        gap = "" if quantity == "ratio" else " "
        return f"{self.number(value, quantity)}{gap}{self.unit(quantity)}"

    def heading(self, name: str, quantity: str) -> str:
        return f"{name}\n{self.unit(quantity)}"

    def coefficient_heading(self, name: str = "C", *, linear: bool = False) -> str:
        per = f"s/{self._length[0]}"
        return f"{name}\n{self.unit('force')}·{per if linear else f'({per})^α'}"

    def coefficient(self, value: float | None, exponent: float | None) -> str:
        """F = C·v^α, so the unit of velocity enters C to the power α."""
        if value is None or exponent is None:
            return ""
        return self.number(value * self._length[1] ** exponent, "force")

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
                (name, self.number(value, quantity), self.unit(quantity))
                if quantity
                else (name, figure(value))
                for name, value, quantity in rows
                if value is not None
            ),
            words=(0, 2),
        )

    def check(self, check: Json) -> None:
        word, style = {
            True: ("Passed", "green"),
            False: ("FAILED", "bold red"),
        }[check["passed"]]
        self.say(f"{word}: {check['message']}", style)
