"""A factor whose equation has coefficients tabulated by damping, and the working behind it."""

from bisect import bisect_right
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import NamedTuple

Table = Mapping[float, tuple[float, ...]]


@dataclass(frozen=True, kw_only=True)
class TableLevel:
    """A factor's equation at one of its table's damping levels."""

    damping: float
    coefficients: tuple[float, ...]
    value: float


@dataclass(frozen=True, kw_only=True)
class TableReading:
    """A factor, straight between two levels. On a level, or past the table, there is only one."""

    damping: float
    levels: tuple[TableLevel, ...]
    value: float
    ductility: float | None = None  # as put into the equation, which has a range of its own
    period: float | None = None  # s, if the equation takes a scaled one


class Lookup(NamedTuple):
    """``equation(level, *coefficients)``, straight between the levels either side of a damping."""

    table: Table
    damping: float
    equation: Callable[..., float]
    ductility: float | None = None
    period: float | None = None

    @property
    def value(self) -> float:
        low, *above = self._levels()
        start = self.equation(low, *self.table[low])
        if not above:
            return start
        share = (self.damping - low) / (above[0] - low)
        return start + share * (self.equation(above[0], *self.table[above[0]]) - start)

    def reading(self) -> TableReading:
        """The value, with what a checker needs to find it again."""
        levels = tuple(
            TableLevel(damping=level, coefficients=row, value=self.equation(level, *row))
            for level in self._levels()
            for row in [self.table[level]]
        )
        return TableReading(
            damping=self.damping,
            levels=levels,
            value=self.value,
            ductility=self.ductility,
            period=self.period,
        )

    def _levels(self) -> list[float]:
        levels = list(self.table)
        above = bisect_right(levels, self.damping)
        if above == 0 or self.damping == levels[above - 1]:
            return [levels[max(above - 1, 0)]]
        return levels[above - 1 : above + 1]
