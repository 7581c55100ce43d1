"""The units that engineers read, and how their numbers are printed."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace
from decimal import ROUND_CEILING, Context
from typing import Literal

ABSENT = "–"
System = Literal["si", "us"]

_GRAVITY = 9.80665
_INCH, _FOOT, _KIP = 0.0254, 0.3048, 4448.2216152605
_SPACE = "\N{NO-BREAK SPACE}"
_SUPERSCRIPT = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
_UPWARDS = Context(prec=4, rounding=ROUND_CEILING)
_MAX_DECIMALS = 6
_ROUND_OFF = 1e-9  # of the unit shown


@dataclass(frozen=True)
class Unit:
    """``size`` is one of this unit, in SI. Every method takes SI.

    >>> kilonewton = Unit("kN", 1e3)
    >>> kilonewton(471_234).digits, kilonewton.head("Force")
    ('471.2', 'Force (kN)')
    """

    label: str
    size: float = 1.0
    figures: int = 4  # significant

    def __call__(self, value: float | None, figures: int | None = None) -> "Value":
        return Value(value, replace(self, figures=figures) if figures else self)

    def convert(self, value: float) -> float:
        return value / self.size

    def head(self, name: str) -> str:
        """For an axis."""
        return f"{name} ({self.label})" if self.label else name

    def at_least(self, value: float) -> str:
        """A design value: rounded up to four figures, so that no device is ordered too small.

        >>> Unit("kN", 1e3).at_least(978_810), Unit("mm", 1e-3).at_least(0.0407)
        ('978.9', '40.7')
        """
        return f"{_UPWARDS.create_decimal(f'{self.convert(value):.12g}'):f}"

    def column(self, values: Iterable[float | None]) -> list[str]:
        """Numbers to stand under each other: with the decimals that the largest needs."""
        shown = [None if value is None else value / self.size for value in values]
        shown = [0.0 if value and abs(value) < _ROUND_OFF else value for value in shown]
        largest = max((abs(value) for value in shown if value), default=0.0)
        decimals = _decimals(largest, self.figures)
        return [ABSENT if value is None else _in_column(value, decimals) for value in shown]


@dataclass(frozen=True)
class Value:
    """A number in SI, and the unit to print it in. ``str`` gives both."""

    si: float | None
    unit: Unit

    @property
    def digits(self) -> str:
        """The number alone, without the zeros that would end an exact one."""
        if self.si is None:
            return ABSENT
        shown = self.si / self.unit.size
        text = _number(shown, _decimals(shown, self.unit.figures))
        exact = math.isclose(shown, float(f"{shown:.{self.unit.figures}g}"), rel_tol=1e-9)
        return text.rstrip("0").rstrip(".") if exact and "." in text and "×" not in text else text

    def __str__(self) -> str:
        if self.si is None or not self.unit.label:
            return self.digits
        return self.digits + ("" if self.unit.label in "%°" else _SPACE) + self.unit.label


@dataclass(frozen=True, kw_only=True)
class Units:
    """One unit for each kind of quantity."""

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
    acceleration: Unit = Unit("g", _GRAVITY)
    percent: Unit = Unit("%", 0.01, 3)
    time: Unit = Unit("s")
    frequency: Unit = Unit("Hz")
    circular_frequency: Unit = Unit("rad/s")
    angle: Unit = Unit("°", math.pi / 180)  # from radians
    degrees: Unit = Unit("°")  # from a field in degrees
    number: Unit = Unit("")

    def coefficient(self, exponent: float = 1.0) -> Unit:
        """Of C in F = C·v^α, with F in ``force`` and v in ``velocity``."""
        size = self.force.size / self.velocity.size**exponent
        return Unit(self.coefficient_label(f"{exponent:g}"), size)

    def coefficient_label(self, power: str) -> str:
        per = "s/" + self.velocity.label.removesuffix("/s")
        return f"{self.force.label}·{per if power == '1' else f'({per})^{power}'}"


SI = Units(
    system="si",
    force=Unit("kN", 1e3),
    displacement=Unit("mm", 1e-3),
    length=Unit("m"),
    velocity=Unit("m/s"),
    kinematic=Unit("m/s²"),
    mass=Unit("t", 1e3),
    stiffness=Unit("kN/mm", 1e6),
    moment=Unit("kN·m", 1e3),
    energy=Unit("kJ", 1e3),
    stress=Unit("MPa", 1e6),
    area=Unit("cm²", 1e-4),
    inertia=Unit("cm⁴", 1e-8),
)
US = Units(
    system="us",
    force=Unit("kip", _KIP),
    displacement=Unit("in", _INCH),
    length=Unit("ft", _FOOT),
    velocity=Unit("in/s", _INCH),
    kinematic=Unit("in/s²", _INCH),
    mass=Unit("kip·s²/in", _KIP / _INCH),
    stiffness=Unit("kip/in", _KIP / _INCH),
    moment=Unit("kip·ft", _KIP * _FOOT),
    energy=Unit("kip·in", _KIP * _INCH),
    stress=Unit("ksi", _KIP / _INCH**2),
    area=Unit("in²", _INCH**2),
    inertia=Unit("in⁴", _INCH**4),
)
SYSTEMS: dict[str, Units] = {units.system: units for units in (SI, US)}


def _decimals(value: float, figures: int) -> int:
    rounded = float(f"{value:.{figures - 1}e}")
    return max(0, figures - 1 - math.floor(math.log10(abs(rounded)))) if rounded else 0


def _in_column(value: float, decimals: int) -> str:
    """A value far below its column's largest keeps two figures, unless it is round-off."""
    own = _decimals(value, 2)
    return _number(value, own if decimals < own <= decimals + 3 else decimals)


def _number(value: float, decimals: int) -> str:
    if value and (abs(value) >= 1e9 or (decimals > _MAX_DECIMALS and abs(value) < 1e-4)):
        mantissa, power = f"{value:.3e}".split("e")
        text = f"{mantissa}×10{str(int(power)).translate(_SUPERSCRIPT)}"
    else:
        text = f"{value:z,.{decimals}f}" if abs(value) >= 1e4 else f"{value:z.{decimals}f}"
    return text.replace(",", "\N{NARROW NO-BREAK SPACE}").replace("-", "−")
