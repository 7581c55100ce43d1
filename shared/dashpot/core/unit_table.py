"""The one table of units, and the grammar that combines its symbols.

Requests, capacity curves, record files, reports and the workbench all take their factors from here.

    unit   = factor {times factor} {"/" factor}
    factor = (symbol | "(" unit ")") [power]
"""

import difflib
import functools
import re
from typing import NamedTuple

from dashpot.core.numeric import GRAVITY
from dashpot.errors import InputError

Powers = tuple[float, ...]  # of mass, length, time and angle


class UnitSize(NamedTuple):
    """What one of a unit is in SI, with angles in degrees, and the powers of its dimension."""

    size: float
    powers: Powers

    def times(self, other: "UnitSize", power: float) -> "UnitSize":
        powers = tuple(a + b * power for a, b in zip(self.powers, other.powers, strict=True))
        return UnitSize(self.size * other.size**power, powers)


_ONE = UnitSize(1.0, (0, 0, 0, 0))
# These three are exact by definition (NIST Special Publication 811, Appendix B).
_INCH, _FOOT, _POUND = 0.0254, 0.3048, 0.45359237
_LBF = _POUND * GRAVITY
_KIP = 1e3 * _LBF

_BY_DIMENSION: dict[Powers, dict[str, float]] = {
    (0, 1, 0, 0): {"m": 1, "cm": 0.01, "mm": 0.001, "ft": _FOOT, "in": _INCH, "inch": _INCH},
    (0, 0, 1, 0): {"s": 1, "sec": 1, "ms": 0.001},
    (1, 0, 0, 0): {"kg": 1, "t": 1e3, "tonne": 1e3, "Mg": 1e3, "lbm": _POUND, "slug": _LBF / _FOOT},
    (0, 1, -2, 0): {"g": GRAVITY, "gal": 0.01, "Gal": 0.01},
    (1, 1, -2, 0): {
        **{"N": 1, "daN": 10, "kN": 1e3, "MN": 1e6, "GN": 1e9},
        **{"kgf": GRAVITY, "tf": 1e3 * GRAVITY, "lbf": _LBF, "kip": _KIP, "kips": _KIP},
    },
    (1, -1, -2, 0): {
        **{"Pa": 1, "kPa": 1e3, "MPa": 1e6, "GPa": 1e9},
        **{"psi": _LBF / _INCH**2, "ksi": _KIP / _INCH**2},
        **{"psf": 47.8802589803359, "ksf": 47880.2589803359},  # lbf/ft² and kip/ft²
    },
    (1, 2, -2, 0): {"Nm": 1, "Nmm": 0.001, "kNm": 1e3, "MNm": 1e6},
    (1, 1, -1, 0): {"Ns": 1, "kNs": 1e3, "MNs": 1e6},
}
# Rounding to 15 digits removes the round-off of the products above.
SYMBOLS = {
    symbol: UnitSize(float(f"{size:.15g}"), powers)
    for powers, sizes in _BY_DIMENSION.items()
    for symbol, size in sizes.items()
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


def size_of(unit: str) -> float:
    """One of a unit, in SI.

    >>> size_of("ft"), size_of("kN/mm")
    (0.3048, 1000000.0)
    """
    return parse_unit(unit).size


@functools.lru_cache(maxsize=512)
def parse_unit(text: str) -> UnitSize:
    """The size and the dimension of a unit whose spaces are single.

    >>> parse_unit("kN·s/mm")
    UnitSize(size=1000000.0, powers=(1, 0, -1, 0))
    """
    if text == "%":
        return UnitSize(0.01, _ONE.powers)
    if text in ("deg", "degrees", "°"):
        return UnitSize(1.0, (0, 0, 0, 1))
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

    def unit(self) -> UnitSize:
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

    def _factor(self) -> UnitSize:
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


def _look_up(symbol: str) -> UnitSize:
    if symbol in SYMBOLS:
        return SYMBOLS[symbol]
    if symbol in _AMBIGUOUS:
        raise InputError(f"the unit {symbol!r} is ambiguous: write {_AMBIGUOUS[symbol]}")
    near = [known for known in SYMBOLS if known.lower() == symbol.lower()]
    near = near or difflib.get_close_matches(symbol, SYMBOLS, 1, 0.7)
    hint = f"did you mean {near[0]!r}?" if near else f"known are {', '.join(SYMBOLS)}"
    raise InputError(f"unknown unit {symbol!r}; {hint}")
