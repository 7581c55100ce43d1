"""The range that an input may take, and the refusal outside it."""

from collections.abc import Collection, Sequence, Sized
from dataclasses import dataclass

from dashpot.errors import InputError


@dataclass(frozen=True)
class Range:
    """The values that an input may take. NaN is in no range.

    Attributes:
        low [varies]: The least value allowed, in ``unit``.
        high [varies]: The greatest value allowed.
        unit: The input's SI unit, as a refusal names it.
        fraction: Whether the input is a ratio, which people often give in percent by mistake.
    """

    low: float
    high: float
    unit: str = ""
    fraction: bool = False

    def check(self, value: float | Sequence[float] | None, *path: str | int) -> None:
        """Refuse a value, or any value of a list, outside the range. None is no value."""
        if isinstance(value, Sequence):
            for index, item in enumerate(value):
                self.check(item, *path, index)
        elif value is not None and not self.low <= value <= self.high:
            shown = f"{value:g}" if isinstance(value, float) else str(value)[:30]
            detail = f"must be {self}, got {shown}"
            if self.fraction and value >= 1 and self.low <= value / 100 <= self.high:
                detail += f'; ratios are fractions: write {value / 100:g} or "{shown} %"'
            raise InputError(detail, *path)

    def __str__(self) -> str:
        return f"from {self.low:g} to {self.high:g} {self.unit}".rstrip()


def check_count(items: Sized, low: int, high: int, *path: str | int) -> None:
    """Refuse a list that is too short or too long."""
    if not low <= len(items) <= high:
        raise InputError(f"must have from {low} to {high} entries, got {len(items)}", *path)


def check_choice(value: object, choices: Collection[object], *path: str | int) -> None:
    """Refuse a value that is not one of the choices."""
    if value not in choices:
        listed = ", ".join(str(choice) for choice in choices)
        raise InputError(f"must be one of {listed}, got {str(value)[:40]!r}", *path)
