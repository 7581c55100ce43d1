"""Interpolation of a spectral factor whose equation has coefficients tabulated by damping."""

from bisect import bisect_right
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import NamedTuple

Table = Mapping[float, tuple[float, ...]]


@dataclass(frozen=True, kw_only=True)
class TableLevel:
    """A spectral factor evaluated at one of the damping levels of its table.

    Attributes:
        damping [-]: Damping ratio of the level, as a fraction of critical.
        coefficients [-]: The table's coefficients for that level, in the order of its columns.
        value [-]: The factor that they give.
    """

    damping: float
    coefficients: tuple[float, ...]
    value: float


@dataclass(frozen=True, kw_only=True)
class TableReading:
    """A spectral factor interpolated linearly between two damping levels of its table.

    Attributes:
        damping [-]: Damping ratio that the factor is for, as a fraction of critical.
        levels: The levels on either side of it. There is only one if it lies on a level, or outside
            the table.
        value [-]: The interpolated factor.
        ductility [-]: Ductility as put into the equation, which has a range of its own. Absent if
            the equation takes none.
        period [s]: Period as put into the equation for Bv, scaled to a corner period of 0.6 s.
            Absent for other factors.
    """

    damping: float
    levels: tuple[TableLevel, ...]
    value: float
    ductility: float | None = None
    period: float | None = None


class Lookup(NamedTuple):
    """``equation(level, *coefficients)``, interpolated between a table's damping levels."""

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
        """The value, with the levels and coefficients needed to check it by hand."""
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
