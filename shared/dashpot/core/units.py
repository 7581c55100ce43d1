"""The units that engineers read results in: one for each kind of quantity, in SI and in US."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Literal

from dashpot.core.digits import rounded_up, typeset, typeset_column
from dashpot.core.unit_table import size_of

ABSENT = "–"
System = Literal["si", "us"]

_SPACE = "\N{NO-BREAK SPACE}"


@dataclass(frozen=True)
class Unit:
    """A unit in which values are shown. Every method takes SI.

    Attributes:
        label: As it is printed.
        size: One of this unit, in SI.
        digits: How many significant digits a report gives its values.

    >>> kilonewton = Unit.named("kN")
    >>> kilonewton(471_234).number, kilonewton.head("Force")
    ('471.2', 'Force (kN)')
    """

    label: str
    size: float = 1.0
    digits: int = 4

    @classmethod
    def named(cls, label: str, digits: int = 4) -> "Unit":
        """The unit with this label, sized by the table of units."""
        return cls(label, size_of(label), digits)

    def __call__(self, value: float | None, digits: int | None = None) -> "Value":
        return Value(value, replace(self, digits=digits) if digits else self)

    def convert(self, value: float) -> float:
        """A value in this unit."""
        return value / self.size

    def head(self, name: str) -> str:
        """The title of an axis in this unit."""
        return f"{name} ({self.label})" if self.label else name

    def at_least(self, value: float) -> str:
        """A design value in this unit, rounded up for ordering."""
        return rounded_up(self.convert(value))

    def column(self, values: Iterable[float | None]) -> list[str]:
        """The cells of a table's column in this unit."""
        values = list(values)
        cells = typeset_column([self.convert(value or 0.0) for value in values], self.digits)
        return [ABSENT if v is None else cell for v, cell in zip(values, cells, strict=True)]


@dataclass(frozen=True)
class Value:
    """A number in SI, and the unit to print it in. ``str`` gives both."""

    si: float | None
    unit: Unit

    @property
    def number(self) -> str:
        """The number as it is printed, without its unit."""
        return ABSENT if self.si is None else typeset(self.unit.convert(self.si), self.unit.digits)

    def __str__(self) -> str:
        if self.si is None or not self.unit.label:
            return self.number
        return self.number + ("" if self.unit.label in "%°" else _SPACE) + self.unit.label


@dataclass(frozen=True, kw_only=True)
class Units:
    """A system of units: one for each kind of quantity."""

    system: System
    force: Unit
    displacement: Unit  # also drifts and strokes
    length: Unit  # of the building
    velocity: Unit
    kinematic: Unit  # an acceleration, where an equation needs it in length and time
    mass: Unit
    stiffness: Unit
    moment: Unit
    energy: Unit
    stress: Unit
    area: Unit  # of a section
    inertia: Unit  # of a section
    acceleration: Unit = Unit("g", size_of("g"))
    percent: Unit = Unit("%", size_of("%"), 3)
    time: Unit = Unit("s")
    frequency: Unit = Unit("Hz")
    circular_frequency: Unit = Unit("rad/s")
    angle: Unit = Unit("°", math.pi / 180)  # from radians
    degrees: Unit = Unit("°")  # from a field in degrees
    number: Unit = Unit("")

    def coefficient(self, exponent: float = 1.0) -> Unit:
        """The unit of C in F = C·v^α, with F in ``force`` and v in ``velocity``."""
        size = self.force.size / self.velocity.size**exponent
        return Unit(self.coefficient_label(f"{exponent:g}"), size)

    def coefficient_label(self, power: str) -> str:
        """The label of that unit, for an exponent that may be a symbol."""
        per = "s/" + self.velocity.label.removesuffix("/s")
        return f"{self.force.label}·{per if power == '1' else f'({per})^{power}'}"


SI = Units(
    system="si",
    force=Unit.named("kN"),
    displacement=Unit.named("mm"),
    length=Unit.named("m"),
    velocity=Unit.named("m/s"),
    kinematic=Unit.named("m/s²"),
    mass=Unit.named("t"),
    stiffness=Unit.named("kN/mm"),
    moment=Unit.named("kN·m"),
    energy=Unit("kJ", size_of("kN·m")),
    stress=Unit.named("MPa"),
    area=Unit.named("cm²"),
    inertia=Unit.named("cm⁴"),
)
US = Units(
    system="us",
    force=Unit.named("kip"),
    displacement=Unit.named("in"),
    length=Unit.named("ft"),
    velocity=Unit.named("in/s"),
    kinematic=Unit.named("in/s²"),
    mass=Unit.named("kip·s²/in"),
    stiffness=Unit.named("kip/in"),
    moment=Unit.named("kip·ft"),
    energy=Unit.named("kip·in"),
    stress=Unit.named("ksi"),
    area=Unit.named("in²"),
    inertia=Unit.named("in⁴"),
)
SYSTEMS: dict[str, Units] = {units.system: units for units in (SI, US)}
