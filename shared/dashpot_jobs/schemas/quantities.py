"""A number with its unit, such as "2900 kN", as a number in SI."""

import math
import re
from dataclasses import dataclass, replace

from dashpot.core.unit_table import Powers, parse_unit
from dashpot.errors import InputError

LONGEST_QUANTITY = 80  # characters

_NUMBER = re.compile(r"[+-]?(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:[eE][+-]?[0-9]+)?")
_SEPARATED_DIGITS = re.compile(r"[,.'’_ ][0-9]")


@dataclass(frozen=True)
class Dimension:
    """What a field measures."""

    name: str  # with its article
    si_unit: str
    example: str
    powers: Powers

    def matches(self, powers: Powers) -> bool:
        return all(abs(a - b) < 1e-9 for a, b in zip(self.powers, powers, strict=True))


RATIO = Dimension("a ratio", "", "20 %", (0, 0, 0, 0))
ANGLE = Dimension("an angle", "degrees", "27 deg", (0, 0, 0, 1))
LENGTH = Dimension("a length", "m", "3.5 m", (0, 1, 0, 0))
AREA = Dimension("an area", "m²", "149 cm^2", (0, 2, 0, 0))
SECTION_MODULUS = Dimension("a section modulus", "m³", "1869 cm^3", (0, 3, 0, 0))
INERTIA = Dimension("a second moment of area", "m⁴", "25170 cm^4", (0, 4, 0, 0))
MASS = Dimension("a mass", "kg", "300 t", (1, 0, 0, 0))
TIME = Dimension("a time", "s", "1.5 s", (0, 0, 1, 0))
VELOCITY = Dimension("a velocity", "m/s", "0.3 m/s", (0, 1, -1, 0))
ACCELERATION = Dimension("an acceleration", "m/s²", "0.35 g", (0, 1, -2, 0))
FORCE = Dimension("a force", "N", "2900 kN", (1, 1, -2, 0))
MOMENT = Dimension("a moment", "N·m", "650 kN·m", (1, 2, -2, 0))
STIFFNESS = Dimension("a stiffness", "N/m", "100 kN/mm", (1, 0, -2, 0))
STRESS = Dimension("a stress", "Pa", "355 MPa", (1, -1, -2, 0))
LINEAR_COEFFICIENT = Dimension("a linear damping coefficient", "N·s/m", "3 kN·s/mm", (1, 0, -1, 0))

_DIMENSIONS = tuple(value for value in globals().values() if isinstance(value, Dimension))
# Its powers depend on the damper's exponent, so `coefficient_to_si` is what reads it.
COEFFICIENT = Dimension("a damping coefficient", "N·(s/m)^α", "", ())
_MIX_UPS = {
    (MASS, FORCE): "; a storey takes its weight in the field 'weight'",
    (FORCE, MASS): "; the weight of 1 t is 1 tf, and a storey takes its mass in the field 'mass'",
    (MASS, ACCELERATION): "; g is gravity here, never a gram",
}


def to_si(text: str, dimension: Dimension) -> float:
    """The quantity in SI, if it has the dimension that is wanted.

    >>> to_si("27 ft", LENGTH), to_si("35 %", RATIO)
    (8.2296, 0.35)
    """
    value, powers = _read(text, dimension.example)
    if not dimension.matches(powers):
        found = next((other for other in _DIMENSIONS if other.matches(powers)), None)
        got = f"{text!r} is {found.name}" if found else f"got {text!r}"
        hint = _MIX_UPS.get((dimension, found), "") if found else ""
        raise InputError(f'must be {dimension.name}, such as "{dimension.example}"; {got}{hint}')
    return value


def coefficient_to_si(text: str, exponent: float) -> float:
    """A damper's coefficient in N·(s/m)^α, if its unit has the damper's own exponent α.

    >>> coefficient_to_si("471 kN (s/m)^0.15", 0.15)
    471000.0
    """
    example = "3131 kN·s/m" if exponent == 1 else f"471 kN (s/m)^{exponent:.10g}"
    value, powers = _read(text, example)
    if _coefficient(exponent).matches(powers):
        return value
    implied = powers[2] + 2
    if implied > 1e-9 and _coefficient(implied).matches(powers):
        raise InputError(
            f"the unit of {text!r} is for an exponent of {implied:.10g},"
            f" but the exponent is {exponent:.10g}"
        )
    raise InputError(f'must be a damping coefficient, such as "{example}"; got {text!r}')


def _coefficient(exponent: float) -> Dimension:
    return replace(COEFFICIENT, powers=(1, 1 - exponent, exponent - 2, 0))


def _read(text: str, example: str) -> tuple[float, Powers]:
    if len(text) > LONGEST_QUANTITY:
        raise InputError(f"must be at most {LONGEST_QUANTITY} characters, got {len(text)}")
    plain = " ".join(text.replace("\u2212", "-").split())
    number = _NUMBER.match(plain)
    if not number:
        raise InputError(f'must be a number, or text such as "{example}"; got {text!r}')
    rest = plain[number.end() :]
    if _SEPARATED_DIGITS.match(rest):
        raise InputError(
            f"cannot read the number in {text!r}: use a decimal point, and no thousands separator"
        )
    if not rest:
        raise InputError(f'{text!r} has no unit: add one, as in "{example}", or drop the quotes')
    unit = parse_unit(rest.lstrip())
    value = float(number[0])
    if unit.size != 1:
        # Without the rounding, 35 % would be 0.35000000000000003.
        value = float(f"{value * unit.size:.15g}")
    if not math.isfinite(value):
        raise InputError(f"must be finite, got {text!r}")
    return value, unit.powers
