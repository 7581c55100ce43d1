"""How a number is written, in reports, messages, the terminal and the workbench alike."""

import math
from collections.abc import Sequence
from decimal import ROUND_CEILING, Context

BRIEF_DIGITS = 3  # significant, in the terminal and the workbench
BRIEF_ZERO = 5e-7  # there, anything smaller is round-off
ORDER_DIGITS = 4  # significant, in a value that a device is ordered for

_COLUMN_ZERO = 1e-9
_MAX_DECIMALS = 6
_SUPERSCRIPT = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


def plain(value: float, digits: int, *, trim: bool = False) -> str:
    """A number to so many significant digits, or all of a larger whole number, in ASCII.

    ``trim`` drops the zeros that end its decimals.

    >>> plain(0.15, 3), plain(0.15, 3, trim=True), plain(12345.6, 3)
    ('0.150', '0.15', '12346')
    """
    text = f"{value:z.{_decimals(value, digits)}f}"
    return _trimmed(text) if trim else text


def brief(value: float) -> str:
    """A result as the terminal and the workbench show it.

    >>> brief(471.234), brief(-0.012345), brief(1e-12)
    ('471', '-0.0123', '0')
    """
    return "0" if abs(value) < BRIEF_ZERO else plain(value, BRIEF_DIGITS)


def rounded_up(value: float) -> str:
    """A design value, rounded up so that no device is ordered too small. Round-off is ignored.

    >>> rounded_up(978.81), rounded_up(0.0407 / 1e-3)
    ('978.9', '40.7')
    """
    upwards = Context(prec=ORDER_DIGITS, rounding=ROUND_CEILING)
    return f"{upwards.create_decimal(f'{value:.12g}'):f}"


def typeset(value: float, digits: int) -> str:
    """A number for a page, with a true minus sign, grouped thousands and powers of ten.

    One that is exact to these digits loses the zeros that would end it.

    >>> typeset(-0.2, 3), typeset(0.20001, 3), typeset(2.5e-12, 4)
    ('−0.2', '0.200', '2.500×10⁻¹²')
    """
    text = _typeset(value, _decimals(value, digits))
    exact = math.isclose(value, float(f"{value:.{digits}g}"), rel_tol=1e-9)
    return _trimmed(text) if exact and "×" not in text else text


def typeset_column(values: Sequence[float], digits: int) -> list[str]:
    """Numbers to stand under each other, with the decimals that the largest needs.

    A value far below the largest keeps two digits, unless it is round-off.

    >>> typeset_column([120.04, 3.0, 0.012, 1e-12], 4)
    ['120.0', '3.0', '0.012', '0.0']
    """
    values = [0.0 if abs(value) < _COLUMN_ZERO else value for value in values]
    shared = _decimals(max(map(abs, values), default=0.0), digits)
    needed = ((value, _decimals(value, 2)) for value in values)
    return [_typeset(value, own if shared < own <= shared + 3 else shared) for value, own in needed]


def _decimals(value: float, digits: int) -> int:
    rounded = float(f"{value:.{digits - 1}e}")
    if not rounded or not math.isfinite(rounded):
        return 0
    return max(0, digits - 1 - math.floor(math.log10(abs(rounded))))


def _trimmed(text: str) -> str:
    return text.rstrip("0").rstrip(".") if "." in text else text


def _typeset(value: float, decimals: int) -> str:
    if value and (abs(value) >= 1e9 or (decimals > _MAX_DECIMALS and abs(value) < 1e-4)):
        mantissa, power = f"{value:.3e}".split("e")
        text = f"{mantissa}×10{str(int(power)).translate(_SUPERSCRIPT)}"
    else:
        text = f"{value:z,.{decimals}f}" if abs(value) >= 1e4 else f"{value:z.{decimals}f}"
    return text.replace(",", "\N{NARROW NO-BREAK SPACE}").replace("-", "−")
