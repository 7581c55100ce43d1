"""The grammar of a unit. Pint supplies the size of each symbol, and never sees a user's text.

unit   = factor {times factor} {"/" factor}
factor = (symbol | "(" unit ")") [power]
"""

import difflib
import functools
import re
from typing import Any, NamedTuple

from dashpot.errors import InputError

Powers = tuple[float, ...]  # of mass, length, time and angle


class Unit(NamedTuple):
    size: float  # in SI; angles in degrees
    powers: Powers

    def times(self, other: "Unit", power: float) -> "Unit":
        powers = tuple(a + b * power for a, b in zip(self.powers, other.powers, strict=True))
        return Unit(self.size * other.size**power, powers)


_ONE = Unit(1.0, (0, 0, 0, 0))
_AS_IN_PINT = "m cm mm ft inch s sec ms kg Mg tonne slug N daN kN MN GN kgf tf lbf kip"
_STRESSES = "Pa kPa MPa GPa psi ksi"
_SYMBOLS = {
    **{symbol: symbol for symbol in f"{_AS_IN_PINT} {_STRESSES}".split()},
    "in": "inch",
    "t": "tonne",
    "lbm": "pound",
    "g": "standard_gravity",
    "gal": "galileo",
    "Gal": "galileo",
    "kips": "kip",
    "psf": "lbf / foot ** 2",
    "ksf": "kip / foot ** 2",
    "Nm": "N * m",
    "Nmm": "N * mm",
    "kNm": "kN * m",
    "MNm": "MN * m",
    "Ns": "N * s",
    "kNs": "kN * s",
    "MNs": "MN * s",
}
_AMBIGUOUS = {
    **dict.fromkeys(("lb", "lbs", "pound", "pounds"), "lbf for a force or lbm for a mass"),
    **dict.fromkeys(("ton", "tons", "T"), "t for 1000 kg, tf for its weight, or kip"),
    **dict.fromkeys(("k", "K"), "kip or kN"),
}

_SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "0123456789-")
_DECIMAL = r"-?(?:[0-9]+(?:\.[0-9]+)?|\.[0-9]+)"
_SYMBOL = re.compile(r"[A-Za-z]+")
_POWER = re.compile(
    rf" ?(?:\^|\*\*) ?(?:({_DECIMAL})|\(({_DECIMAL})\))|(⁻?[⁰¹²³⁴⁵⁶⁷⁸⁹]+)|(?<=[A-Za-z])([2-4])"
)
# A hyphen multiplies, as in kip-ft. So does a full stop, as in kN.m.
_TIMES = re.compile(r"(?: ?[*·⋅×] ?|[-. ]|(?=\())(?=[A-Za-z(])")
_OVER = re.compile(r" ?/ ?")
_OPEN = re.compile(r"\( ?")
_CLOSE = re.compile(r" ?\)")
_LARGEST_POWER = 6


@functools.cache
def symbols() -> dict[str, Unit]:
    """Every symbol that is allowed. The first call takes about half a second."""
    import pint

    registry: pint.UnitRegistry[float] = pint.UnitRegistry()
    table = {}
    for symbol, definition in _SYMBOLS.items():
        base: Any = registry.Quantity(1.0, definition).to_base_units()
        powers = (float(base.dimensionality[name]) for name in ("[mass]", "[length]", "[time]"))
        table[symbol] = Unit(float(f"{base.magnitude:.15g}"), (*powers, 0))
    return table


@functools.lru_cache(maxsize=512)
def parse_unit(text: str) -> Unit:
    """The size and the dimension of a unit whose spaces are single.

    >>> parse_unit("kN·s/mm")
    Unit(size=1000000.0, powers=(1.0, 0.0, -1.0, 0))
    """
    if text == "%":
        return Unit(0.01, _ONE.powers)
    if text in ("deg", "degrees", "°"):
        return Unit(1.0, (0, 0, 0, 1))
    parser = _Parser(text)
    try:
        unit = parser.unit()
    except ArithmeticError:
        raise parser.unreadable() from None
    if parser.at < len(text) or not 1e-30 < unit.size < 1e30:
        raise parser.unreadable()
    return unit


class _Parser:
    def __init__(self, text: str) -> None:
        self.text = text
        self.at = 0

    def unit(self) -> Unit:
        unit = self._factor()
        while self._take(_TIMES):
            unit = unit.times(self._factor(), 1)
        while self._take(_OVER):
            unit = unit.times(self._factor(), -1)
        if self._take(_TIMES):
            raise InputError(
                f"the unit {self.text!r} is ambiguous: put what multiplies before the '/',"
                " as in kN·s/m, or use brackets"
            )
        return unit

    def unreadable(self) -> InputError:
        return InputError(
            f"cannot read the unit {self.text!r}; units look like kN/m, m/s^2 or kN (s/m)^0.15"
        )

    def _factor(self) -> Unit:
        if symbol := self._take(_SYMBOL):
            unit = _look_up(symbol[0])
        elif self._take(_OPEN):
            unit = self.unit()
            if not self._take(_CLOSE):
                raise self.unreadable()
        else:
            raise self.unreadable()
        if written := self._take(_POWER):
            power = float("".join(written.groups("")).translate(_SUPERSCRIPTS))
            if abs(power) > _LARGEST_POWER:
                raise self.unreadable()
            return _ONE.times(unit, power)
        return unit

    def _take(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        match = pattern.match(self.text, self.at)
        if match:
            self.at = match.end()
        return match


def _look_up(symbol: str) -> Unit:
    if symbol in _SYMBOLS:
        return symbols()[symbol]
    if symbol in _AMBIGUOUS:
        raise InputError(f"the unit {symbol!r} is ambiguous: write {_AMBIGUOUS[symbol]}")
    near = [known for known in _SYMBOLS if known.lower() == symbol.lower()]
    near = near or difflib.get_close_matches(symbol, _SYMBOLS, 1, 0.7)
    hint = f"did you mean {near[0]!r}?" if near else f"known are {', '.join(_SYMBOLS)}"
    raise InputError(f"unknown unit {symbol!r}; {hint}")
